#include "core/proof/ranges.h"

#include <algorithm>

#include "core/linear/linear_oracle.h"

namespace dikin {
namespace {

/// Narrows the ranges of affine forms by linear programmes, as many as a second or two will allow.
class Narrower {
 public:
  Narrower(const Polyhedron& region, const Monitor& monitor) : oracle_(region, monitor) {
    const auto work =
        static_cast<double>(region.variableCount() * region.variableCount() * region.formCount());
    triesLeft_ = static_cast<int>(std::min(1e9 / work, 1000.0));
  }

  [[nodiscard]] bool isSpent() const { return triesLeft_ <= 0; }

  Interval narrowed(const Interval& range, const AffineForm& form) {
    --triesLeft_;
    const double lower = leastOf(form);
    const double upper = -leastOf({-form.coefficients, -form.constant});
    return lower <= upper ? Interval(lower, upper) : range;
  }

 private:
  double leastOf(const AffineForm& form) {
    const LinearAnswer answer = oracle_.minimize(form.coefficients);
    if (answer.status != LinearStatus::Optimal) return -kInfinity;
    const double value = form.coefficients.dot(answer.x) + form.constant;
    const double size = form.coefficients.cwiseAbs().dot(answer.x.cwiseAbs()) + std::abs(form.constant);
    return std::abs(value) <= kRoundingTolerance * size ? 0 : value;
  }

  LinearOracle oracle_;
  int triesLeft_;
};

bool hasBothSigns(const Interval& range) {
  return range.lower() < 0 && range.upper() > 0;
}

std::vector<Interval> variableRangesOn(const Polyhedron& region, Narrower& narrower) {
  constexpr Index kMostAlwaysNarrowed = 12;
  const Index count = region.variableCount();
  std::vector<Interval> ranges;
  for (Index j = 0; j < count; ++j) {
    const Interval written(region.lower[j], region.upper[j]);
    const bool isWorthNarrowing =
        region.rows.rows() > 0 && (count <= kMostAlwaysNarrowed || hasBothSigns(written));
    ranges.push_back(isWorthNarrowing && !narrower.isSpent()
                         ? narrower.narrowed(written, {Vector::Unit(count, j)})
                         : written);
  }
  return ranges;
}

}  // namespace

Ranges rangesOn(const Polyhedron& region, const Expression& expression, const Monitor& monitor,
                const std::vector<int>& positive) {
  const Index count = region.variableCount();
  Narrower narrower(region, monitor);
  Ranges ranges;
  ranges.variables = variableRangesOn(region, narrower);

  const auto& nodes = expression.nodes();
  for (int index = 0; index <= expression.root(); ++index) {
    const Expression::Node& node = nodes[index];
    if (node.degree == 0 || node.operation == Operation::Variable) {
      ranges.nodes.push_back(node.degree == 0 ? Interval(node.value) : ranges.variables[node.left]);
      continue;
    }
    const bool needsSigns = node.degree > 1 && node.operation != Operation::Add &&
                            node.operation != Operation::Subtract && node.operation != Operation::Exp &&
                            expression.degree() > 2;
    for (const int operand : {node.left, node.right}) {
      if (!needsSigns || operand < 0 || nodes[operand].degree != 1 ||
          nodes[operand].operation == Operation::Variable)
        continue;
      if (Interval& range = ranges.nodes[operand]; hasBothSigns(range) && !narrower.isSpent())
        range = narrower.narrowed(range, affineForm(expression.part(operand), count));
    }
    if (Interval& range = ranges.nodes[node.left];
        range.upper() > 0 && std::ranges::binary_search(positive, node.left))
      range = Interval(std::max(0.0, range.lower()), range.upper());
    const Interval right = node.right < 0 ? Interval() : ranges.nodes[node.right];
    const Interval value = partialsOf(nodes, index, ranges.nodes[node.left], right).value;
    ranges.nodes.push_back(value.lower() <= value.upper() ? value : Interval::whole());
  }
  return ranges;
}

}  // namespace dikin
