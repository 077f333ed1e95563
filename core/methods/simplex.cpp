#include <utility>

#include "core/algebra/decompositions.h"
#include "core/linear/linear_oracle.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

/// The vertices that GLPK's simplex method visits under Dantzig's rule.
Trajectory runSimplex(const Setup& setup, const Options& options, const Monitor& monitor) {
  // Of the data's scale: the rounding of a vertex that GLPK solved for.
  constexpr double kOnSide = 1e-11;
  const Objective& objective = *setup.objective;
  const Polyhedron region = polyhedronOf(*setup.form);
  Recorder recorder(options, monitor);
  Vector optimalMultipliers;
  Trajectory trajectory = recorder.run([&] {
    const LinearAnswer best = LinearOracle(region, monitor).minimize(objective.cost());
    if (best.status != LinearStatus::Optimal) throw NumericalFailure("the region is too thin to resolve");
    const double optimum = objective.value(best.x);
    bool hasStarted = false;
    const auto visit = [&](const Vector& x) {
      const double gap = std::max(0.0, objective.value(x) - optimum);
      Vector multipliers = objective.sign() * best.multipliers.tail(region.rows.rows());
      if (gap > 0) multipliers.fill(kNotANumber);
      recorder.record({.kind = std::exchange(hasStarted, true) ? EventKind::Pivot : EventKind::Start,
                       .alpha = 1,
                       .objective = objective.sign() * objective.value(x),
                       .gap = gap,
                       .bound = objective.sign() * optimum,
                       .position = positionOf(*setup.form, x),
                       .direction = Vector::Zero(x.size()),
                       .multipliers = std::move(multipliers)});
    };

    // Dantzig's rule depends on the units, so they stay the user's. GLPK's tolerances are absolute, so a
    // vertex is shown only if it is feasible on the scale of the data.
    GlpkSimplex walker(region, Vector::Ones(region.formCount()));
    const Eigen::ArrayXd rounding = kOnSide * naturalUnits(region);
    walker.walk(
        objective.cost(),
        [&] {
          const Eigen::ArrayXd values = region.valuesAt(walker.point());
          const Eigen::ArrayXd allowed = rounding + kOnSide * values.abs();
          if ((values + allowed >= region.lower.array() && values - allowed <= region.upper.array()).all())
            visit(walker.point());
        },
        monitor);
    if (!hasStarted || recorder.last().gap > recorder.epsilon()) {
      visit(best.x);
      recorder.note(
          "GLPK's own tolerances ended its walk early; the last vertex was found on rescaled data.");
    }
    optimalMultipliers = objective.sign() * best.multipliers.tail(region.rows.rows());
  });
  // Rounding can leave the last vertex a gap of 1e-15.
  if (optimalMultipliers.size() > 0) trajectory.events.back().multipliers = optimalMultipliers;
  for (std::size_t k = 1; k < trajectory.events.size(); ++k) {
    trajectory.events[k - 1].direction =
        trajectory.events[k].position.x - trajectory.events[k - 1].position.x;
  }
  return trajectory;
}

std::string narrateSimplex(const Transition& now) {
  if (now.next.position.x == now.event.position.x)
    return "A degenerate pivot: the basis changes, and the vertex stays.";
  return "Pivot along an edge to " + now.point(now.next.position.x) + ": " + now.change();
}

/// Each side through the vertex; and, unless it is degenerate, the rate at which f changes on leaving that
/// side.
void writeTightSides(Worksheet& sheet) {
  constexpr double kTight = 1e-9;  // Of a coordinate's width.
  const UnitForm& form = *sheet.setup.form;
  std::vector<AddedSide> tight;
  for (Index i = 0; i < form.size(); ++i) {
    const Coordinate& coordinate = form.coordinates[i];
    for (const bool isUpper : {false, true}) {
      if ((isUpper ? coordinate.upperOrigin : coordinate.lowerOrigin) != SideOrigin::Implied &&
          sheet.event.position.slacks(i, isUpper ? 1 : 0) <= kTight * (coordinate.upper - coordinate.lower))
        tight.push_back({{coordinate.form, isUpper}, isUpper ? coordinate.upper : coordinate.lower});
    }
  }
  if (!sheet.isSmall() || std::ssize(tight) != form.freeDirections())
    return sheet.remark("The vertex lies on # sides, and there are # free directions.",
                        {std::to_string(tight.size()), std::to_string(form.freeDirections())});
  Matrix normals(form.variableCount(), form.variableCount());
  Index column = 0;
  for (const auto& [side, level] : tight)
    normals.col(column++) = (side.isUpper ? -1 : 1) * form.normalOf(side.form);
  for (const Equality& equality : form.equalities) normals.col(column++) = form.normalOf(equality.form);
  const Vector costs = pivotedQr(normals).solve(sheet.setup.objective->cost());
  sheet.remark("The sides through the vertex, and the change in $f$ per unit of slack:");
  for (Index k = 0; k < std::ssize(tight); ++k)
    sheet.formula(R"(#, \quad d_{#} = #)", {sideSource(sheet, tight[k].side, tight[k].level),
                                            std::to_string(k + 1), math::number(costs[k])});
}

void explainSimplex(Worksheet& sheet) {
  writeObjective(sheet);
  writePoint(sheet);
  writeTightSides(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 2 : 0);
  if (!sheet.isAboutToMove()) return;
  sheet.formula(R"(\term{newton}{p} = #)", {math::column(sheet.event.direction)});
  writeMove(sheet, "");
}

}  // namespace

Method simplex() {
  return {.name = "simplex",
          .title = "Simplex",
          .algorithm = {R"(while a reduced cost $dᵢ < 0$)",
                        R"(  $\term{newton}{p}$ ← the edge that leaves side $i$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{p}$, the next vertex)"},
          .needs = {.degree = 1, .polyhedron = true},
          .domain = Method::Domain::Vertices,
          .run = runSimplex,
          .narrate = narrateSimplex,
          .explain = explainSimplex};
}

}  // namespace dikin
