#include "core/geometry/embedding.h"
#include "core/algebra/decompositions.h"

#include <algorithm>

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

std::vector<Index> projectedVariables(const Prepared& prepared, const std::vector<std::string>& shown) {
  constexpr double kStill = 1e-14;  // A rate that is only the equalities' rounding.
  const std::vector<Range>& all = prepared.written->variables;
  std::vector<Index> variables;
  const auto add = [&](Index j) {
    if (j < std::ssize(all) && std::ranges::find(variables, j) == variables.end()) variables.push_back(j);
  };
  for (const std::string& name : shown) add(std::ranges::find(all, name, &Range::name) - all.begin());
  if (variables.size() == 2 || variables.size() == 3) return variables;
  variables.clear();
  for (Index j = 0; prepared.hasRegion() && j < std::ssize(all) && variables.size() < 2; ++j) {
    if (!prepared.setup.centre->directions().row(j).isZero(kStill)) add(j);
  }
  return variables.size() == 2 ? variables : std::vector<Index>{0, 1};
}

}  // namespace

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
