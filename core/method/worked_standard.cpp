#include "core/method/worked_standard.h"

#include "core/algebra/products.h"

namespace dikin {
namespace {

std::string wholeColumn(const Vector& entries) {
  constexpr int kDigits = 5;
  return math::column(entries, kDigits, 2 * math::kLargestWhole);
}

struct StandardResiduals {
  Vector primal;  ///< Ax − b
  Vector dual;    ///< Aᵀy + s − c
};

/// What is only the rounding of its terms is shown as zero.
StandardResiduals standardResidualsAt(const Worksheet& sheet) {
  constexpr double kRoundingOfRun = 1e-12;
  const auto cleaned = [](const Vector& residual, const Vector& terms) -> Vector {
    return (residual.array().abs() > kRoundingOfRun * terms.maxCoeff()).select(residual, 0);
  };

  const PrimalDualRecord& here = *sheet.event.primalDual;
  const Matrix& a = here.form->equalities;
  const Vector& c = sheet.setup.objective->cost();
  const Vector& y = here.equalityMultipliers;
  const Vector x = here.slacks;
  const Vector s = here.multipliers;
  return {cleaned(a * x - here.form->values, a.cwiseAbs() * x),
          cleaned(a.transpose() * y + s - c, a.cwiseAbs().transpose() * y.cwiseAbs() + s)};
}

}  // namespace

void writeStandardPair(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  sheet.heading("In standard form");
  sheet.remark(R"(Minimise $\term{objective}{cᵀx}$ subject to $\term{region}{Ax = b}$ and $x ≥ 0$.# )"
               "The dual constraints are $Aᵀ⟨y⟩ + s = c$ and $s ≥ 0$.",
               {sheet.problem.sense == Sense::Maximize ? " Here $c$ is the negative of the objective." : ""});
  writeMatrix(sheet, "A", here.form->equalities);
  sheet.formula("b = #", {wholeColumn(here.form->values)});
  sheet.formula("c = #", {wholeColumn(sheet.setup.objective->cost())});

  writeStepHeading(sheet);
  sheet.formula(R"(\term{iterates}{x} = #)", {wholeColumn(here.slacks)});
  sheet.formula("⟨y⟩ = #", {wholeColumn(here.equalityMultipliers)});
  sheet.formula("s = #", {wholeColumn(here.multipliers)});
  if (!here.x.isApprox(here.slacks.matrix(), kTypedEquality)) {
    sheet.remark(
        "The method keeps this $x$ positive. The point in the picture started elsewhere, and joins it at the "
        "first "
        "full step. With a start whose entries are all positive, the two are the same.");
  }
  sheet.formula(R"(\term{path}{μ} = ⟨sᵀλ/m⟩ = #)", {math::number(sheet.event.mu)});

  const StandardResiduals residuals = standardResidualsAt(sheet);
  sheet.formula("r_b = Ax − b = #", {wholeColumn(residuals.primal)});
  sheet.formula("r_c = Aᵀ⟨y⟩ + s − c = #", {wholeColumn(residuals.dual)});
}

// The third row gives Δx = −S⁻¹r_xs − D²Δs, and the first gives Δs = −r_c − AᵀΔy. Put into the second, they
// leave the normal equations for Δy.
void writeStandardDirection(Worksheet& sheet, const Eigen::ArrayXd& targets, const std::string& aim) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const Matrix& a = here.form->equalities;
  const StandardResiduals residuals = standardResidualsAt(sheet);
  const Eigen::ArrayXd productResiduals = here.slacks * here.multipliers - targets;

  sheet.remark("$X$ and $S$ have $x$ and $s$ on their diagonals, and $e$ is all ones. Newton's system is");
  sheet.formula(
      R"(\begin{bmatrix} 0 & Aᵀ & I \\ A & 0 & 0 \\ S & 0 & X \end{bmatrix})"
      R"(\begin{bmatrix} Δx \\ Δ⟨y⟩ \\ Δs \end{bmatrix} = −\begin{bmatrix} r_c \\ r_b \\ r_{xs} \end{bmatrix})");
  sheet.formula("r_{xs} = XSe # = #", {aim, wholeColumn(productResiduals)});

  const Eigen::ArrayXd scaling = here.slacks / here.multipliers;
  const Vector right = a * (productResiduals / here.multipliers - scaling * residuals.dual.array()).matrix() -
                       residuals.primal;
  sheet.remark("With $D² = XS^{−1}$, it comes down to the normal equations $AD²AᵀΔ⟨y⟩ = q$:");
  writeMatrix(sheet, "AD²Aᵀ", sumOverColumns(a, scaling));
  sheet.formula("q = −r_b + A(S^{−1}r_{xs} − D²r_c) = #", {wholeColumn(right)});

  sheet.formula("Δ⟨y⟩ = #", {wholeColumn(here.change.equalityMultipliers)});
  sheet.formula("Δs = −r_c − AᵀΔ⟨y⟩ = #", {wholeColumn(here.change.multipliers)});
  sheet.formula(R"(\term{newton}{Δx} = −S^{−1}r_{xs} − D²Δs = #)", {wholeColumn(here.change.slacks)});
}

void writeStandardIterate(Worksheet& sheet, const std::string& dualAlpha) {
  const PrimalDualRecord& next = *sheet.next->primalDual;
  sheet.formula(R"(\term{iterates}{x} ← x + \term{newton}{αΔx} = #)", {wholeColumn(next.slacks)});
  sheet.formula("⟨y⟩ ← ⟨y⟩ + #Δ⟨y⟩ = #", {dualAlpha, wholeColumn(next.equalityMultipliers)});
  sheet.formula("s ← s + #Δs = #", {dualAlpha, wholeColumn(next.multipliers)});
}

}  // namespace dikin
