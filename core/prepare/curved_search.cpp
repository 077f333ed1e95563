#include "core/prepare/curved_search.h"

#include <algorithm>

#include <utility>
#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/tangent_floor.h"

namespace dikin {
namespace {

/// A decrement at which the gap is νμ for all purposes.
constexpr double kOnCurvedPath = 1e-3;

/// Whether φ rises in every direction. It does not along a line in the region, or where it only creeps
/// towards a value that it never attains.
bool isIsolated(Newton& newton) {
  constexpr double kFar = 100;  // In φ's own norm.
  constexpr double kRise = 0.1;
  const Matrix axes = newton.unitAxes();
  bool rises = true;
  for (Index k = 0; k < 2 * axes.cols() && rises; ++k) {
    newton.aim((k % 2 == 0 ? 1 : -1) * axes.col(k / 2));
    rises = newton.longestStep() <= kFar || !(newton.along(kFar).value < kRise);
  }
  newton.setMu(newton.mu());
  return rises;
}

/// Whether the way ends against a side that was added.
bool isHeld(const CurvedSearch::Descent& descent) {
  constexpr double kTouching = 1e-4;  // Of the box: a side that only pushes is never so close.
  const std::vector<Coordinate>& coordinates = descent.setup.form->coordinates;
  for (Index i = 0; i < std::ssize(coordinates); ++i) {
    const double near = kTouching * (coordinates[i].upper - coordinates[i].lower);
    if ((coordinates[i].lowerOrigin == SideOrigin::Closing && descent.last.slacks(i, 0) < near) ||
        (coordinates[i].upperOrigin == SideOrigin::Closing && descent.last.slacks(i, 1) < near))
      return true;
  }
  return false;
}

/// Every point of a term's set has ∇B(y)ᵀ(x − y) ≤ ν, for any y inside it.
void addTangentPlanes(Polyhedron& region, const BarrierTerms& terms, const std::vector<Vector>& points) {
  std::vector<std::pair<Vector, double>> planes;
  for (const auto& term : terms) {
    const auto moved = term->clone();
    for (const Vector& y : points) {
      if (!term->faultAt(y).empty()) continue;
      moved->moveTo(y, {});
      const Vector normal = moved->rates().transpose() * moved->parts().slopes;
      const double size = normal.cwiseAbs().maxCoeff();
      if (size > 0 && std::isfinite(size))
        planes.emplace_back(normal / size, (term->parameter() + normal.dot(y)) / size);
    }
  }
  const Index first = region.formCount();
  const Index count = std::ssize(planes);
  region.rows.conservativeResize(region.rows.rows() + count, Eigen::NoChange);
  region.lower.conservativeResizeLike(Vector::Constant(first + count, -kInfinity));
  region.upper.conservativeResize(first + count);
  for (Index k = 0; k < count; ++k) {
    region.rows.row(first - region.variableCount() + k) = planes[k].first;
    region.upper[first + k] = planes[k].second;
  }
}

Vector roundDirection(const Vector& direction) {
  constexpr double kSteps = 120;  // Halves, thirds, quarters and fifths are kept.
  return (kSteps * direction / direction.cwiseAbs().maxCoeff()).array().round() / kSteps + 0.0;
}

}  // namespace

CurvedSearch::CurvedSearch(std::shared_ptr<const Problem> problem, Polyhedron region, const Monitor& monitor)
    : terms_(curvedTermsOf(*problem, logBarrier())), region_(std::move(region)), monitor_(monitor) {
  blank_.objective = std::make_shared<const Objective>(*problem);
  blank_.problem = std::move(problem);
}

Vector CurvedSearch::scaleAt(const Vector& x) const {
  Eigen::ArrayXXd chords = Eigen::ArrayXXd::Constant(x.size(), 2, kInfinity);
  for (const auto& term : terms_) {
    const auto moved = term->clone();
    moved->moveTo(x, {});
    const Matrix rates = moved->rates();
    for (Index j = 0; j < x.size(); ++j) {
      if (!rates.col(j).isZero(0))
        chords.row(j) = chords.row(j).min(
            Eigen::Array<double, 1, 2>(moved->longestStep(-rates.col(j)), moved->longestStep(rates.col(j))));
    }
  }
  const Vector values = region_.valuesAt(x);
  for (Index i = 0; i < region_.formCount(); ++i) {
    const Vector normal = region_.normalOf(i);
    for (Index k = 0; k < chords.size() && region_.lower[i] < region_.upper[i]; ++k) {
      const double rate = (k % 2 == 0 ? -1 : 1) * normal[k / 2];
      if (rate != 0)
        chords(k / 2, k % 2) =
            std::min(chords(k / 2, k % 2), (region_.level({i, rate > 0}) - values[i]) / rate);
    }
  }
  const Vector longest = (chords < limits::kLargestNumber).select(chords, 0).rowwise().maxCoeff();
  return longest.cwiseMax(x.cwiseAbs()).cwiseMax(1);
}

Box CurvedSearch::boxAround(const Vector& x, const Vector& reach) const {
  constexpr double kLeastReach = 1e-9;  // Of x, so that the sides differ from it.
  Box box;
  for (Index j = 0; j < x.size(); ++j) {
    Coordinate side{j, region_.lower[j], region_.upper[j]};
    const double room =
        reach[j] > 0 ? std::max(reach[j], kLeastReach * std::abs(x[j])) : std::max(1.0, std::abs(x[j]));
    const double step = roundUpNicely(room / 5);
    const auto tidy = [](double value) { return parseNumber(roundedText(value, 13)).value_or(value); };
    if (std::isinf(side.lower))
      side = {j, tidy(std::floor((x[j] - room) / step) * step), side.upper, SideOrigin::Closing};
    if (std::isinf(side.upper))
      side = {j, side.lower, tidy(std::ceil((x[j] + room) / step) * step), side.lowerOrigin,
              SideOrigin::Closing};
    box.push_back(side);
  }
  return box;
}

Setup CurvedSearch::setupIn(const Box& box, bool isOpen, const BarrierFamily& family) const {
  const UnitForm form = lift(region_, box);
  Setup setup = blank_;
  setup.adopt({std::make_shared<const UnitForm>(isOpen && !closingSides(box).empty() ? opened(form) : form),
               family, terms_});
  return setup;
}

// On the path ‖∇f‖ ≤ √ν·μ. With a μ far below that, the steps would crawl along a curved side.
bool CurvedSearch::reachPath(Newton& newton, double parameter, bool mayRaiseMu) const {
  constexpr int kMostSteps = 200;
  constexpr int kMostRises = 40;
  constexpr int kPatience = 12;
  constexpr double kLostInRounding = 1e12;  // A fault so far out says nothing of the function.
  const double mostPull = 2 * std::sqrt(parameter) + 2;
  for (int step = 0; step < kMostSteps; ++step) {
    monitor_.throwIfCancelled();
    if (mayRaiseMu && step > 0 && step % kPatience == 0) newton.setMu(10 * newton.mu());
    for (int rise = 0; mayRaiseMu && rise < kMostRises; ++rise) {
      const double pull = (newton.unitAxes().transpose() * newton.localGradient()).norm() / newton.mu();
      if (pull <= mostPull) break;
      newton.setMu(2 * pull / mostPull * newton.mu());
    }
    if (newton.decrement() < kOnCurvedPath) return isIsolated(newton);
    try {
      newton.step(exactStep(newton));
    } catch (const UnfitFunction& fault) {
      if (fault.x.norm() < kLostInRounding) throw;
      break;
    }
    if (newton.point().position().x.norm() > 1e10 * limits::kLargestNumber) break;
  }
  return false;
}

std::optional<CurvedSearch::Descent> CurvedSearch::descend(Setup setup, const Vector& x,
                                                           const Goal& goal) const {
  constexpr double kSmallShare = 1e-6;  // Of what f changes by across the box: μ rises from there.
  constexpr double kStride = 10;
  constexpr double kNearPath = 0.1;
  const Objective& objective = *setup.objective;
  const double spread =
      objective.at(x).gradient().cwiseAbs().dot(setup.form->boxUpper - setup.form->boxLower);
  Newton newton(objective, *setup.pointAt(x),
                spread > 0 ? (setup.form->isOpen ? kSmallShare : 1) * spread : 1);
  if (!reachPath(newton, setup.parameter, true)) return std::nullopt;
  setup.centre = newton.point().clone();
  Descent descent{std::move(setup),          newton.mu(), newton.point().position(),
                  newton.point().position(), newton.mu(), newton.value()};
  Position between = descent.last;
  try {
    for (int strides = 0;
         !goal.isEnough(descent.last.x) && descent.mu > kStride * limits::kSmallestMu &&
         (strides < goal.leastStrides || descent.gap() > goal.accuracy(descent.last.x, descent.value));
         ++strides) {
      newton.predict(descent.mu / kStride);
      centre(newton, monitor_,
             descent.setup.barrier->isSelfConcordant() && objective.isLinear() ? kNearPath : kOnCurvedPath);
      if (newton.decrement() > kNearPath) break;
      descent.earlier = std::exchange(between, descent.last);
      descent.last = newton.point().position();
      descent.mu = newton.mu();
      descent.value = newton.value();
    }
  } catch (const NumericalFailure&) {
    // Rounding has ended the path; the last point stands.
  }
  return descent;
}

std::optional<CurvedSearch::Descent> CurvedSearch::inOpen(const Box& box, const Vector& x,
                                                          const Goal& goal) const {
  try {
    std::optional<Descent> descent = descend(setupIn(box, true), x, goal);
    // A way that has run off for ever ends where rounding hides f, and seems to be at rest there.
    if (!descent || blank_.objective->at(descent->last.x).rounding() > defaultEpsilon(descent->value))
      return std::nullopt;
    descent->floor = descent->value - descent->gap();
    return descent;
  } catch (const NumericalFailure&) {
    return std::nullopt;
  }
}

double CurvedSearch::provedFloor(const Descent& closed, const Box& box, const Goal& goal) const {
  constexpr Index kMostPlanes = 1500;
  if (closingSides(box).empty()) return closed.value - closed.gap();
  if (const auto open = inOpen(box, closed.setup.centre->position().x, goal)) return open->floor;
  Matrix axes;
  try {
    const auto point = closed.setup.centre->clone();
    point->moveTo(closed.last);
    axes = point->directions() * Newton(*blank_.objective, *point, closed.mu).unitAxes();
  } catch (const NumericalFailure&) {
    return -kInfinity;
  }
  std::vector<Vector> points{closed.last.x};
  for (Index k = 0; k < 2 * axes.cols() && 2 * axes.cols() * std::ssize(terms_) <= kMostPlanes; ++k)
    points.emplace_back(closed.last.x + (k % 2 == 0 ? 0.5 : -0.5) * axes.col(k / 2));
  Polyhedron outer = region_;
  addTangentPlanes(outer, terms_, points);
  return tangentFloor(*blank_.objective, outer, closed.last.x, axes, monitor_);
}

bool CurvedSearch::isRay(const Vector& x, const Vector& direction) const {
  const Objective& objective = *blank_.objective;
  if (!objective.isLinear() ||
      !(objective.cost().dot(direction) < -kRoundingTolerance * objective.cost().norm()))
    return false;
  for (Index i = 0; i < region_.formCount(); ++i) {
    const Vector normal = region_.normalOf(i);
    const double rate = normal.dot(direction);
    if (std::abs(rate) > kRoundingTolerance * normal.cwiseAbs().dot(direction.cwiseAbs()) &&
        std::isfinite(region_.level({i, rate > 0})))
      return false;
  }
  return std::ranges::all_of(terms_, [&](const auto& term) {
    const auto moved = term->clone();
    moved->moveTo(x, {});
    return term->isSelfConcordant() && std::isinf(moved->longestStep(moved->rates() * direction));
  });
}

CurvedSearch::Closed CurvedSearch::inBoxes(const Vector& x, const Goal& goal) const {
  constexpr int kGentleRounds = 6;
  constexpr int kLeastHeldRounds = 4;  // Fewer do not suggest that f falls for ever.
  constexpr double kLooseProof = 30;   // Of the accuracy: tangent planes are not as close as the path.
  std::optional<Closed> first;
  std::optional<Closed> firstFree;
  Vector held = x;
  Vector ray;
  int heldRounds = 0;
  const Vector size = x.cwiseAbs().cwiseMax(1);
  const double farthest =
      std::min(limits::kLargestNumber, goal.farthest * scaleAt(x).cwiseQuotient(size).maxCoeff());
  double reach = 2;
  for (int round = 0; reach < farthest; reach *= ++round < kGentleRounds ? 10 : 1e4) {
    const Box box = boxAround(x, reach * size);
    try {
      const std::optional<Descent> descent = descend(setupIn(box, false), x, goal);
      if (!descent) throw NumericalFailure("Newton's method found no central path");
      Closed closed{*descent, box};
      if (goal.isEnough(descent->last.x)) return closed;
      if (!first) first = closed;
      if (isHeld(*descent)) {
        ray = roundDirection(descent->last.x - std::exchange(held, descent->last.x));
        if (ray.allFinite() && isRay(x, ray)) return {first->descent, first->box, ray, true};
        ++heldRounds;
        firstFree.reset();
        continue;
      }
      // Rounding has ended the way before a slight slope could press it against a side.
      if (heldRounds >= kLeastHeldRounds && descent->gap() > goal.accuracy(descent->last.x, descent->value))
        break;
      closed.descent.floor = provedFloor(*descent, box, goal);
      if (descent->value - closed.descent.floor <=
          kLooseProof * std::max(descent->gap(), goal.accuracy(descent->last.x, descent->value)))
        return closed;
      closed.descent.floor = -kInfinity;
      if (!firstFree) firstFree = closed;
    } catch (const NumericalFailure&) {
      if (!first || (!firstFree && heldRounds < kLeastHeldRounds)) throw;
      break;
    }
  }
  if (firstFree && heldRounds < kLeastHeldRounds) return *firstFree;
  if (!first || !ray.allFinite()) throw NumericalFailure("the region lies too far out");
  return {first->descent, first->box, ray};
}

}  // namespace dikin
