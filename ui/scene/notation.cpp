#include "ui/scene/notation.h"

namespace dikin {

QString Notation::reworded(QString text) const {
  if (!usesT) return text;
  for (const auto& [ours, theirs] : {std::pair("x(μ)", "x*(t)"),
                                     {"μ fell", "t rose"},
                                     {"μ falls", "t rises"},
                                     {"reduce μ", "raise t"},
                                     {"reduction multiplies μ", "outer iteration divides t"},
                                     {"μ ← (1 − θ)μ", "t ← t/(1 − θ)"},
                                     {"μ ≤ ε/(6n)", "t ≥ 6n/ε"},
                                     {"= σμ", "= σ/t"},
                                     {"≥ γμ", "≥ γ/t"},
                                     {"λᵢ = μ₀/sᵢ", "λᵢ = 1/(t₀sᵢ)"},
                                     {"sᵢλᵢ = μ", "sᵢλᵢ = 1/t"},
                                     {"x(μ₀)", "x*(t₀)"},
                                     {"aims at μ = 0", "aims at t = ∞"},
                                     {"f/μ", "t·f"},
                                     {"μ", "t"}})
    text.replace(ours, theirs);
  return text;
}

}  // namespace dikin
