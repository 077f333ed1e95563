
#include "core/algebra/decompositions.h"
#include "core/theory/evidence.h"

namespace dikin {
namespace {

/// As for a point on the path: a hundred times its decrement.
constexpr double kRecordResidual = 1e-6;

/// In the user's variables, each weighted by its width, and with no use of the method's own coordinates.
Finding newtonsEquation(Evidence& evidence, std::size_t k) {
  constexpr double kCancellation = 1e-8;  // What a row's rate loses, over the residual that is allowed.
  const Event& event = evidence.event(k);
  const UnitForm& form = evidence.form;
  Vector residual = evidence.objective.cost() / event.mu;
  Vector size = residual.cwiseAbs();
  for (Index i = 0; i < form.size(); ++i) {
    const Jet jet = evidence.study.setup().barrier->intervals[i].jet(event.position.slacks(i, 0),
                                                                     event.position.slacks(i, 1));
    const Vector normal = form.normalOf(form.coordinates[i].form);
    const double rate = normal.dot(event.direction);
    residual += (jet.slope + jet.curvature * rate) * normal;
    size += (std::sqrt(jet.curvature) +
             jet.curvature *
                 (std::abs(rate) + kCancellation * normal.cwiseAbs().dot(event.direction.cwiseAbs()))) *
            normal.cwiseAbs();
  }
  const Vector widths =
      (form.boxUpper - form.boxLower).unaryExpr([](double width) { return width > 0 ? width : 1; });
  const Matrix normals = widths.asDiagonal() * evidence.slackForm.equalities.transpose();
  residual = widths.cwiseProduct(residual);
  if (normals.cols() > 0) residual -= normals * Vector(pivotedQr(normals).solve(residual));
  return atMost(widths.dot(size) > 0 ? residual.lpNorm<1>() / widths.dot(size) : 0, kRecordResidual);
}

Finding stepFollowsDirection(Evidence& evidence, std::size_t k) {
  constexpr double kPointError = 1e-4;  // What x is known to, over the residual that is allowed.
  const std::vector<Event>& events = evidence.study.run.events;
  if (k + 1 == events.size() || !events[k + 1].isMove()) return silent("no step is taken from here");
  if (!events[k + 1].arc.empty()) return silent("this step follows a geodesic");
  const Vector& x = events[k].position.x;
  const Vector step = events[k + 1].alpha * events[k].direction;
  const double size =
      step.norm() + kPointError * (x.norm() + (evidence.form.boxUpper - evidence.form.boxLower).norm());
  return atMost((events[k + 1].position.x - x - step).norm() / size, kRecordResidual);
}

/// Whatever y is, pricing the rows by it and the bounds by what is left of the cost gives a gap.
Finding multipliersProveGap(Evidence& evidence, std::size_t k) {
  constexpr double kMultiplierRounding = 1e-11;  // What is left of the cost is a difference of larger terms.
  if (isConstantOnRegion(evidence.study.setup())) return silent("every point is optimal");
  const Event& event = evidence.event(k);
  const UnitForm& form = evidence.form;
  const Vector y = evidence.objective.sign() * event.multipliers;
  Vector prices(form.formCount());
  prices << evidence.objective.cost() - form.rows.transpose() * y, y;
  double gap = 0;
  for (Index i = 0; i < form.size(); ++i) {
    const double price = prices[form.coordinates[i].form];
    gap += std::max(price * event.position.slacks(i, 0), -price * event.position.slacks(i, 1));
  }
  const Vector size = evidence.objective.cost().cwiseAbs() + form.rows.cwiseAbs().transpose() * y.cwiseAbs();
  return atMost(gap, event.gap, kMultiplierRounding * size.dot(form.boxUpper - form.boxLower));
}

}  // namespace

std::vector<Claim> recordClaims() {
  return {
      {{"Newton's equation", ClaimGroup::Run,
        "The recorded direction solves $Hp + Aᵀw = −∇φ$: relative residual", "≤", Topic::Step},
       kNeedsMu | kNeedsLinear,
       newtonsEquation},
      {{"The step", ClaimGroup::Run, "The next iterate is $x + αp$: relative residual", "≤", Topic::Step},
       kNeedsNothing,
       stepFollowsDirection},
      {{"Weak duality", ClaimGroup::Run,
        "The gap that the recorded multipliers $y$ prove is at most the recorded gap", "≤", Topic::Optimum},
       kNeedsLinear,
       multipliersProveGap},
  };
}

}  // namespace dikin
