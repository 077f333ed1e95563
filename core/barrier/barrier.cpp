#include "core/barrier/barrier.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/barrier/box_point.h"
#include "core/barrier/sparse_hessian.h"
#include "core/barrier/sum_point.h"
#include "core/barrier/weighted_term.h"

namespace dikin {
namespace {

bool leavesLineFree(const UnitForm& form) {
  if (!form.isOpen) return false;
  Matrix normals = Matrix::Zero(form.variableCount(), form.formCount());
  const auto include = [&](Index i) { normals.col(i) = form.normalOf(i).normalized(); };
  for (const Equality& equality : form.equalities) include(equality.form);
  for (const Coordinate& coordinate : form.coordinates) {
    if (coordinate.isEnforced(false) || coordinate.isEnforced(true)) include(coordinate.form);
  }
  return pivotedQr(normals).rank() < form.variableCount();
}

}  // namespace

Barrier::Barrier(std::shared_ptr<const UnitForm> unitForm, const BarrierFamily& ofIntervals,
                 BarrierTerms curvedTerms)
    : form(std::move(unitForm)),
      family(&ofIntervals),
      curved(std::move(curvedTerms)),
      holdsLine(curved.empty() && leavesLineFree(*form)),
      normalPattern(curved.empty() ? normalPatternOf(*form) : nullptr) {
  intervals.reserve(form->coordinates.size());
  for (const Coordinate& coordinate : form->coordinates)
    intervals.emplace_back(ofIntervals, coordinate, holdsLine);
}

double Barrier::parameter() const {
  double sum = 0;
  for (const IntervalBarrier& interval : intervals) sum += interval.parameter();
  for (const auto& term : curved) sum += term->parameter();
  return sum;
}

bool Barrier::isSelfConcordant() const {
  const auto isSo = [](const auto& term) { return term->isSelfConcordant(); };
  const auto isLight = [](const IntervalBarrier& interval) { return interval.weight() < 1; };
  return !std::isnan(family->parameterOfSlack()) && std::ranges::none_of(intervals, isLight) &&
         std::ranges::all_of(curved, isSo);
}

Barrier Barrier::weightedAs(const Problem& problem) const {
  Barrier weighted = *this;
  for (Index i = 0; i < form->size(); ++i)
    weighted.intervals[i].setWeight(problem.form(form->coordinates[i].form).weight.value);
  for (auto& term : weighted.curved) {
    const std::optional<std::size_t> constraint = term->constraint();
    const double weight = constraint ? problem.curved[*constraint].weight.value : 1;
    if (weight != 1) term = weightedTerm(*term, weight);
  }
  return weighted;
}

std::vector<std::unique_ptr<BarrierTerm>> Barrier::curvedAt(const Position& position) const {
  std::vector<std::unique_ptr<BarrierTerm>> terms;
  Index row = form->size();
  for (const auto& term : curved) {
    const Index rows = position.slacks.rows() > form->size() ? term->slacks().rows() : 0;
    terms.push_back(term->clone());
    terms.back()->moveTo(position.x, position.slacks.middleRows(row, rows));
    row += rows;
  }
  return terms;
}

std::string Barrier::curvedFaultAt(const Vector& x) const {
  for (const auto& term : curved) {
    if (std::string fault = term->faultAt(x); !fault.empty()) return fault;
  }
  return {};
}

std::vector<AddedBound> countedAddedBounds(const Barrier& barrier) {
  std::vector<AddedBound> added;
  for (Index i = 0; i < barrier.form->size(); ++i) {
    const Coordinate& coordinate = barrier.form->coordinates[i];
    if (barrier.intervals[i].countsLower() && coordinate.lowerOrigin != BoundOrigin::Written)
      added.push_back({{coordinate.form, false}, coordinate.lower});
    if (barrier.intervals[i].countsUpper() && coordinate.upperOrigin != BoundOrigin::Written)
      added.push_back({{coordinate.form, true}, coordinate.upper});
  }
  return added;
}

Vector BarrierPoint::inVariables(const Vector& local) const {
  constexpr Index kMostLazy = 8;  // Up to here, setting up a general product costs more than its arithmetic.
  if (local.size() <= kMostLazy) return directions().lazyProduct(local);
  return directions() * local;
}

BarrierTerms curvedTermsOf(const Problem& problem, const BarrierFamily& family) {
  BarrierTerms terms;
#define DIKIN_TERMS(make) std::ranges::move(make(problem, family), std::back_inserter(terms));
#include "core/barrier/terms.def"
#undef DIKIN_TERMS
  return terms;
}

// Intervals alone have a frame at a vertex, in which a step needs no factorisation but Newton's own.
std::unique_ptr<BarrierPoint> pointOf(std::shared_ptr<const Barrier> barrier, const Vector& cost,
                                      const Vector& x) {
  if (barrier->isPolyhedral()) return std::make_unique<BoxPoint>(*barrier, cost, x);
  return std::make_unique<SumPoint>(std::move(barrier), cost, x);
}

}  // namespace dikin
