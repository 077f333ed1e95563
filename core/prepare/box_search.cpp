#include "core/prepare/box_search.h"

#include <algorithm>

#include "core/model/limits.h"
#include "core/prepare/attempt.h"
#include "core/prepare/lower_bound.h"
#include "core/prepare/recession.h"

namespace dikin {
namespace {

using Finding = SearchResult::Finding;

/// A trial goes on until its gap is this share of ε.
constexpr double kShareOfAccuracy = 1e-3;
/// Fewer boxes than this, each pressed against, say nothing of where f is heading.
constexpr std::size_t kTellingRounds = 4;

/// The box's artificial bounds that are within this share of its width from x.
std::vector<Inequality> boundsNear(const Vector& x, const Box& box, double share) {
  std::vector<Inequality> nearby = artificialBounds(box);
  std::erase_if(nearby, [&](Inequality inequality) {
    const Coordinate& interval = box[inequality.form];
    const double slack =
        inequality.isUpper ? interval.upper - x[inequality.form] : x[inequality.form] - interval.lower;
    return slack >= share * (interval.upper - interval.lower);
  });
  return nearby;
}

class BoxSearch {
 public:
  BoxSearch(const PathFinder& finder, const ObjectiveFacts& facts, const Vector& inner,
            const SearchGoal& goal)
      : finder_(finder), facts_(facts), inner_(inner), goal_(goal) {}

  SearchResult run(Box box) {
    constexpr std::size_t kMostRounds = 40;
    while (trials_.size() < kMostRounds && isWorthGoingOn() && isWithinLimits(box)) {
      finder_.monitor().report("Placing the artificial bounds",
                               static_cast<double>(trials_.size()) / kMostRounds);
      auto outcome = attempt<NumericalFailure>([&] { return tryBox(box); });
      if (const auto* failure = std::get_if<NumericalFailure>(&outcome)) {
        if (!firstSettled() && trials_.size() < kTellingRounds) throw NumericalFailure(*failure);
        break;
      }

      trials_.push_back(std::get<Trial>(std::move(outcome)));
      if (std::optional<SearchResult> result = verdict()) return *std::move(result);
      box = nextBox();
    }

    if (const std::optional<std::size_t> settled = firstSettled())
      return {Finding::Unproved, trials_[*settled]};
    if (trials_.size() < 2) throw NumericalFailure("the region lies too far out");
    return {Finding::StillImproving, trials_.front(), -kInfinity, roundedDirection(lastMove())};
  }

 private:
  /// Follows the path until it is well within ε, and then on until it presses on the box or rounding hides
  /// f's slope.
  [[nodiscard]] Trial tryBox(const Box& box) const {
    constexpr double kPressing = 1e-3;  // Of the box's width: the bound is in the way, beyond doubt.
    constexpr double kNearBound = 0.03;
    constexpr double kSlopeHidden = 1e-14;  // Of f's change over the box: below it, μ is rounding.
    std::optional<std::size_t> close;
    std::optional<std::size_t> pressing;
    Descent descent = finder_.descendInBox(box, inner_, [&](const Descent& sofar) {
      const PathSample& here = sofar.last();
      const std::size_t index = sofar.samples.size() - 1;
      // Once the value is within ε, only rounding could carry a point over the goal.
      if (!close && goal_.isEnough(here.position.x)) return true;
      if (!close && index >= 2 && here.gap < kShareOfAccuracy * goal_.accuracy(here, sofar)) close = index;
      if (!pressing && !boundsNear(here.position.x, box, kPressing).empty()) pressing = index;
      if (!close || pressing) return close.has_value();
      const Vector widths = sofar.setup.form->boxUpper - sofar.setup.form->boxLower;
      return here.mu < kSlopeHidden * finder_.objective().at(here.position.x).magnitudeAlong(widths).slope;
    });

    const std::vector<PathSample>& samples = descent.samples;
    const std::size_t best = std::ranges::min_element(samples, {}, &PathSample::gap) - samples.begin();
    std::vector<Inequality> holding =
        boundsNear(samples[pressing.value_or(samples.size() - 1)].position.x, box, kNearBound);
    return {box, std::move(descent), close.value_or(best), std::move(holding)};
  }

  [[nodiscard]] const Trial& latest() const { return trials_.back(); }
  [[nodiscard]] const Vector& latestPoint() const { return latest().descent.last().position.x; }

  [[nodiscard]] Vector lastMove() const {
    return latestPoint() -
           (trials_.size() > 1 ? trials_[trials_.size() - 2].descent.last().position.x : inner_);
  }

  [[nodiscard]] std::vector<Vector> downhillAt(const Vector& x) const {
    if (finder_.objective().isQuadratic() && finder_.terms().empty() && facts_.isConvex) return {};
    const UnitForm& form = *latest().descent.setup.form;
    return downhillDirections(finder_, form.boxUpper - form.boxLower, x);
  }

  /// Far out, a fading slope may have underflowed, so the first point is asked too. Empty if there is none.
  [[nodiscard]] Vector fadingWay() const {
    for (const Vector* x : {&latestPoint(), &inner_}) {
      if (const std::optional<Vector> ray = fadingRay(finder_, *x, downhillAt(*x))) return *ray;
    }
    return {};
  }

  /// The accuracy of a trial, without what a run takes off for a small first gap, since that depends on the
  /// box.
  [[nodiscard]] double plainAccuracy(const Trial& trial) const { return goal_.accuracy(trial.best(), {}); }

  /// Whether the last boxes up to this one have gained next to nothing, and less each time. A quadratic never
  /// levels off, however slight its slope.
  [[nodiscard]] bool hasLevelledOff(std::size_t round) const {
    if (round + 1 < kTellingRounds || (finder_.objective().isQuadratic() && finder_.terms().empty()))
      return false;
    const auto end = [&](std::size_t back) { return trials_[round - back].descent.last(); };
    const double gain = end(1).value - end(0).value;
    const double earlierGain = end(2).value - end(1).value;
    const double noise = end(0).gap + end(1).gap;
    return gain + noise <= plainAccuracy(trials_[round]) / 10 && gain <= std::max(0.9 * earlierGain, noise);
  }

  [[nodiscard]] bool isSettled(std::size_t round) const {
    return trials_[round].holding.empty() || hasLevelledOff(round);
  }

  /// The first trial that larger boxes did not improve on.
  [[nodiscard]] std::optional<std::size_t> firstSettled() const {
    for (std::size_t round = 0; round < trials_.size(); ++round) {
      const Trial& trial = trials_[round];
      const double slack = trial.best().gap + plainAccuracy(trial);
      if (isSettled(round) && trial.best().value - latest().best().value <= slack) return round;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool isWorthGoingOn() const {
    constexpr std::size_t kMostFruitlessRounds = 8;
    const std::optional<std::size_t> settled = firstSettled();
    return !settled || trials_.size() - *settled < kMostFruitlessRounds;
  }

  static bool isWithinLimits(const Box& box) {
    return std::ranges::all_of(artificialBounds(box), [&](Inequality inequality) {
      return box[inequality.form].upper - box[inequality.form].lower < limits::kLargestNumber;
    });
  }

  [[nodiscard]] std::optional<SearchResult> verdict() const {
    const Trial& trial = latest();
    if (goal_.isEnough(trial.best().position.x) && goal_.isEnough(latestPoint()))
      return SearchResult{Finding::Enough, trial};

    std::vector<Vector> leads = downhillAt(latestPoint());
    leads.push_back(lastMove());
    if (const auto ray = provedRay(finder_, trial.descent.setup, facts_, inner_, leads))
      return SearchResult{Finding::Unbounded, trials_.front(), -kInfinity, *ray};

    if (!isSettled(trials_.size() - 1)) return std::nullopt;
    if (!facts_.isConvex && trial.holding.empty()) return SearchResult{Finding::Bounded, trial, kInfinity};
    const Vector way = trial.holding.empty() ? fadingWay() : roundedDirection(lastMove());
    const std::optional<double> bound = provedBound(way);
    return bound ? std::optional(SearchResult{Finding::Bounded, trial, *bound, way}) : std::nullopt;
  }

  /// The box's optimum is within √(2·gap) of x in the norm of ∇²f. If it is on no artificial bound, it is the
  /// region's.
  [[nodiscard]] bool keepsOptimumInside(const Trial& trial) const {
    const PathSample& best = trial.best();
    return facts_.spread.size() > 0 &&
           std::ranges::all_of(artificialBounds(trial.box), [&](Inequality inequality) {
             const double level =
                 inequality.isUpper ? trial.box[inequality.form].upper : trial.box[inequality.form].lower;
             return std::abs(level - best.position.x[inequality.form]) >
                    2 * std::sqrt(best.gap) * facts_.spread[inequality.form];
           });
  }

  /// A proof that the artificial bounds cost no more than a small share of ε. `way` is where x runs off, if
  /// it does.
  [[nodiscard]] std::optional<double> provedBound(const Vector& way) const {
    const Trial& trial = latest();
    const PathSample& best = trial.best();
    if (std::isinf(best.gap)) return std::nullopt;
    if (artificialBounds(trial.box).empty()) return best.value - best.gap;
    if (keepsOptimumInside(trial)) return kInfinity;
    if (facts_.lowerBound >= best.value - best.gap) return facts_.lowerBound;

    // What the box withholds adds to a run's own gap, so it must be much less than ε.
    const double allowed = trial.holding.empty()
                               ? std::max(goal_.accuracy(best, trial.descent) / 10, 10 * best.gap)
                               : plainAccuracy(trial) / 100;
    const auto boundAlong = [&](const std::vector<Vector>& ways) {
      return std::max(facts_.lowerBound,
                      boundByTangents(trial.descent.setup, finder_.region(), best, ways, finder_.monitor()));
    };
    double bound = boundAlong({});
    if (bound < best.value - allowed && !finder_.objective().isQuadratic()) bound = boundAlong(waysOut(way));
    return bound >= best.value - allowed ? std::optional(bound) : std::nullopt;
  }

  /// Where to look for the limits of slopes that die away: along the way out, and along each of its
  /// variables.
  [[nodiscard]] std::vector<Vector> waysOut(const Vector& way) const {
    constexpr std::size_t kMostWays = 6;
    const Vector move = way.size() > 0 ? way : roundedDirection(lastMove());
    std::vector<Vector> ways{move, move.cwiseSign()};
    for (Index j = 0; j < move.size() && ways.size() < kMostWays; ++j) {
      if (move[j] != 0) ways.emplace_back(move[j] * Vector::Unit(move.size(), j));
    }
    return ways;
  }

  /// An ill-conditioned valley is too long and level to be followed box by box, but its end is known exactly.
  [[nodiscard]] std::optional<Vector> minimiserBeyondBox() const {
    const std::optional<QuadraticShape>& shape = facts_.shape;
    if (!shape || std::isinf(shape->minimum)) return std::nullopt;
    if (!latest().holding.empty() && std::ssize(shape->ties) < inner_.size()) return std::nullopt;

    const UnitForm& form = *latest().descent.setup.form;
    const Polyhedron& region = finder_.region();
    const Eigen::ArrayXd x = shape->minimiser;
    const Eigen::ArrayXd values = region.valuesAt(shape->minimiser);
    const bool isInBox = (x > form.boxLower.array() && x < form.boxUpper.array()).all();
    const bool isFeasible = (region.lower.array() == region.upper.array() ||
                             (values >= region.lower.array() && values <= region.upper.array()))
                                .all();
    return isFeasible && !isInBox ? std::optional(shape->minimiser) : std::nullopt;
  }

  /// Those that hold the trial back, or all of them if that is not known.
  [[nodiscard]] std::vector<Inequality> boundsToMove() const {
    const Trial& trial = latest();
    if (trial.holding.empty()) return artificialBounds(trial.box);

    // (x − 1)²/y falls for ever along y from any x but 1, so x needs its room first.
    std::vector<Inequality> others = trial.holding;
    if (const std::optional<Vector> ray = fadingRay(finder_, latestPoint(), downhillAt(latestPoint())))
      std::erase_if(others, [&](Inequality inequality) { return (*ray)[inequality.form] != 0; });
    return others.empty() ? trial.holding : others;
  }

  [[nodiscard]] Box nextBox() const {
    constexpr std::size_t kGentleRounds = 16;
    constexpr int kDecadesOfALeap = 4;
    Box box = latest().box;
    if (const std::optional<Vector> minimiser = minimiserBeyondBox()) {
      makeRoomFor(box, *minimiser);
      return box;
    }

    const int decades = trials_.size() < kGentleRounds ? 1 : kDecadesOfALeap;
    for (const Inequality inequality : boundsToMove()) {
      for (int decade = 0; decade < decades; ++decade) widen(box, inequality);
    }
    return box;
  }

  const PathFinder& finder_;
  const ObjectiveFacts& facts_;
  const Vector& inner_;
  const SearchGoal& goal_;
  std::vector<Trial> trials_;
};

}  // namespace

SearchResult searchBoxes(const PathFinder& finder, const ObjectiveFacts& facts, Box box, const Vector& x,
                         const SearchGoal& goal) {
  return BoxSearch(finder, facts, x, goal).run(std::move(box));
}

}  // namespace dikin
