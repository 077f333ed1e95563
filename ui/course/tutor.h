#pragma once

#include "core/lesson/quantities.h"
#include "ui/course/parts.h"
#include "ui/course/progress.h"
#include "ui/document/workspace.h"

namespace dikin {

/// Leads through a lesson: borrows the workspace for each step, marks the answers, and keeps them.
class Tutor : public QObject {
  Q_OBJECT

 public:
  explicit Tutor(Workspace& workspace);
  ~Tutor() override;

  /// Goes on where the student left off, unless a step is given.
  void start(Lesson lesson, std::optional<std::size_t> index = {});
  void stop();
  void goTo(std::size_t index);
  /// Takes the edits back, as a step that can be undone. The answers stay.
  void resetStep();

  void reply(const QString& typed);
  void choose(std::size_t choice);
  /// An answer in words is saved as it is typed, and can be changed at any time.
  void draft(const QString& words);
  void submitDraft();
  void showHint();

  [[nodiscard]] bool isActive() const { return !lesson_.steps.empty(); }
  [[nodiscard]] const Lesson& lesson() const { return lesson_; }
  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] const LessonStep& step() const { return lesson_.steps[index_]; }
  [[nodiscard]] const StepRecord& record() const { return record_; }
  [[nodiscard]] std::optional<std::size_t> chosen() const { return chosen_; }
  [[nodiscard]] Parts parts() const { return isActive() ? partsOf(step(), record_.isSettled()) : Parts(); }
  /// One of the step's texts, with its values.
  [[nodiscard]] QString filled(const std::string& text) const;
  [[nodiscard]] QString feedback() const { return filled(feedback_); }
  /// The score and the open questions. Empty if the lesson asks nothing.
  [[nodiscard]] QString summary() const;
  /// Of the last reply, which may have come after the step was settled.
  [[nodiscard]] Result verdict() const { return verdict_; }

 signals:
  /// Another step, or none.
  void stepChanged();
  /// The texts, the feedback or the parts.
  void changed();
  void judged();

 private:
  void enter(std::size_t index);
  void recall(const Progress::Step& saved);
  void placePlayhead();
  void solveGiven();
  void follow();
  void watchGoal();
  void judge(const std::string& reply, bool isRight, const std::string& reason = {});
  void say(Result verdict, std::string feedback);
  void withhold();
  void keep();
  [[nodiscard]] Quantities quantities(bool isAtPlayhead) const;

  Workspace& workspace_;
  Lesson lesson_;
  QStringList keys_;
  Progress progress_;  ///< As it is in the file, unless that cannot be written.
  std::size_t index_ = 0;
  StepRecord record_;
  std::optional<std::size_t> chosen_;
  std::string feedback_;
  Result verdict_ = Result::Open;
  QString text_;                     ///< The step's problem, as the student has it.
  std::optional<Quantities> given_;  ///< Of the problem as it was given, which is what a question is about.
  QString earlyReply_;  ///< An answer that came before that problem was solved, and waits to be marked.
  Lookup values_;       ///< For the texts.
  bool isEntering_ = false;
  QTimer keeping_;
  Worker solver_;
};

}  // namespace dikin
