#pragma once

#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {

inline constexpr const char* kDecrementSource = R"(\term{newton}{‖p‖} = \sqrt{pᵀHp})";

inline MuLimit papersMuLimit(const Setup& setup) {
  return {6 * setup.size, "⟨ε/(6n)⟩", "n", setup.size, "the number of the barrier's coordinates"};
}

/// A small μ bounds the gap only near the path, and for a linear f, so the certified gap is tested too.
inline bool needsSmallerMu(const MuLimit& limit, const Recorder& recorder) {
  return recorder.last().mu > recorder.epsilon() / limit.divisor || recorder.last().gap > recorder.epsilon();
}

/// The sentence of a method that follows the path: what has just happened, the decrement, and the plan.
inline std::string pathSentence(const Transition& now, const std::string& decrement,
                                const std::string& stepPlan) {
  const std::string rest =
      decrement + ": " + (now.next.isMove() ? stepPlan : "x is near x⟨(μ)⟩, so ⟨reduce⟩ ⟨μ⟩.");
  if (now.event.kind == EventKind::Start) return "Start at ⟨μ⟩ = " + now.mu(now.event.mu) + ", where " + rest;
  if (now.event.kind == EventKind::Reduce)
    return "⟨μ⟩ ⟨fell⟩ to " + now.mu(now.event.mu) + ", and now " + rest;
  return "The last step had α = " + now.number(now.event.alpha, 3) + ". Now " + rest;
}

}  // namespace dikin
