#include "core/pasted/latex.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/pasted/tex_formula.h"
#include "core/pasted/tex_rows.h"

namespace dikin {
namespace {

using TexClause = std::vector<Tex>;

std::set<std::string> lettersStandingAlone(const std::vector<TexClause>& rows) {
  std::set<std::string> letters;
  for (const TexClause& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      const bool isJoined = k > 0 && !row[k].isAfterSpace && (row[k - 1].isLetter() || row[k - 1].is("_"));
      const bool goesOn = k + 1 < row.size() && !row[k + 1].isAfterSpace &&
                          (row[k + 1].isLetter() || row[k + 1].isDigit() || row[k + 1].is("_"));
      if (row[k].isLetter() && !isJoined && !goesOn) letters.insert(row[k].text);
    }
  }
  return letters;
}

/// The letters in its subscripts, with or without those of its sums.
std::set<std::string> indicesOf(TexSpan clause, bool areFree) {
  std::set<std::string> letters;
  std::set<std::string> summed;
  for (std::size_t k = 1; k + 1 < clause.size(); ++k) {
    if (!clause[k].is("_")) continue;
    const bool isOfSum = areFree && clause[k - 1].is(R"(\sum)");
    const std::size_t end = behind(clause, k + 1);
    for (bool isFirst = true; ++k < end;) {
      if (clause[k].isLetter())
        (isOfSum && std::exchange(isFirst, false) ? summed : letters).insert(clause[k].text);
    }
    --k;
  }
  std::erase_if(letters, [&](const std::string& letter) { return summed.contains(letter); });
  return letters;
}

bool needsMore(const Tex& token) {
  return token.isRelation() || token.isSign() || token.isAmong({",", "*", "/", ":", "…"});
}

/// Cuts the rows into objective and constraints, and writes each once for every value of its indices.
class LatexReader {
 public:
  LatexReader(std::vector<TexClause> rows, PastedText& pasted)
      : rows_(std::move(rows)), pasted_(pasted), translator_(lettersStandingAlone(rows_), pasted) {}

  void run() {
    for (TexClause& row : rows_) {
      const TexClause domain = hasObjective_ ? TexClause() : tidyObjective(row);
      read(row);
      if (std::ranges::any_of(domain, &Tex::isRelation)) domains_.push_back(domain);
    }
    for (const TexClause& domain : domains_) read(domain);
  }

 private:
  /// Leaves the sense, the objective and any constraints. Gives what stood below the sense.
  TexClause tidyObjective(TexClause& row) {
    if (row.size() > 2 && row[0].is("{") && row[behind(row, 0) - 1].is("}")) {
      row.erase(row.begin() + static_cast<std::ptrdiff_t>(behind(row, 0)) - 1);
      row.erase(row.begin());
    }
    constexpr std::ptrdiff_t kLongestLead = 12;  // As in (P) \quad z^* = \min
    const auto sense = std::ranges::find_if(
        row, [](const Tex& token) { return token.isSense() || token.is(R"(\underset)"); });
    const auto lead = std::find_if(std::make_reverse_iterator(sense), row.rend(),
                                   [](const Tex& token) { return token.kind != TexKind::Gap; });
    const bool isLed = lead != row.rend() && (lead->isAmong({"=", ")", ":"}) || lead->kind == TexKind::Words);
    if (sense == row.end() || (sense != row.begin() && (!isLed || sense - row.begin() > kLongestLead)))
      return {};
    hasObjective_ = true;
    TexSpan rest(sense + 1, row.end());
    TexSpan domain;
    Tex word = *sense;
    if (!word.isSense()) {
      domain = takeArgument(rest, *sense);
      const TexSpan above = takeArgument(rest, *sense);
      if (above.size() == 1) word = above[0];
    } else if (!rest.empty() && rest[0].is("_")) {
      domain = takeArgument(rest = rest.subspan(1), *sense);
    }
    while (!rest.empty() && rest[0].kind == TexKind::Gap) rest = rest.subspan(1);
    TexClause tidy{word};
    tidy.insert(tidy.end(), rest.begin(), rest.end());
    TexClause below(domain.begin(), domain.end());
    row = std::move(tidy);
    openSetBuilder(row);
    return below;
  }

  /// \min \{ f : g \le 0 \}
  static void openSetBuilder(TexClause& row) {
    if (row.size() < 3 || !row[1].is(R"(\{)")) return;
    const std::size_t end = behind(row, 1);
    std::size_t colon = 2;
    while (colon < end && !row[colon].is(":")) colon = behind(row, colon);
    if (colon >= end) {
      colon = std::ranges::find_if(row, &Tex::isRelation) - row.begin();
      while (colon > 1 && (colon >= end || !row[colon].is("|"))) --colon;
    }
    if (colon <= 1) return;
    row[colon] = {TexKind::Words, "s.t.", row[colon].place};
    if (row[end - 1].is(R"(\})")) row.erase(row.begin() + static_cast<std::ptrdiff_t>(end) - 1);
    row.erase(row.begin() + 1);
  }

  /// Words in brackets, or behind a wide gap, at the end of a constraint.
  static TexSpan withoutRemark(TexSpan row) {
    while (!row.empty() && (row.back().kind == TexKind::Gap || row.back().is(".")))
      row = row.first(row.size() - 1);
    const std::size_t brackets = row.size() > 3 && row.back().is(")") && row.end()[-3].is("(") ? 1 : 0;
    if (row.size() < 3 + 2 * brackets || (std::ranges::none_of(row, &Tex::isRelation) && !row[0].isSense()))
      return row;
    const Tex& words = row[row.size() - 1 - brackets];
    TexSpan rest = row.first(row.size() - 1 - 2 * brackets);
    const bool isApart = rest.back().is(R"(\quad)") || (rest.back().is("&") && rest.end()[-2].is("&"));
    while (!rest.empty() && rest.back().kind == TexKind::Gap) rest = rest.first(rest.size() - 1);
    const bool isBracketed = words.text.starts_with('(') && words.text.ends_with(')');
    const bool isRemark =
        words.kind == TexKind::Words && (isApart || isBracketed || brackets > 0) && !rest.empty() &&
        !rest.back().isRelation() && !rest.back().isSign() &&
        !isKnownPhrase(isBracketed ? words.text.substr(1, words.text.size() - 2) : words.text);
    const bool mayRestrict =
        words.text.find('=') != std::string::npos || words.text.find("for all") != std::string::npos;
    return isRemark && !mayRestrict ? rest : row;
  }

  /// Whether the constraint in `clause` is complete, and the next begins behind the separator at the front of
  /// `rest`.
  static bool endsAt(const TexClause& clause, int relations, TexSpan rest) {
    if (relations == 0 || clause[0].isSense() || rest.size() < 2) return false;
    const auto last = std::find_if(clause.rbegin(), clause.rend(),
                                   [](const Tex& token) { return token.kind != TexKind::Gap; });
    const auto next = std::find_if(rest.begin() + 1, rest.end(),
                                   [](const Tex& token) { return token.kind != TexKind::Gap; });
    // In 0 ≤ x₁, x₂ ≤ 1 the comma belongs to a list.
    const auto relation = std::ranges::find_if(clause, &Tex::isRelation);
    const bool isOpenChain = relations == 1 && std::ranges::none_of(clause.begin(), relation, &Tex::isLetter);
    if (next == rest.end() || needsMore(*last) || next->isRelation() || next->is(",")) return false;
    if (rest[0].is(R"(\quad)") || rest[0].is(";")) return !next->is("+");
    if (rest[0].is(",")) return !isOpenChain && !(last->isDigit() && next->isDigit() && !next->isAfterSpace);
    return rest[0].is("&") && !next->isSign() && !isOpenChain;
  }

  void read(TexSpan row) {
    row = withoutRemark(row);
    std::vector<TexClause> clauses(1);
    std::set<std::string> letters = indicesOf(row, false);
    const auto afterRelations =
        static_cast<std::size_t>(std::find_if(row.rbegin(), row.rend(), std::mem_fn(&Tex::isRelation)) -
                                 row.rbegin()) +
        1;
    int relations = 0;
    while (!row.empty()) {
      const bool maySetRange = relations > 0 && !letters.empty() && row[0].kind != TexKind::Command &&
                               (row[0].kind != TexKind::Character || row[0].isAmong({",", ";", "(", "∀"}) ||
                                row[0].isAfterSpace) &&
                               !needsMore(clauses.back().back());
      TexSpan rest = row;
      const std::vector<TexRange> ranges = maySetRange ? takeRanges(rest, {}) : std::vector<TexRange>();
      const auto isUsed = [&](const TexRange& range) { return letters.contains(range.letter); };
      if (!ranges.empty() && std::ranges::all_of(ranges, isUsed)) {
        for (const TexClause& clause : std::exchange(clauses, {{}})) writeFor(clause, ranges, {});
        row = rest;
        relations = 0;
      } else if (row[0].isHeading() ||
                 (row.size() > afterRelations && endsAt(clauses.back(), relations, row))) {
        if (row[0].isHeading()) clauses.push_back({row[0]});
        clauses.emplace_back();
        row = row.subspan(row[0].isHeading() && row.size() > 1 && row[1].is(":") ? 2 : 1);
        relations = 0;
      } else {
        const TexSpan part = row.first(behind(row, 0));
        relations += row[0].isRelation() ? 1 : 0;
        if (!clauses.back().empty() || (row[0].kind != TexKind::Gap && !row[0].is(",")))
          clauses.back().insert(clauses.back().end(), part.begin(), part.end());
        row = row.subspan(part.size());
      }
    }
    for (const TexClause& clause : clauses) writeFor(clause, {}, {});
  }

  void writeFor(const TexClause& clause, std::span<const TexRange> ranges, Indices indices) {
    if (clause.empty()) return;
    if (ranges.empty()) {
      requireFewEnough(pasted_.lines.size(), clause[0].place);
      pasted_.lines.push_back(translator_.translate(clause, indices));
      return;
    }
    const TexRange& range = ranges[0];
    if (!indicesOf(clause, true).contains(range.letter)) return writeFor(clause, ranges.subspan(1), indices);
    if (range.values.empty()) {
      // The reader knows what that means on a bound, and refuses it elsewhere.
      writeFor(clause, ranges.subspan(1), indices);
      SourceLine& line = pasted_.lines.back();
      line.origins.push_back(range.place);
      if (line.text.find(" for all ") == std::string::npos) line.text += " for all i";
      return;
    }
    for (const int value : range.values) {
      indices[range.letter] = value;
      writeFor(clause, ranges.subspan(1), indices);
    }
  }

  std::vector<TexClause> rows_;
  std::vector<TexClause> domains_;
  PastedText& pasted_;
  FormulaTranslator translator_;
  bool hasObjective_ = false;
};

/// Beside `matrix X`, the row 0 ⪯ X ⪯ I says nothing new.
void dropMatrixInterval(std::vector<SourceLine>& lines) {
  const auto declares = [](const SourceLine& line) {
    return line.origins.empty() && isDirective(line.text) && line.text.find("matrix ") != std::string::npos;
  };
  if (std::ranges::none_of(lines, declares)) return;
  std::erase_if(lines, [](const SourceLine& line) {
    std::string text = line.text;
    std::erase(text, ' ');
    return text.starts_with("0≤") && text.ends_with("≤I");
  });
}

}  // namespace

bool looksLikeLatex(std::string_view code) {
  return code.find_first_of("\\$") != std::string_view::npos || code.find("_{") != std::string_view::npos ||
         code.find("^{") != std::string_view::npos || code.find("<math>") != std::string_view::npos;
}

PastedText translateLatex(std::string_view text) {
  PastedText pasted{.notes = {"This was read as LaTeX."}};
  LatexReader(rowsOf(scanTex(text, pasted), pasted), pasted).run();
  dropMatrixInterval(pasted.lines);
  return pasted;
}

}  // namespace dikin
