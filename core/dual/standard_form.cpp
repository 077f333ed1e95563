#include "core/dual/standard_form.h"

#include "core/barrier/family.h"
#include "core/dual/dual_problem.h"
#include "core/model/epigraph.h"
#include "core/model/number_text.h"
#include "core/model/objective.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

/// The old variables are x = offset + Tz in the new ones, all of which are at least zero.
class Standardiser {
 public:
  explicit Standardiser(const Problem& problem)
      : old_(problem),
        stem_(unusedStem(problem, {"w", "u", "v"})),
        offset_(Vector::Zero(problem.variableCount())) {
    // After x1 and x2, the books call the slacks x3 and x4.
    bool isNumbered = true;
    for (Index j = 0; j < old_.variableCount(); ++j)
      isNumbered = isNumbered && old_.variables[j].name == "x" + std::to_string(j + 1);
    if (isNumbered) std::tie(stem_, numbered_) = std::pair("x", old_.variableCount());
  }

  Problem run() {
    for (Index j = 0; j < old_.variableCount(); ++j) replaceVariable(j);
    for (Index i = old_.variableCount(); i < old_.formCount(); ++i) addEquations(i);
    for (Index j = 0; j < old_.variableCount(); ++j) {
      if (old_.has({j, false}) && old_.has({j, true})) addWithSlack({j, true});
    }
    for (Row& row : new_.rows) row.coefficients = padded(row.coefficients);

    const Objective objective(old_);
    new_.objective =
        linearExpression({padded(inNewVariables(objective.cost())), objective.value(offset_) + 0.0});
    if (old_.sense == Sense::Maximize)
      new_.notes.emplace_back("The objective is negated, so that it is minimised.");

    new_.title = old_.title.empty() ? "In standard form" : old_.title + ", in standard form";
    new_.options.barrier = logBarrier().about.name;
    std::tie(new_.options.method, new_.options.step) = std::tie(old_.options.method, old_.options.step);
    if (old_.start && std::ssize(old_.variables) == old_.start->x.size())
      new_.start = {Eigen::Map<const Vector>(start_.data(), std::ssize(start_))};
    return new_;
  }

 private:
  struct Part {
    Index oldVariable;
    double sign;
  };

  [[nodiscard]] double startOf(Index form) const {
    const bool hasStart = old_.start && old_.start->x.size() == old_.variableCount();
    return hasStart ? old_.normalOf(form).dot(old_.start->x) : 0;
  }

  std::string addVariable(double start, std::string name = {}) {
    if (name.empty()) name = stem_ + std::to_string(++numbered_);
    new_.variables.push_back({name, 0});
    start_.push_back(start);
    return name;
  }

  void replaceVariable(Index j) {
    const Range& variable = old_.variables[j];
    const std::string name = nameText(variable.name);
    if (!old_.has({j, false}) && !old_.has({j, true})) {
      const std::string positive = addVariable(std::max(startOf(j), 0.0) + 1);
      const std::string negative = addVariable(std::max(-startOf(j), 0.0) + 1);
      parts_.insert(parts_.end(), {{j, 1}, {j, -1}});
      new_.notes.push_back(name + " has no bound, so it is written as " + positive + " - " + negative + ".");
      return;
    }

    const double sign = old_.has({j, false}) ? 1 : -1;
    offset_[j] = sign > 0 ? variable.lower : variable.upper;
    parts_.push_back({j, sign});
    const std::string added =
        addVariable(sign * (startOf(j) - offset_[j]), variable.lower == 0 ? variable.name : "");
    if (variable.lower != 0)
      new_.notes.push_back(name + " is written as " + exactText(offset_[j]) + (sign > 0 ? " + " : " - ") +
                           added + ".");
  }

  [[nodiscard]] Vector inNewVariables(const Vector& coefficients) const {
    return Vector::NullaryExpr(std::ssize(parts_), [&](Index k) {
      return parts_[k].sign * coefficients[parts_[k].oldVariable] + 0.0;
    });
  }

  [[nodiscard]] Vector padded(const Vector& coefficients) const {
    Vector whole = Vector::Zero(new_.variableCount());
    whole.head(coefficients.size()) = coefficients;
    return whole;
  }

  Row& addEquation(Inequality inequality) {
    const Vector normal = old_.normalOf(inequality.form);
    const double level = old_.level(inequality) - normal.dot(offset_);
    return new_.rows.emplace_back(
        Row{{"r" + std::to_string(new_.rows.size() + 1), level, level}, inNewVariables(normal)});
  }

  void addWithSlack(Inequality inequality) {
    const double sign = inequality.isUpper ? 1 : -1;
    const std::string slack = addVariable(sign * (old_.level(inequality) - startOf(inequality.form)));
    Row& row = addEquation(inequality);
    row.coefficients = padded(row.coefficients);
    row.coefficients[new_.variableCount() - 1] = sign;

    Range only = old_.form(inequality.form);
    (inequality.isUpper ? only.lower : only.upper) = -sign * kInfinity;
    const bool isBound = inequality.form < old_.variableCount();
    new_.notes.push_back(
        slack + " is the slack of " +
        (isBound ? boundLine(only, old_) : rowLine({only, old_.normalOf(inequality.form)}, old_)) + ".");
  }

  void addEquations(Index form) {
    if (old_.isEquality(form)) {
      addEquation({form, false});
      return;
    }
    for (const Inequality inequality : {Inequality{form, false}, Inequality{form, true}}) {
      if (old_.has(inequality)) addWithSlack(inequality);
    }
  }

  const Problem& old_;
  Problem new_;
  std::string stem_;
  Index numbered_ = 0;
  Vector offset_;
  std::vector<Part> parts_;  ///< The columns of T, but for the slacks', which are zero.
  std::vector<double> start_;
};

}  // namespace

std::string writeStandardForm(const Problem& written) {
  const Problem problem = inEpigraphForm(written);
  if (problem.isCurved())
    throw InputError("standard form is for linear programmes only, and this region is curved",
                     problem.matrix ? problem.matrix->place : problem.curved[0].place);
  if (problem.objective.degree() > 1)
    throw InputError("standard form is for linear programmes only, and this objective is not linear",
                     problem.objectivePlace);

  const Problem standard = Standardiser(problem).run();
  requireReadableSize(standard, "the standard form");
  return writeDikin(standard);
}

}  // namespace dikin
