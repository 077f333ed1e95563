#include <cmath>

#include "core/study/explanation.h"

namespace dikin {
namespace {

std::string degreesSource(double radians) {
  constexpr double kHundredths = 100;
  return math::number(std::round(kHundredths * degreesOf(radians)) / kHundredths + 0.0, 5) + R"(\text{°})";
}

void writeMetric(Worksheet& sheet, const Metric& metric, const Position& position) {
  const Matrix hessian = barrierDerivativesAt(metric.barrier(), position).hessian;
  if (hessian.allFinite()) writeMatrix(sheet, R"(\term{ellipsoid}{H} = ∇²B)", hessian);
}

/// With p the start and v the velocity in the unit cube, the logit of each coordinate is linear in t.
void writeClosedForm(Worksheet& sheet, const TracedGeodesic& geodesic, const GeodesicPoint& point) {
  const UnitForm& form = *geodesic.metric.barrier().form;
  const GeodesicPoint start = geodesic.pointAt(0);
  std::vector<Index> moving;
  for (const Coordinate& coordinate : form.coordinates) moving.push_back(coordinate.form);
  const Eigen::ArrayXd widths = start.position.slacks.rowwise().sum();

  sheet.heading("By (3.2)");
  sheet.remark("Each variable is scaled to a $z$ between 0 and 1. It starts at $p$, with the velocity $v$.");
  sheet.formula("p = #", {math::column(start.position.slacks.col(0).array() / widths)});
  sheet.formula("v = #", {math::column(Vector(start.velocity(moving)).array() / widths)});
  sheet.formula(R"(a = \frac{v}{p(1 − p)} = #)",
                {math::column((geodesic.pointAt(1).logits - start.logits)(moving))});
  sheet.formula(R"(b = \ln\frac{p}{1 − p} = #)", {math::column(start.logits(moving))});
  sheet.formula("at + b = #", {math::column(point.logits(moving))});
  sheet.formula("z = #", {math::column(point.position.slacks.col(0).array() / widths, 7)});
  sheet.remark(
      "So $at + b$ is the logit of $z$. It is finite for every $t$, and the point never reaches the "
      "boundary.");
}

void writeGeodesicEquation(Worksheet& sheet, const Metric& metric, const GeodesicPoint& point) {
  const Vector acceleration = metric.at(point.position).acceleration(point.velocity);
  sheet.heading("The geodesic equation");
  sheet.formula(R"(\term{ellipsoid}{H}x″ = −∇³B[x′, x′]/2)", {});
  writeMetric(sheet, metric, point.position);
  if (metric.barrier().form->equalities.empty()) {
    const Matrix hessian = barrierDerivativesAt(metric.barrier(), point.position).hessian;
    sheet.remark("Differentiating $∇B$ twice in the direction $x′$ gives");
    sheet.formula("∇³B[x′, x′] = #", {math::column(-2 * hessian * acceleration)});
  } else {
    sheet.remark("It is solved within the equalities.");
  }
  sheet.remark("The equation then gives the acceleration:");
  sheet.formula("x″ = #", {math::column(acceleration)});
}

}  // namespace

Explanation explainGeodesic(const Study& study, const TracedGeodesic& geodesic, double t,
                            const GeodesicPoint& point) {
  const Event event{.position = point.position};
  Worksheet sheet(study.problem(), study.setup(), event, nullptr, 0, {});
  const Metric& metric = geodesic.metric;
  const bool hasClosedForm =
      metric.isSeparable() && metric.barrier().family->about.theory == BarrierFamily::Theory::Hypercube;
  sheet.addLines({hasClosedForm ? R"((3.2) $\term{geodesics}{z(t)} = (1 + \text{tanh}((at + b)/2))/2$)"
                                : "A geodesic is locally a shortest curve.",
                  "Its speed in the metric never changes."});

  sheet.heading("On the geodesic");
  sheet.formula("t = #", {math::number(t)});
  sheet.formula(R"(\term{geodesics}{x} = #)", {math::column(point.position.x, 7)});
  sheet.remark("The velocity is the derivative of $x$ with respect to the time $t$:");
  sheet.formula("x′ = #", {math::column(point.velocity)});
  if (geodesic.hasOtherMetric)
    sheet.remark(
        "Here $B$ has the terms of the variables' bounds alone. To use the whole barrier, add “within "
        "feasible region” to the geodesic's line in the text.");

  sheet.heading("Its speed");
  sheet.remark("The ordinary speed changes along the way. At this moment it is");
  sheet.formula(R"(\sqrt{x′ᵀx′} = #)", {math::number(point.velocity.stableNorm())});
  try {
    const double speed = metric.speed(point.position, point.velocity);
    if (std::isfinite(speed)) {
      sheet.remark("The speed in the metric is the same at every $t$:");
      sheet.formula(R"(\sqrt{x′ᵀ\term{ellipsoid}{H}x′} = #)", {math::number(speed)});
    }
    sheet.remark("Length is speed times time, so from $t = 0$ to $t = 1$ the geodesic has the length $#$.",
                 {math::number(geodesic.length)});
    hasClosedForm ? writeClosedForm(sheet, geodesic, point) : writeGeodesicEquation(sheet, metric, point);
  } catch (const NumericalFailure&) {
    sheet.remark("The point is too close to the boundary for double precision to show more.");
  }
  return sheet.explanation();
}

Explanation explainMove(const Study& study, const Move& move) {
  const Event event{.position = move.from};
  Worksheet sheet(study.problem(), study.setup(), event, nullptr, 0, {});
  sheet.addLines({R"(Lemma 7.2: if $\term{ellipsoid}{‖d‖ < 1}$, then $x + d$ is strictly feasible.)",
                  R"(For every $d$, the point $\term{geodesics}{\exp_x(d)}$ is strictly feasible.)"});

  sheet.heading("The vector and its norm");
  sheet.formula("x = #", {math::column(move.from.x)});
  sheet.formula("d = #", {math::column(move.vector)});
  writeMetric(sheet, study.setup().metric(), move.from);
  sheet.formula(R"(\term{ellipsoid}{‖d‖} = \sqrt{dᵀHd} = #)", {math::number(move.norm)});

  sheet.heading("Straight ahead");
  sheet.formula("x + d = #", {math::column(move.tip())});
  if (!study.setup().barrier->isSelfConcordant()) {
    sheet.remark("This point is #. The barrier need not be self-concordant, so the lemma promises nothing.",
                 {move.isInside ? "strictly feasible" : "not strictly feasible"});
  } else if (move.norm < 1) {
    sheet.markLine(0);
    sheet.remark(
        "Since $‖d‖ < 1$, this point lies in the Dikin ellipsoid, and so it is inside the feasible region.");
  } else {
    sheet.remark(
        move.isInside
            ? "Since $‖d‖ ≥ 1$, the lemma promises nothing. This point happens to be strictly feasible "
              "anyway."
            : "Since $‖d‖ ≥ 1$, the lemma promises nothing, and this point is indeed not strictly feasible.");
  }

  sheet.heading("Along the geodesic");
  if (!move.curve) {
    sheet.remark("The geodesic is too long for double precision to follow.");
    return sheet.explanation();
  }
  sheet.formula(R"(\term{geodesics}{\exp_x(d)} = #)", {math::column(move.curve->at(1), 6)});
  sheet.remark(
      "If $d$ turns while $‖d‖$ stays the same, then $\\exp_x(d)$ traces the closed pink curve. Every point "
      "of that curve is at the distance $‖d‖$ from $x$, measured along a geodesic. When $d$ is short, the "
      "curve is close to the dashed one.");
  return sheet.explanation();
}

Explanation explainTriangle(const Study& study, const Triangle& triangle, double way) {
  const GeodesicPoint point = triangle.pointAt(way);
  const Event event{.position = point.position};
  Worksheet sheet(study.problem(), study.setup(), event, nullptr, 0, {});
  const bool isSurface = study.setup().form->freeDirections() == 2;
  sheet.addLines({R"(the cosine of an angle is $uᵀ\term{ellipsoid}{H}v/(‖u‖‖v‖)$)",
                  R"($w$ is carried in parallel if $Hw′ = −∇³B[x′, w]/2$)"});

  sheet.heading("The angles, measured in the metric");
  sheet.formula("# + # + # = #", {degreesSource(triangle.angles[0]), degreesSource(triangle.angles[1]),
                                  degreesSource(triangle.angles[2]), degreesSource(triangle.angleSum())});
  sheet.remark("Their excess over 180° is $#$.", {degreesSource(triangle.excess())});
  if (triangle.metric.isSeparable())
    sheet.remark(
        "The barrier has one term for each variable and no other, so the space is flat. For the paper's "
        "barrier that is Theorem 3.2.");

  sheet.heading("The vector that is carried round");
  sheet.formula("x = #", {math::column(point.position.x)});
  sheet.formula("w = #", {math::column(triangle.carriedAt(way))});
  if (isSurface)
    sheet.formula(R"(\term{curvature}{K} = #)",
                  {math::number(triangle.metric.curvatureAt(point.position), 3)});
  sheet.remark("It keeps its length, and its angle of $#$ with this side. Back at A, it has turned by $#$.",
               {degreesSource(triangle.angleWithSide(way)), degreesSource(triangle.turn)});
  sheet.remark(isSurface ? "That is the excess of the angles. Both equal the integral of the curvature $K$ "
                           "over the triangle."
                         : "With more than two free directions, the vector can also leave the triangle's "
                           "plane, so its turn may differ from the excess.");
  return sheet.explanation();
}

}  // namespace dikin
