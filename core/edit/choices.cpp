#include "core/edit/choices.h"

#include "core/barrier/own_family.h"
#include "core/method/method.h"
#include "core/method/option_table.h"

namespace dikin {

void chooseOption(Problem& problem, std::string_view name, std::string_view value) {
  setOption(problem.options, name, value);
  if (name != "step") problem.options = methodOf(problem.options).adopt(problem.options);

  if (problem.options.barrier != kOwnBarrier || problem.ownBarrier) return;
  const WrittenBarrier inverse{.formula =
                                   combined(Operation::Divide, constantExpression(1), variableExpression(0))};
  problem.options.ownFamily = ownFamilyOf(inverse);
  problem.ownBarrier = inverse;
}

}  // namespace dikin
