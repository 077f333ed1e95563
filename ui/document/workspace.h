#pragma once

#include "ui/document/document.h"
#include "ui/document/parsed_text.h"
#include "ui/document/playback.h"
#include "ui/document/view_keeper.h"
#include "ui/document/worker.h"
#include "ui/scene/subject.h"

namespace dikin {

/// Why the text has no picture, or no optimum.
struct Diagnostic {
  QString cause;
  SourcePlace place;
  bool isOutsideStart = false;
};

/// Puts the document's text, the playhead and the view together as a scene. The text is solved in the
/// background whenever it changes. Panels read the scene, and change it only through the functions here.
class Workspace : public QObject {
  Q_OBJECT

 public:
  using Change = std::function<void(Problem&)>;

  Workspace();

  [[nodiscard]] Document& document() { return document_; }
  [[nodiscard]] Playback& playback() { return playback_; }
  [[nodiscard]] ViewKeeper& viewKeeper() { return view_; }
  [[nodiscard]] const Worker& solver() const { return solver_; }

  /// Its study is the last good one, and is missing until there has been one.
  [[nodiscard]] const Scene& scene() const { return scene_; }
  /// Whether that study is of the present text.
  [[nodiscard]] bool isCurrent() const { return isCurrent_; }
  [[nodiscard]] bool hasRun() const { return isCurrent_ && scene_.study->hasRun(); }
  [[nodiscard]] const std::optional<Diagnostic>& diagnostic() const { return diagnostic_; }
  /// What the present text was last read as; nothing if it has a syntax error.
  [[nodiscard]] const std::shared_ptr<const Problem>& problem() const { return problem_; }

  /// The present text and its problem, which is missing if the text cannot be read. Just after a change
  /// of a long text, this waits until it has been read.
  [[nodiscard]] Snapshot snapshot() const { return parsed_->snapshot(); }
  /// Rewrites the text to say what `change` makes of the problem. InputError passes through.
  void edit(const QString& action, const Change& change, int group = 0) {
    editFrom(snapshot(), action, change, group);
  }
  /// For a drag, each of whose moves starts from the text as it was.
  void editFrom(const Snapshot& base, const QString& action, const Change& change, int group);
  /// Puts LaTeX, matrices or shorthand into our own words, as one step that can be undone.
  void rewriteAsPlainText();
  /// For saving: writes the layers or the camera into the text, if they were changed outside it.
  void storeViewInText(const QString& action = "Store the view");
  /// The text with the whole view written into it. The workspace must be current. Throws InputError.
  [[nodiscard]] std::string textWithView() const;

  /// As the document's own, but the view and the playhead come back too. The `guests` are pinned beside those
  /// of the text.
  void lend(const QString& text, const QString& name, std::vector<Pin> guests = {});
  void takeBack();
  void cancelSolving();
  void dropStartOutside(const Vector& x) { emit startDroppedOutside(x); }

  void changeView(const std::function<void(View&)>& change) { view_.change(change); }
  void light(const std::vector<Inequality>& inequalities, const std::vector<SourcePlace>& curves);
  void changeOverlay(const std::function<void(Overlay&)>& change);
  /// What the pointer is on in the picture. It changes no picture, and so is no part of the scene.
  [[nodiscard]] std::optional<Layer> pointed() const { return pointed_; }
  void pointAt(std::optional<Layer> layer);
  void setTheme(const Theme& theme);
  /// For the problems that name no notation themselves.
  void setUsualBook(const Notation::Book& book);

  void setTraces(std::vector<std::shared_ptr<const Curve>> traces);
  void setLocus(std::shared_ptr<const Locus> locus);

  /// From now on the text says where a parameter stands, and the playhead follows it.
  void leaveParameterToText();

  /// Makes it the playhead's subject. If it needs a figure and the text has none, a good one is added.
  void choose(const Subject& subject);
  /// Pauses, and has `place` move the playhead of a copy of the scene. It may also change the subject.
  /// InputError passes through.
  void placePlayhead(const std::function<void(Scene&)>& place);
  /// Each of these changes the subject.
  void showRunAt(double time);
  void showOnPath(double mu);

  /// Copies the problem into a `pin` line of the text.
  void pinCurrentRun();

  /// Takes the further starts away too.
  void clearPinnedRuns();

 signals:
  /// The text has changed, and nothing has been made of it yet.
  void aboutToRead();

  /// Anything in the scene. The others follow it, for panels that care about one part.
  void sceneChanged();
  void studyChanged();
  void statusChanged();
  void viewChanged();
  void overlayChanged();
  void playheadChanged();
  /// Another subject is played, or there is more to show of this one.
  void subjectChanged();
  void pointedChanged();
  /// Something to tell the user that is not about the present text.
  void noted(const QString& note);
  /// The start was dropped where the method cannot begin, and has stayed inside.
  void startDroppedOutside(const dikin::Vector& x);

 private:
  /// A rewriting that would lose something is refused, with a note.
  void setRewritten(const std::function<std::string()>& rewritten, const QString& action, int group);
  void analyse();
  void readWithoutSolving();
  void adopt(const std::shared_ptr<const Study>& study, const std::optional<Diagnostic>& diagnostic);
  void fail(const QString& cause);
  void followPlayhead();
  void takeUpSubject(bool keepsBeat);
  void followView();

  Document document_;
  Playback playback_;
  ViewKeeper view_;
  Scene scene_;
  std::shared_ptr<ParsedText> parsed_ = std::make_shared<ParsedText>(QString());  ///< Of the present text.
  std::shared_ptr<const Problem> problem_;
  std::optional<Scene> putBy_;
  std::vector<Pin> guests_;
  std::optional<Diagnostic> diagnostic_;
  std::optional<Layer> pointed_;
  bool isCurrent_ = false;
  bool isStoringView_ = false;
  const Subject* playing_ = nullptr;      ///< Whose beats the playback counts; null before the first study.
  std::weak_ptr<const Study> preparing_;  ///< The last one that was handed to the preparer.
  Worker solver_;
  Worker reader_;
  Worker preparer_;
};

}  // namespace dikin
