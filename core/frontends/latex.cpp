#include "core/frontends/latex.h"

#include <algorithm>
#include <set>

#include "core/frontends/tex_commands.h"
#include "core/frontends/tex_formula.h"
#include "core/frontends/tex_prose.h"
#include "core/syntax/nesting.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

/// Outside the dollar signs, a relation or a command of mathematics still makes a formula.
bool showsMathematics(TexSpan tokens) {
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    const Tex& token = tokens[k];
    if (!token.isCommand()) {
      if (std::u32string_view(U"<>=≤≥⪯⪰∈→+^_").find(token.character) != std::u32string_view::npos)
        return true;
      continue;
    }
    const TexRole role = meaningOf(token).role;
    if (role == TexRole::UnseenWithArgument && k + 1 < tokens.size()) {
      TexSpan rest = tokens.subspan(k + 1);
      takeOption(rest);
      takeArgument(rest, token);
      k = tokens.size() - rest.size() - 1;
    }
    if ((role == TexRole::Unknown || role == TexRole::Characters) && token.command.size() > 1) return true;
  }
  return false;
}

/// Cuts a document into formulas and the prose between them.
class TexDocument {
 public:
  std::vector<Passage> run(TexSpan tokens) {
    read(tokens, 0);
    return std::move(passages_);
  }

 private:
  void read(TexSpan rest, int depth) {
    if (depth > limits::kNesting) refuseNesting(rest.empty() ? SourcePlace() : rest[0].place);
    while (!rest.empty()) {
      const TexSpan outside = takeOutside(rest);
      addOutside(outside);
      if (rest.empty()) break;

      const Tex& first = rest[0];
      const bool touchesPrevious = !outside.empty() && !outside.back().isSpace() && !outside.back().is(U'&');
      if (first.is("begin")) {
        environment(rest, depth);
      } else if (first.is(U'$') || first.isListed(" [ ( ")) {
        delimited(rest, touchesPrevious);
      } else {
        rest = rest.subspan(1);
        if (first.is("item")) takeOption(rest);
        passages_.push_back({});
      }
    }
    passages_.push_back({});
  }

  /// Up to the next formula or the end of a line. A matrix does not count, and the lines in braces go on.
  static TexSpan takeOutside(TexSpan& rest) {
    const TexSpan all = rest;
    for (int braces = 0; !rest.empty();) {
      const Tex& token = rest[0];
      const bool endsLine =
          token.is(U'\n') || (token.isCommand() && meaningOf(token).role == TexRole::RowEnd);
      const bool isInText =
          braces > 0 && showsMathematics(all.first(std::min<std::size_t>(all.size() - rest.size(), 200)));
      if ((endsLine && braces <= 0) || (token.is(U'$') && !isInText) || token.isListed(" [ ( ")) break;

      TexSpan after = rest.subspan(1);
      if (token.is("begin")) {
        const bool isAfterFormula = showsMathematics(all.first(all.size() - rest.size()));
        const std::string name = takeEnvironment(after, token).name;
        if (isProseEnvironment(name) || (!isMatrixEnvironment(name) && !isAfterFormula)) break;
      }
      braces += static_cast<int>(token.is(U'{')) - static_cast<int>(token.is(U'}'));
      rest = after;
    }
    return all.first(all.size() - rest.size());
  }

  void addOutside(TexSpan outside) {
    if (showsMathematics(outside)) {
      passages_.push_back(
          {Passage::Kind::Inline, formula_.rowsOf(outside), !outside[0].isSpace() && !outside[0].is(U'&')});
    } else if (TokenLine words = plainTextOf(outside).tokens(Dialect::Dikin); !words.empty()) {
      passages_.push_back({Passage::Kind::Prose, {std::move(words)}});
    }
  }

  void environment(TexSpan& rest, int depth) {
    const TexSpan all = rest;
    rest = rest.subspan(1);
    const Environment found = takeEnvironment(rest, all[0]);
    if (!isProseEnvironment(found.name))
      return passages_.push_back(
          {Passage::Kind::Display, formula_.rowsOf(all.first(all.size() - rest.size()))});
    passages_.push_back({});
    read(found.body, depth + 1);
  }

  /// $…$, $$…$$, \(…\) or \[…\]
  void delimited(TexSpan& rest, bool touchesPrevious) {
    const Tex& opening = rest[0];
    const bool isDollar = opening.is(U'$');
    const std::size_t width = isDollar && rest.size() > 1 && rest[1].is(U'$') ? 2 : 1;
    const auto closes = [&](const Tex& token) {
      return isDollar ? token.is(U'$') : token.is(opening.is("[") ? "]" : ")");
    };

    int braces = 0;
    std::size_t end = width;
    for (; end < rest.size() && (braces > 0 || !closes(rest[end])); ++end)
      braces += static_cast<int>(rest[end].is(U'{')) - static_cast<int>(rest[end].is(U'}'));
    if (end + width > rest.size() || !closes(rest[end + width - 1]))
      throw InputError("this formula is never closed", opening.place);

    const bool isDisplay = width == 2 || opening.is("[");
    passages_.push_back({isDisplay ? Passage::Kind::Display : Passage::Kind::Inline,
                         formula_.rowsOf(rest.subspan(width, end - width)), touchesPrevious});
    rest = rest.subspan(end + width);
  }

  TexFormula formula_;
  std::vector<Passage> passages_;
};

bool isRunOfLetters(const Token& token) {
  return token.kind == TokenKind::Name && !token.isProse &&
         std::all_of(token.text.begin(), token.text.end(),
                     [](char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; });
}

/// Calls `visit` with the place of each name in the line that stands in no index.
template <typename Visit>
void forEachOuterName(const TokenLine& line, const Visit& visit) {
  int depthInIndex = 0;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (depthInIndex > 0 || (k > 0 && line[k - 1].is("_")))
      depthInIndex += static_cast<int>(line[k].opens()) - static_cast<int>(line[k].closes());
    if (depthInIndex == 0 && isRunOfLetters(line[k])) visit(k, k + 1 < line.size() && line[k + 1].is("_"));
  }
}

/// `lengths` has the length of the parts for each token, or 0 for one that stays whole.
TokenLine cutIntoParts(const TokenLine& line, const std::vector<std::size_t>& lengths) {
  TokenLine parted;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (lengths[k] == 0) parted.push_back(line[k]);
    for (std::size_t at = 0; lengths[k] > 0 && at < line[k].text.size(); at += lengths[k]) {
      Token& part = parted.emplace_back(line[k]);
      part.text = line[k].text.substr(at, lengths[k]);
      if (at > 0) part.gap = Gap::None;
    }
  }
  return parted;
}

/// In LaTeX, xy is a product if x and y stand alone somewhere, and so is ax_1. Longer runs are names.
void partLetters(std::vector<TokenLine>& lines) {
  constexpr std::size_t kMostFactors = 3;
  std::set<char> lone;
  for (const TokenLine& line : lines) {
    forEachOuterName(line, [&](std::size_t k, bool hasIndex) {
      if (line[k].text.size() == 1 && !hasIndex) lone.insert(line[k].text[0]);
    });
  }

  for (TokenLine& line : lines) {
    std::vector<std::size_t> cuts(line.size(), 0);
    forEachOuterName(line, [&](std::size_t k, bool hasIndex) {
      const std::string& run = line[k].text;
      const bool areAllLone =
          std::all_of(run.begin(), run.end(), [&](char letter) { return lone.contains(letter); });
      const bool isWord = isReservedWord(run) || phraseAt(std::span(line).subspan(k)) || run == "det";
      if (!isWord && run.size() <= kMostFactors && ((run.size() == 2 && hasIndex) || areAllLone)) cuts[k] = 1;
      if (k == 0 && run.size() == 4 && isSenseWord({TokenKind::Name, run.substr(0, 3)})) cuts[k] = 3;  // maxZ
    });

    line = cutIntoParts(line, cuts);
  }
}

}  // namespace

bool looksLikeLatex(std::string_view code) {
  return code.find_first_of("\\$") != std::string_view::npos || code.find("_{") != std::string_view::npos ||
         code.find("^{") != std::string_view::npos;
}

Transcript transcribeLatex(std::string_view text) {
  Transcript transcript;
  transcript.account.noteReading("This was read as LaTeX.");
  const std::vector<Tex> tokens = expandMacros(scanTex(text, transcript));

  std::vector<TokenLine> lines = linesOfPassages(TexDocument().run(tokens), transcript.account);
  partLetters(lines);
  transcript.lines.insert(transcript.lines.end(), lines.begin(), lines.end());
  return transcript;
}

}  // namespace dikin
