#include "core/edit/rewrite.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/edit/number_patch.h"
#include "core/frontends/transcription.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// What each statement of the text says, by line and column; under line 0, what is new.
using Statements = std::map<std::pair<int, int>, std::vector<Row>>;

/// A variable's bounds from one statement appear as a row without coefficients.
Statements statementsOf(const Problem& problem) {
  Statements statements;
  const auto add = [&](const Row& row) {
    statements[{row.lowerPlace.line, row.lowerPlace.column}].push_back(row);
  };
  std::ranges::for_each(problem.rows, add);
  for (const Range& variable : problem.variables) {
    const bool hasLower = std::isfinite(variable.lower);
    const bool hasUpper = std::isfinite(variable.upper);
    if (hasLower && hasUpper && variable.lowerPlace == variable.upperPlace) {
      add({variable});
      continue;
    }
    if (hasLower)
      add({{.name = variable.name,
            .lower = variable.lower,
            .lowerPlace = variable.lowerPlace,
            .lowerFormula = variable.lowerFormula,
            .weight = variable.weight}});
    if (hasUpper)
      add({{.name = variable.name,
            .upper = variable.upper,
            .lowerPlace = variable.upperPlace,
            .upperFormula = variable.upperFormula,
            .weight = variable.weight}});
  }
  return statements;
}

bool isSameRow(const Row& a, const Row& b) {
  return a.name == b.name && a.lower == b.lower && a.upper == b.upper && a.lowerFormula == b.lowerFormula &&
         a.upperFormula == b.upperFormula && a.weight == b.weight &&
         a.coefficientFormulas == b.coefficientFormulas && a.coefficients.size() == b.coefficients.size() &&
         a.coefficients == b.coefficients;
}

bool haveSameFormulas(const Problem& a, const Problem& b) {
  const auto isSameRange = [](const Range& u, const Range& v) { return isSameRow({u}, {v}); };
  const auto isSameCurve = [&](const CurvedConstraint& u, const CurvedConstraint& v) {
    return curvedLine(u, a) == curvedLine(v, b);
  };
  return std::ranges::equal(a.curved, b.curved, isSameCurve) && a.sense == b.sense &&
         expressionText(a.objective, a) == expressionText(b.objective, b) &&
         std::ranges::equal(a.rows, b.rows, isSameRow) &&
         std::ranges::equal(a.variables, b.variables, isSameRange);
}

class Rewriter {
 public:
  Rewriter(std::string_view text, const Problem& before, const Problem& after)
      : patch_(text), before_(before), after_(after) {}

  std::string run() {
    if (before_.isLiteral) {
      objective();
      constraints();
    }
    keyword(before_.start ? before_.start->place : SourcePlace(), startText(before_), startText(after_));
    lines(&Problem::furtherStarts, furtherStartLine);
    parameters();
    keyword(before_.ownBarrier ? before_.ownBarrier->place : SourcePlace(), barrierLine(before_),
            barrierLine(after_));
    options();
    lines(&Problem::constructions, constructionLine);
    lines(&Problem::marks, marksLine);
    lines(&Problem::pins, pinLine);
    lines(&Problem::styles, styleLine);
    lines(&Problem::labels, labelLine);
    lines(&Problem::arrows, arrowLine);
    for (const auto& [word, line] :
         {std::pair("layers", &Problem::layers), std::pair("camera", &Problem::camera)}) {
      const std::optional<ViewLine>& was = before_.*line;
      const std::optional<ViewLine>& now = after_.*line;
      keyword(was ? was->place : SourcePlace(), was ? viewLineText(word, *was, before_) : "",
              now ? viewLineText(word, *now, after_) : "");
    }
    return patch_.result();
  }

 private:
  static std::string startText(const Problem& problem) {
    return problem.start ? startLine(problem.start->x, problem) : "";
  }

  void keyword(SourcePlace place, const std::string& was, const std::string& now) {
    if (was == now) return;
    if (place.line == 0) return patch_.insertLineAfter(0, now);
    if (now.empty()) return patch_.remove(place);
    patch_.replace(place, now);
  }

  void objective() {
    if (before_.sense != after_.sense)
      patch_.replace(before_.sensePlace, after_.sense == Sense::Maximize ? "maximize" : "minimize");
    if (before_.objective.degree() > 1 || after_.objective.degree() > 1) return;
    const AffineForm was = affineForm(before_.objective, before_.variableCount());
    const AffineForm now = affineForm(after_.objective, after_.variableCount());
    const bool keepsFormulas = affineFormulas(before_.objective) == affineFormulas(after_.objective);
    if (was.coefficients == now.coefficients && was.constant == now.constant && keepsFormulas) return;

    const TokenLine tokens = patch_.tokensBetween(before_.objectivePlace, before_.objectiveEnd);
    const bool hasPlainNumbers = !before_.objective.hasParameter() && !after_.objective.hasParameter();
    if (hasPlainNumbers && was.constant == now.constant &&
        patchSum(patch_, tokens, before_, was.coefficients, now.coefficients))
      return;

    std::map<int, SourcePlace> parts;
    for (const Token& token : tokens) {
      SourcePlace& part = parts.emplace(token.place.line, token.place).first->second;
      part.length = token.place.column + token.place.length - part.column;
    }
    // What follows the objective on its last line must stay behind it.
    const int first = parts.begin()->first;
    for (const auto& [line, part] : parts) {
      if (line != first) patch_.remove(part);
    }
    patch_.replace(parts[first], expressionText(after_.objective, after_));
  }

  [[nodiscard]] std::string linesOf(const std::vector<Row>& rows, const std::string& indent) const {
    std::string text;
    for (const Row& row : rows) {
      if (!text.empty()) text += "\n" + indent;
      text += row.coefficients.size() > 0 ? rowLine(row, after_) : boundLine(row, after_);
    }
    return text;
  }

  [[nodiscard]] Row withCoefficients(Row row) const {
    if (row.coefficients.size() > 0) return row;
    row.coefficients = before_.normalOf(std::ranges::find(before_.variables, row.name, &Range::name) -
                                        before_.variables.begin());
    return row;
  }

  void constraints() {
    Statements statements = statementsOf(after_);
    int lastLine = 0;
    int lastRowLine = 0;
    for (const auto& [key, was] : statementsOf(before_)) {
      const std::vector<Row>& now = statements[key];
      const SourcePlace place = was[0].lowerPlace;
      lastLine = place.line;
      if (was[0].coefficients.size() > 0) lastRowLine = place.line;
      if (std::ranges::equal(was, now, isSameRow)) continue;
      if (now.empty()) {
        patch_.remove(place);
      } else if (was.size() > 1 || now.size() > 1 ||
                 !patchConstraint(patch_, patch_.tokensBetween(place, place), before_,
                                  withCoefficients(was[0]), withCoefficients(now[0]))) {
        patch_.replace(place, linesOf(now, patch_.indentOf(place.line)));
      }
    }
    for (const CurvedConstraint& was : before_.curved) {
      const auto now = std::ranges::find(after_.curved, was.place, &CurvedConstraint::place);
      keyword(was.place, curvedLine(was, before_),
              now == after_.curved.end() ? "" : curvedLine(*now, after_));
      lastLine = std::max(lastLine, was.place.line);
      lastRowLine = std::max(lastRowLine, was.place.line);
    }
    const std::string indent =
        lastLine > 0 && lastLine != before_.objectiveEnd.line ? patch_.indentOf(lastLine) : "  ";
    const auto insert = [&](bool isBound, const std::string& text) {
      const int line = !isBound && lastRowLine > 0 ? lastRowLine : lastLine;
      patch_.insertLineAfter(line > 0 ? line : before_.objectiveEnd.line, indent + text);
    };
    for (const CurvedConstraint& now : after_.curved) {
      if (now.place.line == 0) insert(false, curvedLine(now, after_));
    }
    for (const Row& row : statements[{0, 0}]) insert(row.coefficients.size() == 0, linesOf({row}, indent));
  }

  void parameters() {
    for (std::size_t k = 0; k < std::min(before_.parameters.size(), after_.parameters.size()); ++k) {
      const Parameter& was = before_.parameters[k];
      const Parameter& now = after_.parameters[k];
      if (now.lower != was.lower || now.upper != was.upper) {
        patch_.replace(was.place, parameterLine(now));
      } else if (now.value != was.value) {
        patch_.replace(was.valuePlace, exactText(now.value));
      }
    }
  }

  void options() {
    if (optionsLine(before_) == optionsLine(after_)) return;
    const std::vector<SourcePlace>& places = before_.optionPlaces;
    keyword(places.empty() ? SourcePlace() : places[0], optionsLine(before_), optionsLine(after_));
    for (std::size_t k = 1; k < places.size(); ++k) patch_.remove(places[k]);
  }

  /// Of a kind that a text may have many of. Each is known by its place.
  template <typename Line>
  void lines(std::vector<Line> Problem::*all, std::string (*textOf)(const Line&, const Problem&)) {
    for (const Line& was : before_.*all) {
      const auto now = std::ranges::find(after_.*all, was.place, &Line::place);
      keyword(was.place, textOf(was, before_), now == (after_.*all).end() ? "" : textOf(*now, after_));
    }
    for (const Line& now : after_.*all) {
      if (now.place.line == 0) keyword({}, "", textOf(now, after_));
    }
  }

  TextPatch patch_;
  const Problem& before_;
  const Problem& after_;
};

}  // namespace

std::string rewrite(std::string_view text, const Problem& before, const Problem& after) {
  const bool canBePatched =
      before.isLiteral ? std::ranges::equal(before.variables, after.variables, {}, &Range::name, &Range::name)
                       : haveSameFormulas(before, after);
  return canBePatched ? Rewriter(text, before, after).run() : rewritePlainly(text, after);
}

std::string rewritePlainly(std::string_view text, Problem problem) {
  for (const Parameter& parameter : problem.parameters) {
    if (!parameter.isUsedByValue) continue;
    throw InputError("the parameter " + parameter.name +
                         " sets a size or stands in a script, which plain text cannot say, so make this "
                         "change in the text",
                     parameter.place);
  }

  std::string comments;
  for (const std::string& comment : transcribe(text).transcript.comments) comments += "#" + comment + "\n";
  problem.notes.clear();
  return comments + writeDikin(problem);
}

void setParameter(Problem& problem, const std::string& name, double value) {
  std::vector<std::string> names;
  for (Parameter& parameter : problem.parameters) {
    if (parameter.name == name) {
      parameter.value = value;
      return;
    }
    names.push_back(parameter.name);
  }
  throw InputError("the problem has no parameter '" + name + "'" +
                   (names.empty() ? "" : "; it has " + listText(names)));
}

}  // namespace dikin
