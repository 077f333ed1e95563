#include "core/barrier/vertex_frame.h"

#include <algorithm>
#include <cmath>

#include "core/barrier/sparse_frame.h"
#include "core/model/input_error.h"

namespace dikin {
namespace {

// In units of each coordinate's distance to its side, a frame is chosen with no rate above the first of
// these, and kept until one exceeds the second. A rate of r costs a factor r² in the condition number.
constexpr double kChosenRate = 1.5;
constexpr double kToleratedRate = 64;

/// An axis is measured from zero, not from a bound, when both bounds are this many times farther away.
constexpr double kFarSide = 1e3;

/// Per width, for a coordinate with no term: small enough for any other to be preferred as an axis.
constexpr double kLeastStiffness = 1e-3;

Eigen::RowVector2d roomOf(const UnitForm& form, const Slacks& slacks, Index i) {
  if (!form.isOpen) return slacks.row(i);
  return {form.coordinates[i].distanceTo(false, slacks(i, 0)),
          form.coordinates[i].distanceTo(true, slacks(i, 1))};
}

/// √b″ for each form: the reciprocal of how far it can move. Tiny where the barrier has no term.
Vector stiffnessOfForms(const UnitForm& form, const std::vector<IntervalBarrier>& terms,
                        const Slacks& slacks) {
  Vector stiffness = Vector::Zero(form.formCount());
  for (Index i = 0; i < form.size(); ++i) {
    stiffness[form.coordinates[i].form] = std::max(std::sqrt(terms[i].curvature(slacks(i, 0), slacks(i, 1))),
                                                   kLeastStiffness / roomOf(form, slacks, i).sum());
  }
  return stiffness;
}

/// Starts from the variables and exchanges one of them for each equality.
std::vector<Index> firstAxes(const UnitForm& form, const Vector& stiffness) {
  const Index variables = form.variableCount();
  Matrix jacobian(std::ssize(form.equalities), variables);
  for (Index k = 0; k < jacobian.rows(); ++k) jacobian.row(k) = form.normalOf(form.equalities[k].form);
  // A variable that has no coordinate cannot be an axis, so it goes first.
  Vector freedom =
      (stiffness.head(variables).array() > 0).select(stiffness.head(variables).cwiseInverse(), 1e200);
  for (Index k = 0; k < jacobian.rows(); ++k) {
    Index column = 0;
    if (jacobian.row(k).transpose().cwiseAbs().cwiseProduct(freedom).maxCoeff(&column) == 0) {
      throw NumericalFailure("the equalities are too close to dependent for double precision");
    }
    exchange(jacobian, k, column);
    freedom[column] = 0;
  }
  std::vector<Index> axes;
  for (Index i = 0; i < form.size() && form.coordinates[i].form < variables; ++i) {
    if (freedom[form.coordinates[i].form] > 0) axes.push_back(i);
  }
  if (std::ssize(axes) != form.freeDirections()) throw NumericalFailure("a fixed variable was left free");
  return axes;
}

Tableau tableauOf(const UnitForm& form, const std::vector<Index>& axes) {
  std::vector<Index> basis;
  basis.reserve(form.variableCount());
  for (const Index axis : axes) basis.push_back(form.coordinates[axis].form);
  for (const Equality& equality : form.equalities) basis.push_back(equality.form);
  Tableau tableau;
  if (!tableau.factor(form.rows, basis)) {
    throw NumericalFailure("the nearest constraints are too close to dependent for double precision");
  }
  return tableau;
}

/// Of the tableau's columns from `first` on.
template <typename Rates>
Rates coordinateJacobian(const UnitForm& form, const Tableau& tableau, Index first, Index count) {
  Rates jacobian(form.size(), count);
  for (Index j = 0; j < count; ++j) {
    for (Index i = 0; i < form.size(); ++i)
      jacobian(i, j) = tableau.entries()(form.coordinates[i].form, first + j);
  }
  return jacobian;
}

/// Each exchange enlarges the volume that the scaled axes span, so the search ends.
void improveAxes(const UnitForm& form, const Vector& stiffness, Matrix jacobian, std::vector<Index>& axes) {
  if (axes.empty()) return;
  const Vector own =
      Vector::NullaryExpr(jacobian.rows(), [&](Index i) { return stiffness[form.coordinates[i].form]; });
  for (Index j = 0; j < jacobian.cols(); ++j)
    jacobian.col(j) = jacobian.col(j).cwiseProduct(own) / own[axes[j]];
  Vector largest = jacobian.cwiseAbs().colwise().maxCoeff();
  for (Index round = 0; round < 10 + 4 * jacobian.rows(); ++round) {
    Index column = 0;
    Index row = 0;
    if (!(largest.maxCoeff(&column) > kChosenRate)) return;
    jacobian.col(column).cwiseAbs().maxCoeff(&row);
    for (Index j = 0; j < jacobian.cols(); ++j) largest[j] = jacobian(row, j) != 0 ? kNotANumber : largest[j];
    exchange(jacobian, row, column);
    for (Index j = 0; j < jacobian.cols(); ++j) {
      if (std::isnan(largest[j])) largest[j] = jacobian.col(j).cwiseAbs().maxCoeff();
    }
    axes[column] = row;
  }
}

double nearestOrigin(const UnitForm& form, const Position& position, Index axis) {
  const Coordinate& coordinate = form.coordinates[axis];
  const Eigen::RowVector2d slacks = roomOf(form, position.slacks, axis);
  if (kFarSide * std::abs(form.valueOf(coordinate.form, position.x)) < slacks.minCoeff() &&
      coordinate.lower < 0 && coordinate.upper > 0 && slacks.minCoeff() > kFarSide) {
    return 0;
  }
  if (coordinate.isEnforced(false) != coordinate.isEnforced(true))
    return coordinate.isEnforced(false) ? coordinate.lower : coordinate.upper;
  return slacks[0] <= slacks[1] ? coordinate.lower : coordinate.upper;
}

void placeOrigin(const UnitForm& form, Tableau& tableau, VertexFrame& frame) {
  Vector values(form.variableCount());
  values.head(frame.axisOrigins.size()) = frame.axisOrigins;
  for (Index k = 0; k < std::ssize(form.equalities); ++k) {
    values[frame.axisOrigins.size() + k] = form.equalities[k].value;
  }
  tableau.anchor(values);
  frame.origin = {tableau.vertex(), Slacks(form.size(), 2)};
  for (Index j = 0; j < form.variableCount(); ++j) {
    for (const double side : {form.boxLower[j], form.boxUpper[j]}) {
      if (tableau.excess(j, side) == 0) frame.origin.x[j] = side;
    }
  }
  for (Index i = 0; i < form.size(); ++i) {
    const Coordinate& coordinate = form.coordinates[i];
    frame.origin.slacks(i, 0) = tableau.excess(coordinate.form, coordinate.lower);
    frame.origin.slacks(i, 1) = -tableau.excess(coordinate.form, coordinate.upper);
  }
}

/// A slack below the rounding error of the data could come out of a new frame as zero or negative. Its side
/// is shifted by that error instead.
void keepSlacksPositive(const UnitForm& form, const Position& position, VertexFrame& frame) {
  const Vector offsets = offsetsIn(frame, form, position);
  for (Index i = 0; i < form.size(); ++i) {
    const double moved =
        frame.sparse ? frame.sparse->jacobian.row(i).dot(offsets) : frame.jacobian.row(i).dot(offsets);
    for (const int side : {0, 1}) {
      const double change = side == 0 ? moved : -moved;
      if (frame.origin.slacks(i, side) + change <= 0 && form.coordinates[i].isEnforced(side == 1)) {
        frame.origin.slacks(i, side) = position.slacks(i, side) - change;
      }
    }
  }
}

}  // namespace

Matrix VertexFrame::wholeRates() const {
  return sparse ? Matrix(sparse->jacobian) : Matrix(jacobian);
}

std::shared_ptr<const VertexFrame> chooseFrame(const UnitForm& form,
                                               const std::vector<IntervalBarrier>& terms, const Vector& cost,
                                               const Position& position, const VertexFrame* previous) {
  const Index free = form.freeDirections();
  const Index pinned = form.variableCount() - free;
  const Vector stiffness = stiffnessOfForms(form, terms, position.slacks);
  auto frame = std::make_shared<VertexFrame>();

  // A first frame needs a tableau to judge its axes by, and keeps it if they prove good.
  const std::vector<Index> tried = previous != nullptr ? previous->axes : firstAxes(form, stiffness);
  Tableau tableau = previous != nullptr ? Tableau() : tableauOf(form, tried);
  frame->axes = tried;
  improveAxes(
      form, stiffness,
      previous != nullptr ? previous->wholeRates() : coordinateJacobian<Matrix>(form, tableau, 0, free),
      frame->axes);
  if (previous != nullptr || frame->axes != tried) tableau = tableauOf(form, frame->axes);

  frame->sparse = sparseFrameOf(form, tableau);
  if (!frame->sparse) {
    frame->jacobian = coordinateJacobian<RowMajorMatrix>(form, tableau, 0, free);
    frame->equalityTableau = coordinateJacobian<RowMajorMatrix>(form, tableau, free, pinned);
    frame->equalityDirections = tableau.entries().topRightCorner(form.variableCount(), pinned);
  }
  frame->directions = tableau.entries().topLeftCorner(form.variableCount(), free);
  frame->reducedCost = tableau.ratesOf(cost).head(free);
  frame->axisOrigins.resize(free);
  for (Index j = 0; j < free; ++j) frame->axisOrigins[j] = nearestOrigin(form, position, frame->axes[j]);
  placeOrigin(form, tableau, *frame);
  keepSlacksPositive(form, position, *frame);
  return frame;
}

bool frameFits(const VertexFrame& frame, const UnitForm& form, const Position& position,
               const Vector& offsets, const Vector& curvatures) {
  Vector stiffest = Vector::Zero(frame.sparse ? offsets.size() : 0);
  for (Index i = 0; frame.sparse && i < curvatures.size(); ++i) {
    for (SparseRows::InnerIterator rate(frame.sparse->jacobian, i); rate; ++rate)
      stiffest[rate.col()] = std::max(stiffest[rate.col()], rate.value() * rate.value() * curvatures[i]);
  }
  for (Index j = 0; j < offsets.size(); ++j) {
    const Index axis = frame.axes[j];
    const Eigen::RowVector2d slack = roomOf(form, position.slacks, axis);
    const double nearest = slack.minCoeff();
    if (std::abs(offsets[j]) > kToleratedRate * nearest) return false;
    const bool wantsZero = nearest > kFarSide && frame.axisOrigins[j] != 0 &&
                           kFarSide * kToleratedRate * std::abs(frame.axisOrigins[j] + offsets[j]) < nearest;
    if (wantsZero) return false;
    const double width = slack.sum();
    const double limit = kToleratedRate * kToleratedRate *
                         std::max(curvatures[axis], kLeastStiffness * kLeastStiffness / (width * width));
    if (frame.sparse && stiffest[j] > limit) return false;
    for (Index i = 0; !frame.sparse && i < curvatures.size(); ++i) {
      if (frame.jacobian(i, j) * frame.jacobian(i, j) * curvatures[i] > limit) return false;
    }
  }
  return true;
}

Vector offsetsIn(const VertexFrame& frame, const UnitForm& form, const Position& position) {
  Vector offsets(frame.axisOrigins.size());
  for (Index j = 0; j < offsets.size(); ++j) {
    const Index axis = frame.axes[j];
    const Coordinate& coordinate = form.coordinates[axis];
    if (frame.axisOrigins[j] == coordinate.lower) {
      offsets[j] = position.slacks(axis, 0);
    } else if (frame.axisOrigins[j] == coordinate.upper) {
      offsets[j] = -position.slacks(axis, 1);
    } else {
      offsets[j] = form.valueOf(coordinate.form, position.x);
    }
  }
  return offsets;
}

}  // namespace dikin
