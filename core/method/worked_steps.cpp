
#include "core/algebra/decompositions.h"
#include "core/method/primal_dual.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

/// Enough for the smallest slack, and the step, to come out of x with three digits.
int digitsFor(const Worksheet& sheet) {
  const Event& event = sheet.event;
  const auto slacks = event.position.slacks.array();
  const double size = event.position.x.lpNorm<Eigen::Infinity>();
  double least = slacks.size() > 0 && (slacks != 0).all() ? slacks.abs().minCoeff() : size;
  if (sheet.isAboutToMove() && sheet.next->position.x != event.position.x)
    least = std::min(least, (sheet.next->position.x - event.position.x).lpNorm<Eigen::Infinity>());
  return size > 0 ? static_cast<int>(std::clamp(4 + std::log10(size / least), 5.0, 13.0)) : 5;
}

std::string iterateSource(const Event& event) {
  return R"(\term{iterates}{x^{()" + std::to_string(event.steps) + ")}}";
}

std::string patternOf(const Matrix& entries) {
  constexpr Index kMostCells = 9;
  const Index rows = std::min(entries.rows(), kMostCells);
  const Index columns = std::min(entries.cols(), kMostCells);
  const auto span = [](Index k, Index cells, Index size) {
    return Eigen::seq(k * size / cells, (k + 1) * size / cells - 1);
  };
  std::vector<std::vector<std::string>> cells(rows);
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < columns; ++j)
      cells[i].emplace_back(
          entries(span(i, rows, entries.rows()), span(j, columns, entries.cols())).isZero(0) ? "{·}" : "•");
  }
  return math::grid(cells);
}

}  // namespace

void writeStepHeading(Worksheet& sheet) {
  const int steps = sheet.event.steps;
  sheet.heading(steps == 0 ? "At the start" : "After step " + std::to_string(steps));
}

void writePoint(Worksheet& sheet) {
  const Event& event = sheet.event;
  writeStepHeading(sheet);
  std::vector<std::vector<std::string>> names;
  for (const Range& variable : sheet.problem.variables) names.push_back({math::name(variable.name)});
  if (!sheet.isSmall()) names = {names[0], names[1], {"⋮"}, names.back()};
  sheet.formula("# = # = #",
                {iterateSource(event), math::grid(names), math::column(event.position.x, digitsFor(sheet))});
  sheet.formula(R"(\term{objective}{f} = #)",
                {math::number(sheet.setup.objective->sign() * event.objective, digitsFor(sheet))});
}

void writeMatrix(Worksheet& sheet, const std::string& name, const Matrix& entries) {
  if (entries.cols() <= math::kLargestWhole && entries.rows() <= 2 * math::kLargestWhole)
    return sheet.formula("# = #", {name, math::matrix(entries)});
  sheet.formula("# = #", {name, patternOf(entries)});
  sheet.remark("It is $# × #$, and # of its entries are not zero. They lie in the blocks marked $•$.",
               {std::to_string(entries.rows()), std::to_string(entries.cols()),
                std::to_string((entries.array() != 0).count())});
}

void writeSystem(Worksheet& sheet, const std::string& left, const std::string& right, const Vector& miss) {
  const Matrix equalities = slackFormOf(*sheet.setup.barrier).equalities;
  const std::string direction = math::column(sheet.event.direction);
  if (equalities.rows() == 0) {
    sheet.formula(R"(# = #, \quad \term{newton}{p} = #)", {left, right, direction});
    return;
  }
  sheet.remark("The equalities must go on holding:");
  writeMatrix(sheet, "A", equalities);
  sheet.formula(R"(# + Aᵀw = #, \quad Ap = 0)", {left, right});
  sheet.formula(R"(\term{newton}{p} = #)", {direction});
  sheet.formula("w = #", {math::column(Qr(equalities.transpose()).solve(miss))});
}

void writeNewtonDirection(Worksheet& sheet) {
  const Event& event = sheet.event;
  const PlainDerivatives f = objectiveDerivativesAt(*sheet.setup.objective, event.position.x);
  const PlainDerivatives barrier = barrierDerivativesAt(*sheet.setup.barrier, event.position);
  const Vector gradient = f.gradient / event.mu + barrier.gradient;
  const Matrix hessian = f.hessian / event.mu + barrier.hessian;
  sheet.formula(R"(\term{path}{⟨μ⟩} = #)", {sheet.parameter(event.mu)});
  sheet.formula("B = #", {math::number(event.barrier)});
  sheet.formula(R"(\term{levels}{φ} = #)", {math::number(event.phi, digitsFor(sheet))});
  sheet.formula(R"(\term{levels}{∇φ} = ⟨#/μ⟩ + ∇B = #)", {"∇f", math::column(gradient)});
  const bool isLinear = sheet.setup.objective->isLinear();
  const bool fitsOneLine = isLinear && hessian.cols() <= 3;
  if (!isLinear) sheet.formula("H = ⟨#/μ⟩ + ∇²B", {"∇²f"});
  if (isLinear && !fitsOneLine) sheet.formula("H = ∇²B");
  writeMatrix(sheet, fitsOneLine ? R"(\term{ellipsoid}{H} = ∇²B)" : R"(\term{ellipsoid}{H})", hessian);
  writeSystem(sheet, "Hp", "−∇φ", -gradient - hessian * event.direction);
  constexpr double kMostCancellation = 300;
  const Vector reach = event.direction.cwiseAbs();
  if (reach.dot(hessian.cwiseAbs() * reach) > kMostCancellation * event.decrement * event.decrement)
    sheet.remark("$H$ is nearly singular along $p$, so by hand this needs more digits than are shown.");
}

void writeComparison(Worksheet& sheet, const std::string& left, double value, const std::string& right,
                     double bound) {
  int digits = 4;
  while (digits < 12 && value != bound && math::number(value, digits) == math::number(bound, digits))
    ++digits;
  const bool isTie = math::number(value, digits) == math::number(bound, digits);
  if (isTie) digits = 4;
  const char* relation = isTie ? "≈" : (value < bound ? "<" : ">");
  sheet.formula("# = # # # = #", {left, math::number(value, digits), value == bound ? "=" : relation, right,
                                  math::number(bound, digits)});
}

void writeStepLength(Worksheet& sheet, const std::string& howLong) {
  sheet.formula(R"(\term{newton}{α} = #)", {math::number(sheet.next->alpha)});
  if (!howLong.empty()) sheet.remark(howLong);
}

void writeNextPoint(Worksheet& sheet, const std::string& direction) {
  sheet.formula(R"(# = # + \term{newton}{α#} = #)",
                {iterateSource(*sheet.next), iterateSource(sheet.event), direction,
                 math::column(sheet.next->position.x, digitsFor(sheet))});
}

void writeMove(Worksheet& sheet, const std::string& howLong) {
  const Event& next = *sheet.next;
  writeStepLength(sheet, howLong);
  if (next.arc.empty()) return writeNextPoint(sheet, "p");

  const std::string reached = math::column(next.position.x, digitsFor(sheet));
  const Vector straight = sheet.event.position.x + next.alpha * sheet.event.direction;
  sheet.formula(R"(# = \exp_x(\term{newton}{αp}) = #)", {iterateSource(next), reached});
  sheet.remark(
      "That is the end of the geodesic that leaves $x$ with the velocity $αp$. A straight step would end at");
  sheet.formula(R"(x + αp = #)", {math::column(straight, digitsFor(sheet))});
}

void writeGapTest(Worksheet& sheet) {
  if (std::isnan(sheet.event.gap)) return;
  writeComparison(sheet, R"(\term{optimum}{\text{gap}})", sheet.event.gap, "ε", sheet.epsilon);
}

void writeReduction(Worksheet& sheet, const MuLimit& limit, double theta) {
  const double mu = sheet.event.mu;
  const double least = sheet.epsilon / limit.divisor;
  if (limit.count > 0) {
    sheet.remark("Two tests with the tolerance $ε$ decide whether the method can stop:");
    sheet.formula(mu > least ? "⟨μ⟩ = # ⟨>⟩ # = #" : "⟨μ⟩ = # ⟨≤⟩ # = #",
                  {sheet.parameter(mu), sheet.notation.write(limit.formula), sheet.parameter(least)});
  }
  writeGapTest(sheet);
  if (limit.count > 0) {
    sheet.remark("Here $# = #$ is #. The gap is an upper bound on how far $f$ is above its optimal value.",
                 {std::string(limit.letter), math::number(limit.count), std::string(limit.meaning)});
  }
  if (sheet.next == nullptr) return;
  sheet.remark("The method cannot stop yet, so it aims further along the path:");
  sheet.formula(R"(\term{path}{⟨μ⟩} ← ⟨(1 − #)⟩·# = #)",
                {math::number(theta), sheet.parameter(mu), sheet.parameter(sheet.next->mu)});
}

}  // namespace dikin
