#include "core/proof/quadratic_shape.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "core/model/expansion.h"

namespace dikin {
namespace {

using ExactRow = std::vector<Rational>;

/// f = uᵀMu, where u is the variables that occur and then a 1. They are eliminated one by one: by the
/// equalities, and then by setting f's derivative to zero.
class Elimination {
 public:
  Elimination(const ExactQuadratic& quadratic, const std::vector<AffineForm>& zeros, const Vector& nearby)
      : near_(nearby), isAsTyped_(quadratic.isAsTyped) {
    std::set<int> occurring;
    for (const auto& [pair, coefficient] : quadratic.coefficients)
      occurring.insert({pair.first, pair.second});
    for (const AffineForm& zero : zeros) {
      for (int j = 0; j < nearby.size(); ++j) {
        if (zero.coefficients[j] != 0) occurring.insert(j);
      }
    }
    occurring.erase(ExactQuadratic::kOne);
    variables_.assign(occurring.begin(), occurring.end());
    one_ = variables_.size();
    open_.resize(one_);
    std::iota(open_.begin(), open_.end(), 0);
    matrix_.assign(one_ + 1, ExactRow(one_ + 1));
    for (const auto& [pair, coefficient] : quadratic.coefficients) {
      matrix_[slotOf(pair.first)][slotOf(pair.second)] += coefficient / 2;
      matrix_[slotOf(pair.second)][slotOf(pair.first)] += coefficient / 2;
    }
    for (const AffineForm& zero : zeros) impose(zero);
  }

  std::optional<QuadraticShape> run() {
    while (workLeft_ >= 0) {
      const auto curved = std::ranges::find_if(open_, [&](std::size_t p) { return matrix_[p][p] != 0; });
      if (curved == open_.end()) return flatRest();
      const std::size_t pivot = *curved;
      if (matrix_[pivot][pivot] < 0) return QuadraticShape{isAsTyped_, directionOf(pivot)};
      eliminate(pivot, matrix_[pivot]);
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::size_t slotOf(int variable) const {
    return variable == ExactQuadratic::kOne
               ? one_
               : std::ranges::lower_bound(variables_, variable) - variables_.begin();
  }

  void impose(const AffineForm& zero) {
    ExactRow row;
    for (std::size_t k = 0; k <= one_; ++k) {
      TypedNumber entry = typedNumber(k == one_ ? zero.constant : zero.coefficients[variables_[k]]);
      isAsTyped_ = isAsTyped_ && entry.isAsTyped;
      row.push_back(std::move(entry.value));
    }
    for (const auto& [pivot, formula] : formulas_) substitute(row, pivot, formula);
    const auto pivot = std::ranges::find_if(open_, [&](std::size_t p) { return row[p] != 0; });
    if (pivot != open_.end()) eliminate(*pivot, std::move(row));
  }

  void addMultiple(ExactRow& row, const Rational& factor, const ExactRow& other) {
    for (std::size_t k = 0; k <= one_ && factor != 0 && workLeft_ >= 0; ++k) {
      if (other[k] == 0) continue;
      row[k] += factor * other[k];
      workLeft_ -= sizeOf(row[k]) * (3 + sizeOf(row[k]) / 16);
    }
  }

  void substitute(ExactRow& row, std::size_t pivot, const ExactRow& formula) {
    if (row[pivot] != 0) addMultiple(row, std::exchange(row[pivot], 0), formula);
  }

  /// Solves zero·u = 0 for the pivot, and puts that in its place everywhere.
  void eliminate(std::size_t pivot, ExactRow zero) {
    const Rational divisor = -std::exchange(zero[pivot], 0);
    for (Rational& entry : zero) entry /= divisor;
    std::erase(open_, pivot);
    for (ExactRow& row : matrix_) substitute(row, pivot, zero);
    const ExactRow own = std::exchange(matrix_[pivot], ExactRow(one_ + 1));
    for (std::size_t k = 0; k <= one_; ++k) addMultiple(matrix_[k], zero[k], own);
    for (auto& [earlier, formula] : formulas_) substitute(formula, pivot, zero);
    formulas_.emplace_back(pivot, std::move(zero));
  }

  [[nodiscard]] Vector directionOf(std::size_t slot) const {
    Vector direction = Vector::Unit(near_.size(), variables_[slot]);
    for (const auto& [pivot, formula] : formulas_) direction[variables_[pivot]] = rounded(formula[slot]);
    return direction;
  }

  /// With a zero diagonal, any other entry makes a saddle.
  [[nodiscard]] QuadraticShape flatRest() const {
    QuadraticShape shape{.isAsTyped = isAsTyped_, .slope = Vector::Zero(near_.size()), .minimiser = near_};
    for (const std::size_t p : open_) {
      for (const std::size_t q : open_) {
        if (matrix_[p][q] != 0) return {isAsTyped_, directionOf(p) - sgn(matrix_[p][q]) * directionOf(q)};
      }
      shape.slope[variables_[p]] = rounded(2 * matrix_[p][one_]);
    }
    if (shape.slope.isZero(0)) shape.minimum = rounded(matrix_[one_][one_]);
    for (const auto& [pivot, formula] : formulas_) {
      Vector tie = Vector::Zero(near_.size());
      for (const std::size_t p : open_) tie[variables_[p]] = rounded(formula[p]);
      shape.minimiser[variables_[pivot]] = tie.dot(near_) + rounded(formula[one_]);
      tie[variables_[pivot]] = -1;
      shape.ties.push_back(std::move(tie));
    }
    return shape;
  }

  const Vector& near_;
  bool isAsTyped_;
  std::vector<int> variables_;
  std::size_t one_ = 0;            ///< The slot of the 1.
  std::vector<std::size_t> open_;  ///< The slots that are not yet eliminated.
  std::vector<ExactRow> matrix_;
  std::vector<std::pair<std::size_t, ExactRow>> formulas_;  ///< Each eliminated slot, by the open ones.
  long workLeft_ = 30'000'000;
};

}  // namespace

std::optional<QuadraticShape> shapeOf(const ExactQuadratic& quadratic, const std::vector<AffineForm>& zeros,
                                      const Vector& nearby) {
  return Elimination(quadratic, zeros, nearby).run();
}

}  // namespace dikin
