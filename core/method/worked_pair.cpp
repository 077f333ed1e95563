#include "core/method/worked_pair.h"

#include "core/method/method.h"
#include "core/method/primal_dual.h"

namespace dikin {

std::string inequalityColumn(const Vector& entries) {
  return math::column(entries, 4, 2 * math::kLargestWhole);
}

void writePair(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  writeObjective(sheet);
  sheet.remark(R"(subject to $\term{region}{Gx + s = h}$ and $s ≥ 0$, with)");
  writeMatrix(sheet, "G", here.form->inequalities);
  sheet.formula("h = #", {math::column(here.form->levels, 8, 2 * math::kLargestWhole)});
  writePoint(sheet);
  sheet.formula(R"(s = #, \quad λ = #)", {inequalityColumn(here.slacks), inequalityColumn(here.multipliers)});
  if (here.slacks.size() == 0) return sheet.remark("There are no sides, so this is Newton's method on $f$.");
  sheet.formula(R"(\term{path}{⟨μ⟩} = ⟨sᵀλ/m⟩ = #)", {sheet.parameter(sheet.event.mu)});
}

PlainDerivatives writePairMetric(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const Matrix& inequalities = here.form->inequalities;
  PlainDerivatives f = objectiveDerivativesAt(*sheet.setup.objective, here.x);
  f.hessian +=
      inequalities.transpose() * (here.multipliers / here.slacks).matrix().asDiagonal() * inequalities;
  sheet.formula(R"(\term{objective}{∇f} = #)", {math::column(f.gradient)});
  sheet.formula(R"(M = #Gᵀ\operatorname{diag}(λ/s)G)", {sheet.setup.objective->isLinear() ? "" : "∇²f + "});
  writeMatrix(sheet, "M", f.hessian);
  return f;
}

void writePairDirection(Worksheet& sheet) {
  const Event& event = sheet.event;
  const PrimalDualRecord& here = *event.primalDual;
  const SlackForm& form = *here.form;
  const bool hasEqualities = form.equalities.rows() > 0;
  const bool mayMiss = methodOf(sheet.problem.options).startsAnywhere();
  const Vector gradient = writePairMetric(sheet).gradient;
  const Residuals residuals = residualsAt(form, here, gradient);
  Eigen::ArrayXd pushes = Eigen::ArrayXd::Constant(here.slacks.size(), here.centring * event.mu);
  if (mayMiss) pushes += here.multipliers * residuals.inequalities.array();
  sheet.formula(R"(q = −∇f − Gᵀ\frac{⟨σμ⟩#}{s} = #)",
                {mayMiss ? " + λ∘r" : "",
                 math::column(-gradient - form.inequalities.transpose() * (pushes / here.slacks).matrix())});
  if (hasEqualities) {
    writeMatrix(sheet, "A", form.equalities);
    sheet.formula(R"(Mp − Aᵀy′ = q, \quad Ap = #)", {mayMiss ? "b − Ax" : "0"});
    sheet.formula(R"(\term{newton}{p} = #, \quad y′ = #)",
                  {math::column(event.direction),
                   math::column(here.equalityMultipliers + here.change.equalityMultipliers)});
  } else {
    sheet.formula(R"(Mp = q, \quad \term{newton}{p} = #)", {math::column(event.direction)});
  }
  if (here.slacks.size() == 0) return;
  if (here.centring > 0) {
    sheet.remark("Its affine part is what $σ = 0$ would give, and the rest centres:");
    sheet.formula(R"(\term{parts}{# + #})",
                  {math::column(event.predictor), math::column(event.direction - event.predictor)});
  }
  sheet.formula("Δs = #−Gp = #", {mayMiss ? "−r " : "", inequalityColumn(here.change.slacks)});
  sheet.formula(R"(Δλ = \frac{⟨σμ⟩ − λ∘Δs}{s} − λ = #)", {inequalityColumn(here.change.multipliers)});
}

void writeNextMultipliers(Worksheet& sheet, const std::string& alpha) {
  const Eigen::ArrayXd& next = sheet.next->primalDual->multipliers;
  if (next.size() > 0) sheet.formula("λ ← λ + #Δλ = #", {alpha, inequalityColumn(next)});
}

void writePairMove(Worksheet& sheet, const std::string& howLong) {
  writeMove(sheet, howLong);
  writeNextMultipliers(sheet, "α");
}

}  // namespace dikin
