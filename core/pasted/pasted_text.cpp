#include "core/pasted/pasted_text.h"

#include <algorithm>

#include "core/model/limits.h"
#include "core/pasted/foreign.h"
#include "core/pasted/latex.h"
#include "core/pasted/linprog.h"
#include "core/pasted/matrix_form.h"

namespace dikin {

void PastedText::refuseMissingData(const ProblemBuilder& builder) const {
  for (const auto& [name, place] : coefficients) {
    if (!builder.findVariable(name)) continue;
    throw InputError("the coefficient " + name + " has no number; give them all in a line such as " +
                         name.substr(0, name.find_first_of("0123456789_[")) +
                         R"( = [2; 3], or write \cdot between two variables)",
                     place);
  }
}

void requireFewEnough(std::size_t statements, SourcePlace place) {
  if (statements > 2 * std::size_t{limits::kRows + limits::kVariables} + limits::kCurvedParts)
    throw InputError("too many constraints: the limit is " + std::to_string(limits::kRows), place);
}

PastedText translatePasted(std::string_view text) {
  PastedText pasted{linesAsTyped(text)};
  std::vector<std::string> code;
  code.reserve(pasted.lines.size());
  for (const SourceLine& line : pasted.lines) code.push_back(codeOf(line.text));
  for (std::size_t k = 0; k < code.size(); ++k) refuseForeignLanguage(code[k], pasted.lines[k].number);
  if (std::ranges::any_of(code, callsLinprog)) return translateLinprog(pasted.lines);
  if (std::ranges::any_of(code, looksLikeLatex)) pasted = translateLatex(text);
  pasted.hasData = hasMatrixData(pasted.lines);
  return pasted;
}

}  // namespace dikin
