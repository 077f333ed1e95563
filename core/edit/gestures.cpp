#include "core/edit/gestures.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/algebra/decompositions.h"
#include "core/linear/polyhedron.h"
#include "core/model/curved_shapes.h"
#include "core/model/number_text.h"
#include "core/prepare/point_checks.h"
#include "core/prepare/prepare.h"

namespace dikin {
namespace {

double tidy(double value) {
  return parseNumber(roundedText(value, 14)).value_or(0) + 0.0;
}

/// Entries rounded to three digits of the largest effect that any of them has over a step.
Vector roundedCoefficients(const Vector& coefficients, const Vector& steps) {
  const double effect = coefficients.cwiseProduct(steps).cwiseAbs().maxCoeff();
  if (!(effect > 0)) return Vector::Zero(coefficients.size());
  return coefficients.binaryExpr(steps, [&](double value, double step) {
    return roundedTo(value, std::pow(10.0, std::floor(std::log10(effect / step / 30))));
  });
}

void setLevel(Problem& problem, Inequality inequality, double level) {
  Range& range = problem.form(inequality.form);
  const bool isEquality = range.lower == range.upper;
  if (inequality.isUpper || isEquality) range.upper = level;
  if (!inequality.isUpper || isEquality) range.lower = level;
}

/// The normal of the line through two grid points, to the right of a → b: whole numbers if they are small.
Vector normalThrough(const Vector& a, const Vector& b, const Vector& steps) {
  constexpr double kOnGrid = 1e-6;  // Of a step: dragged points were snapped to it.
  const Vector normal = Eigen::Vector2d(b[1] - a[1], a[0] - b[0]);
  const Vector counts = normal / std::pow(10.0, std::floor(std::log10(steps.minCoeff() * 1.001)));
  const Vector whole = counts.array().round();
  if ((counts - whole).isZero(kOnGrid) && whole.cwiseAbs().maxCoeff() < 1e12 && !whole.isZero(0)) {
    Vector least = whole / static_cast<double>(std::gcd(std::llround(whole[0]), std::llround(whole[1])));
    while (least.cwiseAbs().maxCoeff() >= 30) least /= 10;
    return least.unaryExpr(&tidy);
  }
  return roundedCoefficients(normal / normal.cwiseAbs().maxCoeff(), steps);
}

void addRow(Problem& problem, const Vector& outward, double level) {
  const double sign = outward.sum() < 0 ? -1 : 1;
  Row row{.coefficients = sign * outward};
  (sign > 0 ? row.upper : row.lower) = sign * level + 0.0;
  problem.rows.push_back(std::move(row));
}

double levelAt(const Vector& normal, const Vector& x) {
  constexpr double kLeastMagnitude = 1e-300;  // Keeps the logarithm finite at the origin.
  return roundedTo(
      normal.dot(x),
      std::pow(10.0, std::floor(std::log10(kLeastMagnitude + normal.cwiseAbs().dot(x.cwiseAbs()))) - 12));
}

double levelNear(const Vector& normal, const Vector& x, const Vector& steps) {
  return roundedTo(normal.dot(x), roundUpNicely(0.4 * normal.cwiseProduct(steps).cwiseAbs().maxCoeff() +
                                                0.11 * normal.cwiseProduct(steps).norm()));
}

double turn(const Vector& a, const Vector& b, const Vector& c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/// Anticlockwise, by Andrew's monotone chain.
std::vector<Vector> convexHull(std::vector<Vector> points, double tolerance) {
  std::ranges::sort(points, {}, [](const Vector& point) { return std::pair(point[0], point[1]); });
  std::vector<Vector> hull;
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t base = hull.size();
    for (const Vector& point : points) {
      while (hull.size() >= base + 2 && turn(hull[hull.size() - 2], hull.back(), point) <= tolerance)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

void setCost(Problem& problem, const Vector& cost) {
  problem.objective =
      linearExpression({cost, affineForm(problem.objective, problem.variableCount()).constant},
                       affineFormulas(problem.objective));
}

}  // namespace

bool isInteriorTo(const Problem& problem, const Vector& x) {
  try {
    requireStrictlyInside(problem, polyhedronOf(problem), problem.formCount(), {x, {}}, "");
    return isInsideCurved(problem, x);
  } catch (const InputError&) {
    return false;
  }
}

double roundedTo(double value, double step) {
  return step > 0 ? tidy(std::round(value / step) * step) : value;
}

Vector settledPoint(const Problem& problem, const Vector& x, const Vector& steps) {
  Vector settled = x.binaryExpr(steps, &roundedTo);
  Matrix normals = Matrix::Zero(problem.formCount(), x.size());
  Vector misses = Vector::Zero(problem.formCount());
  for (Index i = 0; i < problem.formCount(); ++i) {
    if (problem.form(i).lower != problem.form(i).upper) continue;
    normals.row(i) = problem.normalOf(i);
    misses[i] = problem.form(i).lower - normals.row(i).dot(settled);
  }
  // A pivoted solve changes only as many entries as there are independent equalities.
  if (!misses.isZero(0)) settled += pivotedQr(normals).solve(misses);
  return settled.unaryExpr(&tidy);
}

Vector settledVelocity(const Problem& problem, const Vector& from, const Vector& tip, const Vector& steps) {
  constexpr double kShareOfStep = 1e-9;  // Takes the subtraction's rounding out of the text.
  return (settledPoint(problem, tip, steps) - from).binaryExpr(kShareOfStep * steps, &roundedTo);
}

void slideFacet(Problem& problem, Inequality inequality, const Vector& x, const Vector& steps) {
  setLevel(problem, inequality, levelNear(problem.normalOf(inequality.form), x, steps));
}

void turnFacet(Problem& problem, Inequality inequality, const Vector& outward, const Vector& x) {
  constexpr double kLeastScale = 1e-30;  // Keeps the logarithm finite at the origin.
  if (inequality.form < problem.variableCount() || outward.isZero(0)) return;
  Vector& coefficients = problem.rows[inequality.form - problem.variableCount()].coefficients;
  const Vector even = Vector::Ones(x.size());
  coefficients =
      roundedCoefficients((inequality.isUpper ? 1 : -1) * coefficients.norm() * outward.normalized(), even);
  setLevel(
      problem, inequality,
      roundedTo(
          coefficients.dot(x),
          std::pow(10.0,
                   std::floor(std::log10(kLeastScale + coefficients.cwiseAbs().dot(x.cwiseAbs()))) - 3)));
}

void swingFacet(Problem& problem, Inequality inequality, const Vector& pivot, const Vector& was,
                const Vector& moved, const Vector& steps) {
  if (inequality.form < problem.variableCount()) return setLevel(problem, inequality, moved[inequality.form]);
  if ((moved - pivot).cwiseQuotient(steps).norm() < 0.5) return;
  Vector& coefficients = problem.rows[inequality.form - problem.variableCount()].coefficients;
  const bool pointsRight = turn(pivot, was, pivot + coefficients) < 0;
  coefficients = (pointsRight ? 1 : -1) * normalThrough(pivot, moved, steps).array() + 0.0;
  setLevel(problem, inequality, levelAt(coefficients, moved));
}

void addCut(Problem& problem, const Vector& outward, const Vector& x, const Vector& steps) {
  const Vector normal = roundedCoefficients(outward / outward.cwiseAbs().maxCoeff(), steps);
  if (!normal.isZero(0)) addRow(problem, normal, levelNear(normal, x, steps));
}

void addLine(Problem& problem, const Vector& a, const Vector& b, const Vector& kept, const Vector& steps) {
  if (a == b) return;
  const Vector outward = turn(a, b, kept) >= 0 ? normalThrough(a, b, steps) : normalThrough(b, a, steps);
  addRow(problem, outward, levelAt(outward, a));
}

void removeInequality(Problem& problem, Inequality inequality) {
  Range& range = problem.form(inequality.form);
  const bool isEquality = range.lower == range.upper;
  if (inequality.isUpper || isEquality) range.upper = kInfinity;
  if (!inequality.isUpper || isEquality) range.lower = -kInfinity;
  if (inequality.form >= problem.variableCount() && std::isinf(range.lower) && std::isinf(range.upper)) {
    problem.rows.erase(problem.rows.begin() + (inequality.form - problem.variableCount()));
  }
}

bool setPolygon(Problem& problem, std::vector<Vector> points, const Vector& steps) {
  // Of a grid cell's area: such a corner is on its neighbours' line.
  constexpr double kFlatCorner = 1e-6;
  const std::vector<Vector> hull = convexHull(std::move(points), kFlatCorner * steps.prod());
  if (hull.size() < 3) return false;
  problem.rows.clear();
  problem.curved.clear();
  problem.constructions.clear();
  problem.start.reset();
  problem.furtherStarts.clear();
  for (Range& variable : problem.variables) variable = {.name = variable.name};
  for (std::size_t k = 0; k < hull.size(); ++k)
    addLine(problem, hull[k], hull[(k + 1) % hull.size()], hull[(k + 2) % hull.size()], steps);
  return true;
}

void aimObjective(Problem& problem, const Vector& improvement) {
  if (problem.objective.degree() > 1 || improvement.isZero(0)) return;
  const double size = affineForm(problem.objective, problem.variableCount()).coefficients.norm();
  const double factor = (problem.sense == Sense::Maximize ? 1 : -1) * (size > 0 ? size : 1);
  setCost(problem,
          roundedCoefficients(factor * improvement.stableNormalized(), Vector::Ones(improvement.size())));
}

void rotateObjective(Problem& problem, double angle) {
  if (problem.objective.degree() > 1 || problem.variableCount() < 2) return;
  Vector cost = affineForm(problem.objective, problem.variableCount()).coefficients;
  if (cost.head<2>().isZero(0)) cost[0] = std::max(1.0, cost.norm());
  cost.head<2>() = Eigen::Rotation2Dd(angle) * cost.head<2>();
  setCost(problem, roundedCoefficients(cost, Vector::Ones(cost.size())));
}

void keepStartInside(Problem& problem, const Vector& steps) {
  constexpr double kFiner = 1e-2;   // Of a step, for a region that holds no grid point.
  constexpr double kFinest = 1e-5;  // The same, for a sliver.
  if (!hasInnerStart(problem) || isInteriorTo(problem, problem.start->x)) return;
  Problem plain = problem;
  plain.start.reset();
  plain.objective = {};
  const Prepared prepared = prepare(plain);
  if (!prepared.hasRegion()) return;
  for (const double fineness : {1.0, kFiner, kFinest}) {
    problem.start->x =
        settledPoint(problem, prepared.setup.centre->position().x.head(steps.size()), fineness * steps);
    if (isInteriorTo(problem, problem.start->x)) return;
  }
  problem.start.reset();
}

}  // namespace dikin
