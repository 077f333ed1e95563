#include <Eigen/LU>

#include "core/dual/dual_start.h"
#include "core/dual/standard_form.h"
#include "core/study/potential_levels.h"
#include "core/study/projective_map.h"
#include "core/syntax/dikin_writer.h"
#include "core/theory/claim.h"
#include "tests/core/explain_reader.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

const std::string kStandardExercise =
    "min -3x1 - x2\nx1 + x2 + x3 = 4\n2x1 + x2 + x4 = 6\nx1, x2, x3, x4 >= 0\nstart x1 = 1, x2 = 2, x3 = 3, "
    "x4 = 1\n";
const std::string kPentagon = "max 2x + y\nx + 3y <= 9\nx + y <= 5\nx - y <= 3\nx, y >= 0\n";

Study studyOfExercise(const std::string& text) {
  return makeStudy(readDikin(text));
}

std::string refusalOfExercise(const std::string& text) {
  return refusalOf([&] { studyOfExercise(text); });
}

/// A book's iterate, stacked as (x, y, s), and the matrix of its Newton system.
struct BookIterate {
  Matrix a;
  Vector b, c, x, y, s;

  /// Solves the whole block system by Gaussian elimination.
  [[nodiscard]] std::array<Vector, 3> towards(const Vector& targets) const {
    const Index n = x.size();
    const Index m = y.size();
    Matrix system = Matrix::Zero(2 * n + m, 2 * n + m);
    system.block(0, n, n, m) = a.transpose();
    system.block(0, n + m, n, n).setIdentity();
    system.block(n, 0, m, n) = a;
    system.block(n + m, 0, n, n) = s.asDiagonal();
    system.block(n + m, n + m, n, n) = x.asDiagonal();

    Vector right(2 * n + m);
    right << c - a.transpose() * y - s, b - a * x, targets - x.cwiseProduct(s);
    const Vector change = system.partialPivLu().solve(right);
    return {change.head(n), change.segment(n, m), change.tail(n)};
  }

  static double reach(const Vector& values, const Vector& changes, double fraction) {
    return std::min(1.0, fraction / std::max(1e-300, (-changes.array() / values.array()).maxCoeff()));
  }

  void takeMehrotrasStep() {
    const auto [affineX, affineY, affineS] = towards(Vector::Zero(x.size()));
    const double mu = x.dot(s) / static_cast<double>(x.size());
    const double reached =
        (x + reach(x, affineX, 1) * affineX).dot(s + reach(s, affineS, 1) * affineS) / x.dot(s);
    const auto [dx, dy, ds] = towards(std::pow(reached, 3) * mu - affineX.array() * affineS.array());

    const double dualStep = reach(s, ds, 0.99);
    x += reach(x, dx, 0.99) * dx;
    y += dualStep * dy;
    s += dualStep * ds;
  }
};

BookIterate iterateOnPage(const Reader& page, const std::string& letter) {
  return {page.matrix("A ="),
          page.matrix("b ="),
          page.matrix("c ="),
          page.matrix("x =", true),
          page.matrix(letter + " =", true),
          page.matrix("s =", true)};
}

}  // namespace

TEST(Books, MehrotrasMethodIsTheOneThatIsPrinted) {
  const Study study = studyOfExercise(
      kStandardExercise + "options method = mehrotra, start-lambda = (1, 2, 1, 0.5), start-y = (0,-1)");
  BookIterate book{Matrix{{1, 1, 1, 0}, {2, 1, 0, 1}},
                   vectorOf({4, 6}),
                   vectorOf({-3, -1, 0, 0}),
                   vectorOf({1, 2, 3, 1}),
                   vectorOf({0, -1}),
                   vectorOf({1, 2, 1, 0.5})};

  for (std::size_t k = 1; k <= 3; ++k) {
    book.takeMehrotrasStep();
    const PrimalDualRecord& ours = *study.run.events[k].primalDual;
    EXPECT_LT((ours.x - book.x).norm() + (ours.equalityMultipliers - book.y).norm() +
                  (ours.multipliers.matrix() - book.s).norm(),
              1e-9);
  }
  EXPECT_NEAR(study.run.events.back().objective, -9, 1e-5);
}

TEST(Books, AStepFromTheStandardFormsNumbersReachesTheNextIterate) {
  for (const auto& [book, letter] : {std::pair("auto", "y"), {"standard", "y"}, {"wright", "λ"}}) {
    const Study study =
        studyOfExercise(kStandardExercise +
                        "options method = infeasible-start, sigma = 0.4, lengths = separate, fraction = 0.9");
    const Reader page(study, 1, {Notation::bookNamed(book), study.isInStandardForm});
    const BookIterate here = iterateOnPage(page, letter);
    const auto [dx, dy, ds] = here.towards(Vector::Constant(4, page.number("σ =") * page.number("μ =")));

    const PrimalDualRecord& next = *study.run.events[2].primalDual;
    const double dualStep = BookIterate::reach(here.s, ds, 0.9);
    EXPECT_LT((here.x + page.number("α =") * dx - next.x).norm(), 3e-3) << book;
    EXPECT_LT((here.y + dualStep * dy - next.equalityMultipliers).norm(), 3e-3) << book;
    EXPECT_LT((page.matrix("AD^2Aᵀ =") * dy - page.matrix("q =")).norm(), 3e-3 * page.matrix("q =").norm())
        << book;
  }
}

TEST(Books, AStepFromTheSlackFormsNumbersReachesTheNextIterate) {
  for (const std::string book : {"paper", "boyd"}) {
    const Study study = studyOfExercise(kStandardExercise +
                                        "options method = infeasible-start, sigma = 0.4, start-y = (1, -2)");
    const Reader page(study, 0, {Notation::bookNamed(book), study.isInStandardForm});
    const bool isBoyds = book == "boyd";

    // The paper has Mp − Aᵀy′ = q, and the book MΔx + Aᵀν′ = q.
    const Matrix a = page.matrix("A =");
    Matrix system(6, 6);
    system << page.matrix("M ="), (isBoyds ? 1 : -1) * a.transpose(), a, Matrix::Zero(2, 2);
    Vector right(6);
    right << page.matrix("q ="), -page.matrix("Ax - b =");
    const Vector solution = system.partialPivLu().solve(right);

    EXPECT_LT((page.x() + page.number("α =") * solution.head(4) - study.run.events[1].position.x).norm(),
              5e-3)
        << book;
    EXPECT_LT((solution.tail(2) - page.matrix(isBoyds ? "ν′ =" : "y′ =")).norm(), 5e-3) << book;
  }
}

TEST(Books, AFullStartIsSavedAndAFeasibleMethodBeginsThere) {
  const std::string text =
      kPentagon + "start x = 1, y = 1\noptions method = wide-path, start-lambda = (1, 2, 1, 2, 3)\n";
  const Problem problem = readDikin(text);
  EXPECT_EQ(readDikin(writeDikin(problem)).options, problem.options);

  const Study study = makeStudy(problem);
  EXPECT_EQ(study.run.events[0].position.x, vectorOf({1, 1}));
  EXPECT_NEAR(study.run.events[0].mu, (5 + 6 + 3 + 2 + 3) / 5.0, 1e-12);
  EXPECT_NEAR(study.run.events.back().objective, 9, 1e-5);
}

TEST(Books, AStartThatCannotServeIsRefusedWithWhatWould) {
  const auto refuses = [](const std::string& options, const std::string& words) {
    const std::string refusal = refusalOfExercise(kPentagon + "start x = 1, y = 1\noptions " + options);
    EXPECT_NE(refusal.find(words), std::string::npos) << refusal;
  };
  refuses("method = mehrotra, start-lambda = (1, 1)", "needs 5 values, one for each inequality");
  refuses("method = mehrotra, start-slack = (1, 1, 0, 1, 1)", "must be positive");
  refuses("method = mehrotra, start-y = (1)", "has no equality");
  refuses("method = mehrotra, start-lambda = 1, 1", "in brackets");
  refuses("method = wide-path, start-lambda = (1, 1, 1, 1, 1)", "dual constraint of y by 1; the methods");
  refuses("method = wide-path, start-lambda = (1, 2, 1, 2, 3), start-slack = (5, 3, 3, 1, 2)",
          "its slack at x is 1");
  refuses("method = narrow-path, start-lambda = (1, 2, 1, 2, 3)", "outside this method's neighbourhood");

  EXPECT_NE(refusalOfExercise("min x + y\nx, y >= 0\noptions method = karmarkar").find("bounded region"),
            std::string::npos);
  EXPECT_NE(refusalOfExercise("min x^2\nx >= 1\noptions method = infeasible-start, lengths = separate")
                .find("linear objective"),
            std::string::npos);
}

// For φ = x − ln x, Newton's full step takes x to 2x − x².
TEST(Books, PureNewtonSquaresTheErrorOrLeavesTheRegion) {
  const std::string problem =
      "min x\nx >= 0\noptions method = centring, barrier = log, mu0 = 1, step = full\n";
  const Trajectory nearby = studyOfExercise(problem + "start x = 0.5").run;
  EXPECT_EQ(nearby.status, Status::Centred);
  for (std::size_t k = 0; k < 5; ++k)
    EXPECT_NEAR(1 - nearby.events[k].position.x[0], std::pow(0.5, 1 << k), 1e-14);

  const Trajectory distant = studyOfExercise(problem + "start x = 3").run;
  EXPECT_TRUE(distant.status == Status::NumericalFailure && distant.endsOutside &&
              distant.events.size() == 1);
  EXPECT_NE(outcomeOf(distant.notes).find("would end at (-3)"), std::string::npos)
      << outcomeOf(distant.notes);
}

TEST(Books, TheLogBarrierStopsByTheBooksRule) {
  const Trajectory run =
      studyOfExercise(kPentagon + "options barrier = log, mu0 = 1, theta = 0.9, epsilon = 0.0009").run;
  EXPECT_EQ(run.outerIterations, 4);  // 5·10⁻⁴ is the first mμ that is within ε.
}

TEST(Books, AffineScalingTakesAnyFractionOfTheEllipsoid) {
  const Trajectory run =
      studyOfExercise(
          "min x\nx >= 0\nstart x = 8\noptions method = affine-scaling, barrier = log, fraction = 0.25")
          .run;
  EXPECT_NEAR(run.events[2].position.x[0], 8 * 0.75 * 0.75, 1e-12);
}

TEST(Books, KarmarkarsStepIsTheTextbooksInCanonicalForm) {
  const Study study = studyOfExercise(
      "min x2 + 2x4\nx1 - x2 - x3 + x4 = 0\nx1 + x2 + x3 + x4 = 1\nx1, x2, x3, x4 >= 0\noptions method = "
      "karmarkar, fraction = 0.4");
  Vector x = Vector::Constant(4, 0.25);
  for (std::size_t k = 1; k <= 5; ++k) {
    Matrix rows(2, 4);
    rows << vectorOf({1, -1, -1, 1}).cwiseProduct(x).transpose(), 1, 1, 1, 1;
    const Vector cost = vectorOf({0, 1, 0, 2}).cwiseProduct(x);
    const Vector projected =
        cost - rows.transpose() * (rows * rows.transpose()).partialPivLu().solve(rows * cost);
    const Vector u = Vector::Constant(4, 0.25) - 0.4 / std::sqrt(12.0) * projected.normalized();
    x = x.cwiseProduct(u) / x.dot(u);

    EXPECT_LT((study.run.events[k].position.x - x).norm(), 1e-10);
    const ProjectiveMap map(study, study.run.events[k - 1].position);
    EXPECT_NEAR(map.imageOf(study.run.events[k].position).norm(), 0.4 * map.inscribedRadius(), 1e-10);
  }
}

TEST(Books, TheNewMethodsKeepTheirPromises) {
  for (const auto& [method, promise] : {std::pair("karmarkar", "The potential falls"),
                                        {"potential-reduction", "The potential falls"},
                                        {"mehrotra", "Second-order correction"}}) {
    for (const std::string& problem :
         {kPentagon, std::string("max x + 2y + z\nx + y + z <= 2\n0 <= x, y, z <= 1\n")}) {
      const std::vector<ClaimReport> claims =
          checkClaims(studyOfExercise(problem + "options method = " + method));
      EXPECT_EQ(std::ranges::find(claims, promise, &ClaimReport::name)->overall().verdict, Verdict::Holds)
          << method;
      for (const ClaimReport& claim : claims)
        EXPECT_TRUE(claim.overall().verdict != Verdict::Fails || claim.isAsPrinted())
            << method << ": " << claim.name;
    }
  }
}

TEST(Books, ThePotentialIsConstantOnItsLevelCurves) {
  const Study study = studyOfExercise(kPentagon + "options method = karmarkar");
  const auto potential = [](double x, double y) {
    return 5 * std::log(9 - 2 * x - y) - std::log((9 - x - 3 * y) * (5 - x - y) * (3 - x + y) * x * y);
  };

  const std::vector<Curve> curves = potentialLevels(study, 2, {0, -2}, {});
  ASSERT_FALSE(curves[0].empty() || curves[1].empty());
  for (const Vector3& point : curves[1]) {
    const bool isOptimum = 9 - 2 * point.x() - point.y() < 1e-6;  // Every level curve ends there.
    if (isOptimum) continue;
    EXPECT_NEAR(potential(point.x(), point.y()), study.run.events[2].potential - 2, 0.02)
        << point.transpose();
  }
}

TEST(Books, StandardFormHasTheSameOptimum) {
  for (const std::string& text : {kPentagon + "start x = 1, y = 2",
                                  std::string("min 3 + a - 2b + c + d\n-2 <= a - b <= 3\na + c + d = 1\n"
                                              "b <= 4\n-1 <= c <= 2\n1 <= d\na + 2c >= -6")}) {
    const Study original = studyOfExercise(text);
    const Study standard = studyOfExercise(writeStandardForm(original.written()));
    EXPECT_TRUE(standard.written().isInStandardForm());
    EXPECT_EQ(standard.written().start.has_value(), original.written().start.has_value());
    EXPECT_NEAR(optimalValueOf(standard), original.setup().objective->sign() * optimalValueOf(original),
                1e-5);
  }
}

TEST(Books, StandardFormIsDrawnInItsOwnVariables) {
  const Problem problem =
      readDikin("min -x3 - x4\nx1 + x3 + 2x4 = 4\nx2 + 2x3 + x4 = 6\nx1, x2, x3, x4 >= 0");
  const Embedding usual = makeStudy(problem).embedding;
  EXPECT_EQ(usual.names[0] + usual.names[1], "x3x4");
  EXPECT_LT((usual.fromView({1, 0.5, 0}) - vectorOf({2, 3.5, 1, 0.5})).norm(), 1e-12);

  const Embedding chosen = makeStudy(problem, {"x1"}).embedding;
  EXPECT_EQ(chosen.names[0] + chosen.names[1], "x1x3");
}

TEST(Books, APointOfTheDualGivesTheMultipliersOfTheStart) {
  const Study study = studyOfExercise(kStandardExercise + "options method = mehrotra");
  Options options;
  ASSERT_TRUE(setDualStart(options, study, *dualStudyOf(study), vectorOf({-1, -2})));
  EXPECT_EQ(options.startEqualityMultipliers, (std::vector<double>{-1, -2}));
  EXPECT_EQ(options.startMultipliers, (std::vector<double>{2, 2, 1, 2}));  // s = c − Aᵀy
}

}  // namespace dikin
