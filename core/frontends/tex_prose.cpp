#include "core/frontends/tex_prose.h"

#include <algorithm>

#include "core/model/number_text.h"
#include "core/syntax/layout.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

using Words = std::span<const Token>;

bool holdsToken(Words tokens, bool (*test)(const Token&)) {
  return std::any_of(tokens.begin(), tokens.end(), test);
}

bool isExtremum(const Token& word) {
  return word.isOneOf({"maximum", "minimum", "máximo", "mínimo", "massimo", "minimo", "максимум", "минимум"});
}

/// Whether it is only names, as the x of "Let $x$ be" is.
bool isMention(Words formula) {
  return !holdsToken(formula, [](const Token& token) {
    return token.isRelation() || token.isOperator() || token.isAmong({"∈", "→"}) || isSenseWord(token) ||
           token.isProse;
  });
}

/// Whether words outside the dollar signs are a typed formula, as c'x and trace(C*X) are.
bool isCode(Words words) {
  const auto areSideBySide = [](const Token& a, const Token& b) { return a.isName() && b.isName(); };
  const bool hasSign = holdsToken(words, [](const Token& token) {
    return token.isAmong({"*", "‖"}) || (token.is("(") && !token.isApart()) ||
           (token.text.size() == 3 && token.text[1] == '\'');
  });
  return hasSign && std::adjacent_find(words.begin(), words.end(), areSideBySide) == words.end();
}

/// The number of tokens at the front that are punctuation, numbers or words of our vocabulary.
std::size_t lengthOfKnown(Words words) {
  std::size_t length = 0;
  while (length < words.size()) {
    const std::optional<Phrase> phrase = phraseAt(words.subspan(length));
    const Token& token = words[length];
    if (!phrase && !token.isNumber() && !token.isAmong({",", ";", ":", ".", "(", ")", "…", "-"})) break;
    length += phrase ? phrase->length : 1;
  }
  return length;
}

class ProseReader {
 public:
  ProseReader(const std::vector<Passage>& passages, Account& account) : account_(account) {
    for (const Passage& passage : passages) {
      for (const TokenLine& row : passage.rows) {
        if (passage.kind != Passage::Kind::Prose && statesObjective(row)) hasSense_ = true;
      }
    }
  }

  std::vector<TokenLine> run(std::vector<Passage> passages) {
    for (Passage& passage : passages) {
      if (passage.kind == Passage::Kind::LineEnd) {
        endLine();
      } else if (passage.kind == Passage::Kind::Prose) {
        prose(std::move(passage.rows[0]));
      } else {
        formula(std::move(passage));
      }
    }
    endLine();
    return std::move(lines_);
  }

 private:
  /// A max with a list behind it is a function.
  static bool statesObjective(const TokenLine& row) {
    const auto sense = std::find_if(row.begin(), row.end(), isSenseWord);
    if (sense == row.end()) return false;
    if (sense != row.begin() && sense[-1].is("→")) return true;
    const TokenCursor rest(TokenLine(sense + 1, row.end()));
    const bool isList = rest.bracketHolds(0, [](const Token& token) { return token.is(","); }) &&
                        !rest.bracketHolds(0, [](const Token& token) { return token.isRelation(); });
    return !isList && !holdsToken({row.begin(), sense},
                                  [](const Token& token) { return token.isInequality() || token.is("+"); });
  }

  void endLine() {
    if (!line_.empty()) lines_.push_back(std::move(line_));
    line_.clear();
    mentionStart_.reset();
  }

  void append(TokenLine tokens, Gap gap) {
    if (tokens.empty()) return;
    tokens[0].gap = std::max(tokens[0].gap, gap);
    if (!tokens[0].isProse) awaitsObjective_ = false;
    awaitsObjective_ = awaitsObjective_ || isSenseWord(tokens.back());
    line_.insert(line_.end(), tokens.begin(), tokens.end());
  }

  void formula(Passage passage) {
    if (passage.kind == Passage::Kind::Display) endLine();
    for (std::size_t k = 0; k < passage.rows.size(); ++k) {
      TokenLine& row = passage.rows[k];
      if (k > 0) endLine();
      if (row.empty()) continue;

      const bool isOnlyMention =
          isMention(row) && !awaitsObjective_ && passage.kind == Passage::Kind::Inline &&
          (line_.empty() ||
           (!line_.back().isRelation() && !line_.back().isOperator() && !line_.back().isNumber()));
      if (!isOnlyMention && !doubt_.empty())
        throw InputError(
            "after the word '" + lowerCase(doubt_) + "', this may be no constraint. Delete it, or the words",
            row[0].place);
      mentionStart_ = isOnlyMention ? std::optional(mentionStart_.value_or(line_.size())) : std::nullopt;

      const bool followsFormula = !line_.empty() && !line_.back().isProse;
      append(std::move(row), passage.touchesPrevious ? Gap::None : (followsFormula ? Gap::Quad : Gap::Space));
    }
    if (passage.kind == Passage::Kind::Display) endLine();
  }

  /// Takes the names that turn out to be the subject of a sentence off the line. Whether there were any.
  bool retractMention() {
    if (!mentionStart_) return false;
    account_.leaveOut(Words(line_).subspan(*mentionStart_), Account::Omission::Words);
    line_.resize(*mentionStart_);
    mentionStart_.reset();
    return true;
  }

  void prose(TokenLine words) {
    for (Token& word : words) {
      word.isProse = true;
      if (words.size() <= 2 && word.isOneOf({"y", "e", "и"}) && !line_.empty()) word.text = "and";
    }
    if (line_.empty() && !words.empty() && words[0].isAmong({"-", "*", "•"})) {
      account_.leaveOut(Words(words).first(1), Account::Omission::Layout);
      words.erase(words.begin());
    }
    if (words.empty()) return;

    const std::size_t known = lengthOfKnown(words);
    const bool isObjective =
        isSenseWord(words[0]) && words.size() > 1 && (words[1].isNumber() || isCode(Words(words).subspan(1)));
    // Its brackets are no remarks.
    for (std::size_t k = 1; isObjective && !words[1].isNumber() && k < words.size(); ++k)
      words[k].isProse = false;
    const bool hasRestriction = holdsRestriction(Words(words).first(known));
    if (known == words.size() || isObjective) return keep(std::move(words), hasRestriction);
    if (!hasRestriction) return sentence(words);

    keep({words.begin(), words.begin() + static_cast<std::ptrdiff_t>(known)}, true);
    sentence(Words(words).subspan(known));
  }

  static bool holdsRestriction(Words words) {
    for (std::size_t k = 0; k < words.size(); ++k) {
      if (const std::optional<Phrase> phrase = phraseAt(words.subspan(k)); phrase && phrase->restricts())
        return true;
    }
    return false;
  }

  /// Punctuation and keywords go to the parser as they are.
  void keep(TokenLine words, bool hasRestriction) {
    if (holdsToken(words, isSenseWord) && (hasSense_ || !isSenseWord(words[0]))) return sentence(words);
    const bool isGlue = !holdsToken(words, [](const Token& word) { return word.isAmong({".", ":", ";"}); });
    if (!hasRestriction && !isGlue && retractMention()) return sentence(words);
    if (hasRestriction) mentionStart_.reset();

    const bool endsSentence = words.back().is(".") && words.size() == 1;
    hasSense_ = hasSense_ || isSenseWord(words[0]);
    awaitsObjective_ = awaitsObjective_ || isSenseWord(words[0]);
    append(std::move(words), Gap::None);
    if (endsSentence) endLine();
  }

  void sentence(Words words) {
    const bool isAboutMention = retractMention();
    if (words.empty()) return;
    for (std::size_t k = 0; k < words.size(); ++k) {
      if (lengthOf(Meaning::AllVariables, words.subspan(k)) == 0 || !holdsRestriction(words.subspan(k)))
        continue;
      sentence(words.first(k));
      return keep({words.begin() + static_cast<std::ptrdiff_t>(k), words.end()}, true);
    }
    requireHarmlessWords(words, isAboutMention);

    const auto doubt = std::find_if(words.begin(), words.end(), [](const Token& word) {
      return isAnswerWord(word) || word.isOneOf({"start", "starting", "initial", "either", "or", "show",
                                                 "verify", "point", "what"});
    });
    if (doubt != words.end() && (!lines_.empty() || !line_.empty()) && hasSense_ && !awaitsObjective_)
      doubt_ = doubt->text;

    const auto sense = std::find_if(words.begin(), words.end(),
                                    [](const Token& word) { return isSenseWord(word) || isExtremum(word); });
    if (hasSense_ || sense == words.end()) {
      account_.leaveOut(words, Account::Omission::Words);
      return endLine();
    }
    account_.leaveOut({words.begin(), sense}, Account::Omission::Words);
    account_.leaveOut({sense + 1, words.end()}, Account::Omission::Words);
    endLine();

    Token keyword = *sense;
    if (isExtremum(keyword))
      keyword.text = keyword.isOneOf({"maximum", "máximo", "massimo", "максимум"}) ? "max" : "min";
    hasSense_ = true;
    append({keyword}, Gap::Space);
  }

  Account& account_;
  std::vector<TokenLine> lines_;
  TokenLine line_;
  std::optional<std::size_t> mentionStart_;  ///< Of the bare names at the end of the line so far.
  std::string doubt_;  ///< A word of the prose after which formulas are about something else.
  bool hasSense_ = false;
  bool awaitsObjective_ = false;
};

}  // namespace

std::vector<TokenLine> linesOfPassages(std::vector<Passage> passages, Account& account) {
  ProseReader reader(passages, account);
  return reader.run(std::move(passages));
}

}  // namespace dikin
