#include "core/pasted/tex_rows.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

using TexRow = std::vector<Tex>;

constexpr auto kLayouts = std::to_array<std::string_view>(
    {"align", "aligned", "alignat", "alignedat", "array", "cases", "dcases", "displaymath", "eqnarray",
     "equation", "flalign", "gather", "gathered", "matrix", "multline", "split"});
constexpr auto kProseEnvironments =
    std::to_array<std::string_view>({"document", "center", "subequations", "example", "exercise", "problem",
                                     "frame", "itemize", "enumerate", "tabular"});

bool isLayout(const Tex& token) {
  return (token.kind == TexKind::Begin || token.kind == TexKind::End) &&
         std::ranges::count(kLayouts, token.text) > 0;
}

/// An array in brackets is a matrix, and a brace beside one only gathers its rows.
void readBrackets(std::vector<Tex>& tokens) {
  std::vector<Tex> read;
  std::vector<bool> areMatrices;
  bool isAfterMatrix = false;
  for (Tex& token : tokens) {
    auto last = std::find_if(read.rbegin(), read.rend(),
                             [](const Tex& each) { return each.kind != TexKind::LineEnd; });
    const bool hasLast = last != read.rend();
    if (token.kind == TexKind::LineEnd && !read.empty() && read.back().kind == TexKind::LineEnd) continue;
    if (token.isAmong({")", "]"}) && std::exchange(isAfterMatrix, false)) continue;
    if (token.is(R"(\})") && hasLast && last->kind == TexKind::End && isLayout(*last)) continue;
    if (token.kind == TexKind::Begin) {
      areMatrices.push_back((isLayout(token) || token.text == "smallmatrix") && hasLast &&
                            last->isAmong({"(", "["}));
      if (areMatrices.back() || (isLayout(token) && hasLast && last->is(R"(\{)")))
        read.erase(last.base() - 1);
      if (areMatrices.back()) token.text = "bmatrix";
    } else if (token.kind == TexKind::End && !areMatrices.empty()) {
      isAfterMatrix = areMatrices.back();
      if (isAfterMatrix) token.text = "bmatrix";
      areMatrices.pop_back();
    }
    read.push_back(std::move(token));
  }
  tokens = std::move(read);
}

std::vector<std::string> wordsIn(const TexRow& row) {
  std::vector<std::string> words;
  bool isInWord = false;
  for (const Tex& token : row) {
    const bool isWord = token.kind == TexKind::Words || token.kind == TexKind::Name;
    if (isWord || (token.isLetter() && (!isInWord || token.isAfterSpace))) words.emplace_back();
    isInWord = token.isLetter();
    if (isWord || isInWord) words.back() += lowerCase(token.text);
  }
  return words;
}

class TexLayout {
 public:
  explicit TexLayout(PastedText& pasted) : pasted_(pasted) {}

  std::vector<TexRow> run(std::vector<Tex> tokens) {
    readBrackets(tokens);
    hasProse_ = std::ranges::any_of(
        tokens, [](const Tex& token) { return token.kind == TexKind::Shift || isLayout(token); });
    for (Tex& token : tokens) add(std::move(token));
    if (!open_.empty())
      throw InputError((open_.back().kind == TexKind::Shift ? "this formula"
                                                            : R"(this \begin{)" + open_.back().text + "}") +
                           " is never closed",
                       open_.back().place);
    endRow();
    if (!proseLines_.empty())
      pasted_.notes.push_back("The words outside the formulas were left out, on line " +
                              listText(proseLines_) + ".");
    return std::move(rows_);
  }

 private:
  [[nodiscard]] bool isInMatrix() const { return !open_.empty() && isMatrixEnvironment(open_.back().text); }

  void environment(Tex token) {
    if (std::ranges::count(kProseEnvironments, token.text) > 0) return endRow();
    if (!isLayout(token) && !isMatrixEnvironment(token.text))
      throw InputError(
          "the environment " + token.text +
              " is not known here; there are align, aligned, array, equation, gather and bmatrix",
          token.place);
    if (isLayout(token)) {
      endRow();
    } else {
      row_.push_back(token);
    }
    if (token.kind == TexKind::Begin) return open_.push_back(std::move(token));
    if (open_.empty() || open_.back().text != token.text)
      throw InputError(R"(this \end{)" + token.text + R"(} has no \begin)", token.place);
    open_.pop_back();
  }

  void add(Tex token) {
    if (token.kind == TexKind::Begin || token.kind == TexKind::End) return environment(std::move(token));
    if (token.kind == TexKind::Shift) {
      endRow();
      const bool closes = !open_.empty() && open_.back().kind == TexKind::Shift;
      return closes ? open_.pop_back() : open_.push_back(std::move(token));
    }
    braces_ += static_cast<int>(token.is("{")) - static_cast<int>(token.is("}"));
    if (token.kind == TexKind::LineEnd) return open_.empty() && braces_ <= 0 ? endRow() : void();
    if (token.kind == TexKind::RowEnd && !isInMatrix() && braces_ <= 0) return endRow();
    if (!row_.empty() || token.kind != TexKind::Gap) row_.push_back(std::move(token));
  }

  static bool isOperator(const Tex& token) {
    return token.isRelation() || token.isAmong({"+", "*", "^"}) || token.kind == TexKind::Command;
  }

  void endRow() {
    TexRow row = std::exchange(row_, {});
    while (!row.empty() && row.back().kind == TexKind::Gap) row.pop_back();
    if (row.empty()) return;
    if (open_.empty() && hasProse_ && !readsAsFormula(row)) return;
    const bool isInline = !open_.empty() && open_.back().text == "$";
    if (isInline && !isAfterSense_ && std::ranges::none_of(row, isOperator) &&
        std::ranges::none_of(row, &Tex::isSense)) {
      mentioned_ = std::move(row);
      return;
    }
    if (!doubt_.empty()) {
      throw InputError("after the word '" + doubt_ + "', this may be no constraint. Delete it, or the words",
                       row[0].place);
    }
    isAfterSense_ = row.size() == 1 && row[0].isSense();
    rows_.push_back(std::move(row));
  }

  /// Of what stands outside the mathematics. Prose can still say what to do with the formula before or after
  /// it.
  bool readsAsFormula(TexRow& row) {
    const std::vector<std::string> words = wordsIn(row);
    const TexRow mentioned = std::exchange(mentioned_, {});
    const auto restricts = [](const std::string& word) {
      return Token{TokenKind::Name, word}.isOneOf({"free", "unrestricted", "nonnegative", "negative",
                                                   "positive", "nonpositive", "integer", "integers",
                                                   "binary"});
    };
    if (std::ranges::any_of(words, restricts)) {
      if (mentioned.empty() && words[0].size() > 1 && std::ranges::count(words, "all") == 0 &&
          std::ranges::none_of(row, isOperator))
        throw InputError(R"(which variables is this about? Write it as a formula, such as x, y \ge 0)",
                         row[0].place);
      row[0].isAfterSpace = true;
      row.insert(row.begin(), mentioned.begin(), mentioned.end());
      return true;
    }
    if (std::ranges::any_of(row, isOperator)) return true;
    const auto compares = [](const std::string& word) {
      return Token{TokenKind::Name, word}.isOneOf(
          {"most", "least", "less", "greater", "between", "exceed", "equals"});
    };
    if (!mentioned.empty() && std::ranges::any_of(words, compares))
      throw InputError("these words may be a constraint; write it as a formula, or delete them",
                       row[0].place);
    const auto doubt = std::ranges::find_if(words, [](const std::string& word) {
      return Token{TokenKind::Name, word}.isOneOf(
          {"start", "starting", "initial", "either", "or", "optimum", "solution", "show", "verify", "point"});
    });
    if (doubt != words.end() && !rows_.empty() && !isAfterSense_) doubt_ = *doubt;
    const bool endsInSense = !words.empty() && senseOf({TokenKind::Name, words.back()});
    if (!words.empty() && !endsInSense && senseOf({TokenKind::Name, words[0]}) &&
        (words.size() == 2 || std::ranges::any_of(row, &Tex::isDigit)))
      return true;
    const auto sense = std::ranges::find_if(words, [](const std::string& word) {
      return senseOf({TokenKind::Name, word}) || word == "maximum" || word == "minimum";
    });
    if (sense != words.end() && rows_.empty()) {
      isAfterSense_ = true;
      rows_.push_back({{TexKind::Words, sense->substr(0, 3), row.back().place}});
    }
    const auto isLink = [](const std::string& word) {
      return isKnownPhrase(word) || word == "subject" || word == "to" || word.size() == 1;
    };
    const std::string line = std::to_string(row[0].place.line);
    if (!std::ranges::all_of(words, isLink) && (proseLines_.empty() || proseLines_.back() != line))
      proseLines_.push_back(line);
    return false;
  }

  PastedText& pasted_;
  std::vector<TexRow> rows_;
  TexRow row_;
  TexRow mentioned_;  ///< The $x$ of "where $x$ is free".
  std::vector<Tex> open_;
  std::vector<std::string> proseLines_;
  std::string doubt_;  ///< A word of the prose after which formulas are about something else.
  int braces_ = 0;
  bool hasProse_ = false;
  bool isAfterSense_ = false;
};

}  // namespace

std::vector<std::vector<Tex>> rowsOf(std::vector<Tex> tokens, PastedText& pasted) {
  std::vector<TexRow> rows = TexLayout(pasted).run(std::move(tokens));
  // The prose may say "we minimize" before a formula that says so again.
  if (rows.size() > 1 && rows[0].size() == 1 && rows[0][0].isSense() && rows[1][0].isSense() &&
      (rows[1].size() < 2 || rows[1][1].nesting() == 0))
    rows.erase(rows.begin());
  return rows;
}

}  // namespace dikin
