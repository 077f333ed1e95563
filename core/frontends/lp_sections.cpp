#include "core/frontends/lp_sections.h"

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_set>

#include "core/syntax/text.h"

namespace dikin {
namespace {

struct Heading {
  std::string_view first;
  std::string_view second;
  LpSection section;
};

constexpr auto kHeadings = std::to_array<Heading>({
    {"minimize", "", LpSection::Minimize},
    {"minimise", "", LpSection::Minimize},
    {"minimum", "", LpSection::Minimize},
    {"min", "", LpSection::Minimize},
    {"maximize", "", LpSection::Maximize},
    {"maximise", "", LpSection::Maximize},
    {"maximum", "", LpSection::Maximize},
    {"max", "", LpSection::Maximize},
    {"subject", "to", LpSection::Constraints},
    {"such", "that", LpSection::Constraints},
    {"st", "", LpSection::Constraints},
    {"st.", "", LpSection::Constraints},
    {"s.t.", "", LpSection::Constraints},
    {"lazy", "constraints", LpSection::Constraints},
    {"bounds", "", LpSection::Bounds},
    {"bound", "", LpSection::Bounds},
    {"general", "", LpSection::Integers},
    {"generals", "", LpSection::Integers},
    {"gen", "", LpSection::Integers},
    {"integer", "", LpSection::Integers},
    {"integers", "", LpSection::Integers},
    {"int", "", LpSection::Integers},
    {"binary", "", LpSection::Binaries},
    {"binaries", "", LpSection::Binaries},
    {"bin", "", LpSection::Binaries},
    {"semi", "", LpSection::Unsupported},
    {"semis", "", LpSection::Unsupported},
    {"sos", "", LpSection::Unsupported},
    {"end", "", LpSection::End},
});

class LpSplitter {
 public:
  explicit LpSplitter(std::string_view text) {
    int lineNumber = 0;
    SourcePlace end{1, 1, 0};
    for (const std::string_view line : splitLines(text)) {
      for (Token& token : tokenize(line, ++lineNumber, Dialect::Lp).tokens) {
        if (token.isAmong({",", ";", "."})) continue;
        end = {token.place.line, token.place.column + token.place.length, 0};
        tokens_.push_back(std::move(token));
      }
    }
    tokens_.push_back({.place = end});
  }

  std::vector<LpPart> run() {
    for (std::size_t k = 0; k + 1 < tokens_.size(); ++k) {
      const Heading* heading = headingAt(k);
      if (heading != nullptr && heading->section == LpSection::Constraints && isSpeltOut(k, *heading)) {
        spelledOutAt_ = std::min(spelledOutAt_.value_or(k), k);
      }
    }
    for (std::size_t k = 0; k + 1 < tokens_.size();) {
      if (const Heading* heading = headingAt(k); heading != nullptr && opensSection(k, *heading)) {
        open(k, heading->section);
        if (heading->section == LpSection::End) {
          if (!at(k + 1).isEnd()) parts_.back().tokens.push_back(at(k + 1));
          return std::move(parts_);
        }
        k = bodyStart_ = afterHeading(k, *heading);
        continue;
      }
      if (at(k).kind == TokenKind::Invalid) throw InputError(at(k).text, at(k).place);
      if (parts_.empty())
        throw InputError("expected Minimize or Maximize: this is not a CPLEX LP file", at(k).place);
      if (at(k).isName() && !at(k + 1).is(":")) variables_.insert(at(k).text);
      parts_.back().tokens.push_back(at(k++));
    }
    if (parts_.empty())
      throw InputError("there is no objective: expected Minimize or Maximize", tokens_.back().place);
    return std::move(parts_);
  }

 private:
  [[nodiscard]] const Token& at(std::size_t k) const { return tokens_[std::min(k, tokens_.size() - 1)]; }
  [[nodiscard]] bool startsLine(std::size_t k) const {
    return k == 0 || at(k - 1).place.line != at(k).place.line;
  }

  [[nodiscard]] const Heading* headingAt(std::size_t k) const {
    const auto found = std::ranges::find_if(kHeadings, [&](const Heading& heading) {
      return at(k).isWord(heading.first) && (heading.second.empty() || at(k + 1).isWord(heading.second));
    });
    return found == kHeadings.end() ? nullptr : found;
  }

  [[nodiscard]] bool isSpeltOut(std::size_t k, const Heading& heading) const {
    return heading.first != "lazy" && !at(k).isWord("st");
  }

  [[nodiscard]] std::size_t afterHeading(std::size_t k, const Heading& heading) const {
    std::size_t next = k + (heading.second.empty() ? 1 : 2);
    if (heading.first == "semi" && at(k + 2).isWord("continuous")) next += 2;
    const bool endsLine = startsLine(next + 1) || at(next + 1).kind == TokenKind::End;
    const bool mayBeLabel = heading.second.empty() && heading.section > LpSection::Maximize &&
                            heading.first != "s.t." && (!endsLine || at(k).place.column > 1);
    return at(next).is(":") && !mayBeLabel ? next + 1 : next;
  }

  /// Whether the tokens before the k-th leave a term unfinished.
  [[nodiscard]] bool awaitsVariable(std::size_t k) const {
    if (k == bodyStart_) return false;
    const Token& before = at(k - 1);
    if (before.kind == TokenKind::Symbol) return !before.is("]") && !before.is(":");
    const bool isSide = at(k - 2).isRelation() || (at(k - 2).isSign() && at(k - 3).isRelation());
    const bool isCoefficient = before.isNumber() && !isSide && !at(k - 2).is("/") && !at(k - 2).is("^");
    // An objective may end in a constant.
    return isCoefficient && (parts_.size() > 1 || (!startsLine(k) && spelledOutAt_.value_or(0) > k));
  }

  /// In a list of integers, a variable's name is a heading only where the layout makes it one.
  [[nodiscard]] bool isListed(std::size_t k) const {
    const LpSection section = parts_.back().section;
    if (section < LpSection::Integers || !variables_.contains(at(k).text) || k + 2 == tokens_.size())
      return false;
    std::size_t before = k - 1;
    while (!startsLine(before)) --before;
    return at(k).place.column > 1 || before < bodyStart_ || at(before).place.column == 1;
  }

  [[nodiscard]] bool opensSection(std::size_t k, const Heading& heading) const {
    if (parts_.empty()) return true;
    const std::size_t next = afterHeading(k, heading);
    const Token& after = at(next);
    if (after.isRelation() || after.isWord("free") || after.is(":") || after.is("*") || after.is("^"))
      return false;
    if (heading.section == LpSection::Constraints && !at(k).isWord("st")) return true;
    if (awaitsVariable(k) || isListed(k)) return false;
    const bool isInObjective = parts_.size() == 1;
    const bool isObjectiveEmpty = isInObjective && (k == bodyStart_ || at(k - 1).is(":"));
    if (heading.section == LpSection::Constraints) {
      return isInObjective && spelledOutAt_.value_or(0) < k + 1 &&
             !(isObjectiveEmpty && ((after.isSign() && !startsLine(next)) || after.isWord("st")));
    }
    if (isInObjective && (spelledOutAt_.value_or(0) > k || (isObjectiveEmpty && after.isWord("st"))))
      return false;
    if (heading.section == LpSection::Bounds && after.isSign())
      return at(next + 2).isRelation() && (at(next + 1).isNumber() || at(next + 1).isInfinity());
    return heading.section <= LpSection::Maximize
               ? startsLine(k) && at(k).place.column == 1 && (startsLine(next) || !after.isSign())
               : !after.isSign();
  }

  void open(std::size_t k, LpSection section) {
    if ((section <= LpSection::Maximize) != parts_.empty()) {
      throw InputError(
          parts_.empty() ? "expected Minimize or Maximize first" : "there is already an objective",
          at(k).place);
    }
    parts_.push_back({section, at(k).place});
  }

  std::vector<Token> tokens_;
  std::optional<std::size_t>
      spelledOutAt_;  ///< The first Subject To or s.t., before which a bare st is a name.
  std::vector<LpPart> parts_;
  std::size_t bodyStart_ = 0;
  std::unordered_set<std::string> variables_;
};

}  // namespace

std::vector<LpPart> splitLpSections(std::string_view text) {
  return LpSplitter(text).run();
}

}  // namespace dikin
