#include <cmath>
#include <numbers>

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/linear/polyhedron.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

constexpr Quantity kVolume{"volume", "volume",
                           [](const Event& event, const Options&) { return event.enclosure->volume; }};

/// {x + Eu : ‖u‖ ≤ 1}, within the equalities.
struct Shrinking {
  Vector x;
  Matrix axes;

  [[nodiscard]] double reachAlong(const Vector& normal) const { return (axes.transpose() * normal).norm(); }

  [[nodiscard]] double volume() const {
    const auto half = static_cast<double>(axes.cols()) / 2;
    return std::pow(std::numbers::pi, half) / std::tgamma(half + 1) * std::abs(Qr(axes).diagonalOfR().prod());
  }

  /// Becomes the least ellipsoid round the half that lies against `normal`.
  void cut(const Vector& normal) {
    if (axes.cols() == 0) return;
    const auto n = static_cast<double>(axes.cols());
    const Vector unit = (axes.transpose() * normal).stableNormalized();
    const Vector move = axes * unit;
    const double across = n > 1 ? n / std::sqrt(n * n - 1) : 0;
    x -= move / (n + 1);
    axes = across * axes + (n / (n + 1) - across) * move * unit.transpose();
  }
};

/// Round the box, with its proportions; about the user's start, or else the box's middle.
Shrinking firstEllipsoid(const Setup& setup) {
  const UnitForm& form = *setup.form;
  const Vector widths = form.boxUpper - form.boxLower;
  const Vector scale = widths.unaryExpr([](double width) { return width > 0 ? width : 1; });
  const Matrix free = scale.cwiseInverse().asDiagonal() * setup.centre->directions();
  const Matrix basis = Qr(free).q(free.cols());
  Vector x = setup.start->position().x;
  if (setup.start == setup.centre)
    x += widths.cwiseProduct(
        basis * (basis.transpose() * ((form.boxLower + form.boxUpper) / 2 - x).cwiseQuotient(scale)));
  const double radius = (x - form.boxLower).cwiseMax(form.boxUpper - x).cwiseQuotient(scale).norm();
  // By the widths, so that not even rounding moves a fixed variable.
  return {x, radius * widths.asDiagonal() * basis};
}

/// The outward normal of the inequality that the centre is deepest beyond, if it is not strictly inside.
std::optional<Vector> violatedInequality(const Polyhedron& region, const Shrinking& ellipsoid) {
  const Vector values = region.valuesAt(ellipsoid.x);
  std::optional<Vector> worst;
  double deepest = -1;
  for (Index i = 0; i < values.size(); ++i) {
    const double excess = std::max(values[i] - region.upper[i], region.lower[i] - values[i]);
    if (region.lower[i] == region.upper[i] || excess < 0) continue;
    const Vector normal = (values[i] >= region.upper[i] ? 1 : -1) * region.normalOf(i);
    if (const double depth = excess / ellipsoid.reachAlong(normal); depth > deepest)
      std::tie(worst, deepest) = std::pair(normal, depth);
  }
  return worst;
}

Trajectory runEllipsoidMethod(const Setup& setup, const Options& options, const Monitor& monitor) {
  const Objective& objective = *setup.objective;
  const Polyhedron region = polyhedronOf(*setup.form);
  Shrinking ellipsoid = firstEllipsoid(setup);
  // The optimum is in the ellipsoid, so it is no lower than any tangent plane is there.
  const auto boundFrom = [&](const Vector& point) {
    const Vector gradient = objective.at(point).wideGradient();
    if (isConstantOnRegion(setup)) return objective.value(point);
    return objective.value(point) + gradient.dot(ellipsoid.x - point) - ellipsoid.reachAlong(gradient);
  };
  double bound = boundFrom(setup.centre->position().x);
  const double firstGap = objective.value(setup.centre->position().x) - bound;
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    for (EventKind kind = EventKind::Start;; kind = EventKind::Step) {
      const std::optional<Vector> inequality = violatedInequality(region, ellipsoid);
      const Shrinking here = ellipsoid;
      const double value = objective.value(here.x);
      if (!inequality) bound = std::max(bound, boundFrom(here.x));
      const Vector normal = inequality ? *inequality : objective.at(here.x).wideGradient();
      ellipsoid.cut(normal);
      const double gap = inequality ? kNotANumber : std::max(0.0, value - bound);
      recorder.record(
          {.kind = kind,
           .alpha = 1,
           .objective = objective.sign() * value,
           .gap = gap,
           .bound = objective.sign() * bound,
           .position = positionOf(*setup.form, here.x),
           .direction = ellipsoid.x - here.x,
           .multipliers = Vector::Constant(region.rows.rows(), kNotANumber),
           .enclosure = std::make_shared<const Enclosure>(Enclosure{here.axes, normal, here.volume()})});
      if (gap <= std::min(recorder.epsilon(), options.epsilon.value_or(defaultEpsilon(value, firstGap))))
        return;
    }
  });
}

std::string narrateEllipsoidMethod(const Transition& now) {
  const std::string cause = std::isnan(now.event.gap)
                                ? "The centre is outside, so cut parallel to a constraint that it violates"
                                : "The centre is feasible, so cut off the half with a worse objective";
  return cause + ". The new ellipsoid is " +
         now.number(now.next.enclosure->volume / now.event.enclosure->volume, 4) + " times as large.";
}

void explainEllipsoidMethod(Worksheet& sheet) {
  const Enclosure& enclosure = *sheet.event.enclosure;
  writeObjective(sheet);
  writePoint(sheet);
  writeMatrix(sheet, R"(\term{enclosure}{P})",
              sumOverColumns(enclosure.axes, Vector::Ones(enclosure.axes.cols())));
  sheet.remark("The optimum is some $x + P^{1/2}u$ with $‖u‖ ≤ 1$.");
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 2 : 0);
  if (!sheet.isAboutToMove()) return;
  sheet.remark(std::isnan(sheet.event.gap) ? "The centre violates a constraint, whose outward normal is"
                                           : "The centre is feasible, so $g = ∇f$:");
  sheet.formula(R"(\term{enclosure}{g} = #)", {math::column(enclosure.cut)});
  sheet.formula("n = #", {std::to_string(enclosure.axes.cols())});
  sheet.formula(R"(\term{newton}{p} = −\frac{Pg}{(n + 1)\sqrt{gᵀPg}} = #)",
                {math::column(sheet.event.direction)});
  writeMove(sheet, "");
  sheet.formula(enclosure.axes.cols() > 1
                    ? R"(\term{enclosure}{P} ← \frac{n²}{n² − 1}\left(P − 2(n + 1)ppᵀ\right))"
                    : R"(\term{enclosure}{P} ← \frac{P}{4})");
}

}  // namespace

Method ellipsoidMethod() {
  return {
      .name = "ellipsoid",
      .title = "Ellipsoid",
      .algorithm =
          {R"(while $\term{optimum}{\text{gap}} > ε$)",
           R"(  $g$ ← normal of a violated constraint, or $\term{objective}{∇f}$)",
           R"(  $\term{iterates}{x}, \term{enclosure}{P}$ ← the least ellipsoid round the half against $g$)"},
      .options = {"epsilon"},
      .needs = {.polyhedron = true},
      .domain = Method::Domain::Ellipsoids,
      .quantities = {kVolume},
      .run = runEllipsoidMethod,
      .narrate = narrateEllipsoidMethod,
      .explain = explainEllipsoidMethod};
}

}  // namespace dikin
