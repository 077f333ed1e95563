#include "core/method/worked_pair.h"

#include "core/algebra/products.h"
#include "core/method/method.h"
#include "core/method/worked_standard.h"

namespace dikin {
namespace {

/// Writes ∇f and the matrix M of the system for Δx, and returns ∇f.
Vector writePairMetric(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const Matrix& inequalities = here.form->inequalities;
  PlainDerivatives f = objectiveDerivativesAt(*sheet.setup.objective, here.x);
  f.hessian += sumOverRows(inequalities, here.multipliers / here.slacks);

  sheet.formula(R"(\term{objective}{∇f} = #)", {math::column(f.gradient)});
  sheet.formula(R"(M = #Gᵀ\operatorname{diag}(λ/s)G)", {sheet.setup.objective->isLinear() ? "" : "∇²f + "});
  writeMatrix(sheet, "M", f.hessian);
  return f.gradient;
}

/// The products aim at `targets`, whose formula is `aim`.
void writeSlackDirection(Worksheet& sheet, const Eigen::ArrayXd& targets, const std::string& aim) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const SlackForm& form = *here.form;
  const bool mayMiss = methodOf(sheet.problem.options).startsAnywhere();
  const Vector gradient = writePairMetric(sheet);

  Eigen::ArrayXd pushes = targets;
  if (mayMiss) pushes += here.multipliers * residualsAt(form, here, gradient).inequalities.array();
  sheet.formula(R"(q = −∇f − Gᵀ\frac{##}{s} = #)",
                {aim, mayMiss ? " + λ∘r" : "",
                 math::column(-gradient - form.inequalities.transpose() * (pushes / here.slacks).matrix())});

  const std::string direction = math::column(sheet.event.direction);
  if (form.equalities.rows() > 0) {
    const Vector reached = here.equalityMultipliers + here.change.equalityMultipliers;
    writeMatrix(sheet, "A", form.equalities);
    sheet.formula(R"(M⟨p⟩ ⟨− Aᵀy⟩′ = q, \quad A⟨p⟩ = #)", {mayMiss ? "b − Ax" : "0"});
    sheet.formula(R"(\term{newton}{⟨p⟩} = #, \quad ⟨y⟩′ = #)",
                  {direction, math::column(sheet.notation.equalitySign() * reached)});
  } else {
    sheet.formula(R"(M⟨p⟩ = q, \quad \term{newton}{⟨p⟩} = #)", {direction});
  }
  if (here.slacks.size() == 0) return;

  sheet.formula("Δs = #−G⟨p⟩ = #", {mayMiss ? "−r " : "", inequalityColumn(here.change.slacks)});
  sheet.formula(R"(Δλ = \frac{# − λ∘Δs}{s} − λ = #)", {aim, inequalityColumn(here.change.multipliers)});
}

void writePrediction(Worksheet& sheet, const Prediction& prediction) {
  const PrimalDualPoint& affine = prediction.affine;
  sheet.remark("The predictor solves the system below with every product aiming at zero:");
  if (sheet.notation.isStandardForm()) {
    sheet.formula(R"(\term{newton}{Δx_{\text{aff}}} = #)", {inequalityColumn(affine.slacks)});
  } else {
    sheet.formula(R"(\term{newton}{Δx_{\text{aff}}} = #)", {math::column(sheet.event.predictor)});
    sheet.formula(R"(Δs_{\text{aff}} = #)", {inequalityColumn(affine.slacks)});
  }
  sheet.formula(R"(Δ⟨λ⟩_{\text{aff}} = #)", {inequalityColumn(affine.multipliers)});

  sheet.remark(
      "The longest steps along it would leave $⟨μ′⟩ = #$, and $σ = (⟨μ′/μ⟩)³$#:",
      {math::number(prediction.affineMu),
       prediction.isSecondOrder ? "" : ", but at least 0.3 here, where the full correction is blocked"});
  sheet.formula("σ = #", {math::number(prediction.centring)});
}

/// `dualAlpha` is what the length of the dual step is called.
void writeNextIterate(Worksheet& sheet, const std::string& dualAlpha) {
  if (sheet.notation.isStandardForm()) return writeStandardIterate(sheet, dualAlpha);

  writeNextPoint(sheet, sheet.notation.write("⟨p⟩"));
  const Eigen::ArrayXd& next = sheet.next->primalDual->multipliers;
  if (next.size() > 0) sheet.formula("λ ← λ + #Δλ = #", {dualAlpha, inequalityColumn(next)});
}

}  // namespace

std::string inequalityColumn(const Vector& entries) {
  return math::column(entries, 4, 2 * math::kLargestWhole);
}

void writePair(Worksheet& sheet) {
  if (sheet.notation.isStandardForm()) return writeStandardPair(sheet);

  const PrimalDualRecord& here = *sheet.event.primalDual;
  writeObjective(sheet);
  sheet.remark(R"(subject to $\term{region}{Gx + s = h}$ and $s ≥ 0$, with)");
  writeMatrix(sheet, "G", here.form->inequalities);
  sheet.formula("h = #", {math::column(here.form->levels, 8, 2 * math::kLargestWhole)});
  if (const Notation::Book& book = sheet.notation.book();
      book.usesStandardForm && &book != &Notation().book())
    sheet.remark(
        "This problem is not in standard form. For the book's letters, choose Tools ▸ Write in standard "
        "form.");

  writePoint(sheet);
  sheet.formula(R"(s = #, \quad λ = #)", {inequalityColumn(here.slacks), inequalityColumn(here.multipliers)});
  if (here.slacks.size() == 0)
    return sheet.remark("There are no inequalities, so this is Newton's method on $f$.");
  sheet.formula(R"(\term{path}{⟨μ⟩} = ⟨sᵀλ/m⟩ = #)", {sheet.parameter(sheet.event.mu)});
}

void writeResiduals(Worksheet& sheet) {
  if (sheet.notation.isStandardForm()) return;  // There they belong to every method's iterate.

  const PrimalDualRecord& here = *sheet.event.primalDual;
  const SlackForm& form = *here.form;
  Residuals residuals =
      residualsAt(form, here, objectiveDerivativesAt(*sheet.setup.objective, here.x).gradient);
  if (here.primalResidual == 0) residuals.inequalities.setZero();
  if (here.primalResidual == 0) residuals.equalities.setZero();
  if (here.dualResidual == 0) residuals.dual.setZero();

  if (form.levels.size() > 0) sheet.formula("r = Gx + s − h = #", {inequalityColumn(residuals.inequalities)});
  if (form.values.size() == 0) return sheet.formula("∇f + Gᵀλ = #", {math::column(residuals.dual)});

  sheet.formula(R"(Ax − b = #, \quad ⟨y⟩ = #)",
                {math::column(residuals.equalities),
                 math::column(sheet.notation.equalitySign() * here.equalityMultipliers)});
  sheet.formula("∇f + Gᵀλ ⟨− Aᵀy⟩ = #", {math::column(residuals.dual)});
}

void writePairDirection(Worksheet& sheet) {
  const Event& event = sheet.event;
  const PrimalDualRecord& here = *event.primalDual;
  const Eigen::ArrayXd targets = Eigen::ArrayXd::Constant(here.slacks.size(), here.centring * event.mu);
  if (sheet.notation.isStandardForm()) {
    writeStandardDirection(sheet, targets, "− σμe");
  } else {
    writeSlackDirection(sheet, targets, sheet.notation.write("⟨σμ⟩"));
  }
  if (here.slacks.size() == 0 || here.centring == 0) return;

  sheet.remark("The affine part of the move in $x$ is what $σ = 0$ would give, and the rest centres:");
  sheet.formula(R"(\term{parts}{# + #})",
                {math::column(event.predictor), math::column(event.direction - event.predictor)});
}

void writeCorrectedDirection(Worksheet& sheet, const Prediction& prediction) {
  if (prediction.targets.size() == 0) return writePairDirection(sheet);

  writePrediction(sheet, prediction);
  if (sheet.notation.isStandardForm()) {
    return writeStandardDirection(
        sheet, prediction.targets,
        prediction.isSecondOrder ? R"(+ ΔX_{\text{aff}}Δs_{\text{aff}} − σμe)" : "− σμe");
  }

  sheet.formula("u = ⟨σμ⟩# = #", {prediction.isSecondOrder ? R"( − Δs_{\text{aff}}∘Δλ_{\text{aff}})" : "",
                                  inequalityColumn(prediction.targets)});
  writeSlackDirection(sheet, prediction.targets, "u");
}

void writePairMove(Worksheet& sheet, const std::string& howLong) {
  writeStepLength(sheet, howLong);
  writeNextIterate(sheet, "α");
}

void writeMoveByFraction(Worksheet& sheet, double fraction, bool areSeparate) {
  const auto rule = [&](const std::string& what) {
    return "It is at most 1, and at most " + math::number(100 * fraction) + "% of the way to where some " +
           what + " is zero.";
  };
  if (!areSeparate) return writePairMove(sheet, rule("$⟨sᵢ⟩$ or $⟨λᵢ⟩$"));

  writeStepLength(sheet, rule("$⟨sᵢ⟩$"));
  sheet.formula(R"(α_{\text{dual}} = #)", {math::number(sheet.next->dualAlpha)});
  sheet.remark(rule("$⟨λᵢ⟩$"));
  writeNextIterate(sheet, R"(α_{\text{dual}})");
}

}  // namespace dikin
