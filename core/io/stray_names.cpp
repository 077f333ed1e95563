#include "core/io/stray_names.h"

#include <algorithm>
#include <set>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

struct NameUses {
  SourcePlace first;
  bool isStray = true;  ///< It stands only in bounds.
  bool isDeclared = false;
  std::set<std::size_t> statements;
};

/// What stands between two relations or commas.
struct Piece {
  std::vector<const Token*> names;
  std::size_t length = 0;
  const Token* end = nullptr;

  [[nodiscard]] bool isBare() const { return names.size() == 1 && length == 1; }
};

std::vector<Piece> piecesOf(const Statement& statement) {
  std::vector<Piece> pieces(1);
  for (std::size_t k = 0; k < statement.size(); ++k) {
    const Token& token = statement[k];
    const bool isLast = k + 1 == statement.size();
    const std::size_t heading = isLast ? 0 : constraintHeadingLength(token, statement[k + 1]);
    if (isLast || heading > 0 || token.isRelation() || token.is(",") || token.is(";") || token.is(":") ||
        (token.isWord("free") && pieces.back().isBare())) {
      pieces.back().end = &token;
      if (token.is(":")) pieces.back().names.clear();
      if (!isLast) pieces.emplace_back();
      k += heading == 2 ? 1 : 0;
    } else {
      ++pieces.back().length;
      if (token.isName() && !token.isInfinity()) pieces.back().names.push_back(&token);
    }
  }
  return pieces;
}

/// Whether piece k is a bare name in a list that is compared with numbers only.
bool isBounded(const std::vector<Piece>& pieces, std::size_t k) {
  if (!pieces[k].isBare()) return false;
  std::size_t first = k;
  std::size_t last = k;
  while (first > 0 && pieces[first - 1].end->is(",") && pieces[first - 1].isBare()) --first;
  while (pieces[last].end->is(",") && pieces[last + 1].isBare()) ++last;
  const bool hasLeft = first > 0 && pieces[first - 1].end->isRelation();
  const bool hasRight = pieces[last].end->isRelation();
  return (hasLeft || hasRight || pieces[last].end->isWord("free")) &&
         (!hasLeft || pieces[first - 1].names.empty()) && (!hasRight || pieces[last + 1].names.empty());
}

class StrayNames {
 public:
  StrayNames(const std::map<int, IndexRange>& ranges, ProblemBuilder& builder)
      : ranges_(ranges), builder_(builder) {}

  void run(std::vector<Statement>& statements) {
    for (std::size_t k = 0; k < statements.size(); ++k) count(statements[k], k);
    // The reader refuses such a text anyway, and the comparisons below are quadratic.
    if (uses_.size() > 2 * std::size_t{limits::kVariables}) return;
    compareSpellings();
    for (Statement& statement : statements) {
      if (isFormula(statement)) resolve(statement);
    }
    for (const auto& [line, range] : ranges_) {
      if (usedRanges_.contains(line)) continue;
      throw InputError(
          "an index can only run over a bound, as in xj >= 0, j = 1, 2 beside x1 and x2; write other "
          "constraints out",
          range.place);
    }
  }

 private:
  static bool isFormula(const Statement& statement) {
    return statement.size() > 2 &&
           !(statement[0].isOneOf({"options", "layers", "camera", "geodesic", "matrix"}) &&
             statement[1].isName());
  }

  void count(const Statement& statement, std::size_t index) {
    if (!isFormula(statement)) return;
    const bool isDeclaration =
        statement[0].isOneOf({"variables", "start"}) && (statement[1].isName() || statement[1].is(":"));
    const std::vector<Piece> pieces = piecesOf(statement);
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      for (const Token* name : pieces[k].names) {
        if (name == statement.data() && (isDeclaration || senseOf(*name))) continue;
        NameUses& uses = uses_.try_emplace(name->text, NameUses{name->place}).first->second;
        uses.isStray = uses.isStray && !isDeclaration && isBounded(pieces, k);
        uses.isDeclared = uses.isDeclared || isDeclaration;
        uses.statements.insert(index);
      }
    }
  }

  /// Twins that meet in one statement were told apart by the writer.
  void compareSpellings() {
    std::map<std::string, std::string> byLook;
    for (const auto& [name, uses] : uses_) {
      if (uses.isStray) continue;
      const auto [found, isNew] = byLook.emplace(lookOf(name), name);
      if (isNew) continue;
      const NameUses& other = uses_.at(found->second);
      if (uses.isDeclared && other.isDeclared) continue;
      const bool isOtherAlphabet =
          std::ranges::any_of(name + found->second, [](char c) { return (c & 0x80) != 0; });
      const std::string pair =
          found->second + " and " + name + (isOtherAlphabet ? ", from two alphabets," : "");
      if (std::ranges::any_of(uses.statements, [&](std::size_t k) { return other.statements.contains(k); })) {
        builder_.note(pair + " look alike, and were read as two variables.");
      } else {
        throw InputError(
            "are " + pair +
                " one variable? Spell them alike, or list both in a line that begins with 'variables'",
            uses.first.line > other.first.line ? uses.first : other.first);
      }
    }
  }

  /// The variables of the family `stem` whose indices, called `letters`, are in the range on that line.
  std::vector<std::string> familyOf(const std::string& stem, const std::string& letters, int line) {
    const auto range = ranges_.find(line);
    std::vector<std::string> members;
    for (const auto& [name, uses] : uses_) {
      std::optional<std::vector<int>> indices = uses.isStray ? std::nullopt : indicesIn(name, stem);
      if (!indices) continue;
      if (letters.size() == 2 && indices->size() == 1) indices = {(*indices)[0] / 10, (*indices)[0] % 10};
      bool isAdmitted = true;
      for (std::size_t k = 0; range != ranges_.end() && k < std::min(letters.size(), indices->size()); ++k) {
        isAdmitted = isAdmitted && range->second.admits(letters[k], (*indices)[k]);
      }
      if (isAdmitted) members.push_back(name);
    }
    if (!members.empty()) usedRanges_.insert(line);
    std::ranges::sort(members, {}, naturalKey);
    return members;
  }

  std::vector<std::string> meaningOf(const Token& stray) {
    std::vector<std::string> twins;
    for (const auto& [name, uses] : uses_) {
      if (!uses.isStray && looseLookOf(name) == looseLookOf(stray.text)) twins.push_back(name);
    }
    if (twins.size() == 1) return twins;
    constexpr std::size_t kMostIndices = 3;
    const std::string look = lookOf(stray.text);
    for (std::size_t count = 0; count <= kMostIndices && count < look.size(); ++count) {
      const std::string stem = look.substr(0, look.size() - count);
      const std::string letters = lowerCase(look.substr(stem.size()));
      if (letters.find_first_not_of(kIndexLetters) != std::string::npos) break;
      for (const std::string& spelt : {stem, lowerCase(stem)}) {
        if (auto members = familyOf(spelt, letters, stray.place.line); !members.empty()) return members;
      }
    }
    return {};
  }

  void resolve(Statement& statement) {
    Statement resolved;
    for (std::size_t k = 0; k < statement.size(); ++k) {
      const Token& token = statement[k];
      const auto uses = token.isName() && !statement[k + 1].is(":") ? uses_.find(token.text) : uses_.end();
      const std::vector<std::string> names =
          uses != uses_.end() && uses->second.isStray ? meaningOf(token) : std::vector<std::string>();
      if (names.empty()) {
        resolved.push_back(token);
        continue;
      }
      builder_.noteReading(token.text + " on line " + std::to_string(token.place.line) +
                           " stands only in a bound, and was read as " + listText(names) + ".");
      for (const std::string& name : names) {
        resolved.push_back({TokenKind::QuotedName, name, 0, token.place});
        resolved.push_back({TokenKind::Symbol, ",", 0, token.place});
      }
      resolved.pop_back();
    }
    statement = std::move(resolved);
  }

  const std::map<int, IndexRange>& ranges_;
  ProblemBuilder& builder_;
  std::map<std::string, NameUses> uses_;
  std::set<int> usedRanges_;
};

}  // namespace

void resolveStrayNames(std::vector<Statement>& statements, const std::map<int, IndexRange>& ranges,
                       ProblemBuilder& builder) {
  // Beside a matrix, X >= 0 is no bound on its entries.
  const auto declaresMatrix = [](const Statement& statement) {
    return statement[0].isWord("matrix") && statement[1].isName();
  };
  if (ranges.empty() && std::ranges::any_of(statements, declaresMatrix)) return;
  StrayNames(ranges, builder).run(statements);
}

}  // namespace dikin
