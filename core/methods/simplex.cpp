#include <map>
#include <utility>

#include "core/algebra/decompositions.h"
#include "core/linear/linear_oracle.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

/// GLPK's tolerances are absolute, so a vertex is shown only if it is feasible on the scale of the data.
bool isFeasibleVertex(const Polyhedron& region, const Vector& units, const Vector& x) {
  constexpr double kOnBound = 1e-11;  // Of the data's scale: the rounding of a vertex that GLPK solved for.
  const Eigen::ArrayXd values = region.valuesAt(x);
  const Eigen::ArrayXd allowed = kOnBound * (units.array() + values.abs());
  return (values + allowed >= region.lower.array() && values - allowed <= region.upper.array()).all();
}

/// Visits the vertices of Dantzig's rule, in the user's units, since the rule depends on them. If a basis
/// comes again, it stops there, and returns that basis with the cycle.
std::optional<std::pair<Basis, Cycle>> walkByDantzig(const Polyhedron& region, const Vector& cost,
                                                     const std::function<void(const Vector&)>& visit,
                                                     const Monitor& monitor) {
  const Vector units = naturalUnits(region);
  GlpkSimplex walker(region, Vector::Ones(region.formCount()));
  std::map<std::pair<std::vector<Index>, std::vector<double>>, int> stepOfBasis;
  std::optional<std::pair<Basis, Cycle>> cycle;
  const auto visitVertex = [&] {
    if (!isFeasibleVertex(region, units, walker.point())) return true;
    visit(walker.point());
    const Basis basis = walker.basis();
    const auto step = static_cast<int>(stepOfBasis.size());
    const auto [known, isNew] =
        stepOfBasis.try_emplace({basis.forms, {basis.values.begin(), basis.values.end()}}, step);
    if (!isNew) cycle = {basis, {step - known->second, step}};
    return isNew;
  };
  walker.walk(cost, visitVertex, monitor);
  return cycle;
}

Event eventAtVertex(const Setup& setup, const LinearAnswer& best, const Vector& x) {
  const Objective& objective = *setup.objective;
  const double optimum = objective.value(best.x);
  return {.alpha = 1,
          .objective = objective.sign() * objective.value(x),
          .gap = std::max(0.0, objective.value(x) - optimum),
          .bound = objective.sign() * optimum,
          .position = positionOf(*setup.form, x),
          .direction = Vector::Zero(x.size()),
          .multipliers = objective.sign() * best.multipliers.tail(setup.form->rows.rows())};
}

Trajectory runSimplex(const Setup& setup, const Options& options, const Monitor& monitor) {
  const Vector& cost = setup.objective->cost();
  const Polyhedron region = polyhedronOf(*setup.form);
  Recorder recorder(options, monitor);
  std::optional<Cycle> cycle;
  Trajectory trajectory = recorder.run([&] {
    LinearOracle oracle(region, monitor);
    const LinearAnswer best = oracle.minimize(cost);
    if (best.status != LinearStatus::Optimal) throw NumericalFailure("the region is too thin to resolve");
    bool hasStarted = false;
    const auto visit = [&](const Vector& x) {
      Event event = eventAtVertex(setup, best, x);
      event.kind = std::exchange(hasStarted, true) ? EventKind::Pivot : EventKind::Start;
      recorder.record(std::move(event));
    };

    if (const auto stuck = walkByDantzig(region, cost, visit, monitor)) {
      cycle = stuck->second;
      recorder.note("Dantzig's rule cycled: step " + std::to_string(cycle->end) +
                    " returned to the basis of step " + std::to_string(cycle->end - cycle->length) +
                    ". The run went on by Bland's rule, which cannot cycle.");
      oracle.walkFrom(stuck->first, cost, visit);
    }
    if (!hasStarted || recorder.last().gap > recorder.epsilon()) {
      visit(best.x);
      recorder.note(
          "GLPK's own tolerances ended its walk early; the last vertex was found on rescaled data.");
    }
  });

  // Only an optimal vertex has the multipliers, but rounding can leave the last one a gap of 1e-15.
  std::vector<Event>& events = trajectory.events;
  for (std::size_t k = 0; k < events.size(); ++k) {
    const bool isLast = k + 1 == events.size();
    if (events[k].gap > 0 && !(isLast && trajectory.status == Status::Optimal))
      events[k].multipliers.fill(kNotANumber);
    if (!isLast) events[k].direction = events[k + 1].position.x - events[k].position.x;
    if (cycle && events[k].steps >= cycle->end) events[k].cycle = cycle;
  }
  return trajectory;
}

std::string narrateSimplex(const Transition& now) {
  if (const std::optional<Cycle>& cycle = now.event.cycle; cycle && cycle->end == now.event.steps) {
    return "This is the same basis as " + std::to_string(cycle->length) +
           " pivots ago, so Dantzig's rule would cycle for ever. From here on, Bland's rule chooses.";
  }
  if (now.next.position.x == now.event.position.x)
    return "A degenerate pivot: the basis changes, and the vertex stays.";
  return "Pivot along an edge to " + now.point(now.next.position.x) + ": " + now.change();
}

/// Each side through the vertex; and, unless it is degenerate, the rate at which f changes on leaving that
/// inequality.
void writeTightInequalities(Worksheet& sheet) {
  constexpr double kTight = 1e-9;  // Of a coordinate's width.
  const UnitForm& form = *sheet.setup.form;
  std::vector<AddedBound> tight;
  for (Index i = 0; i < form.size(); ++i) {
    const Coordinate& coordinate = form.coordinates[i];
    for (const bool isUpper : {false, true}) {
      if ((isUpper ? coordinate.upperOrigin : coordinate.lowerOrigin) != BoundOrigin::Implied &&
          sheet.event.position.slacks(i, isUpper ? 1 : 0) <= kTight * (coordinate.upper - coordinate.lower))
        tight.push_back({{coordinate.form, isUpper}, isUpper ? coordinate.upper : coordinate.lower});
    }
  }
  if (!sheet.isSmall() || std::ssize(tight) != form.freeDirections())
    return sheet.remark("The vertex has # active constraints, and there are # free directions.",
                        {std::to_string(tight.size()), std::to_string(form.freeDirections())});
  Matrix normals(form.variableCount(), form.variableCount());
  Index column = 0;
  for (const auto& [side, level] : tight)
    normals.col(column++) = (side.isUpper ? -1 : 1) * form.normalOf(side.form);
  for (const Equality& equality : form.equalities) normals.col(column++) = form.normalOf(equality.form);
  const Vector costs = pivotedQr(normals).solve(sheet.setup.objective->cost());
  sheet.remark("These are the active constraints, each with the change in $f$ per unit of its slack:");
  for (Index k = 0; k < std::ssize(tight); ++k)
    sheet.formula(R"(#, \quad d_{#} = #)", {inequalitySource(sheet, tight[k].inequality, tight[k].level),
                                            std::to_string(k + 1), math::number(costs[k])});
}

void explainSimplex(Worksheet& sheet) {
  writeObjective(sheet);
  writePoint(sheet);
  writeTightInequalities(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 2 : 0);
  if (!sheet.isAboutToMove()) return;
  if (sheet.event.cycle)
    sheet.remark(
        "By Bland's rule, the first constraint that qualifies is always chosen, so no basis can come again.");
  sheet.formula(R"(\term{newton}{p} = #)", {math::column(sheet.event.direction)});
  writeMove(sheet, "");
}

}  // namespace

Method simplex() {
  return {.name = "simplex",
          .title = "Simplex",
          .algorithm = {R"(while a reduced cost $dᵢ < 0$)",
                        R"(  $\term{newton}{p}$ ← the edge that leaves constraint $i$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{p}$, the next vertex)"},
          .needs = {.degree = 1, .polyhedron = true},
          .domain = Method::Domain::Vertices,
          .run = runSimplex,
          .narrate = narrateSimplex,
          .explain = explainSimplex};
}

}  // namespace dikin
