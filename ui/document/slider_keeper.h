#pragma once

#include "ui/document/worker.h"
#include "ui/document/workspace.h"

namespace dikin {

/// Writes the values of sliders into the text, whether a hand or the playhead moves them, and finds the locus
/// that the scene needs.
class SliderKeeper : public QObject {
  Q_OBJECT

 public:
  explicit SliderKeeper(Workspace& workspace);

  /// Those of the text. Where a slider has made it unreadable, they are still the ones that it had.
  [[nodiscard]] const std::vector<Parameter>& parameters() const { return parameters_; }

  /// Between these two, all changes are one step of the history, and the camera stands still.
  void grip();
  void release();

  void set(const Parameter& parameter);

  /// Makes that parameter the playhead's subject, and plays or pauses it.
  void togglePlaying(std::size_t parameter);

 signals:
  void changed();

 private:
  void followText();
  void followPlayhead();
  void write(const Parameter& parameter);
  void findLocus();

  Workspace& workspace_;
  Snapshot base_;  ///< The last text that could be read.
  std::vector<Parameter> parameters_;
  int group_ = 0;
  bool isWriting_ = false;
  bool isOursToMend_ = false;  ///< The last change of the text was a slider's.
  bool isGripped_ = false;
  std::string locusKey_;
  Worker locusFinder_;
};

}  // namespace dikin
