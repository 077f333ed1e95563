#include "ui/export/reel.h"

#include <algorithm>
#include <numeric>

#include "ui/scene/framing.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

/// Whether the picture stands still while the run's steps shrink.
bool hasStillCamera(const Scene& scene) {
  const View& view = scene.view;
  const bool isLoneSolid = scene.study->embedding.dimension == 3 && view.isAlone;
  return plays(scene, runSubject()) && scene.study->hasRun() && !view.beside &&
         kindShown(view, *scene.study) == nullptr && (!view.follow || isLoneSolid);
}

/// How far the iterate or its target moves during a beat, as a share of the picture.
double motionDuring(const Study& study, const Framing& framing, double from, double to) {
  const Moment before = momentAt(study, from);
  const Moment after = momentAt(study, to);
  const auto share = [&](const Vector3& move) {
    return move.cwiseQuotient(framing.units).norm() / sizeOf(framing.window, framing.units);
  };
  const double ofTarget = before.target && after.target ? share(*after.target - *before.target) : 0;
  return std::max(share(after.point - before.point), ofTarget);
}

/// The clip, cut at its whole beats, with the time that each piece gets. A beat that is plain to see gets 1.
struct Pace {
  std::vector<double> cuts;
  std::vector<double> times;

  Pace(const Scene& scene, const Clip& clip) {
    const double last = std::min(clip.last, subjectOf(scene).lastBeat(scene));
    cuts.push_back(std::min(clip.first, last));
    while (cuts.back() < last) {
      cuts.push_back(std::min(last, std::floor(cuts.back()) + 1));
      times.push_back(cuts.back() - cuts.end()[-2]);
    }
    if (hasStillCamera(scene)) hurryWhatCannotBeSeen(scene);
  }

  void hurryWhatCannotBeSeen(const Scene& scene) {
    constexpr double kPlainMotion = 0.02;      // Of the picture.
    constexpr double kTimeForTheUnseen = 1.5;  // All of them together, beyond what their motion earns.
    const Framing framing = framingOf(scene, scene.view, momentAt(*scene.study, cuts[0]), 1);
    const double least = kTimeForTheUnseen / static_cast<double>(std::max<std::size_t>(times.size(), 2));
    for (std::size_t k = 0; k < times.size(); ++k)
      times[k] *=
          std::clamp(motionDuring(*scene.study, framing, cuts[k], cuts[k + 1]) / kPlainMotion, least, 1.0);
  }

  [[nodiscard]] double total() const { return std::accumulate(times.begin(), times.end(), 0.0); }

  [[nodiscard]] double beatAt(double time) const {
    for (std::size_t k = 0; k < times.size(); time -= times[k++]) {
      if (time < times[k]) return std::lerp(cuts[k], cuts[k + 1], time / times[k]);
    }
    return cuts.back();
  }
};

}  // namespace

double usualSeconds(const Scene& scene, const Clip& clip) {
  constexpr double kSecondsPerBeat = 0.6;
  constexpr double kLongestUsual = 24;
  return std::min(kLongestUsual, kSecondsPerBeat * Pace(scene, clip).total());
}

Reel::Reel(const Scene& played, const Clip& clip, double framesPerSecond, const Monitor& monitor)
    : scene_(preparedScene(played, monitor)), monitor_(monitor) {
  const Pace pace(scene_, clip);
  const double total = pace.total();
  const int moves =
      total > 0 ? qRound(clip.seconds.value_or(usualSeconds(scene_, clip)) * framesPerSecond) : 0;
  for (int frame = 0; frame < moves; ++frame) beats_.push_back(pace.beatAt(total * frame / moves));
  beats_.push_back(pace.cuts.back());
}

Figure Reel::still(int frame) const {
  return stageFigure(sceneAtBeat(scene_, beats_[frame]));
}

Figure Reel::next() {
  monitor_.report("Drawing the frames", static_cast<double>(next_) / count());
  const double beat = beats_[next_++];
  memory_.isInMotion = next_ < count();
  return stageFigure(sceneAtBeat(scene_, beat), &memory_);
}

}  // namespace dikin
