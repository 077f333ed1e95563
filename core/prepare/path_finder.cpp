#include "core/prepare/path_finder.h"

#include <algorithm>

#include <utility>
#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/attempt.h"
#include "core/prepare/centre.h"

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

/// Takes μ down tenfold again and again. `recentre` brings the point back to the path, and gives its gap
/// there, or nothing if it could not.
void followPath(Newton& newton, Descent& descent, const StopRule& isDone,
                const std::function<std::optional<double>()>& recentre) {
  constexpr double kStride = 10;
  constexpr std::size_t kMostSamples = 120;
  while (!isDone(descent) && descent.samples.size() < kMostSamples &&
         newton.mu() > kStride * limits::kSmallestMu) {
    const std::optional<double> gap = unlessRoundingFails([&] {
                                        newton.predict(newton.mu() / kStride);
                                        return recentre();
                                      }).value_or(std::nullopt);
    if (!gap) return;
    descent.samples.push_back({newton.point().position(), newton.mu(), newton.value(), *gap});
  }
}

}  // namespace

PathFinder::PathFinder(std::shared_ptr<const Problem> problem, Polyhedron region, const Monitor& monitor)
    : terms_(curvedTermsOf(*problem, logBarrier())), region_(std::move(region)), monitor_(monitor) {
  blank_.objective = std::make_shared<const Objective>(*problem);
  blank_.problem = std::move(problem);
}

Vector PathFinder::scaleAt(const Vector& x) const {
  Eigen::ArrayXXd chords = Eigen::ArrayXXd::Constant(x.size(), 2, kInfinity);
  for (const auto& term : terms_) {
    const auto moved = term->clone();
    moved->moveTo(x, {});
    const Matrix jacobian = moved->jacobian();
    for (Index j = 0; j < x.size(); ++j) {
      if (!jacobian.col(j).isZero(0))
        chords.row(j) = chords.row(j).min(Eigen::Array<double, 1, 2>(moved->longestStep(-jacobian.col(j)),
                                                                     moved->longestStep(jacobian.col(j))));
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

Box PathFinder::boxAround(const Vector& x, const Vector& reach) const {
  constexpr double kLeastReach = 1e-9;  // Of x, so that the bounds differ from it.
  Box box;
  for (Index j = 0; j < x.size(); ++j) {
    Coordinate inequality{j, region_.lower[j], region_.upper[j]};
    const double room =
        reach[j] > 0 ? std::max(reach[j], kLeastReach * std::abs(x[j])) : std::max(1.0, std::abs(x[j]));
    const double step = roundUpNicely(room / 5);
    const auto tidy = [](double value) { return parseNumber(roundedText(value, 13)).value_or(value); };
    if (std::isinf(inequality.lower))
      inequality = {j, tidy(std::floor((x[j] - room) / step) * step), inequality.upper,
                    BoundOrigin::Artificial};
    if (std::isinf(inequality.upper))
      inequality = {j, inequality.lower, tidy(std::ceil((x[j] + room) / step) * step), inequality.lowerOrigin,
                    BoundOrigin::Artificial};
    box.push_back(inequality);
  }
  return box;
}

Setup PathFinder::setupOn(UnitForm form, const BarrierFamily& family) const {
  Setup setup = blank_;
  setup.adopt({std::make_shared<const UnitForm>(std::move(form)), family,
               family.isLogarithmic() ? terms_ : curvedTermsOf(problem(), family)});
  return setup;
}

Setup PathFinder::closedSetup(const Box& box, const BarrierFamily& family) const {
  return setupOn(lift(region_, box), family);
}

Setup PathFinder::openSetup(const Box& box, const BarrierFamily& family) const {
  return artificialBounds(box).empty() ? closedSetup(box, family)
                                       : setupOn(opened(lift(region_, box)), family);
}

// On the path ‖∇f‖ ≤ √ν·μ. With a μ far below that, the steps would crawl along a curved constraint.
bool PathFinder::reachPath(Newton& newton, double parameter, bool mayRaiseMu) const {
  constexpr int kMostSteps = 200;
  constexpr int kMostRises = 40;
  constexpr int kPatience = 12;
  constexpr double kLostInRounding = 1e12;  // A fault so far out says nothing of the function.
  const double largestGradientNorm = 2 * std::sqrt(parameter) + 2;
  for (int step = 0; step < kMostSteps; ++step) {
    monitor_.throwIfCancelled();
    if (mayRaiseMu && step > 0 && step % kPatience == 0) newton.setMu(10 * newton.mu());
    for (int rise = 0; mayRaiseMu && rise < kMostRises; ++rise) {
      const double gradientNorm =
          (newton.unitAxes().transpose() * newton.localGradient()).norm() / newton.mu();
      if (gradientNorm <= largestGradientNorm) break;
      newton.setMu(2 * gradientNorm / largestGradientNorm * newton.mu());
    }
    if (newton.decrement() < kOnCurvedPath) return isIsolated(newton);
    const auto taken = attempt<UnfitFunction>([&] {
      newton.step(exactStep(newton));
      return true;
    });
    if (const auto* fault = std::get_if<UnfitFunction>(&taken)) {
      if (fault->x.norm() < kLostInRounding) throw UnfitFunction(*fault);
      break;
    }
    if (newton.point().position().x.norm() > 1e10 * limits::kLargestNumber) break;
  }
  return false;
}

std::optional<Descent> PathFinder::descendFrom(const Vector& x, Setup setup, const StopRule& isDone) const {
  constexpr double kSmallShare = 1e-6;  // Of what f changes by across the box. μ rises from there.
  constexpr double kNearPath = 0.1;
  const double spread =
      objective().at(x).gradient().cwiseAbs().dot(setup.form->boxUpper - setup.form->boxLower);
  const double share = setup.form->isOpen ? kSmallShare : 1;
  Newton newton(objective(), *setup.pointAt(x), spread > 0 ? share * spread : 1);
  if (!reachPath(newton, setup.parameter, true)) return std::nullopt;

  // On the path the gap is at most νμ. Twice that allows for a point that is only near it.
  const auto gapHere = [&, parameter = setup.parameter] { return 2 * (parameter + 1) * newton.mu(); };
  const double tolerance =
      setup.barrier->isSelfConcordant() && objective().isLinear() ? kNearPath : kOnCurvedPath;
  setup.centre = newton.point().clone();
  Descent descent{std::move(setup), {{newton.point().position(), newton.mu(), newton.value(), gapHere()}}};
  followPath(newton, descent, isDone, [&] {
    centre(newton, monitor_, tolerance);
    return newton.decrement() <= kNearPath ? std::optional(gapHere()) : std::nullopt;
  });
  return descent;
}

// On a polyhedron, exact centring is cheap, and each point then has a certificate of its own.
Descent PathFinder::descendFromCentre(const Vector& x, Setup setup, const StopRule& isDone) const {
  constexpr double kFirstDecrement = 0.2;
  Descent descent{centred(std::move(setup), x, monitor_)};
  Newton newton(objective(), *descent.setup.centre, muForDecrement(descent.setup, kFirstDecrement));
  descent.firstGap = newton.certificate().gap;
  descent.samples.push_back({newton.point().position(), newton.mu(), newton.value()});

  const auto recentre = [&] {
    centre(newton, monitor_);
    return std::max(newton.certificate().gap, descent.setup.parameter * newton.mu());
  };
  const std::optional<double> gap = unlessRoundingFails(recentre);
  if (!gap) return descent;
  descent.samples[0] = {newton.point().position(), newton.mu(), newton.value(), *gap};
  followPath(newton, descent, isDone, recentre);
  return descent;
}

Descent PathFinder::descendInBox(const Box& box, const Vector& x, const StopRule& isDone) const {
  if (terms_.empty()) {
    // The gaps rest on ν, so a family without one gives way to the log barrier.
    const BarrierFamily& chosen = familyOf(problem().options);
    return descendFromCentre(
        x, closedSetup(box, std::isnan(chosen.parameterOfSlack()) ? logBarrier() : chosen), isDone);
  }
  std::optional<Descent> descent = descendFrom(x, closedSetup(box), isDone);
  if (!descent) throw NumericalFailure("Newton's method found no central path");
  return *std::move(descent);
}

std::optional<Descent> PathFinder::descendInOpen(const Box& box, const Vector& x,
                                                 const StopRule& isDone) const {
  std::optional<Descent> descent =
      unlessRoundingFails([&] { return descendFrom(x, openSetup(box), isDone); }).value_or(std::nullopt);
  if (!descent) return std::nullopt;

  // A way that has run off for ever ends where rounding hides f, and seems to be at rest there.
  const PathSample& end = descent->last();
  return objective().at(end.position.x).rounding() <= defaultEpsilon(end.value) ? descent : std::nullopt;
}

}  // namespace dikin
