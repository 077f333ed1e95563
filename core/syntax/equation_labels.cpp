#include "core/syntax/equation_labels.h"

#include <map>
#include <set>

#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

/// Brackets at the end of a statement that hold a number, a short name, or the one and then the other.
struct Candidate {
  Statement* statement = nullptr;
  std::size_t start = 0;  ///< Of the bracket, or of the dashes or dots that lead up to it.
  bool isLed = false;
  const Token* number = nullptr;
  const Token* name = nullptr;
};

bool isLabelName(const std::string& name, bool followsNumber) {
  if (followsNumber) return name.size() == 1;
  const bool isCode = name.size() <= 3 && name[0] >= 'A' && name[0] <= 'Z';
  return isCode || name.size() == 1 || name.find_first_not_of("ivx") == std::string::npos;
}

std::optional<Candidate> candidateIn(Statement& statement) {
  if (statement.size() < 4 || statement[0].isWord("geodesic")) return std::nullopt;
  std::size_t at = statement.size() - 2;
  if (statement[at].is(".") || statement[at].is(",")) --at;
  if (at < 2 || (!statement[at].is(")") && !statement[at].is("]"))) return std::nullopt;
  Candidate label{&statement};
  if (statement[at - 1].kind == TokenKind::Name) label.name = &statement[--at];
  if (statement[at - 1].isNumber()) label.number = &statement[--at];
  if (at == 0 || (!statement[at - 1].is("(") && !statement[at - 1].is("["))) return std::nullopt;
  if (label.name != nullptr ? !isLabelName(label.name->text, label.number != nullptr)
                            : label.number == nullptr)
    return std::nullopt;
  label.start = --at;
  while (at > 0 && (statement[at - 1].is("-") || statement[at - 1].is("."))) --at;
  label.isLed = label.start - at > 1 && !areApart(statement[at], statement[at + 1]);
  if (label.isLed) label.start = at;
  if (label.start == 0 || label.isLed) return label;
  const Token& before = statement[label.start - 1];
  const bool endsFormula = before.kind == TokenKind::Symbol
                               ? before.is(")") || before.is("]") || before.is("'") || before.is(",") ||
                                     before.is(".") || before.is(";")
                               : !isReservedWord(before.text) || before.isWord("free");
  return endsFormula && areApart(before, statement[label.start]) ? std::optional(label) : std::nullopt;
}

}  // namespace

void dropEquationLabels(std::vector<Statement>& statements, ProblemBuilder& builder) {
  std::vector<Candidate> labels;
  std::set<std::string> variables;
  std::map<std::string, std::set<std::string>> lettersByNumber;
  for (Statement& statement : statements) {
    const std::optional<Candidate> label = candidateIn(statement);
    for (std::size_t k = 0; k < (label ? label->start : statement.size()); ++k) {
      if (statement[k].isName()) variables.insert(statement[k].text);
    }
    if (!label) continue;
    labels.push_back(*label);
    if (label->number != nullptr && label->name != nullptr)
      lettersByNumber[label->number->text].insert(label->name->text);
  }
  for (const Candidate& label : labels) {
    // Beside a variable b, (2b) is a factor, unless a (2a) goes with it.
    const bool isSeries = label.number != nullptr &&
                          (label.number->text == "1" || lettersByNumber[label.number->text].size() > 1);
    if (label.name != nullptr && variables.contains(label.name->text) && !isSeries && !label.isLed) {
      if (label.number == nullptr)
        builder.note("(" + label.name->text + ") on line " + std::to_string(label.name->place.line) +
                     " was read as a factor, since that is a variable. Put # before a label.");
      continue;
    }
    Statement& statement = *label.statement;
    statement.erase(statement.begin() + static_cast<std::ptrdiff_t>(label.start), statement.end() - 1);
    builder.note(
        "A number or letter in brackets at the end of a line was taken for the equation's label, and left "
        "out.");
  }
}

}  // namespace dikin
