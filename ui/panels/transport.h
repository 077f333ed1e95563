#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QSlider>

#include "ui/document/workspace.h"
#include "ui/panels/subject_bar.h"

namespace dikin {

/// The playback controls under the stage, and the sentence that says what is happening.
class Transport : public QWidget {
  Q_OBJECT

 public:
  explicit Transport(Workspace& workspace);

  /// For the menu. Their keys work wherever the focused control has no use for them.
  [[nodiscard]] const QList<QAction*>& playbackActions() const { return playback_; }
  [[nodiscard]] QList<QAction*> subjectActions() const { return subjects_->subjectActions(); }
  [[nodiscard]] QAction* followAction() const { return follow_; }

  /// What a lesson lets be seen.
  struct Shown {
    bool subjects = true;
    bool mu = true;  ///< The controls, while they play the path.
    bool playback = true;
    bool counter = true;
    bool sentence = true;
  };
  void showParts(const Shown& shown);
  /// Gives the keys to the playhead, if it is shown.
  void focusPlayhead() {
    if (scrubber_->isVisible()) scrubber_->setFocus();
  }
  void addControl(QWidget* control) { controls_->addWidget(control); }

 private:
  QAction* addPlayback(const QString& text, const QKeySequence& key,
                       const std::function<void(bool)>& trigger);
  QWidget* makeSpeedChoice();
  void drawIcons();
  void arrange();
  void refresh();

  Workspace& workspace_;
  Shown shown_;
  SubjectBar* subjects_;
  QList<QAction*> playback_;
  QAction* follow_;
  QBoxLayout* controls_ = nullptr;
  QSlider* scrubber_;
  QLabel* counter_;
  QLabel* narration_;
  std::optional<Theme> theme_;
};

}  // namespace dikin
