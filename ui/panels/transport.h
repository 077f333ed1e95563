#pragma once

#include <QAction>
#include <QLabel>
#include <QSlider>

#include <QBoxLayout>
#include "ui/document/workspace.h"

namespace dikin {

/// The playback controls under the stage, and the sentence that says what is happening.
class Transport : public QWidget {
  Q_OBJECT

 public:
  explicit Transport(Workspace& workspace);

  /// For the menu. Their keys work wherever the focused control has no use for them.
  [[nodiscard]] const QList<QAction*>& playbackActions() const { return playback_; }
  [[nodiscard]] QAction* followAction() const { return follow_; }
  void showParts(bool hasPlayback, bool hasCounter, bool hasSentence);
  void addControl(QWidget* control) { controls_->addWidget(control); }

 private:
  QAction* addPlayback(const QString& text, const QKeySequence& key,
                       const std::function<void(bool)>& trigger);
  QWidget* makeSpeedChoice();
  void drawIcons();
  void refresh();

  Workspace& workspace_;
  QList<QAction*> playback_;
  QAction* follow_;
  QBoxLayout* controls_ = nullptr;
  QSlider* scrubber_;
  QLabel* counter_;
  QLabel* narration_;
  std::optional<Theme> theme_;
};

}  // namespace dikin
