#include "core/edit/start_values.h"

#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"

namespace dikin {

std::string startValuesText(const Problem& problem) {
  std::string text;
  for (const double value : problem.start ? problem.start->x : Vector())
    text.append(text.empty() ? "" : ", ").append(exactText(value));
  return text;
}

void setStartText(Problem& problem, const std::string& text) {
  // Every comma parts two values here; a decimal comma then shows in their number.
  std::string spaced;
  for (const char c : text) spaced.append(1, c).append(c == ',' ? " " : "");
  TokenCursor tokens(tokenize(spaced, 1));
  if (tokens.atEnd()) return problem.start.reset();
  std::vector<double> values;
  do {
    values.push_back(parseConstant(tokens));
  } while (tokens.takeIf(",") || tokens.takeIf(";"));
  if (!tokens.atEnd()) tokens.fail("a comma");
  if (std::ssize(values) != problem.variableCount())
    throw InputError("the start needs " + std::to_string(problem.variableCount()) +
                     " values, one for each variable");
  problem.start = {Vector::Map(values.data(), std::ssize(values)),
                   problem.start ? problem.start->place : SourcePlace()};
}

}  // namespace dikin
