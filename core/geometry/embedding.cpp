#include "core/geometry/embedding.h"
#include "core/algebra/decompositions.h"

#include <algorithm>
#include <numeric>

namespace dikin {
namespace {

void useVariables(Embedding& embedding, const Problem& problem, const std::vector<Index>& variables) {
  embedding.dimension = std::max(2, static_cast<int>(variables.size()));
  for (Index k = 0; k < std::ssize(variables); ++k) {
    embedding.axes(k, variables[k]) = 1;
    embedding.names[k] = problem.variables[variables[k]].name;
  }
}

/// Gram–Schmidt on the variables' own axes, so that the picture does not turn as the problem is edited.
void useHull(Embedding& embedding, const BarrierPoint& centre) {
  const Matrix& directions = centre.directions();
  embedding.dimension = directions.cols() == 3 ? 3 : 2;
  embedding.origin = centre.position().x;
  embedding.names = {"u1", "u2", "u3"};
  if (directions.cols() == 0) return;
  Matrix span = Qr(directions).q(directions.cols());
  for (Index k = 0; k < directions.cols(); ++k) {
    const Vector shares = span.rowwise().norm();
    const Index first =
        std::ranges::find_if(shares, [&](double share) { return share > shares.maxCoeff() / 4; }) -
        shares.begin();
    const Vector axis = (span * span.row(first).transpose()).normalized();
    embedding.axes.row(k) = axis;
    span -= axis * (axis.transpose() * span);
  }
}

/// The named variables come first, and the slacks last: those that are in one row and not in the objective.
std::vector<Index> variablesByPreference(const Prepared& prepared, const std::vector<std::string>& shown) {
  const Problem& problem = *prepared.problem;
  const auto rankOf = [&](Index j) {
    const auto rows =
        std::ranges::count_if(problem.rows, [&](const Row& row) { return row.coefficients[j] != 0; });
    const bool isSlack = rows == 1 && !problem.objective.mentions(static_cast<int>(j));
    return std::pair(std::ranges::find(shown, problem.variables[j].name) - shown.begin(), isSlack);
  };

  std::vector<Index> variables(problem.variables.size());
  std::iota(variables.begin(), variables.end(), 0);
  std::ranges::stable_sort(variables, {}, rankOf);
  return variables;
}

/// Takes as many variables as there are free directions, and skips any that the earlier ones fix.
bool useBasis(Embedding& embedding, const Prepared& prepared, const std::vector<std::string>& shown) {
  constexpr double kLeastNewShare = 1e-6;  // What is left of a variable's axis beside the earlier ones.
  const BarrierPoint& centre = *prepared.setup.centre;
  const Index count = centre.directions().cols();
  if (count < 2) return false;

  const Matrix free = Qr(centre.directions()).q(count);
  Matrix left = free;
  std::vector<Index> basis;
  for (const Index j : variablesByPreference(prepared, shown)) {
    if (std::ssize(basis) == count || left.row(j).norm() < kLeastNewShare) continue;
    const Vector axis = left.row(j).normalized();
    left -= (left * axis) * axis.transpose();
    basis.push_back(j);
  }
  if (std::ssize(basis) < count) return false;

  useVariables(embedding, *prepared.problem, basis);
  embedding.kind = EmbeddingKind::Basis;
  embedding.back = Matrix::Zero(free.rows(), 3);
  const Matrix moves = free * inverseOf(free(basis, Eigen::indexing::all));
  embedding.back.leftCols(count) = moves;
  embedding.origin = centre.position().x - embedding.moveFromView(embedding.moveInView(centre.position().x));
  embedding.origin(basis).setZero();
  return true;
}

std::vector<Index> projectedVariables(const Prepared& prepared, const std::vector<std::string>& shown) {
  constexpr double kStill = 1e-14;  // A rate that is only the equalities' rounding.
  const std::vector<Range>& all = prepared.written->variables;
  std::vector<Index> variables;
  const auto add = [&](Index j) {
    if (j < std::ssize(all) && std::ranges::find(variables, j) == variables.end()) variables.push_back(j);
  };
  for (const std::string& name : shown) add(std::ranges::find(all, name, &Range::name) - all.begin());
  if (variables.size() == 2 || variables.size() == 3) return variables;
  if (variables.size() > 3) variables.clear();
  for (Index j = 0; prepared.hasRegion() && j < std::ssize(all) && variables.size() < 2; ++j) {
    if (!prepared.setup.centre->directions().row(j).isZero(kStill)) add(j);
  }
  return variables.size() == 2 ? variables : std::vector<Index>{0, 1};
}

}  // namespace

Vector3 Embedding::toView(const Vector& x) const {
  Vector3 point = Vector3::Zero();
  for (Index j = 0; j < x.size(); ++j) point += axes.col(j) * (x[j] - origin[j]);
  return point;
}

Vector3 Embedding::moveInView(const Vector& move) const {
  return axes.lazyProduct(move);
}

Matrix Embedding::movesInView(const Matrix& moves) const {
  return Matrix(axes) * moves;
}

Vector Embedding::fromView(const Vector3& point) const {
  return origin + back.lazyProduct(point);
}

Vector Embedding::moveFromView(const Vector3& move) const {
  return back.lazyProduct(move);
}

Vector3 Embedding::normalInView(const Vector& normal) const {
  return back.transpose().lazyProduct(normal);
}

Embedding embeddingOf(const Prepared& prepared, const std::vector<std::string>& shown) {
  const Problem& problem = *prepared.problem;
  const Index count = problem.variableCount();
  Embedding embedding{.axes = Matrix::Zero(3, count), .origin = Vector::Zero(count)};
  const Index own = problem.ownVariableCount();
  if (own <= 3) {
    embedding.kind = own == 1 ? EmbeddingKind::Graph : EmbeddingKind::Variables;
    std::vector<Index> variables{0, 1, 2};
    variables.resize(own);
    useVariables(embedding, problem, variables);
  } else if (prepared.hasRegion() && prepared.setup.form->freeDirections() <= 3 && !problem.matrix &&
             own == count) {
    if ((problem.isInStandardForm() || !shown.empty()) && useBasis(embedding, prepared, shown))
      return embedding;
    embedding.kind = EmbeddingKind::Hull;
    useHull(embedding, *prepared.setup.centre);
  } else {
    embedding.kind = EmbeddingKind::Projection;
    useVariables(embedding, problem, projectedVariables(prepared, shown));
  }
  embedding.back = embedding.axes.transpose();
  return embedding;
}

}  // namespace dikin
