#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/notation/notation.h"
#include "ui/scene/drawing.h"
#include "ui/scene/label_placing.h"
#include "ui/scene/projector.h"
#include "ui/scene/styling.h"

namespace dikin {

struct Locus;

struct PinnedRun {
  std::shared_ptr<const Study> study;
  QString name;
  SourcePlace place;  ///< Of its `pin` or `start` line; none if a lesson has brought it.
  std::string text;   ///< Of its problem, by which it is known again.
};

/// The camera stands still during a drag, and so does the view that came up beside it by itself.
struct Hold {
  Framing framing;
  bool hasBeside = false;
};

/// What the pointer and the panels add to a picture. Exports leave it out, but for the probe.
struct Overlay {
  std::optional<Vector3> probe;
  std::vector<Inequality> litInequalities;
  std::vector<SourcePlace> litCurves;  ///< Curved constraints, by their places.
  std::optional<Layer> emphasis;       ///< Shown, with the other layers faded.
  Curve handles;
  std::optional<Vector3> litHandle;
  Curve draft;  ///< A line or polygon that is being drawn.
  std::optional<Hold> held;
  bool isOpening = false;  ///< The first picture that a user sees has only its main labels.
};

/// Everything that decides a picture.
struct Scene {
  std::shared_ptr<const Study> study;
  // Where the playhead stands in each kind of subject. The view says which one it plays.
  double time = 0;           ///< In the run, where time k is event k.
  std::optional<double> mu;  ///< On the path; otherwise at its start.
  double along = 0;          ///< On a figure, by that figure's own parameter.

  std::optional<Parameter> slid;  ///< A parameter at the playhead's value; otherwise it has the text's.
  View view;
  Theme theme;
  const Notation::Book* usualBook = &Notation().book();  ///< Its notation holds unless the view has its own.
  QString pointLetter = "x";                             ///< What the iterate is called.
  QString caption;  ///< Of a scene that stands in for another beside the stage, if it has a name of its own.
  std::vector<PinnedRun> pinned;
  std::vector<std::shared_ptr<const Curve>> traces;  ///< Central paths left by the rotating objective.
  std::shared_ptr<const Locus> locus;                ///< Of the view's parameter, once it has been found.
  QString fault;  ///< Why the problem is refused at the playhead. The study is then that of another value.
  Overlay overlay;

  /// The theme with the problem's ready style. The panels do without that.
  [[nodiscard]] Theme stageTheme() const {
    return study ? Styling(study->written()).appliedTo(theme) : theme;
  }
  [[nodiscard]] Notation notation() const {
    return {view.book != nullptr ? *view.book : *usualBook, study && study->isInStandardForm};
  }

  /// A text of ours, with its marks replaced as the notation has them.
  [[nodiscard]] QString worded(const QString& marked) const {
    return QString::fromStdString(notation().write(marked.toStdString()));
  }
};

/// The drawing, and the camera that made it, for turning pixels back into points.
struct Picture {
  Drawing drawing;
  Projector projector;  ///< Of the main view.
  std::optional<Projector> beside;
};

/// The scene must have a study.
Picture composePicture(const Scene& scene, const QSizeF& size);

/// For one frame after another: of the main view, and of the one beside it.
struct PictureMemory {
  std::array<LabelMemory, 2> labels;
  bool isInMotion = false;
};
Picture composePicture(const Scene& scene, const QSizeF& size, PictureMemory& memory);

/// Where the objective's arrow starts and ends, if it has one. Its length is fixed on the screen.
std::optional<std::pair<Vector3, Vector3>> objectiveArrow(const Study& study, const Projector& projector,
                                                          const Theme& theme);

}  // namespace dikin
