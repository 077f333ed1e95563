#include "core/algebra/decompositions.h"
#include "core/method/primal_dual.h"
#include "core/study/explanation.h"
#include "core/study/moment.h"
#include "core/study/path_survey.h"

namespace dikin {
namespace {

/// The paper's form of the problem, Az = b and 0 < z < 1, with the gradient of f by z.
struct LiftedProblem {
  Matrix equalities;
  Vector values;
  Vector gradient;
};

// Form i is lᵢ + widthᵢ·zᵢ if it has a coordinate, and otherwise a constant. Each row of the problem then
// gives one equation: its sum over the variables, less its own value, is zero.
LiftedProblem liftedAt(const Worksheet& sheet) {
  const UnitForm& form = *sheet.setup.form;
  const Index variables = form.variableCount();
  const Vector& x = sheet.event.position.x;

  Matrix formsByZ = Matrix::Zero(form.formCount(), form.size());
  Vector formsAtZero = Vector::NullaryExpr(form.formCount(), [&](Index i) { return form.valueOf(i, x); });
  std::vector<Index> rows;
  for (Index i = 0; i < form.size(); ++i) {
    const Coordinate& coordinate = form.coordinates[i];
    formsByZ(coordinate.form, i) = coordinate.upper - coordinate.lower;
    formsAtZero[coordinate.form] = coordinate.lower;
    if (coordinate.form >= variables) rows.push_back(coordinate.form);
  }
  for (const Equality& equality : form.equalities) {
    if (equality.form >= variables) rows.push_back(equality.form);
  }
  std::ranges::sort(rows);

  const Matrix variablesByZ = formsByZ.topRows(variables);
  LiftedProblem lifted{Matrix(std::ssize(rows), form.size()), Vector(std::ssize(rows)),
                       variablesByZ.transpose() * objectiveDerivativesAt(*sheet.setup.objective, x).gradient};
  for (Index k = 0; k < std::ssize(rows); ++k) {
    const Vector normal = form.normalOf(rows[k]);
    lifted.equalities.row(k) = normal.transpose() * variablesByZ - formsByZ.row(rows[k]);
    lifted.values[k] = formsAtZero[rows[k]] - normal.dot(formsAtZero.head(variables));
  }
  return lifted;
}

void writePapersConditions(Worksheet& sheet) {
  constexpr Index kMostShown = 8;
  const auto column = [](const Vector& entries) { return math::column(entries, 4, kMostShown); };
  const double mu = sheet.event.mu;
  const Slacks& slacks = sheet.event.position.slacks;
  const Eigen::ArrayXd z = slacks.col(0).array() / slacks.rowwise().sum().array();
  const Eigen::ArrayXd rest = slacks.col(1).array() / slacks.rowwise().sum().array();
  const Vector s = mu / z;
  const Vector w = mu / rest;

  sheet.heading("The optimality conditions");
  sheet.remark("The paper scales each variable and each constraint to a coordinate $z$ between 0 and 1.");
  sheet.formula("z = #", {column(z)});
  sheet.remark("Conditions (5.6) and (5.7) give the multipliers of its two bounds:");
  sheet.formula("s = #", {column(s)});
  sheet.formula("w = #", {column(w)});
  sheet.formula("zᵢsᵢ = (1 − zᵢ)wᵢ = #", {math::number(mu)});

  const LiftedProblem lifted = liftedAt(sheet);
  const Vector right = lifted.gradient.array() + 2 * mu * (z / rest).log();
  Vector left = s - w;
  if (lifted.equalities.rows() > 0) {
    const Vector y = pivotedQr(lifted.equalities.transpose()).solve(Vector(right - left));
    left += lifted.equalities.transpose() * y;
    sheet.remark("Condition (5.5) ties the constraints to the variables:");
    writeMatrix(sheet, "A", lifted.equalities);
    const Vector sums = lifted.equalities * z.matrix();
    const Vector rounding = kRoundingTolerance * (lifted.equalities.cwiseAbs() * z.matrix());
    sheet.formula("Az = #", {column((sums.array().abs() <= rounding.array()).select(0, sums))});
    sheet.formula("b = #", {column(lifted.values)});
    sheet.remark("Its multipliers $y$ make the two sides of (5.4) agree, with the gradient taken by $z$:");
    sheet.formula("y = #", {column(y)});
  } else {
    sheet.remark(
        "There are only bounds, so (5.5) is empty. The two sides of (5.4) agree, with the gradient taken by "
        "$z$:");
  }
  sheet.formula(lifted.equalities.rows() > 0 ? "Aᵀy + s − w = #" : "s − w = #", {column(left)});
  sheet.formula(R"(∇f + ⟨2μ⟩\ln\frac{z}{1 − z} = #)", {column(right)});
}

void writeBooksConditions(Worksheet& sheet) {
  const SlackForm form = slackFormOf(*sheet.setup.barrier);
  const Position& position = sheet.event.position;
  const Vector slacks = slacksOf(form, position);
  const Vector weights = Vector::NullaryExpr(
      slacks.size(), [&](Index k) { return sheet.setup.barrier->intervals[form.origins[k].form].weight(); });
  const Vector multipliers = sheet.event.mu * weights.cwiseQuotient(slacks);

  sheet.heading("The optimality conditions");
  sheet.remark(
      "Write the inequalities as $Gx + s = h$. Inequality $i$ has a slack $sᵢ$ and a multiplier $λᵢ$. On the "
      "path, the product $sᵢλᵢ$ is the same for every $i$:");
  sheet.formula("s = #", {math::column(slacks)});
  sheet.formula("λ = #", {math::column(multipliers)});
  if (sheet.problem.isWeighted()) sheet.formula("w = #", {math::column(weights)});
  sheet.formula(sheet.problem.isWeighted() ? "sᵢλᵢ/wᵢ = #" : "sᵢλᵢ = #", {math::number(sheet.event.mu)});
  sheet.formula("∇f = #",
                {math::column(objectiveDerivativesAt(*sheet.setup.objective, position.x).gradient)});
  sheet.formula("Gᵀλ = #", {math::column(form.inequalities.transpose() * multipliers)});
}

void writeStandardConditions(Worksheet& sheet) {
  const SlackForm form = slackFormOf(*sheet.setup.barrier);
  const Vector& c = sheet.setup.objective->cost();
  const Vector s = sheet.event.mu / sheet.event.position.slacks.col(0).array();

  sheet.heading("The optimality conditions");
  writeMatrix(sheet, "A", form.equalities);
  sheet.formula("b = #", {math::column(form.values)});
  sheet.formula("c = #", {math::column(c)});
  sheet.formula("s = #", {math::column(s)});
  sheet.formula("⟨y⟩ = #", {math::column(Qr(form.equalities.transpose()).solve(Vector(c - s)))});
  sheet.formula("xᵢsᵢ = #", {math::number(sheet.event.mu)});
}

void writeBalance(Worksheet& sheet) {
  const Position& position = sheet.event.position;
  sheet.heading("Why this point is on the path");
  sheet.formula(R"(\term{objective}{⟨#/μ⟩} = #)",
                {"∇f", math::column(objectiveDerivativesAt(*sheet.setup.objective, position.x).gradient /
                                    sheet.event.mu)});
  sheet.formula("∇B = #", {math::column(barrierDerivativesAt(*sheet.setup.barrier, position).gradient)});
  sheet.remark(sheet.setup.form->equalities.empty()
                   ? "They cancel, so $φ$ is least here."
                   : "Their sum is normal to the equalities, so $φ$ is least here.");
}

void writeLengths(Worksheet& sheet, const PathSurvey& survey) {
  constexpr double kShortStep = 0.5;
  const PathMeasure here = survey.upTo(sheet.event.mu);
  sheet.heading("How long the path is");
  sheet.remark(
      "The animation runs from $⟨μ⟩ = #$ to $⟨μ⟩ = #$. That part of the path has the Riemannian length $#$, "
      "which is its length as the barrier's Hessian measures it.",
      {sheet.parameter(survey.points.front().mu), sheet.parameter(survey.points.back().mu),
       math::number(survey.length())});
  if (here.length > 0) {
    sheet.remark("So far the point has travelled the length $#$, and its direction has changed by #° in all.",
                 {math::number(here.length), std::to_string(std::lround(degreesOf(here.turning)))});
  }
  if (!survey.shortcut) return;

  const double distance = survey.shortcut->length;
  sheet.remark(
      "The dashed geodesic is the shortest curve from where the animation starts to where it ends. Its "
      "length is $L = #$.",
      {math::number(distance)});
  if (!sheet.setup.barrier->isSelfConcordant()) return;
  sheet.remark(
      "The length $L$ gives a lower bound on the number of short steps. Measure a step $d$ by its local "
      "norm $‖d‖ = \\sqrt{dᵀHd}$, with $H$ taken where the step begins. If $‖d‖ < 1$, the step's Riemannian "
      "length is at most $−\\ln(1 − ‖d‖)$. So if every step has $‖d‖ ≤ #$, the number of steps is at least",
      {math::number(kShortStep)});
  sheet.formula(R"(\frac{L}{−\ln(1 − #)} ≈ #)",
                {math::number(kShortStep), math::number(leastSteps(distance, kShortStep))});
}

}  // namespace

Explanation explainPathPoint(const Study& study, double mu, Notation notation) {
  constexpr int kPointDigits = 9;
  const Event point{.mu = mu, .position = momentOnPath(study, mu).position};
  Worksheet sheet(study.problem(), study.setup(), point, nullptr, study.run.epsilon, notation);
  const Barrier& barrier = *study.setup().barrier;
  const bool isPapers = barrier.isPolyhedral() &&
                        barrier.family->about.theory == BarrierFamily::Theory::Hypercube &&
                        !study.problem().isWeighted();
  const bool isLogarithmic = barrier.isPolyhedral() && barrier.family->isLogarithmic();
  const bool isStandard = isLogarithmic && notation.isStandardForm() && !study.problem().isWeighted() &&
                          slackFormOf(barrier).isStandard();
  const bool isBooks = isLogarithmic && !isStandard;

  sheet.addLines({R"($\term{path}{x⟨(μ)⟩}$ minimises $\term{levels}{φ} = ⟨f/μ⟩ + B$)"});
  if (isPapers) {
    sheet.addLines({R"(  (5.4) $Aᵀy + s − w = ∇f + ⟨2μ⟩\ln(z/(1 − z))$)", "  (5.5) $Az = b$",
                    "  (5.6) $zᵢsᵢ = ⟨value of μ⟩$", "  (5.7) $(1 − zᵢ)wᵢ = ⟨value of μ⟩$"});
  } else if (isStandard) {
    sheet.addLines({"  $Aᵀ⟨y⟩ + s = c$", "  $Ax = b$", "  $xᵢsᵢ = μ$"});
  } else if (isBooks) {
    sheet.addLines(
        {barrier.form->equalities.empty() ? "  $∇f + Gᵀλ = 0$" : "  $∇f + Gᵀλ = ⟨Aᵀy⟩$ and $Ax = b$",
         "  $Gx + s = h$",
         study.problem().isWeighted() ? "  $sᵢλᵢ/wᵢ = ⟨value of μ⟩$" : "  $sᵢλᵢ = ⟨value of μ⟩$"});
  }

  sheet.heading("On the central path");
  sheet.formula("⟨μ⟩ = #", {sheet.parameter(mu)});
  sheet.formula(R"(\term{path}{x⟨(μ)⟩} = #)", {math::column(point.position.x, kPointDigits)});
  if (isPapers && barrier.form->size() > 0) writePapersConditions(sheet);
  if (isBooks && barrier.form->size() > 0) writeBooksConditions(sheet);
  if (isStandard) writeStandardConditions(sheet);
  writeBalance(sheet);
  if (const PathSurvey* survey = study.pathSurvey.ifMade()) writeLengths(sheet, *survey);
  writePhi(sheet);
  return sheet.explanation();
}

}  // namespace dikin
