#pragma once

#include <set>

#include "core/method/worksheet.h"
#include "core/report/csv_writer.h"
#include "ui/scene/plot.h"
#include "ui/scene/scene.h"

namespace dikin {

/// Something that the playhead can play. The camera, the sentence, Explain, the charts and the exports ask
/// the scene's subject, and know nothing more of it.
///
/// The playhead counts *beats*, about one a second. A subject turns them into a place of its own in the
/// scene: an event of the run, a value of μ, or a t along a figure.
class Subject {
 public:
  struct Description {
    std::string_view key;  ///< In files and on the command line.
    const char* title = "";
    const char* explanation = "";
    const char* table = "";      ///< What its CSV holds, as in "Export the run".
    const char* file = "";       ///< The same in a file's name.
    Layer layer = Layer::Count;  ///< It is switched on when the subject is chosen.
    /// For a figure that a line of the text asks for. Choosing the subject adds such a line if there is none.
    std::optional<Construction::Kind> construction;
    bool isAlwaysOffered = true;  ///< Otherwise its button appears when there is something to play.
    bool showsRun = false;        ///< Whether its point is the iterate.
  };

  explicit Subject(const Description& described) : about(described) {}
  virtual ~Subject() = default;

  const Description about;

  /// Why it cannot be played on this problem; empty if it can.
  [[nodiscard]] virtual QString whyNot(const Study& study) const = 0;
  /// The places among the study's figures of those that it can play.
  [[nodiscard]] virtual std::vector<std::size_t> figuresIn(const Study& /*study*/) const { return {}; }
  [[nodiscard]] bool lacksFigure(const Study& study) const {
    return about.construction && figuresIn(study).empty();
  }

  // The rest is asked only of subjectOf(scene).

  /// Does the work that takes too long for a frame. Until it is done, the scene is shown without its results.
  virtual void prepare(const Study& /*study*/, const Monitor& /*monitor*/) const {}
  [[nodiscard]] virtual bool isPrepared(const Study& /*study*/) const { return true; }

  [[nodiscard]] virtual double lastBeat(const Scene& scene) const = 0;
  [[nodiscard]] virtual double beatOf(const Scene& scene) const = 0;
  virtual void placeAt(Scene& scene, double beat) const = 0;

  /// The number that says where the playhead is, if one can be typed.
  struct Value {
    QString name;
    double number = 0;
  };
  [[nodiscard]] virtual std::optional<Value> valueOf(const Scene& /*scene*/) const { return std::nullopt; }
  /// Throws InputError, without a place, for a number that it cannot take.
  virtual void placeAtValue(Scene& /*scene*/, double /*number*/) const {}

  /// Nothing if there is no run.
  [[nodiscard]] virtual std::optional<Moment> moment(const Scene& scene) const = 0;

  // What a camera takes in while it follows.

  /// The framing of the whole, which the others are given as `fit`.
  [[nodiscard]] virtual Framing whole(const Scene& scene) const;

  /// In a flat picture.
  [[nodiscard]] virtual Extent window(const Scene& /*scene*/, const Framing& fit,
                                      const Moment& /*moment*/) const {
    return fit.window;
  }
  /// In a solid picture, which stays whole, but grows to hold what leaves it.
  [[nodiscard]] virtual Extent wholeWindow(const Scene& /*scene*/, const Framing& fit,
                                           const Moment& /*moment*/) const {
    return fit.window;
  }
  /// In the view of that name.
  [[nodiscard]] virtual Extent closeUp(const Scene& scene, const Framing& fit, const Moment& moment) const {
    return window(scene, fit, moment);
  }

  /// What comes up beside the picture by itself, where the picture does not show the ellipsoid well.
  struct SecondView {
    bool isDikinsFrame = true;  ///< Otherwise it is the close-up.
    double arrival = 0;         ///< How far it has come up, from 0 to 1.
  };
  [[nodiscard]] virtual SecondView secondView(const Scene& /*scene*/, const Moment& /*moment*/) const {
    return {};
  }

  /// In degrees: how far it has turned a solid picture about the vertical.
  [[nodiscard]] virtual double turn(const Scene& /*scene*/) const { return 0; }

  /// Such as "step 3 / 20". By default it is the value.
  [[nodiscard]] virtual QString counter(const Scene& scene) const;
  /// What the scene shows, with the actual numbers.
  [[nodiscard]] virtual QString sentence(const Scene& scene) const = 0;
  [[nodiscard]] virtual Explanation explanation(const Scene& scene) const = 0;
  [[nodiscard]] virtual std::span<const Plot> plots() const = 0;
  [[nodiscard]] virtual std::string csv(const Scene& scene, CsvStyle style) const = 0;
};

#define DIKIN_SUBJECT(subject) const Subject& subject();
#include "ui/scene/subjects.def"
#undef DIKIN_SUBJECT

std::span<const Subject* const> allSubjects();

/// Throws InputError, without a place, for an unknown key.
const Subject& subjectNamed(std::string_view key);

/// The view's choice, or the run if that has nothing to play.
const Subject& subjectOf(const Scene& scene);

inline bool plays(const Scene& scene, const Subject& subject) {
  return &subjectOf(scene) == &subject;
}

/// The plots that are named among a lesson's parts, or else the subject's usual ones. Those of the run can be
/// named whatever is played.
std::vector<const Plot*> plotsOf(const Scene& scene, const std::set<std::string>& parts = {});

/// From 0 to 1, over a run's last event: how far a camera that follows has pulled back to the whole run.
double pullBackOf(const Scene& scene);

/// The steps taken at the playhead: by the run, or in a race by each of the runs.
double stepsAtPlayhead(const Scene& scene);

/// The μ of the point that is shown, if the subject is the path.
std::optional<double> muOnPath(const Scene& scene);

/// Makes the path the subject, and shows x(μ).
void showOnPath(Scene& scene, double mu);

/// For a subject that needs a figure: one that the scene's camera sees well. Nothing if the region has no
/// room.
std::optional<Construction> suggestedFigure(const Scene& scene, const Subject& subject);

}  // namespace dikin
