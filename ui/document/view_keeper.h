#pragma once

#include <QVariantAnimation>
#include <functional>

#include "ui/scene/view.h"

namespace dikin {

/// The one owner of the view. The text's `layers` and `camera` lines set it only when they change, and are
/// written from it only on saving.
class ViewKeeper : public QObject {
  Q_OBJECT

 public:
  ViewKeeper();

  [[nodiscard]] const View& view() const { return view_; }
  void change(const std::function<void(View&)>& change);
  /// Puts a kind on the stage or takes it off, with a morph if it has one.
  void switchTo(const ViewKind& kind, bool isOn);

  // These are silent, since the scene changes with them anyway.

  /// For another document.
  void reset();
  /// Takes up whichever of the problem's lines is new. Its lines must be valid. Returns whether the camera's
  /// was.
  bool read(const Problem& problem, bool isOtherSpace);
  /// Chooses the side from which an unturned camera looks at a solid. It stays unless `mayTurn`.
  void aimAt(const Study& study, bool mayTurn);
  /// Rewrites a line where the view has moved on from it, unless the line was typed since it was last read.
  /// A problem that has been made into a figure also keeps the playhead's `beat`.
  void write(Problem& problem, double beat) const;
  /// The lines that differ between these were written from the view, and are not new.
  void wrote(const Problem& before, const Problem& after);

  /// Gives the variables to project on once a problem is read, and may be called on any thread.
  /// It throws InputError if the problem's lines are not valid.
  [[nodiscard]] std::function<std::vector<std::string>(const Problem&)> projectionChooser() const;

 signals:
  void changed();

 private:
  struct Lines {
    std::string layers;
    std::string camera;
  };
  static Lines linesOf(const Problem& problem);

  View view_;
  std::optional<Lines> lines_;  ///< As last read; nothing for a new document.
  QVariantAnimation morph_;
};

}  // namespace dikin
