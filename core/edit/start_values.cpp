#include "core/edit/start_values.h"

#include "core/model/number_text.h"
#include "core/resolve/resolver.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/lexer.h"

namespace dikin {

std::string startValuesText(const Problem& problem) {
  std::string text;
  for (Index j = 0; problem.start && j < problem.start->x.size(); ++j)
    text.append(j == 0 ? "" : ", ")
        .append(settingText(settingKey("start", problem.variables[j].name), problem.start->x[j], problem));
  return text;
}

void setStartText(Problem& problem, const std::string& text) {
  // Every comma parts two values here; a decimal comma then shows in their number.
  std::string spaced;
  for (const char c : text) spaced.append(1, c).append(c == ',' ? " " : "");
  TokenCursor tokens(tokenize(spaced, 1).tokens);
  if (tokens.atEnd()) return problem.start.reset();
  std::vector<Expression> values;
  do {
    values.push_back(readConstant(tokens, problem.parameters));
  } while (tokens.takeIf(",") || tokens.takeIf(";"));
  if (!tokens.atEnd()) tokens.fail("a comma");
  if (std::ssize(values) != problem.variableCount())
    throw InputError("the start needs " + std::to_string(problem.variableCount()) +
                     " values, one for each variable");

  Vector x(problem.variableCount());
  for (Index j = 0; j < x.size(); ++j) {
    x[j] = values[j].nodes().back().value;
    keepFormula(problem.formulas, settingKey("start", problem.variables[j].name), values[j]);
  }
  problem.start = {x, problem.start ? problem.start->place : SourcePlace()};
}

}  // namespace dikin
