#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include <map>
#include <set>
#include "core/model/problem.h"

namespace dikin {

/// What all readers share: names, the size limits, and the conventions of imported files.
class ProblemBuilder {
 public:
  /// A variable that is new gets these bounds: none in .dikin, x ≥ 0 in LP and MPS files.
  explicit ProblemBuilder(double defaultLower) : defaultLower_(defaultLower) {}

  Problem& problem() { return problem_; }

  /// The variable's index, in order of first appearance.
  int variable(const std::string& name, SourcePlace place);
  [[nodiscard]] std::optional<int> findVariable(const std::string& name) const;

  /// A second name for a variable, as X21 is for X12.
  void alias(const std::string& name, int variable) { variables_.emplace(name, variable); }

  /// An empty name is made up later. Coefficients may be fewer than the variables will be.
  Row& addRow(const std::string& name, SourcePlace place);

  /// The same goes for its name.
  void addCurved(CurvedConstraint constraint);
  /// Adds coefficient·x·y to an imported row, which thereby becomes a curved constraint.
  void addRowTerm(std::size_t row, double coefficient, int first, int second);
  /// Keeps the default of a curved problem from taking its place.
  void markBarrierChosen() { isBarrierChosen_ = true; }

  void note(const std::string& text);
  /// A note on a reading that goes beyond the letter of the text.
  void noteReading(const std::string& text);

  /// A variable has one bound on each side. Of several, the tightest is kept, and a note says so.
  void tightenBounds(int variable, const Expression& lower, const Expression& upper, SourcePlace place);

  /// A bound from an LP or MPS file, where 1e20 and beyond mean infinity. It replaces an earlier one.
  void setImportedBound(int variable, bool isUpper, double value, SourcePlace place);
  void relaxInteger(int variable) { integers_.insert(variable); }

  /// Adds coefficient·x·y to an imported objective; −1 stands for a missing factor.
  void addObjectiveTerm(double coefficient, int first = -1, int second = -1);

  /// Puts `form` in the variable's place in every row, and turns its bounds into a row.
  void substitute(int variable, const AffineForm& form);

  /// `order` lists the indices of the variables that stay, in their final order; empty keeps all as they are.
  Problem finish(const std::vector<int>& order = {});

 private:
  void applyImportConventions();
  void claimName(const std::string& name, SourcePlace place);
  void tightenBound(int variable, bool isUpper, const Expression& bound, SourcePlace place);
  void reorderVariables(const std::vector<int>& order);
  void curveRows();
  void finishCurved();
  void noteMergedBounds();

  Problem problem_;
  double defaultLower_;
  std::unordered_map<std::string, int> variables_;
  std::unordered_set<std::string> rowNames_;
  std::unordered_set<int> integers_;
  std::map<std::size_t, Expression> rowTerms_;
  /// For a variable and whether its upper bound is meant, how many bounds were given beyond the first.
  std::map<std::pair<int, bool>, int> mergedBounds_;
  bool isBarrierChosen_ = false;
};

/// LP and MPS files write infinity as 1e20 or more.
double importedSide(double value);

}  // namespace dikin
