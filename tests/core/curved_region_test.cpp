#include <numbers>

#include "core/algebra/decompositions.h"
#include "core/algebra/symmetric.h"
#include "core/barrier/dikin_ellipsoid.h"
#include "core/barrier/sum_point.h"
#include "core/dual/answer.h"
#include "core/dual/forces.h"
#include "core/model/number_text.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

struct KnownBarrier {
  const char* constraint;
  double (*value)(const Vector& v);  ///< From the books' formula.
  bool isSelfConcordant = true;
};

constexpr auto kKnownBarriers = std::to_array<KnownBarrier>({
    {"x^2 + x*y + 2y^2 + z^2 - z <= 1",
     [](const Vector& v) { return -std::log(1 + v[2] - v.squaredNorm() - v[0] * v[1] - v[1] * v[1]); }},
    {"norm(x - 0.2, 2y, z) <= 1 + 0.5z",
     [](const Vector& v) {
       return -std::log(std::pow(1 + v[2] / 2, 2) - std::pow(v[0] - 0.2, 2) - 4 * v[1] * v[1] - v[2] * v[2]);
     }},
    {"[1, x, y; x, 1, z; y, z, 1] >= 0",
     [](const Vector& v) { return -std::log(1 - v.squaredNorm() + 2 * v.prod()); }},
    {"exp(x + y) + exp(-x) + z^4 + z^2 <= 3 + log(1 + y)",
     [](const Vector& v) {
       return -std::log(3 + std::log(1 + v[1]) - std::exp(v[0] + v[1]) - std::exp(-v[0]) - std::pow(v[2], 4) -
                        v[2] * v[2]);
     },
     false},
});

Setup setupOfCurve(const char* constraint) {
  return prepare(readDikin(std::string("min x + y + z\n") + constraint)).setup;
}

/// A random constraint as text, with its gradient and excess at a point.
struct RandomCurve {
  std::string smaller;
  Vector gradient;
  double value = 0;
};

std::string affineText(const Vector& coefficients, double constant) {
  std::string text = "(" + exactText(constant);
  for (Index j = 0; j < coefficients.size(); ++j)
    text += " + " + exactText(coefficients[j]) + "*x" + std::to_string(j + 1);
  return text + ")";
}

RandomCurve randomCurve(Dice& dice, int kind, const Vector& x) {
  RandomCurve curve{"", Vector::Zero(x.size())};
  for (int k = dice.whole(1, 3); k > 0; --k) {
    const Vector a = dice.reals(x.size(), -1, 1);
    const double u = dice.real(-1, 1);
    const std::string text = affineText(a, u - a.dot(x));
    curve.smaller += (curve.smaller.empty() ? "" : (kind == 2 ? ", " : " + ")) +
                     (kind == 0 ? text + "^2" : (kind == 1 ? "exp" + text : text));
    curve.gradient += (kind == 1 ? std::exp(u) : (kind == 3 ? 1 : 2 * u)) * a;
    curve.value += kind == 1 ? std::exp(u) : (kind == 3 ? u : u * u);
  }
  if (kind == 2)
    curve = {"norm(" + curve.smaller + ")", curve.gradient / (2 * std::sqrt(curve.value)),
             std::sqrt(curve.value)};
  return curve;
}

/// F(x) has the least eigenvalue `slack`, and that rises along `inward`. Returns the gradient of its
/// negative.
Vector addRandomMatrix(Dice& dice, const Vector& x, const Vector& inward, double slack, std::string& text) {
  const Index size = dice.whole(2, 4);
  const Index count = size * (size + 1) / 2;
  const Matrix axes = eigensystemOf(symmetricOf(dice.reals(count, -1, 1))).vectors;
  Vector values = dice.reals(size, 1, 2);
  values[0] = slack;
  const Vector least = coefficientsOf(axes.col(0) * axes.col(0).transpose());
  Matrix rates = dice.reals(count * x.size(), -1, 1).reshaped(count, x.size());
  rates += (dice.real(0.2, 1) - least.dot(rates * inward)) * entriesOf(Matrix::Identity(size, size)) *
           inward.transpose();
  const Vector constants = entriesOf(axes * values.asDiagonal() * axes.transpose()) - rates * x;
  const Matrix places = symmetricOf(Vector::LinSpaced(count, 0, static_cast<double>(count - 1)));
  for (Index k = 0; k < places.size(); ++k) {
    const Index entry = std::lround(places(k));
    text += (k == 0 ? "[" : (k % size == 0 ? "; " : ", ")) + affineText(rates.row(entry), constants[entry]);
  }
  text += "] >= 0\n";
  return -rates.transpose() * least;
}

/// The objective is made to balance the active constraints at a random point, and is zero there.
std::string problemAroundKktPoint(Dice& dice) {
  const Vector x = dice.reals(dice.whole(1, 5), -3, 3);
  const Vector inward = dice.reals(x.size(), -1, 1).normalized();
  Vector cost = Vector::Zero(x.size());
  std::string text;
  for (int k = dice.whole(1, 4); k > 0; --k) {
    const bool isActive = k == 1 || dice.chance(0.5);
    const double slack = isActive ? 0 : dice.real(0.1, 1);
    const double multiplier = isActive ? dice.real(0.1, 3) : 0;
    const int kind = k == 1 ? std::array{0, 1, 2, 4}[dice.whole(0, 3)] : dice.whole(0, 4);
    if (kind == 4) {
      cost -= multiplier * addRandomMatrix(dice, x, inward, slack, text);
      continue;
    }
    const RandomCurve curve = randomCurve(dice, kind, x);
    const Vector tilt = (curve.gradient.dot(inward) + dice.real(0.2, 1)) * inward;
    text += curve.smaller + " <= " + affineText(tilt, curve.value + slack - tilt.dot(x)) + "\n";
    cost -= multiplier * (curve.gradient - tilt);
  }
  if (x.size() > 2 && dice.chance(0.3)) {
    Vector normal = dice.reals(x.size(), -1, 1);
    normal -= normal.dot(inward) * inward;
    text += affineText(normal, 0) + " = " + exactText(normal.dot(x)) + "\n";
    cost += dice.real(-1, 1) * normal;
  }
  std::string objective = "min " + affineText(cost, -cost.dot(x));
  const int shape = dice.whole(0, 3);
  for (Index j = 0; j < x.size(); ++j) {
    const std::string offset = "(x" + std::to_string(j + 1) + " - " + exactText(x[j]) + ")";
    // Rounding would tilt a valley that goes on for ever.
    if (shape < 2) text += "-20 <= x" + std::to_string(j + 1) + " <= 20\n";
    if (shape >= 2) objective += shape == 2 ? " + 0.3" + offset + "^2" : " + 0.3abs" + offset;
  }
  return objective + "\n" + text;
}

}  // namespace

TEST(CurvedTerms, DerivativesAgreeWithFiniteDifferences) {
  constexpr double kStep = 1e-4;
  Dice dice(1);
  for (const KnownBarrier& known : kKnownBarriers) {
    SCOPED_TRACE(known.constraint);
    const auto setup = setupOfCurve(known.constraint);
    for (int trial = 0; trial < 20; ++trial) {
      const Vector x = dice.reals(3, -0.25, 0.25);
      SumPoint point(setup.barrier, Vector::Zero(3), x);
      const Vector local = dice.reals(3, -0.5, 0.5);
      const Vector d = point.directions() * local;
      const auto valueAt = [&](double alpha) { return known.value(x + alpha * d); };
      const auto jetAt = [&](double alpha) {
        return Jet{valueAt(alpha), (valueAt(alpha + kStep) - valueAt(alpha - kStep)) / (2 * kStep),
                   (valueAt(alpha + kStep) - 2 * valueAt(alpha) + valueAt(alpha - kStep)) / (kStep * kStep)};
      };
      EXPECT_NEAR(point.barrier().value, valueAt(0), 1e-13);
      EXPECT_NEAR(point.barrier().gradient.dot(local), jetAt(0).slope, 1e-7);
      EXPECT_NEAR(local.squaredNorm(), jetAt(0).curvature, 1e-6);
      point.aim(local);
      const double edge = point.longestStep();
      EXPECT_TRUE(std::isfinite(valueAt(0.999999 * edge)) && !std::isfinite(valueAt(1.000001 * edge)));
      const Jet change = point.changeAlong(0.3);
      EXPECT_NEAR(change.value, valueAt(0.3) - valueAt(0), 1e-12);
      EXPECT_NEAR(change.slope, jetAt(0.3).slope - jetAt(0).slope, 1e-7);
      EXPECT_NEAR(change.curvature, jetAt(0.3).curvature, 1e-6);
      const auto gradientAt = [&](double alpha) {
        return SumPoint(setup.barrier, Vector::Zero(3), x + alpha * d).gradient();
      };
      const Vector third = (gradientAt(kStep) - 2 * gradientAt(0) + gradientAt(-kStep)) / (kStep * kStep);
      EXPECT_LT(
          (point.toLocal(point.geodesicAcceleration(d)) + point.directions().transpose() * third / 2).norm(),
          1e-6);
      point.advance(0.3);
      EXPECT_NEAR(point.barrier().value, valueAt(0.3), 1e-12);
    }
  }
}

TEST(CurvedTerms, ASelfConcordantOnesEllipsoidIsFeasibleAndAnothersNeedNotBe) {
  Dice dice(2);
  for (const KnownBarrier& known : kKnownBarriers) {
    const Prepared prepared = prepare(readDikin(std::string("min x + 2y + z\n") + known.constraint));
    const Trajectory run = solve(prepared);
    EXPECT_EQ(static_cast<bool>(hasNote(run.notes, "may leave the region")), !known.isSelfConcordant);
    for (const Event& event : known.isSelfConcordant ? run.events : std::vector<Event>()) {
      const Matrix axes = ellipsoidAxes(*prepared.setup.pointAt(event.position.x));
      for (int sample = 0; sample < 30; ++sample)
        ASSERT_TRUE(
            std::isfinite(known.value(event.position.x + 0.999 * axes * dice.reals(3, -1, 1).normalized())))
            << known.constraint;
    }
  }
  EXPECT_GT(ellipsoidAxes(*prepare(readDikin("min x\nx^4 <= 1\nstart x = 0.1")).setup.start).norm(), 2);
}

TEST(CurvedRegions, RandomOnesReachTheirKnownKktPoint) {
  for (int seed = 0; seed < caseCount(2000); ++seed) {
    Dice dice(seed);
    const std::string text = problemAroundKktPoint(dice);
    const Trajectory run = runOf(text);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + text +
                 testing::PrintToString(sentencesOf(run.notes)));
    EXPECT_TRUE(run.status == Status::Optimal && run.isCertified);
    if (run.events.empty()) continue;
    EXPECT_NEAR(run.events.back().objective, 0, 1e-6);
    EXPECT_TRUE(std::ranges::all_of(run.events, [](const Event& event) { return event.bound <= 1e-12; }));
  }
}

TEST(CurvedRegions, EveryInteriorMethodReachesTheOptimum) {
  const std::vector<std::pair<std::string, double>> problems = {
      {"min x + y\nx^2 + y^2 <= 1\nstart x = 0.9, y = -0.1", -std::numbers::sqrt2},
      {"min x + y\nx^2 + y^2 <= 1\n-0.5 <= x, y <= 2\noptions barrier = hypercube", -1},
      {"min y - x\nexp(x) <= y\nstart x = 1, y = 4", 1},
      {"min x + y\n[x, 1; 1, y] >= 0\nstart x = 1, y = 3", 2},
      {"min norm(x, y) + norm(x - 4, y) + norm(x + 4, y - 1)\nstart x = 1, y = 1", 4 + std::sqrt(17)}};
  for (const auto& [text, optimum] : problems) {
    for (const char* options : {"step = exact", "step = damped", "step = backtracking", "method = short-step",
                                "method = affine-scaling"})
      EXPECT_NEAR(optimumOf(readDikin(text + "\noptions " + options)), optimum, 1e-5) << text << options;
  }
  EXPECT_TRUE(isRefused([] { runOf("min x\nx^2 <= 1\noptions method = simplex"); }, "this region is curved"));
  EXPECT_NEAR(optimumOf(readDikin("min |x - 1| + |x - 2| + |x - 9|\noptions method = simplex")), 8, 1e-12);
}

TEST(CurvedRegions, KinksDomainsAndScalesGiveTheirClosedForms) {
  const std::vector<std::pair<std::string, double>> problems = {
      {"min sqrt(x^2 + y^2) + sqrt((x - 4)^2 + y^2) + sqrt((x + 4)^2 + (y - 1)^2)", 4 + std::sqrt(17)},
      {"min max(|a - 1|, |a + b - 2|, |a + 2b - 2|, |a + 3b - 10|)", 2.5},
      {"max min(x, y)\nx + 2y <= 3", 1},
      {"min 1/min(x, y)\nx + y <= 2\nx, y >= 0", 1},
      {"max x + 2y\n|x| + |y| <= 1", 2},
      {"max x\nnorm(abs(x) + 1, y) <= 5\ny = 3", 3},
      {"max x\nsqrt(x^2 + x*y + y^2) <= 3", 2 * std::numbers::sqrt3},
      {"min x*log(x) + y*log(y)\nx + y = 1", -std::numbers::ln2},
      {"min -log(x) - log(y)\nx^2 + y^2 <= 1", std::numbers::ln2},
      {"max x\nlog(1 - x^2 - y^2) >= -1", std::sqrt(1 - std::exp(-1))},
      {"min x + y\nx^1.5 <= y", 0},
      {"min x + y\nsqrt(y - 2x) >= -3\nx >= -3", -9},
      {"min x^3\n(x - 2)^2 + y^2 <= 1", 1},
      {"min x\nexp(x) <= y\nx >= 0", 0},
      {"min x + y\n(x + y)^2 <= 1", -1},
      {"min x + y\nx^4 + y^4 <= 2", -2},
      {"max x\nx^2 + y^2 <= 1e30", 1e15},
      {"max x\ny^2 <= 1\nx + y <= 1e20", 1e20},
      {"min x\nlog(x) >= 40", std::exp(40)},
      {"max y\n(x - 1e6)^2 + y^2 <= 1", 1}};
  for (const auto& [text, optimum] : problems) {
    const Trajectory run = runOf(text);
    ASSERT_TRUE(run.status == Status::Optimal && run.isCertified) << text;
    const double scale = std::max(1.0, std::abs(optimum));
    EXPECT_NEAR(run.events.back().objective, optimum, 1e-6 * scale) << text;
    EXPECT_GE((text.starts_with("max") ? 1 : -1) * (run.events.back().bound - optimum), -1e-14 * scale)
        << text;
  }
  EXPECT_TRUE(hasNote(runOf("min |x - 1|").notes, "leaves out: t1 ≥ abs(x - 1)"));
  // A domain that the region keeps to adds no term, and a root that is smooth there stays as it is.
  EXPECT_EQ(prepare(readDikin("min -log(x)\n(x - 2)^2 + y^2 <= 1")).setup.parameter, 1);
  EXPECT_TRUE(
      prepare(readDikin("min sqrt((x - 5)^2 + y^2)\n0 <= x, y <= 1")).problem->epigraphVariables.empty());
}

TEST(CurvedRegions, WhatHasNoOptimumIsToldApart) {
  const std::vector<std::tuple<std::string, Status, std::string>> problems = {
      {"x^2 + y^2 <= 1\nx + y >= 2\nx^2 <= 9", Status::Infeasible,
       "is infeasible: c1 (line 2) and r1 (line 3) cannot both"},
      {"[1, x; x, -1] >= 0", Status::Infeasible, "is infeasible"},
      {"exp(x) <= -1", Status::Infeasible, "is infeasible"},
      {"(x - 1)^2 + y^2 <= 1\n(x + 1)^2 + y^2 <= 1", Status::NumericalFailure, "no interior"},
      {"log(x + y) >= -4\nx + y <= 0", Status::NumericalFailure, "no interior"},
      {"(x + y - 2)^2 <= 1\nx + y <= 1", Status::NumericalFailure, "no interior"},
      {"[0, x; x, 1] >= 0", Status::NumericalFailure, "no interior"},
      {"norm(y, z) <= -x", Status::Unbounded, "is unbounded"},
      {"(x + y + 1)^2 <= 2 + y", Status::Unbounded, "is unbounded"},
      {"x >= abs(z - 2y + 1) - sqrt(y + z + 1)\nsqrt(y - 2) >= -5", Status::Unbounded, "is unbounded"},
      {"log(y - x) >= -x", Status::Unbounded, "is unbounded"},
      {"x^2 <= y", Status::Unbounded, "is unbounded"}};
  for (const auto& [text, status, words] : problems) {
    const Trajectory run = runOf("min x\n" + text);
    EXPECT_TRUE(run.status == status && hasNote(run.notes, words))
        << text << testing::PrintToString(sentencesOf(run.notes));
  }
  const Trajectory doubtful = runOf("min x\nx^4 - 4x^3 + 6x^2 <= 3");
  EXPECT_TRUE(!doubtful.isCertified && hasNote(doubtful.notes, "could not be proved convex"));
}

TEST(CurvedRegions, MultipliersAreTheOptimumsSlopesAndForcesBalance) {
  const Study study = makeStudy(readDikin("max x + y\nx^2 + y^2 <= 25\nx <= 3\n9 >= norm(x, y)"));
  const std::vector<ConstraintState> states = optimalConstraints(study);
  ASSERT_EQ(states.size(), 3);
  EXPECT_NEAR(states[0].multiplier, 0.25, 1e-6);
  EXPECT_NEAR(states[1].multiplier, 0.125, 1e-6);
  EXPECT_TRUE(states[1].isActive && !states[2].isActive);
  EXPECT_NEAR(states[2].slack, 4, 1e-6);
  const Forces forces = forcesAt(study, momentOnPath(study, 0.5), true);
  Vector sum = forces.descent;
  for (const Force& force : forces.inequalities) sum += force.push;
  EXPECT_LT(sum.norm(), 1e-9);
}

TEST(CurvedRegions, GeodesicsOfDefiniteMatricesAreTheirGeometricMeans) {
  const Prepared prepared = prepare(readDikin("min a + c\n[a, b; b, c] >= 0"));
  const TracedGeodesic geodesic =
      traceGeodesic(prepared, {.points = {vectorOf({1, 0, 1}), vectorOf({5, 4, 5})}});
  EXPECT_NEAR(geodesic.length, std::log(9), 1e-8);
  EXPECT_LT((geodesic.at(0.5) - vectorOf({2, 1, 2})).norm(), 1e-7);
  EXPECT_NEAR(geodesic.straightLength, geodesic.length, 1e-7);
  const TracedGeodesic bent = traceGeodesic(prepared, {.points = {vectorOf({1, 0, 9}), vectorOf({9, 0, 1})}});
  EXPECT_LT((bent.at(0.5) - vectorOf({3, 0, 3})).norm(), 1e-7);
  EXPECT_GT(bent.straightLength, bent.length + 0.1);
}

TEST(CurvedRegions, AnOutlineKeepsToTheBranchOnWhichItIsConvex) {
  const Extent window(Vector3(-3, -3, 0), Vector3(6, 6, 0));
  const std::vector<std::pair<std::string, double>> areas = {
      {"1/x <= y\n0 <= x <= 5\ny <= 5", 24 - 2 * std::log(5)}, {"x^3 <= y\nx >= 0\ny <= 1", 0.75}};
  for (const auto& [sides, expected] : areas) {
    const Study study = makeStudy(readDikin("min x + y\n" + sides));
    const std::vector<Corner> corners = facesOf(study.region.inequalitiesIn(window), window, 2).at(0).corners;
    double area = 0;
    for (std::size_t k = 0; k < corners.size(); ++k)
      area += corners[k].point.cross(corners[(k + 1) % corners.size()].point).z() / 2;
    EXPECT_NEAR(std::abs(area), expected, 0.02) << sides;
  }
}

TEST(CurvedRegions, OutlinesAreWithinAPixelAtAnyZoom) {
  const Study disc = makeStudy(readDikin("min x\nx^2 + y^2 <= 1"));
  for (const double reach : {1.5, 0.1, 1e-4, 1e-9}) {
    const Extent window = around(Vector3(0.6, 0.8, 0), Vector3(reach, reach, 0));
    const std::vector<Face> faces = facesOf(disc.region.inequalitiesIn(window), window, 2);
    ASSERT_EQ(faces.size(), 1);
    for (const Corner& corner : faces[0].corners)
      EXPECT_TRUE(corner.edge == kWindow || std::abs(corner.point.norm() - 1) < 1e-3 * reach) << reach;
  }
  const Study ball = makeStudy(readDikin("min x\nnorm(x, y, z) <= 1"));
  const Extent window = around(Vector3::Zero(), Vector3::Constant(1.1));
  const std::vector<Face> faces = facesOf(ball.region.inequalitiesIn(window), window, 3);
  EXPECT_GT(faces.size(), 100);
  for (const Face& face : faces) {
    for (const Corner& corner : face.corners) EXPECT_NEAR(corner.point.norm(), 1.006, 0.0061);
  }
}

}  // namespace dikin
