#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

constexpr int kMostDescentSteps = 500;

/// The gradient of f in the barrier's metric, G = g⁻¹∇f.
struct RiemannianGradient {
  Vector descent;  ///< −G/‖G‖, in local coordinates.
  double norm = 0;
};

/// With μ infinite, the state's unit axes are orthonormal in g.
RiemannianGradient gradientAt(const Newton& state) {
  const Matrix axes = state.unitAxes();
  const Vector components = axes.transpose() * state.localGradient();
  if (components.isZero(0)) return {components, 0};
  return {-axes * components.stableNormalized(), components.stableNorm()};
}

/// Armijo's rule along a geodesic of length 1, on which f starts to fall at the rate ‖G‖.
double armijoStep(const Geodesic& geodesic, const Newton& state, double rate) {
  constexpr double kShareOfPrediction = 0.01;
  constexpr int kMostHalvings = 60;
  double alpha = 1;
  for (int halving = 0; halving < kMostHalvings; ++halving, alpha /= 2) {
    const double fall = state.value() - state.objective().value(geodesic.at(alpha));
    if (fall >= kShareOfPrediction * alpha * rate) return alpha;
  }
  throw NumericalFailure("rounding errors hide any further fall of the objective");
}

Trajectory runGeodesicDescent(const Setup& setup, const Options& options, const Monitor& monitor) {
  const Metric metric = setup.metric();
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton state(*setup.objective, *setup.start, kInfinity);
    double alpha = 0;
    std::vector<Position> arc;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Step) {
      const RiemannianGradient gradient = gradientAt(state);
      const Vector direction = state.point().directions() * gradient.descent;

      // The bound comes from the tangent plane at x itself, since a whole unit step may overshoot by far.
      state.aim(Vector::Zero(gradient.descent.size()));
      Event event = eventWithoutMu(kind, state, gradient.descent, gradient.norm, alpha);
      event.direction = direction;
      event.arc = arc;
      recorder.record(std::move(event));

      if (recorder.last().gap <= recorder.epsilon()) return;
      if (recorder.last().steps == kMostDescentSteps) {
        return recorder.giveUp("Geodesic descent stopped after " + std::to_string(kMostDescentSteps) +
                               " steps. It is slow where the optimum is on the boundary in some directions "
                               "only. The boundary is "
                               "infinitely far away, and the other directions allow only short steps. You "
                               "could try another method.");
      }

      const Geodesic geodesic = metric.shoot(state.point().position(), direction, monitor, kToleranceOfAStep);
      alpha = armijoStep(geodesic, state, gradient.norm);
      arc = moveAlong(geodesic, alpha, state);
    }
  });
}

std::string narrateGeodesicDescent(const Transition& now) {
  return "Follow the geodesic of steepest descent for a length of α = " + now.number(now.next.alpha, 3) +
         ": " + now.change();
}

void explainGeodesicDescent(Worksheet& sheet) {
  const Event& event = sheet.event;
  writeObjective(sheet);
  writeBarrier(sheet);
  writePoint(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 3 : 0);
  if (!sheet.isAboutToMove()) return;

  const Vector slope = objectiveDerivativesAt(*sheet.setup.objective, event.position.x).gradient;
  const Matrix hessian = barrierDerivativesAt(*sheet.setup.barrier, event.position).hessian;
  const double norm = -slope.dot(event.direction);
  sheet.formula(R"(\term{objective}{∇f} = #)", {math::column(slope)});
  writeMatrix(sheet, R"(\term{ellipsoid}{H} = ∇²B)", hessian);
  sheet.formula(R"(‖G‖ = \sqrt{GᵀHG} = #)", {math::number(norm)});
  sheet.remark("The gradient in this metric is $G = H^{−1}∇f$, and $p = −G/‖G‖$ has length 1.");
  writeSystem(sheet, "‖G‖Hp", "−∇f", -slope - norm * hessian * event.direction);
  writeMove(sheet, "From $α = 1$, it is halved until $f$ has fallen by $0.01α‖G‖$.");
}

}  // namespace

Method geodesicDescent() {
  return {
      .name = "geodesic-descent",
      .title = "Geodesic descent",
      .algorithm = {R"(while $\term{optimum}{\text{gap}} > ε$)",
                    R"(  $\term{newton}{p} ← −G/‖G‖$, where $\term{ellipsoid}{H}G = \term{objective}{∇f}$)",
                    R"(  halve $α$ from 1 until $f$ falls by $0.01α‖G‖$)",
                    R"(  $\term{iterates}{x} ← \exp_x(\term{newton}{αp})$)"},
      .options = {"barrier", "epsilon"},
      .run = runGeodesicDescent,
      .narrate = narrateGeodesicDescent,
      .explain = explainGeodesicDescent};
}

}  // namespace dikin
