#include <gtest/gtest.h>

#include <numbers>

#include "core/edit/marks.h"
#include "core/edit/suggestions.h"
#include "core/geometry/probe.h"
#include "core/notation/math_writer.h"
#include "core/study/curvature_map.h"
#include "core/study/explanation.h"
#include "core/study/path_pace.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// Under the log barrier. The constraints are aᵀx ≤ b, for the rows (a, b) below.
constexpr const char* kCutSquare = "max x + 2y\nx + y <= 1.5\n0 <= x, y <= 1\noptions barrier = log\n";

struct SurfaceAt {
  double curvature = 0;
  double areaElement = 0;
};

/// By hand: K = −det M/(4 det² g), where M has the second and third derivatives of B as its rows.
SurfaceAt cutSquareAt(const Vector& x) {
  const Eigen::Matrix<double, 5, 3> rows{{1, 1, 1.5}, {-1, 0, 0}, {0, -1, 0}, {1, 0, 1}, {0, 1, 1}};
  Matrix3 m = Matrix3::Zero();
  for (const auto row : rows.rowwise()) {
    const Eigen::Vector2d a = row.head<2>().transpose() / (row[2] - row.head<2>().dot(x));
    m += Vector3(1, 2 * a[0], 2 * a[1]) * Eigen::RowVector3d(a[0] * a[0], a[0] * a[1], a[1] * a[1]);
  }
  const double determinant = m(0, 0) * m(0, 2) - m(0, 1) * m(0, 1);
  return {-m.determinant() / (4 * determinant * determinant), std::sqrt(determinant)};
}

/// By the midpoint rule, over the thin triangles between an inner point and each piece of the sides.
double integralOfCurvature(const Triangle& triangle) {
  constexpr int kNodes = 150;
  const Vector middle = (triangle.sides[0].at(0) + triangle.sides[1].at(0) + triangle.sides[2].at(0)) / 3;
  double sum = 0;
  for (int along = 0; along < 3 * kNodes; ++along) {
    const GeodesicPoint rim = triangle.pointAt((along + 0.5) / kNodes);
    const Vector spoke = rim.position.x - middle;
    const double sweep = spoke[0] * rim.velocity[1] - spoke[1] * rim.velocity[0];
    for (int out = 0; out < kNodes; ++out) {
      const double share = (out + 0.5) / kNodes;
      const auto [curvature, areaElement] = cutSquareAt(middle + share * spoke);
      sum += curvature * areaElement * share * sweep;
    }
  }
  return sum / (kNodes * kNodes);
}

template <typename Kind>
Kind lastFigureOf(const std::string& text) {
  return std::get<Kind>(makeStudy(readDikin(text)).figures.back());
}

std::string failureOfFigure(const std::string& text) {
  return lastFigureOf<NoFigure>(text).cause;
}

std::string wordsOf(const Explanation& explanation) {
  std::string words;
  for (const auto& [kind, text] : explanation.passages)
    words += plainSentence(kind == Explanation::Kind::Formula ? "$" + text + "$" : text) + "\n";
  return words;
}

/// What follows the equals sign in the formula that begins so.
std::string rightSideOf(const Explanation& explanation, const std::string& beginning) {
  for (const auto& [kind, text] : explanation.passages) {
    if (kind == Explanation::Kind::Formula && text.starts_with(beginning))
      return text.substr(text.find(" = ") + 3);
  }
  return "no formula begins with " + beginning;
}

}  // namespace

TEST(Metrics, TheSpeedIsConstantAlsoPastBothEnds) {
  for (const char* text : {kCutSquare, "max x\n0 <= x, y <= 1\n", "max x\nx^2 + y^2 <= 1\n",
                           "max x\nx + y <= 1.5\n0 <= x, y <= 1\n"}) {
    const Study study =
        makeStudy(readDikin(text + std::string("geodesic from (0.2, 0.1) to (0.6, 0.7) within feasible")));
    const auto& geodesic = std::get<TracedGeodesic>(study.figures[0]);
    const auto& [whole, first, last] = continuationOf(geodesic);
    EXPECT_NEAR((last - 1) * geodesic.length, 12, 1e-9) << text;

    // The velocity is taken from the points alone, and the Hessian from the formulas that Explain shows.
    for (const double t : {first / 3, -0.2, 0.0, 0.4, 1.0, 1.3, last / 3}) {
      const Vector velocity = (whole.at(t + 1e-5) - whole.at(t - 1e-5)) / 2e-5;
      const Matrix hessian = barrierDerivativesAt(*study.setup().barrier, whole.pointAt(t).position).hessian;
      EXPECT_NEAR(std::sqrt(velocity.dot(hessian * velocity)), geodesic.length, 1e-5) << text << " at " << t;
      EXPECT_LT((whole.pointAt(t).velocity - velocity).norm(), 1e-6) << text << " at " << t;
    }
  }
}

TEST(Metrics, ATrianglesExcessIsTheIntegralOfTheCurvatureAndTheTurnOfACarriedVector) {
  const Prepared prepared = prepare(readDikin(kCutSquare));
  double largest = 0;
  for (int seed = 0; seed < 8; ++seed) {
    Dice dice(seed);
    std::vector<Vector> corners{dice.reals(2, 0.1, 0.4),
                                vectorOf({dice.real(0.8, 0.95), dice.real(0.3, 0.5)}),
                                vectorOf({dice.real(0.3, 0.5), dice.real(0.8, 0.95)})};
    const double sense = seed % 2 == 0 ? 1 : -1;
    if (sense < 0) std::swap(corners[1], corners[2]);

    const Triangle triangle =
        traceTriangle(prepared, {Construction::Kind::Triangle, corners, GeodesicSpace::Feasible});
    EXPECT_NEAR(triangle.excess(), sense * integralOfCurvature(triangle), 2e-5) << seed;
    EXPECT_NEAR(triangle.excess(), triangle.turn, 1e-7) << seed;
    EXPECT_NEAR(triangle.angleWithSide(1.1), triangle.angleWithSide(1.9), 1e-7) << seed;
    largest = std::max(largest, std::abs(triangle.excess()));
  }
  EXPECT_GT(largest, 0.02);
}

TEST(Metrics, InTheBareBoxTheAnglesAddUpToPiAndTheVectorReturns) {
  const auto flat = lastFigureOf<Triangle>(
      "max x\n0 <= x, y, z <= 1\ntriangle from (0.1, 0.2, 0.9) to (0.9, 0.3, 0.5) to (0.4, 0.95, 0.1)");
  EXPECT_NEAR(flat.angleSum(), std::numbers::pi, 1e-12);
  EXPECT_LT((flat.carried.back() - flat.carried.front()).norm(), 1e-7);
  EXPECT_GT((flat.carried[5] - flat.carried.front()).norm(), 0.01);
}

TEST(Metrics, TheCurvatureAgreesWithItsFormula) {
  const Prepared prepared = prepare(readDikin(kCutSquare));
  Dice dice(3);
  for (int k = 0; k < 20; ++k) {
    const Vector x = dice.reals(2, 0.02, 0.74);
    EXPECT_NEAR(probeAt(prepared, x, 1).curvature.value_or(kNotANumber), cutSquareAt(x).curvature, 1e-10)
        << x;
  }

  // In the coordinates ln x the simplex is the surface Σ exp = 3, whose principal curvatures are 1/√3 at its
  // centre.
  const Prepared simplex = prepare(readDikin("max x\nx + y + z = 3\nx, y, z >= 0\noptions barrier = log"));
  EXPECT_NEAR(probeAt(simplex, vectorOf({1, 1, 1}), 1).curvature.value_or(kNotANumber), 1.0 / 3, 1e-12);
}

TEST(Metrics, TheMapPutsEachPointInTheBandOfItsCurvature) {
  const Study study = makeStudy(readDikin(kCutSquare));
  const ColourMap& map = curvatureMapOf(study);
  ASSERT_GE(map.bands.size(), 3);

  const auto holds = [](const std::vector<Vector>& outline, const Vector& x) {
    bool isInside = false;
    for (std::size_t k = 0; k < outline.size(); ++k) {
      const Vector a = outline[k] - x;
      const Vector b = outline[(k + 1) % outline.size()] - x;
      if ((a[1] > 0) != (b[1] > 0) && a[0] + a[1] / (a[1] - b[1]) * (b[0] - a[0]) > 0) isInside = !isInside;
    }
    return isInside;
  };
  Dice dice(1);
  for (int k = 0; k < 200; ++k) {
    const Vector x = dice.reals(2, 0.01, 0.99);
    if (x.sum() > 1.49) continue;
    int ordinal = 0;
    for (const ColourMap::Band& band : map.bands)
      ordinal += holds(band.outline, x) ? (band.ordinal < 0 ? -1 : 1) : 0;
    EXPECT_NEAR(ordinal * map.step, cutSquareAt(x).curvature, 0.7 * map.step) << x;
  }
  EXPECT_TRUE(curvatureMapOf(makeStudy(readDikin("max x\n0 <= x, y <= 1"))).bands.empty());
}

TEST(Metrics, AMoveOfNormBelowOneIsInsideAndItsExponentialAlwaysIs) {
  const Prepared prepared = prepare(readDikin(kCutSquare));
  int outside = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const Vector x = dice.reals(2, 0.1, 0.7);
    const Move move = turnedMove(
        prepared,
        traceMove(prepared,
                  {Construction::Kind::Move, {x, dice.reals(2, -0.4, 0.4)}, GeodesicSpace::Feasible}),
        dice.real(0, 6));
    const auto isFeasible = [](const Vector& point) {
      return point.minCoeff() > 0 && point.maxCoeff() < 1 && point.sum() < 1.5;
    };

    EXPECT_EQ(move.isInside, isFeasible(move.tip())) << seed;
    EXPECT_TRUE(move.norm >= 1 || move.isInside) << seed;
    EXPECT_TRUE(move.curve && isFeasible(move.curve->at(1))) << seed;
    EXPECT_EQ(normToBoundary(prepared, move, 0) > move.norm, move.isInside) << seed;
    outside += move.isInside ? 0 : 1;
  }
  EXPECT_GT(outside, 5);
}

TEST(Metrics, ABoundThatTheBarrierAddedDoesNotMakeAMoveInfeasible) {
  EXPECT_TRUE(lastFigureOf<Move>("min x + y\nx, y >= 0\nmove from (1, 1) by (1e6, 0)").isInside);
}

// On diagonal matrices the barrier is that of the box, for the eigenvalues.
TEST(Metrics, AMatrixsGeodesicBetweenDiagonalEndsIsThatOfItsEigenvalues) {
  const auto geodesic =
      lastFigureOf<TracedGeodesic>("matrix X 2\nmin X11 + X12\ngeodesic from (0.5, 0, 0.2) to (0.9, 0, 0.5)");
  EXPECT_NEAR(geodesic.length, std::hypot(std::log(9), std::log(4)), 1e-7);
  EXPECT_LT((geodesic.at(0.5) - vectorOf({0.75, 0, 1.0 / 3})).norm(), 1e-7);

  // Turning both ends turns the geodesic, and keeps its length.
  const auto turned = lastFigureOf<TracedGeodesic>(
      "matrix X 2\nmin X11 + X12\ngeodesic from (0.35, 0.15, 0.35) to (0.7, 0.2, 0.7)");
  EXPECT_NEAR(turned.length, geodesic.length, 1e-7);
}

TEST(Figures, SayWhyTheyCannotBeMade) {
  const std::string square = "max x\n0 <= x, y <= 1\n";
  EXPECT_TRUE(failureOfFigure(square + "triangle from (0.1, 0.1) to (2, 0.1) to (0.5, 0.5)")
                  .starts_with("the triangle's corner (2, 0.1) is outside"));
  EXPECT_EQ(failureOfFigure(square + "triangle from (0.1, 0.1) to (0.5, 0.5) to (0.1, 0.1)"),
            "a triangle needs three different corners");
  EXPECT_TRUE(failureOfFigure("max x\n0 <= x <= 1\ntriangle from (0.1) to (0.2) to (0.3)")
                  .ends_with("two free directions"));
  EXPECT_EQ(failureOfFigure(square + "sum: x + y = 1\nmove from (0.5, 0.5) by (0.1, 0)"),
            "the move must leave sum unchanged");
  EXPECT_TRUE(
      isRefused([&] { readDikin(square + "move from (0.5, 0.5) to (0.1, 0)"); }, "3:22: expected 'by'"));
  EXPECT_TRUE(
      isRefused([&] { readDikin(square + "mark mu = 1, 0"); }, "3:14: a mark needs a positive value"));
}

TEST(Figures, TheirWordsStayLegalAsVariablesAndTheirLinesKeepTheirFormulas) {
  EXPECT_NEAR(optimumOf(readDikin(
                  "max move + mark + triangle\nmove <= 1\nmark = 2\ntriangle + move <= 4\nmove >= 0")),
              6, 1e-4);

  const std::string text =
      "parameter a = 0.5\nmax x\n0 <= x, y <= 1\nmove from (a, 0.2) by (0.1, 0)  # d\nmark mu = a, 2\n";
  EXPECT_TRUE(edited(text, [](Problem& problem) {
                problem.constructions[0].points[1][1] = 0.3;
              }).ends_with("move from (a, 0.2) by (0.1, 0.3)  # d\nmark mu = a, 2\n"));
  EXPECT_TRUE(
      edited(text, [](Problem& problem) { toggleMark(problem, 0.01); }).ends_with("mark mu = a, 2, 0.01\n"));
  EXPECT_TRUE(edited(text, [](Problem& problem) { toggleMark(problem, 2); }).ends_with("mark mu = a\n"));
}

TEST(Figures, ASuggestedOneCanAlwaysBeMade) {
  int made = 0;
  for (int seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    if (seed % 2 == 1) problem.options.barrier = "log";
    const Study study = makeStudy(problem);
    if (study.run.status != Status::Optimal || !whyNoGeodesics(study.prepared).empty() ||
        study.setup().form->freeDirections() < 2)
      continue;

    for (const auto kind :
         {Construction::Kind::Geodesic, Construction::Kind::Move, Construction::Kind::Triangle}) {
      const std::optional<Construction> suggested = suggestedConstruction(study, kind);
      if (suggested) problem.constructions.push_back(*suggested);
    }
    const Study drawn = makeStudy(readDikin(plainText(problem)));
    EXPECT_EQ(drawn.figures.size(), 3) << plainText(problem);
    EXPECT_TRUE(placesOf<NoFigure>(drawn.figures).empty()) << plainText(problem);
    ++made;
  }
  EXPECT_GT(made, 20);
}

// Minimising x + y on the quadrant gives x(μ) = (μ, μ), which is straight and has the speed √2 in ln μ.
TEST(PathMeasures, AStraightPathHasItsClosedFormInAnyOrderOfRows) {
  const Prepared prepared = prepare(readDikin("min x + y\nx, y >= 0\noptions barrier = log"));
  const auto measures = measurePath(prepared.setup, pathPointsAt(prepared.setup, {1, 1e-3, 100, 1}, {}));
  EXPECT_NEAR(measures[1].length, std::sqrt(2) * std::log(1e3), 1e-9);
  EXPECT_NEAR(measures[2].length, std::sqrt(2) * std::log(100), 1e-9);
  EXPECT_EQ(measures[3].length, 0);
  EXPECT_LT(measures[1].turning, 1e-9);
}

TEST(PathMeasures, TwoRowsFarApartAgreeWithAFinePolygon) {
  const Prepared prepared = prepare(readDikin(
      "max z\n0 <= x <= 1\n0.1x <= y\ny + 0.1x <= 1\n0.1y <= z\nz + 0.1y <= 1\noptions barrier = log"));
  std::vector<double> mus(6001);
  for (std::size_t k = 0; k < mus.size(); ++k) mus[k] = 10 * std::pow(1e-6, static_cast<double>(k) / 6000);
  const std::vector<PathPoint> points = pathPointsAt(prepared.setup, mus, {});

  PathMeasure polygon;
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Vector chord = points[k].position.x - points[k - 1].position.x;
    const Position middle = positionOf(*prepared.setup.form, points[k].position.x - chord / 2);
    polygon.length +=
        std::sqrt(chord.dot(barrierDerivativesAt(*prepared.setup.barrier, middle).hessian * chord));
    if (k > 1) polygon.turning += angleBetween(chord, points[k - 1].position.x - points[k - 2].position.x);
  }
  const PathMeasure measured = measurePath(prepared.setup, {points.front(), points.back()}).back();
  EXPECT_NEAR(measured.length, polygon.length, 1e-4);
  EXPECT_NEAR(measured.turning, polygon.turning, 1e-4);
  EXPECT_GT(measured.turning, 2);
}

TEST(PathMeasures, ThePaceIsEvenInThePicture) {
  const Study study = makeStudy(readDikin(kPolygon));
  const PathPace pace(study, Vector3::Ones());
  std::vector<double> strides;
  for (int k = 1; k < 8; ++k)
    strides.push_back((study.path.xAt(pace.muAt(0.1 * (k + 1))) - study.path.xAt(pace.muAt(0.1 * k))).norm());
  EXPECT_LT(std::ranges::max(strides), 1.15 * std::ranges::min(strides));
  EXPECT_NEAR(pace.shareAt(pace.muAt(0.37)), 0.37, 1e-9);
}

TEST(PathMeasures, ExplainShowsBothSidesOfThePapersConditionsAndTheLeastSteps) {
  const Study study =
      makeStudy(readDikin("min (x - 3)^2 + y + z\nx + 2y <= 4\nx + y + z = 3\n0 <= x, y <= 2\n-1 <= z <= 5"));
  const double distance = pathSurveyOf(study).shortcut.value_or(Geodesic()).length;
  const Explanation worked = explainPathPoint(study, 0.3);
  EXPECT_EQ(rightSideOf(worked, "Aᵀy + s − w"), rightSideOf(worked, "∇f + 2μ"));
  EXPECT_EQ(rightSideOf(worked, "Az"), rightSideOf(worked, "b ="));
  EXPECT_LT(distance, pathSurveyOf(study).length());
  EXPECT_NE(wordsOf(worked).find("≈ " + std::to_string(static_cast<int>(std::ceil(distance / std::log(2))))),
            std::string::npos)
      << wordsOf(worked);
}

// In the unit square, exp moves each logit by v/(x(1 − x)).
TEST(GeodesicMethods, EachStepInABoxFollowsTheClosedForm) {
  for (const char* option : {"step = geodesic", "method = geodesic-descent"}) {
    const Trajectory run =
        runOf("min (x - 0.8)^2 + 3(y - 0.4)^2\n0 <= x, y <= 1\nstart x = 0.05, y = 0.97\noptions " +
              std::string(option));
    ASSERT_EQ(run.status, Status::Optimal) << option;
    EXPECT_NEAR(run.events.back().objective, 0, 1e-6);
    for (std::size_t k = 1; k < run.events.size(); ++k) {
      const Event& before = run.events[k - 1];
      const Event& after = run.events[k];
      if (!after.isMove()) continue;
      const Eigen::ArrayXd x = before.position.x;
      const Eigen::ArrayXd logits =
          (x / (1 - x)).log() + after.alpha * before.direction.array() / (x * (1 - x));
      EXPECT_LT((after.position.x.array() - 1 / (1 + (-logits).exp())).abs().maxCoeff(), 1e-12)
          << option << " " << k;
      EXPECT_FALSE(after.arc.empty());
    }
  }
}

TEST(GeodesicMethods, TheGeodesicStepSolvesEveryKindOfRegion) {
  for (const char* text :
       {kPolygon, "max x + y\nx^2 + y^2 <= 2\n", "min x + 2y\nx + y >= 1\nx, y >= 0\noptions barrier = log\n",
        "min |x - 1| + y\nx + y + z = 2\n0 <= x, y, z <= 3\n", "matrix X 2\nmin X11 - X12 - X22\n"}) {
    const double optimum = optimumOf(readDikin(text));
    EXPECT_NEAR(optimumOf(readDikin(text + std::string("options step = geodesic"))), optimum,
                2e-6 * std::max(1.0, std::abs(optimum)))
        << text;
  }
}

TEST(GeodesicMethods, DescentStopsAfterFiveHundredStepsAndSaysWhy) {
  const Trajectory run = runOf("min 1000(x - 0.3)^2 + y\n0 <= x, y <= 1\noptions method = geodesic-descent");
  EXPECT_EQ(run.status, Status::IterationLimit);
  EXPECT_EQ(run.newtonSteps, 500);
  EXPECT_TRUE(hasNote(run.notes, "on the boundary in some directions only"));
  for (const Event& event : run.events) EXPECT_LE(event.bound, 1e-12);
}

}  // namespace dikin
