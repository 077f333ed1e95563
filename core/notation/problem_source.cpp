#include "core/notation/problem_source.h"

#include <algorithm>

#include "core/notation/math_source.h"

namespace dikin::math {
namespace {

constexpr std::size_t kMostPiecesOfLine = 24;
constexpr std::size_t kMostConstraintLines = 60;
constexpr int kDigitsOfParameter = 8;

class ProblemPrinter {
 public:
  explicit ProblemPrinter(const Problem& problem) : problem_(problem) {}

  std::vector<ProblemLine> run() {
    begin(problem_.sense == Sense::Maximize ? "maximize" : "minimize", false);
    add(problem_.objective);

    begin("subject to", false);
    for (std::size_t k = 0; k < std::min(problem_.curved.size(), kMostConstraintLines); ++k)
      addCurved(problem_.curved[k]);
    for (std::size_t i = 0; i < std::min(problem_.rows.size(), kMostConstraintLines); ++i)
      addRow(problem_.rows[i]);
    if (std::max(problem_.curved.size(), problem_.rows.size()) > kMostConstraintLines)
      begin("and more: there are " + std::to_string(problem_.curved.size() + problem_.rows.size()) +
                " constraints in all",
            true);
    addBounds();

    for (const Parameter& parameter : problem_.parameters) {
      begin("with", false);
      add(name(parameter.name) + "=" + number(parameter.value, kDigitsOfParameter));
    }
    return std::move(lines_);
  }

 private:
  void begin(const std::string& words, bool isIndented) {
    lines_.push_back({{}, isIndented});
    if (!words.empty()) lines_.back().spans.push_back({words});
  }

  void add(std::string source) {
    std::vector<TextSpan>& spans = lines_.back().spans;
    if (!spans.empty()) spans.push_back({" "});
    spans.push_back({std::move(source), true});
  }

  [[nodiscard]] std::vector<WrittenSummand> summandsIn(const Expression& formula) const {
    const bool isPlainSum = formula.degree() <= 1 && !formula.hasParameter();
    if (isPlainSum) return summandsOf(affineForm(formula, problem_.variableCount()), problem_.variables);
    std::vector<WrittenSummand> summands = summandsOf(formula, problem_.variables, problem_.parameters);
    return summands.empty() ? std::vector<WrittenSummand>{{R"(\text{a long formula})"}} : summands;
  }

  void addPieces(std::vector<std::string> pieces) {
    if (pieces.size() > kMostPiecesOfLine) {
      pieces.erase(pieces.begin() + kMostPiecesOfLine / 2, pieces.end() - 1);
      pieces.insert(pieces.end() - 1, "⋯");
    }
    for (std::string& piece : pieces) add(std::move(piece));
  }

  void add(const Expression& formula) {
    std::vector<std::string> pieces;
    for (const WrittenSummand& summand : summandsIn(formula)) {
      const std::string sign = summand.isNegative ? R"(−\;)" : R"(+\;)";
      pieces.push_back(pieces.empty() ? sum({summand}) : sign + summand.source);
    }
    addPieces(pieces.empty() ? std::vector<std::string>{"0"} : pieces);
  }

  [[nodiscard]] std::string bound(const Range& range, bool isUpper) const {
    return sum(summandsIn(range.written(isUpper)));
  }

  /// Calls `addMiddle` for what stands between the bounds.
  template <typename AddMiddle>
  void addBetween(const Range& range, const AddMiddle& addMiddle) {
    const bool hasLower = std::isfinite(range.lower);
    const bool hasUpper = std::isfinite(range.upper);
    const bool isEquality = range.isWrittenAsEquality();
    if (hasLower && hasUpper && !isEquality) add(bound(range, false) + R"(\;{≤})");
    addMiddle();

    if (hasUpper) {
      add((isEquality ? R"({=}\;)" : R"({≤}\;)") + bound(range, true));
    } else if (hasLower) {
      add(R"({≥}\;)" + bound(range, false));
    } else {
      lines_.back().spans.push_back({" free"});
    }
    addWeight(range.weight);
  }

  void addWeight(const Weight& weight) {
    if (!weight.isWritten()) return;
    lines_.back().spans.push_back({", weight"});
    add(weight.written());
  }

  void addRow(const dikin::Row& row) {
    begin(row.isNamed ? row.name + ":" : "", true);
    addBetween(row, [&] { add(writtenSum(row, problem_)); });
  }

  void addCurved(const CurvedConstraint& constraint) {
    begin(constraint.isNamed ? constraint.name + ":" : "", true);
    if (!constraint.isMatrix()) {
      add(constraint.left);
      add(constraint.isGreater ? "≥" : "≤");
      add(constraint.right);
      return addWeight(constraint.weight);
    }

    // The entries are the upper triangle, row by row, of which there are n(n + 1)/2.
    const auto size = static_cast<std::size_t>(std::sqrt(2 * static_cast<double>(constraint.entries.size())));
    std::vector<std::vector<std::string>> cells(size, std::vector<std::string>(size));
    auto entry = constraint.entries.begin();
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = i; j < size; ++j) cells[i][j] = cells[j][i] = sum(summandsIn(*entry++));
    }
    add(grid(cells) + (constraint.isGreater ? "⪰0" : "⪯0"));
    addWeight(constraint.weight);
  }

  /// Neighbours with the same bounds share a line.
  void addBounds() {
    const std::vector<Range>& variables = problem_.variables;
    for (auto first = variables.begin();
         first != variables.end() && lines_.size() < 3 * kMostConstraintLines;) {
      const auto end = std::find_if(first, variables.end(), [&](const Range& other) {
        return other.written(false) != first->written(false) || other.written(true) != first->written(true) ||
               other.weight != first->weight;
      });
      std::vector<std::string> names;
      for (auto each = first; each != end; ++each)
        names.push_back(name(each->name) + (each + 1 == end ? "" : ","));

      if (!problem_.matrix || std::isfinite(first->lower) || std::isfinite(first->upper)) {
        begin("", true);
        addBetween(*first, [&] { addPieces(names); });
      }
      first = end;
    }

    if (!problem_.matrix) return;
    begin("", true);
    add("0⪯" + name(problem_.matrix->name) + "⪯I");
  }

  const Problem& problem_;
  std::vector<ProblemLine> lines_;
};

}  // namespace

std::vector<ProblemLine> linesOf(const Problem& problem) {
  return ProblemPrinter(problem).run();
}

}  // namespace dikin::math
