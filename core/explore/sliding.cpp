#include "core/explore/sliding.h"

#include "core/edit/gestures.h"
#include "core/edit/text_patch.h"
#include "core/io/readers.h"
#include "core/model/derivatives.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

/// It is no part of any short name in the text, so that a product such as `ax` keeps its reading.
std::string unusedParameterName(const std::vector<std::string_view>& lines) {
  std::string names = " ";
  for (const std::string_view line : lines) {
    for (const Token& token : tokenize(codeOf(line), 1).tokens) {
      if (token.isName() && token.text.size() <= 3 && !isReservedWord(token.text) &&
          !token.isOneOf({"in", "to"}))
        names += token.text + ' ';
    }
  }
  for (const char letter : std::string_view("abcdkpqr")) {
    if (names.find(letter) == std::string::npos) return {letter};
  }
  int number = 1;
  while (names.find(" a" + std::to_string(number) + ' ') != std::string::npos) ++number;
  return "a" + std::to_string(number);
}

/// After the title, the comments and the other parameters at the top.
int lineForParameter(const std::vector<std::string_view>& lines) {
  const auto isPreamble = [](std::string_view line) {
    const TokenLine tokens = tokenize(codeOf(line), 1).tokens;
    return tokens.empty() || (isDirective(tokens) && tokens[0].isWord("parameter"));
  };
  return static_cast<int>(std::ranges::find_if_not(lines, isPreamble) - lines.begin()) + 1;
}

bool haveSameNumbers(const Problem& a, const Problem& b) {
  const auto isSameRange = [](const Range& u, const Range& v) {
    return u.lower == v.lower && u.upper == v.upper;
  };
  const auto isSameRow = [&](const Row& u, const Row& v) {
    return isSameRange(u, v) && u.coefficients == v.coefficients;
  };
  if (!std::ranges::equal(a.variables, b.variables, isSameRange) ||
      !std::ranges::equal(a.rows, b.rows, isSameRow) || a.curved.size() != b.curved.size())
    return false;
  const Vector x = Vector::LinSpaced(a.variableCount(), 0.3, 0.7);
  return !(std::abs(Derivatives(a.objective, x).value() - Derivatives(b.objective, x).value()) > 0);
}

}  // namespace

Parameter withRange(Parameter parameter) {
  if (std::isfinite(parameter.lower)) return parameter;
  const double reach = parameter.value == 0 ? 1 : roundUpNicely(1.5 * std::abs(parameter.value));
  parameter.lower = parameter.value > 0 ? 0 : -reach;
  parameter.upper = parameter.value < 0 ? 0 : reach;
  return parameter;
}

Parameter slidTo(const Parameter& parameter, double share) {
  constexpr double kMostPositions = 1000;
  Parameter slid = withRange(parameter);
  const double step = parameter.isUsedByValue ? 1 : roundUpNicely((slid.upper - slid.lower) / kMostPositions);
  slid.value = std::clamp(roundedTo(std::lerp(slid.lower, slid.upper, share), step), slid.lower, slid.upper);
  return slid;
}

double shareOfRange(const Parameter& parameter) {
  const Parameter ranged = withRange(parameter);
  return std::clamp((ranged.value - ranged.lower) / (ranged.upper - ranged.lower), 0.0, 1.0);
}

void adoptParameter(Problem& problem, const Parameter& parameter) {
  const auto own = std::ranges::find(problem.parameters, parameter.name, &Parameter::name);
  if (own != problem.parameters.end())
    std::tie(own->value, own->lower, own->upper) =
        std::tie(parameter.value, parameter.lower, parameter.upper);
}

std::string withNewParameter(std::string_view text, SourcePlace selection) {
  const Problem before = readDikin(text);
  const std::vector<std::string_view> lines = splitLines(text);
  const bool hasLine =
      selection.line >= 1 && selection.line <= std::ssize(lines) && !titleIn(lines[selection.line - 1]);
  const TokenLine tokens = hasLine ? tokenize(lines[selection.line - 1], selection.line).tokens : TokenLine();
  const auto number = std::ranges::find_if(tokens, [&](const Token& token) {
    return token.isNumber() && token.place.column <= selection.column + selection.length &&
           token.place.column + token.place.length >= selection.column;
  });
  if (number == tokens.end()) throw InputError("select a number in the text first");

  const Parameter added = withRange({.name = unusedParameterName(lines), .value = number->value});
  const auto next = number + 1;
  const bool isCoefficient =
      next != tokens.end() && (next->is("(") || (next->isName() && !phraseAt(std::span(next, tokens.end()))));
  TextPatch patch(text);
  patch.replace({lineForParameter(lines), 1, 0}, parameterLine(added) + "\n");
  patch.replace(number->place, added.name + (isCoefficient ? "*" : ""));

  try {
    const Problem after = readDikin(patch.result());
    if (haveSameNumbers(before, after) && after.notes.size() <= before.notes.size()) return patch.result();
  } catch (const InputError&) {
    // It is refused as one that reads differently is.
  }
  throw InputError("a parameter cannot stand in the place of this number");
}

}  // namespace dikin
