#include "core/method/setup.h"

namespace dikin {

void Setup::adopt(Barrier sum) {
  form = sum.form;
  size = static_cast<double>(form->size());
  for (const auto& term : sum.curved) size += static_cast<double>(term->slacks().rows());
  parameter = sum.parameter();
  barrier = std::make_shared<const Barrier>(std::move(sum));
}

}  // namespace dikin
