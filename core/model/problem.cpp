#include "core/model/problem.h"

#include "core/model/number_text.h"

namespace dikin {

std::string sideText(const Problem& problem, Side side) {
  const Range& range = problem.form(side.form);
  if (side.form >= problem.variableCount()) {
    const int line = (side.isUpper ? range.upperPlace : range.lowerPlace).line;
    const bool isNamed = problem.rows[side.form - problem.variableCount()].isNamed;
    return isNamed || line == 0 ? range.name : range.name + " (line " + std::to_string(line) + ")";
  }
  return range.name + (side.isUpper ? " ≤ " : " ≥ ") +
         roundedText(side.isUpper ? range.upper : range.lower, 10);
}

}  // namespace dikin
