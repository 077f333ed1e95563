#include "core/method/setup.h"

#include "core/barrier/interval_barrier.h"

namespace dikin {

void measureBarrier(Setup& setup, BarrierKind kind, Index eigenvalues) {
  setup.size = static_cast<double>(setup.form->size() + eigenvalues);
  double sides = 2 * static_cast<double>(eigenvalues);
  for (const IntervalBarrier& term : barrierTerms(kind, *setup.form)) {
    sides += (term.countsLower() ? 1 : 0) + (term.countsUpper() ? 1 : 0);
  }
  setup.parameter = kind == BarrierKind::Hypercube ? 1.5 * setup.size : sides;
}

}  // namespace dikin
