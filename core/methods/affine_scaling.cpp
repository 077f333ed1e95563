#include <cmath>

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

/// The best move within the ellipsoid, in local coordinates, and the multiplier of its radius.
struct BestMove {
  Vector direction;
  double multiplier = 0;
};

/// For a curved f this is the minimiser of its quadratic model, which may lie short of the surface.
BestMove bestMove(const Newton& state) {
  constexpr double kNegligibleMultiplier = 1e-14;  // A multiplier that leaves the model's own minimiser.
  constexpr double kBracket = 1e-9;                // The move's length is right to this share.
  const Matrix axes = state.unitAxes();
  const Vector slope = axes.transpose() * state.localGradient();
  if (slope.isZero(0)) return {slope, 0};
  if (state.objective().isLinear()) return {-axes * slope.stableNormalized(), slope.stableNorm()};

  const Eigensystem spectrum = eigensystemOf(formInBasis(state.localHessian().rounded, axes));
  const Eigen::ArrayXd rotatedGradient = spectrum.vectors.transpose() * slope;
  const auto moveFor = [&](double multiplier) -> Vector {
    return -rotatedGradient / (spectrum.values.array().max(0) + multiplier);
  };
  double high = slope.stableNorm();
  double low = kNegligibleMultiplier * high;
  while (high > low * (1 + kBracket)) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    (moveFor(middle).norm() > 1 ? low : high) = middle;
  }
  return {axes * (spectrum.vectors * moveFor(high)), high};
}

/// A step along a curved constraint uses up slack with its square, and full ones would land on the inequality
/// short of the optimum. Near the path a unit step gains 1/√ν of the gap; where it gains less, the step is
/// shorter.
double stepOnCurves(const Newton& state, double gap, double parameter) {
  constexpr double kShortest = 0.05;
  const double gain = -state.localGradient().dot(state.localDirection());
  return std::max(kShortest, std::sqrt(parameter) * gain / gap);
}

Trajectory runAffineScaling(const Setup& setup, const Options& options, const Monitor& monitor) {
  const StepRule rule = affineScaling().stepRule(options);
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    // With μ infinite the Hessian is the barrier's alone, whose unit ball is the Dikin ellipsoid.
    Newton state(*setup.objective, *setup.start, kInfinity);
    double alpha = 0;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Step) {
      const BestMove move = bestMove(state);
      state.aim(move.direction);
      recorder.record(eventWithoutMu(kind, state, move.direction, move.multiplier, alpha));
      if (recorder.last().gap <= recorder.epsilon()) return;
      alpha = rule.alpha(state, options);
      if (!setup.problem->curved.empty())
        alpha = std::min(alpha, stepOnCurves(state, recorder.last().gap, setup.gapPerMu()));
      state.step(alpha);
    }
  });
}

std::string narrateAffineScaling(const Transition& now) {
  if (now.options.step == "boundary")
    return "Go α = " + now.number(now.next.alpha, 3) +
           " times as far as the best point of the Dikin ellipsoid, and stop short of the boundary: " +
           now.change();
  return "Go " + now.number(100 * now.next.alpha, 3) +
         "% of the way to the best point of the Dikin ellipsoid: " + now.change();
}

void explainAffineScaling(Worksheet& sheet) {
  const Event& event = sheet.event;
  writeObjective(sheet);
  writeBarrier(sheet);
  writePoint(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 2 : 0);
  if (!sheet.isAboutToMove()) return;
  const PlainDerivatives f = objectiveDerivativesAt(*sheet.setup.objective, event.position.x);
  const Matrix hessian = barrierDerivativesAt(*sheet.setup.barrier, event.position).hessian;
  const auto point = sheet.setup.centre->clone();
  point->moveTo(event.position);
  const double sigma = bestMove(Newton(*sheet.setup.objective, *point, kInfinity)).multiplier;
  const bool isLinear = sheet.setup.objective->isLinear();
  sheet.formula(R"(\term{objective}{∇f} = #)", {math::column(f.gradient)});
  if (!isLinear) writeMatrix(sheet, "∇²f", f.hessian);
  writeMatrix(sheet, R"(\term{ellipsoid}{H} = ∇²B)", hessian);
  sheet.formula("σ = #", {math::number(sigma)});
  sheet.remark("It is the least $σ ≥ 0$ that gives $pᵀHp ≤ 1$ in");
  writeSystem(sheet, isLinear ? "σHp" : "(∇²f + σH)p", "−∇f",
              -f.gradient - (f.hessian + sigma * hessian) * event.direction);
  writeMove(sheet, std::string(affineScaling().stepRule(sheet.problem.options).explanation) + ".");
}

}  // namespace

Method affineScaling() {
  return {.name = "affine-scaling",
          .title = "Affine scaling",
          .algorithm = {R"(while $\term{optimum}{\text{gap}} > ε$)",
                        R"(  $\term{newton}{p}$ ← the best move with $\term{ellipsoid}{pᵀHp ≤ 1}$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{αp}$)"},
          .options = {"barrier", "epsilon"},
          .steps = {"ellipsoid", "boundary"},
          .run = runAffineScaling,
          .narrate = narrateAffineScaling,
          .explain = explainAffineScaling};
}

}  // namespace dikin
