#include <algorithm>
#include <map>
#include <set>

#include "core/syntax/asides.h"
#include "core/syntax/bullets.h"
#include "core/syntax/layout.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

using Omission = Account::Omission;

bool holdsPhrase(TokenSpan tokens, bool (*test)(const Phrase&)) {
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (const std::optional<Phrase> phrase = phraseAt(tokens.subspan(k)); phrase && test(*phrase))
      return true;
  }
  return false;
}

bool isLongWord(const Token& token) {
  return token.kind == TokenKind::Name && token.text.size() > 2 && !isReservedWord(token.text) &&
         token.text.find_first_of("0123456789_'") == std::string::npos;
}

/// Two names with only a space between them would be a product, which no convex problem has for words.
bool holdsWordsSideBySide(TokenSpan tokens) {
  const auto areWords = [](const Token& a, const Token& b) {
    return a.kind == TokenKind::Name && b.kind == TokenKind::Name && b.isApart() &&
           (isLongWord(a) || isLongWord(b)) && !a.isOneOf({"log", "ln", "exp", "sqrt", "trace", "det"});
  };
  return std::adjacent_find(tokens.begin(), tokens.end(), areWords) != tokens.end() ||
         anyToken(tokens, [](const Token& token) { return token.kind == TokenKind::Words; });
}

/// The name in the (P) or (C1) that begins a line, or null.
const Token* leadingLabelOf(TokenSpan line) {
  if (line.size() < 3 || !line[0].is("(") || line[0].isImplied || !line[1].isName()) return nullptr;
  const std::size_t closing = line[2].is("_") ? 6 : 2;
  if (closing >= line.size() || !line[closing].is(")") || line[closing].isImplied) return nullptr;
  const bool isFollowed = closing + 1 < line.size();
  return isFollowed && (line[closing + 1].isRelation() || line[closing + 1].isAmong({"^", "*", "/"}))
             ? nullptr
             : &line[1];
}

class Margins {
 public:
  Margins(const std::vector<TokenLine>& lines, Account& account) : account_(account) {
    for (const TokenLine& line : lines) survey(line);
  }

  void clear(std::vector<TokenLine>& lines) {
    if (!hasObjectiveLine_) clearLeadOfObjective(lines);
    for (TokenLine& line : lines) {
      questionAnswer(line, &line == &lines.back());
      if (isProse(line)) {
        leaveOutWords(line, line.size());
        continue;
      }
      clearEnd(line);
      clearBeginning(line);
    }
    std::erase_if(lines, [](const TokenLine& line) { return line.empty(); });
  }

 private:
  /// Finds the names that stand in formulas. A word that is not among them can only be prose.
  void survey(TokenSpan line) {
    const std::optional<Aside> aside = asideOf(line);
    if (aside && aside->inside.size() == 2 && looksLikeLabel(aside->inside))
      lettersByNumber_[aside->inside[0].text].insert(aside->inside[1].text);

    const auto arrow =
        std::find_if(line.begin(), line.end(), [](const Token& token) { return token.is("→"); });
    const bool isObjective = isSenseWord(line[0]) || (arrow != line.end() && holdsSense({arrow, line.end()}));
    hasObjectiveLine_ = hasObjectiveLine_ || isObjective;

    const TokenSpan formula = line.first(aside ? aside->start : line.size());
    if (!isObjective && !isDirective(line) && !holdsInequality(formula) && holdsWordsSideBySide(formula))
      return;
    const Token* label = leadingLabelOf(line);
    for (const Token& token : formula) {
      if (token.isName() && &token != label) names_.insert(token.text);
      if (token.isName()) ++uses_[token.text];
    }
  }

  [[nodiscard]] bool isKnown(const Token& token) const {
    return token.isName() && names_.contains(token.text);
  }

  [[nodiscard]] bool mentionsVariable(TokenSpan tokens) const {
    return anyToken(tokens, [this](const Token& token) {
      return isKnown(token) && !isReservedWord(token.text) && !phraseAt({&token, 1});
    });
  }

  void leaveOutWords(TokenLine& line, std::size_t count) {
    const TokenSpan words = TokenSpan(line).first(count);
    requireHarmlessWords(words, mentionsVariable(words));
    account_.leaveOut(words, Omission::Words);
    line.erase(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(count));
  }

  /// As in "Objective: maximize 3x + 5y". Of several such lines, the last is the one with the formula.
  void clearLeadOfObjective(std::vector<TokenLine>& lines) {
    const auto isMathematics = [](const Token& token) {
      return token.isRelation() || token.isAmong({"+", "^"});
    };
    for (auto line = lines.end(); line != lines.begin();) {
      --line;
      const auto sense = std::find_if(line->begin(), line->end(), isSenseWord);
      if (sense == line->end() || isDirective(*line) || anyToken({line->begin(), sense}, isMathematics))
        continue;
      // In −min f, the sign is no bullet.
      if (sense != line->begin() && sense[-1].is("-") && !sense->isApart()) continue;
      const TokenSpan rest(sense + 1, line->end());
      if (!anyToken(rest, [](const Token& token) { return token.isNumber() || token.isSign(); }) &&
          holdsWordsSideBySide(rest))
        continue;
      account_.leaveOut({line->begin(), sense}, Omission::Words);
      line->erase(line->begin(), sense);
      for (const Token& token : *line) names_.insert(token.text);
      return;
    }
  }

  [[nodiscard]] bool isProse(TokenSpan line) const {
    if (isDirective(line) || isSenseWord(line[0]) || holdsInequality(line)) return false;
    const auto saysSomething = [](const Phrase& phrase) {
      return phrase.restricts() || phrase.meaning == Meaning::SubjectTo ||
             phrase.meaning == Meaning::AllVariables;
    };
    const bool hasFormula =
        anyToken(line, [](const Token& token) { return token.isNumber() || token.is("+"); });
    if (headingLength(line) > 0 || line[0].isSign() ||
        anyToken(line, [](const Token& token) { return token.is("+"); }))
      return false;

    // "x = the number of chairs" is prose, but a misspelt "option barrier = log" is not.
    const auto equals = std::find_if(line.begin(), line.end(), [](const Token& token) {
      return token.isAmong({"=", "→"});
    });
    if (equals != line.end() &&
        (hasFormula || (equals + 1 != line.end() && !holdsWordsSideBySide({equals, line.end()}))))
      return false;

    const bool isTitle = line.back().is(":") && !hasFormula;
    const auto isStrange = [this](const Token& token) {
      return (isLongWord(token) && !isKnown(token)) || token.kind == TokenKind::Words;
    };
    if (isTitle)
      return !holdsPhrase(line, [](const Phrase& phrase) { return phrase.meaning == Meaning::Integer; });
    return holdsWordsSideBySide(line) && anyToken(line, isStrange) && !holdsPhrase(line, saysSomething);
  }

  /// Whether a word that stands nowhere else, in \text, only describes the formula after it: \text{Wood} & 3x
  /// + y ≤ 6.
  [[nodiscard]] bool isCaption(TokenSpan line, std::size_t at) {
    if (at + 1 >= line.size() || !line[at].isProse || !isLongWord(line[at]) || phraseAt(line.subspan(at)))
      return false;
    const Token& next = line[at + 1];
    const bool beginsFormula = next.isNumber() || next.isName() || (next.is("-") && next.gap >= Gap::Column);
    return uses_[line[at].text] == 1 && beginsFormula && !next.isProse && next.isApart() &&
           !line[at].isOneOf({"if", "when", "whenever", "unless"});
  }

  /// An answer that is printed below a problem looks just like further constraints.
  void questionAnswer(TokenSpan line, bool isLast) {
    const bool isAboutAnswer =
        hasSeenObjective_ && !isDirective(line) &&
        anyToken(line, [this](const Token& token) { return isAnswerWord(token) && uses_[token.text] <= 1; });
    hasSeenObjective_ = hasSeenObjective_ || holdsSense(line);
    if (!isAboutAnswer || (isLast && !anyToken(line, [](const Token& token) { return token.is("="); })))
      return;
    account_.note("Line " + std::to_string(line[0].place.line) +
                  " speaks of a solution, but every relation in it or below it was read as a constraint. Put "
                  "# before an answer.");
  }

  void clearBeginning(TokenLine& line) {
    if (const Token* name = leadingLabelOf(line); name != nullptr && !isKnown(*name)) {
      const std::size_t length = line[2].is("_") ? 7 : 3;
      const std::size_t count = length + (length < line.size() && line[length].is(":") ? 1 : 0);
      account_.leaveOut(TokenSpan(line).first(count), Omission::Label);
      line.erase(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(count));
    }
    if (line.empty()) return;
    if (isSenseWord(line[0]) && isCaption(line, 1)) {
      account_.leaveOut(TokenSpan(line).subspan(1, 1), Omission::Words);
      line.erase(line.begin() + 1);
    }
    if (isDirective(line) || isSenseWord(line[0]) || headingLength(line) > 0) return;

    // One name before a colon names the constraint. Several words only describe it.
    const auto end = std::find_if_not(line.begin(), line.end(), [](const Token& token) {
      return token.kind == TokenKind::Name || token.kind == TokenKind::Words || token.isDigits() ||
             (token.is("-") && !token.isApart());
    });
    const auto words = static_cast<std::size_t>(end - line.begin());
    const bool hasColon = end != line.end() && end->is(":");
    if (hasColon &&
        !holdsPhrase({line.begin(), end},
                     [](const Phrase& phrase) { return phrase.meaning <= Meaning::SubjectTo; }) &&
        (words > 1 || line[0].kind == TokenKind::Words)) {
      account_.leaveOut(TokenSpan(line).first(words + 1), Omission::Words);
      line.erase(line.begin(), end + 1);
    } else if (line[0].kind == TokenKind::Words || isCaption(line, 0)) {
      leaveOutWords(line, 1);
    }
  }

  /// Beside a variable b, (2b) is a factor, unless a (2a) goes with it.
  [[nodiscard]] bool isLabel(const Aside& aside) {
    if (!looksLikeLabel(aside.inside) || (!aside.isBracketed && isKnown(aside.inside.back()))) return false;
    const Token& last = aside.inside.back();
    const bool isInSeries = aside.inside.size() == 2 && (aside.inside[0].text == "1" ||
                                                         lettersByNumber_[aside.inside[0].text].size() > 1);
    return !isKnown(last) || aside.isLed || isInSeries || aside.gap >= Gap::Column;
  }

  [[nodiscard]] bool isRemark(const Aside& aside) const {
    const TokenSpan inside = aside.inside;
    const auto isFormula = [](const Token& token) {
      return token.isRelation() || token.isAmong({"+", "∈", "∀"});
    };
    if (inside.empty() || anyToken(inside, isFormula) || lengthOf(Meaning::ForAll, inside) > 0) return false;
    if (const std::optional<Phrase> phrase = phraseAt(inside); phrase && phrase->meaning == Meaning::Free)
      return false;
    if (mentionsVariable(inside) &&
        holdsPhrase(inside, [](const Phrase& phrase) { return phrase.restricts(); }))
      return false;
    if (holdsWordsSideBySide(inside) || inside[0].isProse) return !isKnown(inside[0]) || inside.size() > 1;

    const bool isOneName =
        inside[0].isName() && (inside.size() == 1 || (inside.size() == 5 && inside[1].is("_")));
    if (isOneName && aside.gap >= Gap::Column) return aside.isBracketed || !isKnown(inside[0]);
    const bool hasName =
        anyToken(inside, [](const Token& token) { return isVariableName(token) && token.text != "π"; });
    const bool hasComma = anyToken(inside, [](const Token& token) { return token.is(","); });
    const bool isIndexed = inside.size() > 1 && inside[1].is("_");
    return hasName && !(isIndexed ? isKnown(inside[0]) : mentionsVariable(inside)) &&
           (!hasComma || anyToken(inside, isLongWord));
  }

  void questionFactor(const Aside& aside) {
    if (!aside.isBracketed || aside.inside.size() != 1 || !isKnown(aside.inside[0])) return;
    const Token& name = aside.inside[0];
    if (aside.gap == Gap::Spaces)
      throw InputError("is this a remark? Put # before it, or * before a factor", name.place);
    account_.note("(" + name.text + ") on line " + std::to_string(name.place.line) +
                  " was read as a factor, since that is a variable. Put # before a label.");
  }

  void clearEnd(TokenLine& line) {
    constexpr int kMostAsides = 3;  // As in: x ≤ 4 hours (labour) (2.1)
    for (int count = 0; count < kMostAsides; ++count) {
      const std::optional<Aside> aside = asideOf(line);
      if (!aside) return;
      const bool hasLabel = isLabel(*aside);
      if (!hasLabel && !isRemark(*aside)) return questionFactor(*aside);

      const Token& first = aside->inside[0];
      if (!aside->isBracketed && first.isOneOf({"hundred", "thousand", "million", "billion", "percent"}))
        throw InputError("write this number out in digits, or put the unit in brackets", first.place);
      for (std::size_t k = 0; k < aside->inside.size(); ++k) {
        if (lengthOf(Meaning::Integer, aside->inside.subspan(k)) > 0) refuseIntegers(aside->inside[k]);
      }
      account_.leaveOut(TokenSpan(line).subspan(aside->start), hasLabel ? Omission::Label : Omission::Words);
      line.resize(aside->start);
    }
  }

  Account& account_;
  std::set<std::string> names_;
  std::map<std::string, int> uses_;
  std::map<std::string, std::set<std::string>> lettersByNumber_;
  bool hasObjectiveLine_ = false;
  bool hasSeenObjective_ = false;
};

}  // namespace

void refuseIntegers(const Token& word) {
  throw InputError("variables are continuous here; leave out '" + word.text + "' to solve the relaxation",
                   word.place);
}

void requireHarmlessWords(std::span<const Token> words, bool mentionsVariable) {
  const bool hasNumber = anyToken(words, [](const Token& token) { return token.isNumber(); });
  for (std::size_t k = 0; k < words.size(); ++k) {
    const Token& word = words[k];
    const std::optional<Phrase> phrase = phraseAt(words.subspan(k));
    if (phrase && phrase->meaning == Meaning::Integer) refuseIntegers(word);
    if ((phrase && phrase->restricts()) || word.isOneOf({"positive", "negative"}))
      throw InputError("which variables is this about? Write it as a formula, such as x, y >= 0", word.place);

    const bool compares = word.isOneOf({"most", "least", "less", "greater", "between", "exceed", "equals"});
    if (mentionsVariable && (compares || (hasNumber && k + 1 == words.size())))
      throw InputError("these words may be a constraint; write it as a formula, or delete them",
                       words[0].place);
  }
}

void clearMargins(std::vector<TokenLine>& lines, Account& account) {
  clearBullets(lines, account);
  Margins(lines, account).clear(lines);
}

}  // namespace dikin
