#pragma once

#include "core/method/setup.h"
#include "core/method/trajectory.h"
#include "core/notation/math_source.h"
#include "core/notation/notation.h"

namespace dikin {

/// One event of a run, worked with its numbers.
struct Explanation {
  enum class Kind {
    Heading,
    Formula,
    Remark,  ///< A sentence, which may hold formulas between dollar signs.
  };
  struct Passage {
    Kind kind = Kind::Formula;
    std::string text;
  };

  std::vector<std::string> algorithm;  ///< The lines that stand above it, indented by spaces.
  int line = -1;                       ///< The one that acts next.
  std::vector<Passage> passages;
};

/// Where a method writes out an event.
class Worksheet {
 public:
  Worksheet(const Problem& solved, const Setup& begun, const Event& shown, const Event* following,
            double accuracy, Notation symbols)
      : problem(solved), setup(begun), event(shown), next(following), epsilon(accuracy), notation(symbols) {}

  const Problem& problem;
  const Setup& setup;
  const Event& event;
  const Event* const next;  ///< Null at the end of the run.
  const double epsilon;
  const Notation notation;

  [[nodiscard]] bool isAboutToMove() const { return next != nullptr && next->isMove(); }
  [[nodiscard]] bool isSmall() const { return problem.variableCount() <= math::kLargestWhole; }

  /// The number that stands for ⟨μ⟩.
  [[nodiscard]] std::string parameter(double mu) const { return math::number(notation.of(mu)); }

  /// These take the marks of a Notation, and formulas between dollar signs.
  void addLines(const std::vector<std::string_view>& lines) {
    for (const std::string_view line : lines) explanation_.algorithm.push_back(notation.write(line));
  }
  void rewriteLine(int line, std::string_view text) { explanation_.algorithm[line] = notation.write(text); }

  void markLine(int line) { explanation_.line = line; }
  void heading(const std::string& text) {
    explanation_.passages.push_back({Explanation::Kind::Heading, text});
  }
  /// Each takes a pattern for math::filled(), which may hold the marks of a Notation.
  void formula(std::string_view pattern, const std::vector<std::string>& arguments = {}) {
    explanation_.passages.push_back(
        {Explanation::Kind::Formula, math::filled(notation.write(pattern), arguments)});
  }
  void remark(std::string_view pattern, const std::vector<std::string>& arguments = {}) {
    explanation_.passages.push_back(
        {Explanation::Kind::Remark, math::filled(notation.write(pattern), arguments)});
  }

  [[nodiscard]] const Explanation& explanation() const { return explanation_; }

 private:
  Explanation explanation_;
};

// The parts that methods share. A `\term`'s key is that of a layer, or "side:FORM", or "side:FORM:IS_UPPER".

/// f, written out.
void writeObjective(Worksheet& sheet);
/// B, written out, with the inequalities that it adds.
void writeBarrier(Worksheet& sheet);
/// φ and its two parts.
void writePhi(Worksheet& sheet);
/// An inequality, written out.
std::string inequalitySource(const Worksheet& sheet, Inequality inequality, double level);

/// "At the start", or "After step 3".
void writeStepHeading(Worksheet& sheet);

/// The heading of the step, x, and f there.
void writePoint(Worksheet& sheet);
/// `name` = the matrix; or its size and where it is not zero.
void writeMatrix(Worksheet& sheet, const std::string& name, const Matrix& entries);
/// `left` = `right`, where `left` is a matrix times the direction, with the equalities' part if there are
/// any. `miss` is `right` less `left`.
void writeSystem(Worksheet& sheet, const std::string& left, const std::string& right, const Vector& miss);
/// μ, φ, its derivatives, Newton's equation, p and its length.
void writeNewtonDirection(Worksheet& sheet);
/// `left` = its value, compared with `right` = its value; with enough digits to tell them apart.
void writeComparison(Worksheet& sheet, const std::string& left, double value, const std::string& right,
                     double bound);
/// α and the next x. The sheet must be about to move.
void writeMove(Worksheet& sheet, const std::string& howLong);
/// The two halves of that, for a straight step along a direction of this name.
void writeStepLength(Worksheet& sheet, const std::string& howLong);
void writeNextPoint(Worksheet& sheet, const std::string& direction);

void writeGapTest(Worksheet& sheet);
/// A path-following method goes on until μ ≤ ε/divisor.
struct MuLimit {
  double divisor = 1;
  std::string_view formula;  ///< Of ε/divisor, as the mark of a Notation.
  std::string_view letter;   ///< Of the count in that formula,
  double count = 0;          ///< its value,
  std::string_view meaning;  ///< and what it is, in words.
};

/// That test, and the next μ if there is one.
void writeReduction(Worksheet& sheet, const MuLimit& limit, double theta);

/// In the user's variables, as they come out by hand.
struct PlainDerivatives {
  Vector gradient;
  Matrix hessian;
};
PlainDerivatives barrierDerivativesAt(const Barrier& barrier, const Position& position);
PlainDerivatives objectiveDerivativesAt(const Objective& objective, const Vector& x);

}  // namespace dikin
