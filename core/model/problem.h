#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include <memory>
#include "core/model/annotation.h"
#include "core/model/expression.h"
#include "core/model/input_error.h"
#include "core/model/options.h"
#include "core/model/parameter.h"

namespace dikin {

enum class Sense { Minimize, Maximize };

/// How many times an inequality's term counts in the barrier.
struct Weight {
  double value = 1;
  Expression formula;  ///< See Formulas.

  /// Whether the text says it. A parameter that happens to be 1 is still written.
  [[nodiscard]] bool isWritten() const { return value != 1 || formula.hasParameter(); }
  [[nodiscard]] Expression written() const { return formulaWithValue(formula, value); }
  bool operator==(const Weight&) const = default;
};

/// A named quantity between two bounds, either of which may be infinite.
struct Range {
  std::string name;
  double lower = -kInfinity;
  double upper = kInfinity;
  SourcePlace lowerPlace;
  SourcePlace upperPlace;
  Expression lowerFormula;  ///< See Formulas.
  Expression upperFormula;
  Weight weight;  ///< Of both bounds.

  /// The bound as it is to be written: its formula, or else its number.
  [[nodiscard]] Expression written(bool isUpper) const {
    return isUpper ? formulaWithValue(upperFormula, upper) : formulaWithValue(lowerFormula, lower);
  }
  /// Bounds that meet only at this value of a parameter make no equality in the text.
  [[nodiscard]] bool isWrittenAsEquality() const { return lower == upper && written(false) == written(true); }
};

/// lower ≤ coefficientsᵀx ≤ upper; an equality when the two bounds agree.
struct Row : Range {
  Vector coefficients;
  bool isNamed = false;          ///< Otherwise the name was made up: r1, r2, …
  Formulas coefficientFormulas;  ///< By the variables' names.
};

/// left ≤ right, or a symmetric matrix that is negative semidefinite; with `isGreater`, the reverse.
struct CurvedConstraint {
  std::string name;
  bool isNamed = false;  ///< Otherwise the name was made up: c1, c2, …
  Expression left;
  Expression right;
  std::vector<Expression> entries;  ///< The matrix's upper triangle, row by row. They are affine.
  bool isGreater = false;
  bool isDomain = false;  ///< Not written: it keeps a function's argument where that is defined.
  SourcePlace place;
  Weight weight;

  [[nodiscard]] bool isMatrix() const { return !entries.empty(); }
  /// What must not be positive. Not for a matrix.
  [[nodiscard]] Expression excess() const {
    return combined(Operation::Subtract, isGreater ? right : left, isGreater ? left : right);
  }
  [[nodiscard]] bool mentions(int variable) const;
};

/// A variable that takes the place of a non-smooth function, and is held above it or below.
struct EpigraphVariable {
  Expression function;  ///< In the user's own variables.
  bool isAbove = true;
  int depth = 0;  ///< The number of such non-smooth functions that it stands in.
};

/// One inequality: the lower or the upper bound of a variable or a row.
struct Inequality {
  Index form = 0;
  bool isUpper = false;

  bool operator==(const Inequality&) const = default;
};

struct WrittenPoint {
  Vector x;
  SourcePlace place;
};

/// Whose metric a geodesic is measured in: that of the variables' bounds alone, or of the whole barrier.
enum class GeodesicSpace { Box, Feasible };

/// A line of the text that asks for a figure in the barrier's metric.
struct Construction {
  enum class Kind {
    Geodesic,  ///< Between two points.
    Shot,      ///< The geodesic from a point with a velocity.
    Move,      ///< A point x and a vector d, for Lemma 7.2.
    Triangle,  ///< Of geodesics between three points.
  };

  Kind kind = Kind::Geodesic;
  std::vector<Vector> points;
  GeodesicSpace within = GeodesicSpace::Box;
  SourcePlace place;

  /// Whether `points[k]` is no point, but a vector at the first one.
  [[nodiscard]] bool isVector(std::size_t k) const {
    return k == 1 && (kind == Kind::Shot || kind == Kind::Move);
  }
  /// The word that begins its line.
  [[nodiscard]] std::string keyword() const {
    if (kind == Kind::Move) return "move";
    return kind == Kind::Triangle ? "triangle" : "geodesic";
  }
};

/// A `mark` line: points of the central path that are labelled in the picture.
struct PathMarks {
  std::vector<double> mus;
  SourcePlace place;
};

/// A `barrier` line: the user's own term b, as a formula of one variable.
struct WrittenBarrier {
  /// Whether that variable is the paper's coordinate z, between two bounds. Otherwise it is the slack s.
  bool isOfCoordinate = false;
  Expression formula;
  SourcePlace place;

  [[nodiscard]] std::string letter() const { return isOfCoordinate ? "z" : "s"; }
};

/// A `pin` line: a run that is shown beside the problem's own.
struct Pin {
  std::string name;  ///< Empty if it goes by its method and settings.
  /// The run is the present problem's under these settings, unless it has a text of its own.
  Settings settings;
  bool hasSameBounds = false;  ///< It also gets the bounds that the paper's barrier would add.
  std::string text;            ///< Its lines are parted by //.
  SourcePlace place;
};

/// A `layers` or `camera` line. The core keeps these for the window and does not interpret them.
struct ViewLine {
  std::vector<std::pair<std::string, std::string>> entries;  ///< `name` or `name = value`
  SourcePlace place;
};

/// A symmetric matrix 0 ⪯ X ⪯ I. The problem's variables are its upper triangle, row by row.
struct MatrixVariable {
  std::string name;
  Index size = 0;
  SourcePlace place;
};

/// The problem as the user wrote it.
struct Problem {
  std::string title;
  Sense sense = Sense::Minimize;
  std::string objectiveName;
  Expression objective;
  SourcePlace objectivePlace;  ///< Its first line.
  SourcePlace objectiveEnd;    ///< Its last token.
  SourcePlace sensePlace;
  std::vector<Range> variables;
  std::vector<Row> rows;
  std::vector<CurvedConstraint> curved;
  std::vector<EpigraphVariable>
      epigraphVariables;  ///< The last variables, once the non-smooth functions are taken out.
  std::optional<MatrixVariable> matrix;
  std::optional<WrittenPoint> start;
  std::vector<WrittenPoint> furtherStarts;  ///< Each has a run of its own, as a pin has.
  std::vector<Pin> pins;
  Options options;
  std::vector<SourcePlace> optionPlaces;
  std::optional<WrittenBarrier> ownBarrier;
  std::vector<Construction> constructions;
  std::vector<PathMarks> marks;
  std::vector<WrittenLabel> labels;
  std::vector<WrittenArrow> arrows;
  std::vector<WrittenStyle> styles;
  std::optional<ViewLine> layers;
  std::optional<ViewLine> camera;
  std::vector<Parameter> parameters;
  Formulas formulas;               ///< Of the numbers in the directives.
  std::vector<std::string> notes;  ///< What the reader assumed.
  std::vector<SourcePlace>
      leftOut;  ///< The parts of the text that are no part of the problem, in their order.
  std::shared_ptr<const std::string> source;  ///< The text that it was read from, if it has parameters.
  bool isLiteral = true;  ///< Otherwise the text says more or less than its tokens, and cannot be patched.

  [[nodiscard]] Index variableCount() const { return std::ssize(variables); }

  [[nodiscard]] Index ownVariableCount() const {
    return std::ssize(variables) - std::ssize(epigraphVariables);
  }
  [[nodiscard]] std::size_t otherRunCount() const { return furtherStarts.size() + pins.size(); }
  /// Whether the user has made a figure of it. Its picture is then kept exactly as they have left it.
  [[nodiscard]] bool isAnnotated() const { return !labels.empty() || !arrows.empty() || !styles.empty(); }
  [[nodiscard]] bool isCurved() const { return matrix || !curved.empty(); }
  [[nodiscard]] SourcePlace lastOptionsPlace() const {
    return optionPlaces.empty() ? SourcePlace() : optionPlaces.back();
  }
  /// The parameter that this node stands for, or null. A problem that is derived from another keeps only the
  /// numbers.
  [[nodiscard]] const Parameter* parameterOf(const Expression::Node& node) const {
    return node.parameter >= 0 && node.parameter < std::ssize(parameters) ? &parameters[node.parameter]
                                                                          : nullptr;
  }
  /// Those of all variables, rows and curved constraints, in that order.
  [[nodiscard]] Eigen::ArrayXd weights() const;
  [[nodiscard]] bool isWeighted() const { return (weights() != 1).any(); }
  /// Whether every variable has both bounds.
  [[nodiscard]] bool hasBox() const;
  /// Whether it is a linear programme with the constraints Ax = b and x ≥ 0, and no others.
  [[nodiscard]] bool isInStandardForm() const;

  /// Variables and rows are numbered together as linear *forms* of x, the variables first.
  [[nodiscard]] Index formCount() const { return std::ssize(variables) + std::ssize(rows); }
  [[nodiscard]] const Range& form(Index i) const {
    return i < variableCount() ? variables[i] : rows[i - variableCount()];
  }
  [[nodiscard]] Range& form(Index i) {
    return i < variableCount() ? variables[i] : rows[i - variableCount()];
  }
  [[nodiscard]] Vector normalOf(Index i) const {
    return i < variableCount() ? Vector::Unit(variableCount(), i) : rows[i - variableCount()].coefficients;
  }
  [[nodiscard]] double level(Inequality inequality) const {
    return inequality.isUpper ? form(inequality.form).upper : form(inequality.form).lower;
  }
  [[nodiscard]] bool has(Inequality inequality) const { return std::isfinite(level(inequality)); }
  [[nodiscard]] bool isEquality(Index i) const { return form(i).lower == form(i).upper; }
  [[nodiscard]] SourcePlace place(Inequality inequality) const {
    return inequality.isUpper ? form(inequality.form).upperPlace : form(inequality.form).lowerPlace;
  }
};

/// The paper's barrier is made for a polyhedron as it is written, so any other problem has the log barrier,
/// unless it has its own.
Options defaultOptions(const Problem& problem);

/// The row's sum as it is to be written, with the formulas of its coefficients.
Expression writtenSum(const Row& row, const Problem& problem);

/// For messages: its name, and where it was written unless the name is the user's.
std::string curvedText(const CurvedConstraint& constraint);
/// An inequality for messages: "x ≥ 0" for a bound, the name for a row.
std::string inequalityText(const Problem& problem, Inequality inequality);
/// A variable's or a row's value for messages: its name, or where it was written.
std::string formText(const Problem& problem, Index form);

}  // namespace dikin
