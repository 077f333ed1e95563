#include "core/pasted/matrix_form.h"

#include <algorithm>
#include <set>

#include "core/pasted/block_parser.h"
#include "core/pasted/matrix_names.h"
#include "core/pasted/pasted_text.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/equation_labels.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

bool partsClauses(const Token& token) {
  return token.is(",") || token.is(";") || token.is(".") || token.isOneOf({"and", "where", "with"});
}

class MatrixForm {
 public:
  explicit MatrixForm(ProblemBuilder& builder) : builder_(builder) {}

  std::vector<Statement> run(std::vector<Statement> statements) {
    requireFewEnough(statements.size(), statements.empty() ? SourcePlace() : statements.back()[0].place);
    dropEquationLabels(statements, builder_);
    for (Statement& statement : statements) takeDefinitions(statement);
    std::erase_if(statements, [](const Statement& statement) { return statement.size() == 1; });
    for (Statement& statement : statements) {
      if (isKeywordLine(statement)) continue;
      statement = withDataNamesApart(statement, scope_);
      if (senseOf(statement[0])) noteObjectiveNames(statement);
    }
    // A vector's length may be settled after its first use.
    for (const Statement& statement : statements) {
      try {
        if (usesBlocks(statement)) expand(statement);
      } catch (const InputError&) {
        // The second reading, which knows more, decides.
      }
    }
    declareFamilies(statements, scope_);
    expanded_.clear();
    scope_.work = 0;
    for (Statement& statement : statements) {
      if (usesBlocks(statement)) {
        refuseUnknownMatrices(statement, scope_);
        expand(statement);
      } else {
        expanded_.push_back(std::move(statement));
      }
    }
    for (Statement& statement : expanded_) refuseUnknownMatrices(statement, scope_);
    return std::move(expanded_);
  }

 private:
  /// How far ahead the = stands in `c = `, `c' = ` and `c^T = `.
  static std::size_t equalsAhead(const TokenCursor& tokens) {
    return tokens.peek(1).is("'") ? 2 : (tokens.peek(1).is("^") && tokens.peek(2).text == "T" ? 3 : 1);
  }

  static bool definitionFollows(const TokenCursor& tokens) {
    const std::size_t equals = equalsAhead(tokens);
    const std::size_t value = equals + (tokens.peek(equals + 1).is("-") ? 2 : 1);
    const bool isCall = tokens.peek(value).isOneOf({"np", "numpy", "zeros", "ones", "eye", "diag"}) &&
                        (tokens.peek(value + 1).is(".") || tokens.peek(value + 1).is("("));
    return isVariableName(tokens.peek()) && tokens.peek(equals).is("=") &&
           (isCall || tokens.peek(value).is("[") ||
            (tokens.peek(value).is("(") && tokens.scanBracket(value, ",").second));
  }

  /// Ax = [5; 6] is a constraint.
  static bool isProduct(const Token& name) {
    return name.text.size() == 2 && name.text[0] >= 'A' && name.text[0] <= 'Z' && name.text[1] == 'x';
  }

  void takeDefinitions(Statement& statement) {
    if (isKeywordLine(statement)) return;
    TokenCursor tokens(statement);
    Statement rest;
    while (!tokens.atEnd()) {
      const bool opensClause =
          rest.empty() || partsClauses(rest.back()) || rest.back().isOneOf({"s.t.", "to"});
      if (!opensClause || !definitionFollows(tokens) || isProduct(tokens.peek())) {
        rest.push_back(tokens.take());
        continue;
      }
      const std::size_t equals = equalsAhead(tokens);
      const Token& name = tokens.take();
      for (std::size_t k = 0; k < equals; ++k) tokens.take();
      if (scope_.blocks.contains(name.text)) throw InputError(name.text + " is defined twice", name.place);
      scope_.language = tokens.peek().isOneOf({"np", "numpy"}) ? Language::Python : Language::Book;
      const Block value = equals > 1 ? transposed(parseBlock(tokens, scope_)) : parseBlock(tokens, scope_);
      if (value.size() == 0) throw InputError(name.text + " is empty", name.place);
      scope_.blocks[name.text] = {value.numbers, value.formulas};
      scope_.language = Language::Book;
      if (!tokens.atEnd() && !partsClauses(tokens.peek())) tokens.fail("the definition to end");
      while (partsClauses(tokens.peek())) tokens.take();
    }
    while (!rest.empty() && partsClauses(rest.back())) rest.pop_back();
    rest.push_back(tokens.peek());
    statement = std::move(rest);
  }

  void noteObjectiveNames(const Statement& objective) {
    for (std::size_t k = 1;
         k + 1 < objective.size() && constraintHeadingLength(objective[k], objective[k + 1]) == 0; ++k)
      objectiveNames_.insert(objective[k].text);
  }

  [[nodiscard]] bool usesBlocks(const Statement& statement) const {
    return !isKeywordLine(statement) && std::ranges::any_of(statement, [this](const Token& token) {
      return token.is("[") || token.is("'") || (token.isName() && scope_.blocks.contains(token.text));
    });
  }

  void add(const std::string& text, SourcePlace place) {
    requireFewEnough(expanded_.size(), place);
    scope_.spend(static_cast<double>(text.size()));
    expanded_.push_back(SourceLine{text, place.line, {place}}.tokens());
  }

  void expand(const Statement& statement) {
    TokenCursor tokens(statement);
    placedAt(tokens.peek(), [&] {
      if (senseOf(tokens.peek()) &&
          (!tokens.peek(1).is("(") || std::ranges::none_of(statement, &Token::isRelation) ||
           expanded_.empty()))
        objective(tokens);
      while (!tokens.atEnd()) {
        const std::size_t heading = constraintHeadingLength(tokens);
        for (std::size_t k = 0; k < heading; ++k) tokens.take();
        if (partsClauses(tokens.peek()) || tokens.peek().is(":")) {
          tokens.take();
        } else if (heading == 0) {
          constraint(tokens);
        }
      }
    });
  }

  void objective(TokenCursor& tokens) {
    const Token& sense = tokens.take();
    tokens.takeIf(":");
    std::string text = sense.text + " ";
    const std::size_t equals = tokens.peek(1).is("(") ? tokens.scanBracket(1, "").first + 1 : 1;
    if (tokens.peek().isName() && (tokens.peek(equals).is("=") || tokens.peek(equals).is(":"))) {
      text += nameText(tokens.peek().text) + " = ";
      for (std::size_t k = 0; k <= equals; ++k) tokens.take();
    }
    const Block value = parseBlock(tokens, scope_);
    if (!value.isScalar())
      throw InputError("the objective must be one number, and this is " + value.shape(),
                       tokens.placeSince(sense.place));
    add(text + value.text(0), tokens.placeSince(sense.place));
  }

  /// In `x, s >= 0`, the list is one long column.
  Block member(TokenCursor& tokens, bool mayBeList) {
    const auto isBare = [&](std::size_t ahead) {
      const Token& after = tokens.peek(ahead + 1);
      return tokens.peek(ahead).isName() &&
             (after.is(",") || after.isRelation() || after.isWord("free") || after.kind == TokenKind::End);
    };
    const bool isList = mayBeList && isBare(0);
    std::vector<Block> items{parseBlock(tokens, scope_)};
    while (isList && !items[0].isConstant() && tokens.peek().is(",") && isBare(1) && tokens.takeIf(","))
      items.push_back(parseBlock(tokens, scope_));
    if (items.size() == 1) return std::move(items[0]);
    for (Block& item : items) {
      if (item.rows() == 1) item = transposed(std::move(item));
    }
    return joined(items, true);
  }

  /// Beside a vector, a bare name is the vector x, a number that is minimized, or data that were forgotten.
  void settleName(Block& name, const Block& other, SourcePlace place) {
    if (name.unknown.empty() || other.size() < 2) return;
    if (other.isConstant() && other.isVector()) {
      name = scope_.declareVector(name.unknown, other.size());
    } else if (!objectiveNames_.contains(name.unknown)) {
      refuseMissingNumbers(name.unknown, place);
    }
  }

  void constraint(TokenCursor& tokens) {
    const SourcePlace first = tokens.peek().place;
    std::string label;
    if (tokens.peek(1).is(":")) {
      label = tokens.take().text;
      tokens.take();
    }
    std::vector<Block> members{member(tokens, true)};
    if (tokens.takeWord("free")) return add(listed(members[0], ", ") + " free", tokens.placeSince(first));
    std::vector<std::string> relations;
    while (tokens.peek().isRelation()) {
      relations.push_back(" " + tokens.take().text + " ");
      const SourcePlace place = tokens.peek().place;
      members.push_back(
          member(tokens, members.size() == 1 && members[0].isConstant() && members[0].isScalar()));
      settleName(members.end()[-2], members.back(), first);
      settleName(members.back(), members.end()[-2], place);
    }
    if (relations.empty()) tokens.fail("<=, >= or =");
    const SourcePlace place = tokens.placeSince(first);
    const Block& largest = *std::ranges::max_element(members, {}, &Block::size);
    for (const Block& each : members) placedAt({.place = place}, [&] { requireSameShape(each, largest); });
    const bool isMatrix = !largest.isScalar() && !largest.isVector();
    const Index count = isMatrix ? 1 : largest.size();
    for (Index k = 0; k < count; ++k) {
      std::string text =
          label.empty() ? "" : nameText(count > 1 ? label + "_" + std::to_string(k + 1) : label) + ": ";
      for (std::size_t side = 0; side < members.size(); ++side)
        text += (side > 0 ? relations[side - 1] : "") +
                (isMatrix ? matrixText(members[side]) : members[side].text(k));
      add(text, place);
    }
  }

  static std::string matrixText(const Block& block) {
    if (block.isScalar()) return block.text(0);
    std::string text;
    for (Index k = 0; k < block.size(); ++k)
      text += (k == 0 ? "[" : (k % block.columns() == 0 ? "; " : ", ")) +
              block.text(k / block.columns() + k % block.columns() * block.rows());
    return text + "]";
  }

  ProblemBuilder& builder_;
  Scope scope_;
  std::set<std::string> objectiveNames_;
  std::vector<Statement> expanded_;
};

}  // namespace

void expandMatrixForm(std::vector<Statement>& statements, ProblemBuilder& builder) {
  statements = MatrixForm(builder).run(std::move(statements));
  builder.noteReading("The matrices were multiplied out. A vector x has the entries x1, x2, …");
}

}  // namespace dikin
