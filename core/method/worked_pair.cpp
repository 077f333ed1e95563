#include "core/method/worked_pair.h"

#include "core/method/primal_dual.h"

namespace dikin {

std::string sidesColumn(const Vector& entries) {
  return math::column(entries, 4, 2 * math::kLargestWhole);
}

void writePair(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  writeObjective(sheet);
  sheet.remark(R"(subject to $\term{region}{Gx + s = h}$ and $s ≥ 0$, with)");
  writeMatrix(sheet, "G", here.form->sides);
  sheet.formula("h = #", {math::column(here.form->levels, 8, 2 * math::kLargestWhole)});
  writePoint(sheet);
  sheet.formula(R"(s = #, \quad λ = #)", {sidesColumn(here.slacks), sidesColumn(here.duals)});
  sheet.formula(
      sheet.either(R"(\term{path}{μ} = \frac{sᵀλ}{m} = #)", R"(\term{path}{t} = \frac{m}{sᵀλ} = #)"),
      {sheet.parameter(sheet.event.mu)});
}

PlainDerivatives writePairMetric(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const Matrix& sides = here.form->sides;
  PlainDerivatives f = objectiveDerivativesAt(*sheet.setup.objective, here.x);
  f.hessian += sides.transpose() * (here.duals / here.slacks).matrix().asDiagonal() * sides;
  sheet.formula(R"(\term{objective}{∇f} = #)", {math::column(f.gradient)});
  sheet.formula(R"(M = #Gᵀ\operatorname{diag}(λ/s)G)", {sheet.setup.objective->isLinear() ? "" : "∇²f + "});
  writeMatrix(sheet, "M", f.hessian);
  return f;
}

}  // namespace dikin
