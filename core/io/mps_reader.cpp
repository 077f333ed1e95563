#include <algorithm>
#include <array>
#include <cmath>

#include "core/io/mps_fields.h"
#include "core/io/mps_quadratic.h"
#include "core/io/readers.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/resolve/problem_builder.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

using Fields = std::vector<MpsField>;

constexpr auto kPlainSections = std::to_array<std::string_view>(
    {"rows", "columns", "rhs", "ranges", "bounds", "quadobj", "qmatrix", "sos", "indicators", "endata"});
constexpr auto kSectionsWithArgument = std::to_array<std::string_view>(
    {"name", "objsense", "objsence", "objname", "qsection", "qcmatrix", "csection"});

class MpsReader {
 public:
  explicit MpsReader(MpsLayout layout) : layout_(layout) {}

  Problem run(std::string_view text) {
    const auto isName = [this](const std::string& word) {
      return section_.empty() || rowIndex_.contains(word) || builder_.findVariable(word);
    };
    int lineNumber = 0;
    for (const std::string_view line : splitLines(text)) {
      if (rowIndex_.empty()) readSenseComment(line);
      const Fields words = splitMpsLine(line, ++lineNumber, MpsLayout::Free, isName);
      if (words.empty()) continue;
      if (!openSection(words)) {
        const bool isWordy = layout_ == MpsLayout::Free || section_.starts_with("obj");
        read(isWordy ? words : splitMpsLine(line, lineNumber, layout_, isName));
      }
      if (section_ == "endata") return finish();
    }
    throw InputError("the file ends without ENDATA, so it may be cut short", {std::max(lineNumber, 1), 1, 0});
  }

 private:
  struct RowData {
    char type = 'n';
    std::optional<double> rhs;
    std::optional<double> range;
  };
  static constexpr int kObjectiveRow = -1;

  Problem& problem() { return builder_.problem(); }

  /// MPS itself has no sense, and PuLP puts it in a comment.
  void readSenseComment(std::string_view line) {
    std::string text = lowerCase(line);
    std::erase(text, ' ');
    isMaximumByComment_ = isMaximumByComment_ || text.starts_with("*sense:max");
  }

  bool openSection(const Fields& words) {
    const std::string word = lowerCase(words[0].text);
    const auto isIn = [&](const auto& names) { return std::ranges::find(names, word) != names.end(); };
    const bool isHead = section_.empty() || section_ == "name" || section_.starts_with("obj");
    const bool takesArgument =
        isIn(kSectionsWithArgument) && (isHead || (words[0].place.column == 1 && words.size() <= 2));
    if (!takesArgument && !(isIn(kPlainSections) && words.size() == 1)) return false;
    section_ = word == "objsence" ? "objsense" : word;
    set_.reset();
    const Fields rest(words.begin() + 1, words.end());
    if (section_ == "name") {
      for (const MpsField& field : rest) problem().title += (problem().title.empty() ? "" : " ") + field.text;
    } else if (section_ == "qsection" && (rest.empty() || rowNamed(rest[0]) == kObjectiveRow)) {
      section_ = "quadobj";
    } else if (section_ == "qsection" || section_ == "qcmatrix") {
      if (rest.empty() || rowNamed(rest[0]) == kObjectiveRow)
        throw InputError("expected a constraint's name after QCMATRIX", words[0].place);
      curvedRow_ = &rowQuadratics_.try_emplace(rowNamed(rest[0]), "QCMATRIX").first->second;
    } else if (section_ == "csection") {
      throw InputError("CSECTION is not read; in a .dikin file, write a cone as norm(x, y) <= z",
                       words[0].place);
    } else if (!rest.empty()) {
      read(rest);
    }
    return true;
  }

  void read(const Fields& fields) {
    if (fields.empty()) return;
    if (section_ == "objsense") return sense(fields[0]);
    if (section_ == "rows") return row(fields);
    if (section_ == "columns") return column(fields);
    if (section_ == "rhs" || section_ == "ranges") return sides(fields);
    if (section_ == "bounds") return bound(fields);
    if (section_ == "quadobj" || section_ == "qmatrix") return quadratic(fields, quadratic_);
    if (section_ == "qsection" || section_ == "qcmatrix") return quadratic(fields, *curvedRow_);
    if (section_ == "objname") {
      problem().objectiveName = fields[0].text;
      return;
    }
    if (section_ == "sos" || section_ == "indicators") {
      throw InputError("SOS and indicator constraints are not convex", fields[0].place);
    }
    throw InputError("expected a section such as ROWS, found '" + fields[0].text + "'", fields[0].place);
  }

  static void requireCount(const Fields& fields, bool isRight, const std::string& expected) {
    if (isRight) return;
    const bool looksLikeSection = fields.size() == 1 && fields[0].place.column == 1;
    throw InputError(looksLikeSection ? "unknown section '" + fields[0].text + "'" : "expected " + expected,
                     fields[0].place);
  }

  [[nodiscard]] int rowNamed(const MpsField& name) const {
    const auto found = rowIndex_.find(name.text);
    if (found == rowIndex_.end()) throw InputError("there is no row named '" + name.text + "'", name.place);
    return found->second;
  }

  /// A column with no entry in any row need not stand in COLUMNS.
  int columnNamed(const MpsField& name) {
    if (!builder_.findVariable(name.text)) lateColumns_.push_back(name.text);
    return builder_.variable(name.text, name.place);
  }

  /// A file may hold several named right-hand sides, ranges or sets of bounds. The first counts.
  bool isFirstSet(const std::string& name) {
    if (!set_) set_ = name;
    if (*set_ == name || name.empty() || set_->empty()) return true;
    builder_.note("The file has more than one set of " + section_ + " values; only '" + *set_ +
                  "' was used.");
    return false;
  }

  void sense(const MpsField& field) {
    const std::string word = lowerCase(field.text);
    if (!word.starts_with("max") && !word.starts_with("min")) {
      throw InputError("expected MAX or MIN, found '" + field.text + "'", field.place);
    }
    sense_ = word.starts_with("max") ? Sense::Maximize : Sense::Minimize;
  }

  void row(const Fields& fields) {
    const std::string type = lowerCase(fields[0].text);
    requireCount(fields, fields.size() == 2 && type.size() == 1 && type.find_first_of("nlge") == 0,
                 "a row type (N, L, G or E) and a name");
    const MpsField& name = fields[1];
    const bool isObjective = type == "n" && problem().objectivePlace.line == 0 &&
                             (problem().objectiveName.empty() || problem().objectiveName == name.text);
    if (!rowIndex_.emplace(name.text, isObjective ? kObjectiveRow : std::ssize(rows_)).second) {
      throw InputError("there is already a row named '" + name.text + "'", name.place);
    }
    if (isObjective) {
      problem().objectiveName = name.text;
      problem().objectivePlace = name.place;
      return;
    }
    builder_.addRow(name.text, name.place).coefficients = Vector::Zero(limits::kVariables);
    rows_.push_back({.type = type[0]});
  }

  void column(const Fields& fields) {
    if (fields.size() >= 2 && lowerCase(fields[fields.size() - 2].text) == "'marker'") {
      isInteger_ = lowerCase(fields.back().text) == "'intorg'";
      return;
    }
    // In the fixed layout a blank name repeats the column of the line before.
    constexpr int kRowNameColumn = 15;
    const bool isNamed = column_ < 0 || fields.size() % 2 == 1 || fields[0].place.column < kRowNameColumn;
    const std::size_t first = isNamed ? 1 : 0;
    requireCount(fields, fields.size() == first + 2 || fields.size() == first + 4,
                 "a column, then one or two rows with values");
    if (isNamed) column_ = builder_.variable(fields[0].text, fields[0].place);
    if (isInteger_) marked_.push_back(column_);
    for (std::size_t k = first; k < fields.size(); k += 2) {
      const int row = rowNamed(fields[k]);
      double& entry = row == kObjectiveRow ? cost_[column_] : problem().rows[row].coefficients[column_];
      if (entry != 0) throw InputError("this column already has a value in that row", fields[k].place);
      entry = requireUsableNumber(fields[k + 1].number(), fields[k + 1].place);
    }
  }

  void sides(const Fields& fields) {
    requireCount(fields, fields.size() >= 2 && fields.size() <= 5, "one or two rows with values");
    const std::size_t first = fields.size() % 2;  // The set's name may be left out.
    const bool counts = isFirstSet(first == 1 ? fields[0].text : "");
    for (std::size_t k = first; k < fields.size(); k += 2) {
      const int row = rowNamed(fields[k]);
      const double value = fields[k + 1].number();
      if (!counts) continue;
      if (row != kObjectiveRow) {
        (section_ == "rhs" ? rows_[row].rhs : rows_[row].range) = importedSide(value);
      } else if (section_ == "rhs") {
        constant_ = -requireUsableNumber(value, fields[k + 1].place);
      }
    }
  }

  void bound(const Fields& fields) {
    const std::string type = lowerCase(fields[0].text);
    const auto isOneOf = [&](std::string_view types) {
      return type.size() == 2 && types.find(type) % 4 == 0;
    };
    const bool hasValue = isOneOf("up, lo, fx, li, ui, sc");
    requireCount(fields,
                 (hasValue || isOneOf("fr, mi, pl, bv")) && fields.size() >= (hasValue ? 3U : 2U) &&
                     fields.size() <= 4,
                 "a bound type (UP, LO, FX, FR, MI, PL, BV, LI, UI or SC), a column and its value");
    const bool hasSet =
        fields.size() == 4 || (!hasValue && fields.size() == 3 &&
                               (builder_.findVariable(fields[2].text) || !parseNumber(fields[2].text)));
    const double value = hasValue ? fields.back().number() : 0;
    if (!isFirstSet(hasSet ? fields[1].text : "")) return;
    const int variable = columnNamed(fields[hasSet ? 2 : 1]);

    const auto set = [&](bool isUpper, double level) {
      builder_.setImportedBound(variable, isUpper, level, fields[0].place);
    };
    if (isOneOf("lo, li, fx, bv")) set(false, value);
    if (isOneOf("up, ui, fx, sc")) set(true, value);
    if (isOneOf("fr, mi")) set(false, -kInfinity);
    if (isOneOf("fr, pl")) set(true, kInfinity);
    if (type == "bv") set(true, 1);
    if (isOneOf("bv, li, ui")) builder_.relaxInteger(variable);
    if (type == "sc") semicontinuous_.push_back(variable);
  }

  void quadratic(const Fields& fields, MpsQuadratic& matrix) {
    requireCount(fields, fields.size() == 3 || fields.size() == 5, "two columns and a value");
    for (std::size_t k = 1; k < fields.size(); k += 2) {
      const int first = columnNamed(fields[0]);
      const int second = columnNamed(fields[k]);
      matrix.add(first, second, requireUsableNumber(fields[k + 1].number(), fields[k + 1].place),
                 section_.ends_with("matrix"), fields[k].place);
    }
  }

  static void applySides(const RowData& data, Row& row) {
    const double rhs = data.rhs.value_or(0);
    if (data.type == 'g' || data.type == 'e') row.lower = rhs;
    if (data.type == 'l' || data.type == 'e') row.upper = rhs;
    if (!data.range || data.type == 'n' || std::isinf(rhs)) return;
    if (data.type == 'g' || (data.type == 'e' && *data.range > 0)) {
      row.upper = rhs + std::abs(*data.range);
    } else {
      row.lower = rhs - std::abs(*data.range);
    }
  }

  void noteAssumptions() {
    if (!sense_ && isMaximumByComment_)
      builder_.note("The objective is maximised, as the comment *SENSE says.");
    if (constant_ != 0) {
      builder_.note("The objective's right-hand side " + exactText(-constant_) +
                    " was read as the constant " + exactText(constant_) +
                    ". Some solvers give it the other sign.");
    }
    if (!lateColumns_.empty())
      builder_.note(
          "These variables were added, although COLUMNS does not name them: " + listText(lateColumns_) + ".");
  }

  Problem finish() {
    if (problem().objectivePlace.line == 0) {
      if (!problem().objectiveName.empty()) throw InputError("OBJNAME names no row of type N", {1, 1, 0});
      problem().objectivePlace = {1, 1, 0};
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) applySides(rows_[i], problem().rows[i]);
    for (int j = 0; j < problem().variableCount(); ++j) builder_.addObjectiveTerm(cost_[j], j);
    quadratic_.addToObjective(builder_);
    for (const auto& [index, matrix] : rowQuadratics_) matrix.addToRow(builder_, index);
    builder_.addObjectiveTerm(constant_);
    problem().sense = sense_.value_or(isMaximumByComment_ ? Sense::Maximize : Sense::Minimize);
    noteAssumptions();
    for (const int j : marked_) {
      builder_.relaxInteger(j);
      Range& variable = problem().variables[j];
      if (variable.lowerPlace.line > 0 || variable.upperPlace.line > 0) continue;
      variable.upper = 1;
      builder_.note("Integer columns with no bounds were taken to lie between 0 and 1, as is usual in MPS.");
    }
    for (const int j : semicontinuous_) {
      problem().variables[j].lower = std::min(0.0, problem().variables[j].lower);
      builder_.note("Semi-continuous variables were relaxed to the interval from 0 to their upper bound.");
    }
    return builder_.finish();
  }

  MpsLayout layout_;
  ProblemBuilder builder_{0};
  std::string section_;
  std::optional<std::string> set_;
  std::unordered_map<std::string, int> rowIndex_;
  std::vector<RowData> rows_;
  Vector cost_ = Vector::Zero(limits::kVariables);
  MpsQuadratic quadratic_;
  std::map<int, MpsQuadratic> rowQuadratics_;
  MpsQuadratic* curvedRow_ = nullptr;  ///< Of the present section.
  std::optional<Sense> sense_;
  bool isMaximumByComment_ = false;
  int column_ = -1;  ///< Of the latest line in COLUMNS.
  std::vector<std::string> lateColumns_;
  double constant_ = 0;
  bool isInteger_ = false;
  std::vector<int> marked_;
  std::vector<int> semicontinuous_;
};

}  // namespace

// The layouts differ only where a name holds a space. If both fail, the one that read further was meant.
Problem readMps(std::string_view text) {
  requireSizeWithinLimit(text.size());
  try {
    return MpsReader(MpsLayout::Free).run(text);
  } catch (const InputError& freeError) {
    try {
      return MpsReader(MpsLayout::Fixed).run(text);
    } catch (const InputError& fixedError) {
      if (fixedError.place().line > freeError.place().line) throw;
    }
    throw;
  }
}

}  // namespace dikin
