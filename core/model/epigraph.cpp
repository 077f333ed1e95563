#include "core/model/epigraph.h"

#include <algorithm>
#include <set>

#include "core/model/curved_shapes.h"
#include "core/model/derivatives.h"
#include "core/model/limits.h"
#include "core/model/monotony.h"

namespace dikin {
namespace {

std::optional<std::vector<AffineForm>> squaresUnderRoot(const Expression& expression, int index,
                                                        Index count) {
  const auto& nodes = expression.nodes();
  const Expression::Node& node = nodes[index];
  const bool isRoot =
      node.operation == Operation::Sqrt ||
      (node.operation == Operation::Power && nodes[node.right].degree == 0 && nodes[node.right].value == 0.5);
  return isRoot ? squaresOf(expression, node.left, count) : std::nullopt;
}

Expression withRootsAsNorms(const Expression& expression, Index count) {
  Expression result;
  result.append(expression, expression.root(), [&](int index) -> std::optional<int> {
    const auto squares = squaresUnderRoot(expression, index, count);
    if (!squares) return std::nullopt;
    int norm = result.append(linearExpression(squares->front()));
    for (std::size_t k = 1; k < squares->size(); ++k)
      norm = result.apply(Operation::Norm, norm, result.append(linearExpression((*squares)[k])));
    return squares->size() > 1 ? norm : result.apply(Operation::Abs, norm);
  });
  return result;
}

Expression scaled(double factor, const Expression& expression) {
  return factor == 1 ? expression : combined(Operation::Multiply, constantExpression(factor), expression);
}

Expression chainOf(Operation operation, const std::vector<Expression>& arguments) {
  Expression chain = arguments[0];
  if (arguments.size() == 1) chain.apply(operation, chain.root());
  for (std::size_t k = 1; k < arguments.size(); ++k)
    chain = combined(operation, std::move(chain), arguments[k]);
  return chain;
}

class EpigraphMaker {
 public:
  explicit EpigraphMaker(const Problem& written) : written_(written), problem_(written) {}

  Problem run() && {
    const Index count = written_.variableCount();
    problem_.curved.clear();
    for (const CurvedConstraint& constraint : written_.curved) {
      source_ = constraint;
      if (!constraint.isMatrix()) {
        source_.left = withRootsAsNorms(constraint.left, count);
        source_.right = withRootsAsNorms(constraint.right, count);
      }
      if ((!source_.left.isNonSmooth() && !source_.right.isNonSmooth()) || coneOf(source_, count)) {
        problem_.curved.push_back(source_);
      } else {
        const Expression excess = source_.excess();
        requireRightWay(excess, 1, "this constraint is not convex");
        require(excess, source_.name);
      }
    }
    if (written_.objective.degree() > 2) objective();
    for (Row& row : problem_.rows)
      row.coefficients.conservativeResizeLike(Vector::Zero(problem_.variableCount()));
    if (problem_.start) problem_.start->x = withEpigraphVariables(problem_, problem_.start->x);
    for (Construction& each : problem_.constructions) each = withEpigraphVariables(problem_, each);
    return std::move(problem_);
  }

 private:
  void objective() {
    source_ = {.place = written_.objectivePlace};
    const Expression expression = withRootsAsNorms(written_.objective, written_.variableCount());
    const bool isMinimum = written_.sense == Sense::Minimize;
    requireRightWay(expression, isMinimum ? 1 : -1,
                    isMinimum ? "the objective is not convex"
                              : "the objective is not concave, so this is no convex problem");
    problem_.objective = smoothed(expression);
  }

  /// An epigraph variable is pressed against its non-smooth function only if the whole gains by that.
  void requireRightWay(const Expression& expression, int sense, const std::string& verdict) const {
    const std::vector<int> signs = evidentSigns(expression, problem_.variables);
    const std::vector<int> trends = evidentTrends(expression, signs);
    for (int index = expression.root(); index >= 0; --index) {
      const Expression::Node& node = expression.nodes()[index];
      if (!node.isNonSmooth()) continue;
      const bool isMin = node.operation == Operation::Min;
      const std::string name = std::array{
          "abs", "max", "min", "norm"}[static_cast<int>(node.operation) - static_cast<int>(Operation::Abs)];
      const auto refuse = [&](const std::string& cause) {
        throw InputError(std::string(verdict).append(" as written: ").append(name).append(cause),
                         source_.place);
      };
      if (sense * trends[index] != (isMin ? -1 : 1))
        refuse(
            isMin
                ? " is concave, so it may appear only where a larger value is better, as in min(x, y) >= 1"
                : " is convex, so it may appear only where a smaller value is better, as on the left of <=");
      for (const int operand : {node.left, node.right}) {
        const bool takesSize = node.operation == Operation::Abs || node.operation == Operation::Norm;
        if (takesSize && operand >= 0 && expression.nodes()[operand].degree > 1 && signs[operand] == 0)
          refuse(" needs arguments that are linear, or that keep their sign");
      }
    }
  }

  Expression smoothed(const Expression& expression) {
    Expression result;
    result.append(expression, expression.root(), [&](int index) {
      return expression.nodes()[index].isNonSmooth()
                 ? std::optional(result.variable(epigraphVariableFor(expression.part(index))))
                 : std::nullopt;
    });
    return result;
  }

  /// The non-smooth function's arguments, of which those under abs or norm are affine or not negative.
  [[nodiscard]] std::vector<Expression> argumentsOf(const Expression& function) const {
    const Operation operation = function.nodes().back().operation;
    const std::vector<int> signs = evidentSigns(function, problem_.variables);
    std::vector<Expression> arguments;
    for (const int node : function.argumentsOf(function.root())) {
      const bool isTurned = operation != Operation::Max && operation != Operation::Min &&
                            function.nodes()[node].degree > 1 && signs[node] < 0;
      arguments.push_back(scaled(isTurned ? -1 : 1, function.part(node)));
    }
    return arguments;
  }

  int epigraphVariableFor(const Expression& function) {
    if (problem_.variableCount() >= limits::kVariables) refuseAsTooLarge("variables", limits::kVariables);
    const bool isAbove = function.nodes().back().operation != Operation::Min;
    const auto epigraph = static_cast<int>(problem_.variableCount());
    const std::string name = freshName(problem_, "t");
    problem_.variables.push_back({name});
    problem_.epigraphVariables.push_back({function, isAbove, depth_++});
    // Below a minimum that is never negative, it could otherwise pass a pole of what holds it.
    if (!isAbove && evidentSigns(function, problem_.variables).back() > 0 && mayHavePole())
      problem_.variables.back().lower = 0;
    require(isAbove ? combined(Operation::Subtract, function, variableExpression(epigraph))
                    : combined(Operation::Subtract, variableExpression(epigraph), function),
            name);
    --depth_;
    return epigraph;
  }

  [[nodiscard]] bool mayHavePole() const {
    const Expression& whole = source_.name.empty() ? written_.objective : source_.excess();
    return std::ranges::any_of(whole.nodes(), [&](const Expression::Node& node) {
      return (node.operation == Operation::Divide && whole.nodes()[node.right].degree > 0) ||
             (node.operation == Operation::Power && whole.nodes()[node.right].value < 0);
    });
  }

  /// excess ≤ 0. A lone non-smooth function needs no epigraph variable: max(a, b) ≤ c is a ≤ c and b ≤ c.
  void require(const Expression& excess, const std::string& stem) {
    const std::optional<LoneNonSmoothTerm> lone = loneNonSmoothTermOf(excess);
    const Operation operation = lone ? excess.nodes()[lone->node].operation : Operation::Constant;
    if (!lone || lone->factor == 0 || (operation == Operation::Norm && lone->rest.degree() > 1))
      return add(smoothed(excess), stem);
    std::vector<Expression> arguments = argumentsOf(excess.part(lone->node));
    const auto withRest = [&](double sign, const Expression& part) {
      return combined(Operation::Add, scaled(sign * lone->factor, part), lone->rest);
    };
    for (Expression& argument : arguments) {
      if (operation != Operation::Norm) require(withRest(1, argument), stem);
      if (operation == Operation::Abs && argument.degree() <= 1) require(withRest(-1, argument), stem);
      if (operation == Operation::Norm && argument.degree() > 1)
        argument = variableExpression(epigraphVariableFor(chainOf(Operation::Abs, {argument})));
    }
    if (operation != Operation::Norm) return;
    const AffineForm rest = affineForm(lone->rest, problem_.variableCount());
    add(scaled(lone->factor, chainOf(Operation::Norm, arguments)), stem,
        linearExpression({-rest.coefficients, 0 - rest.constant}));
  }

  /// left ≤ right, where the right side is zero if the left is affine.
  void add(const Expression& left, const std::string& stem, const Expression& right = constantExpression(0)) {
    if (std::ssize(problem_.rows) + std::ssize(problem_.curved) >= limits::kRows)
      refuseAsTooLarge("constraints", limits::kRows);
    if (left.degree() <= 1) {
      addDerivedRow(problem_, left, stem + "_", source_.place);
      problem_.rows.back().weight = source_.weight;
      return;
    }
    problem_.curved.push_back({.name = freshName(problem_, stem + "_"),
                               .left = left,
                               .right = right,
                               .place = source_.place,
                               .weight = source_.weight});
  }

  [[noreturn]] void refuseAsTooLarge(const std::string& what, int limit) const {
    throw InputError("too many " + what + ", with those that abs, max, min and norm need: the limit is " +
                         std::to_string(limit),
                     source_.place);
  }

  const Problem& written_;
  Problem problem_;
  int depth_ = 0;
  CurvedConstraint source_;  ///< What is being taken apart. The objective has no name.
};

}  // namespace

Problem inEpigraphForm(const Problem& written) {
  return EpigraphMaker(written).run();
}

bool hidesNonSmoothPoint(const Expression& expression, Index variableCount) {
  for (int index = 0; index <= expression.root(); ++index) {
    const auto squares = squaresUnderRoot(expression, index, variableCount);
    if (squares &&
        std::ranges::none_of(*squares, [](const AffineForm& form) { return form.coefficients.isZero(0); }))
      return true;
  }
  return false;
}

Vector withEpigraphVariables(const Problem& problem, const Vector& own) {
  constexpr int kMostHalvings = 50;
  const Index count = problem.ownVariableCount();
  if (problem.epigraphVariables.empty() || own.size() < count ||
      (own.size() > count && own.size() != problem.variableCount()))
    return own;
  Vector x = own;
  x.conservativeResizeLike(Vector::Zero(problem.variableCount()));
  const auto holds = [&](const Row& row) {
    return row.coefficients.tail(x.size() - count).isZero(0) ||
           (row.lower < row.coefficients.dot(x) && row.coefficients.dot(x) < row.upper);
  };
  for (int halving = 0; halving < kMostHalvings; ++halving) {
    for (Index j = count; j < x.size(); ++j) {
      // The slack of an inner non-smooth function must fit into that of the one that holds it.
      const EpigraphVariable& epigraph = problem.epigraphVariables[j - count];
      const double value = Derivatives(epigraph.function, x).value();
      const double slack = std::max(1.0, std::abs(value) / 4) * std::pow(0.5, halving * (1 + epigraph.depth));
      x[j] = epigraph.isAbove ? value + slack
                              : std::max(value - slack, (value + problem.variables[j].lower) / 2);
    }
    if (std::ranges::all_of(problem.rows, holds) && isInsideCurved(problem, x)) break;
  }
  return x;
}

Construction withEpigraphVariables(const Problem& problem, Construction construction) {
  for (std::size_t k = 0; k < construction.points.size(); ++k) {
    Vector& point = construction.points[k];
    if (!construction.isVector(k)) {
      point = withEpigraphVariables(problem, point);
    } else if (point.size() == problem.ownVariableCount()) {
      point.conservativeResizeLike(Vector::Zero(problem.variableCount()));
    }
  }
  return construction;
}

std::string freshName(const Problem& problem, const std::string& stem) {
  std::set<std::string_view> taken;
  const auto take = [&](const std::string& name) {
    if (name.starts_with(stem)) taken.insert(name);
  };
  for (Index i = 0; i < problem.formCount(); ++i) take(problem.form(i).name);
  for (const CurvedConstraint& constraint : problem.curved) take(constraint.name);
  int number = 1;
  while (taken.contains(stem + std::to_string(number))) ++number;
  return stem + std::to_string(number);
}

void addDerivedRow(Problem& problem, const Expression& excess, const std::string& stem, SourcePlace place) {
  const AffineForm form = affineForm(excess, problem.variableCount());
  problem.rows.push_back(
      {{freshName(problem, stem), -kInfinity, 0 - form.constant, place, place}, form.coefficients});
}

}  // namespace dikin
