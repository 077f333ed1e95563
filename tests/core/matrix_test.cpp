#include <Eigen/Eigenvalues>

#include "core/barrier/spectrum.h"
#include "core/method/central_path.h"
#include "core/model/number_text.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

std::string traceProblem(const Matrix& cost, int trace) {
  std::string objective = "0";
  std::string diagonal = "0";
  for (Index i = 0; i < cost.rows(); ++i) {
    diagonal += " + X" + std::to_string(i + 1) + std::to_string(i + 1);
    for (Index j = 0; j < cost.rows(); ++j)
      objective += " + (" + exactText(cost(i, j)) + ")X" + std::to_string(i + 1) + std::to_string(j + 1);
  }
  return "matrix X " + std::to_string(cost.rows()) + "\nmax " + objective + "\n" + diagonal + " = " +
         std::to_string(trace) + "\n";
}

Vector plainEigenvaluesOf(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Matrix>(symmetric).eigenvalues();
}

}  // namespace

TEST(MatrixBarrier, DerivativesMatchFiniteDifferencesAlsoAtRepeatedEigenvalues) {
  const auto barrierOf = [](const Vector& entries) {
    const Eigen::ArrayXd z = plainEigenvaluesOf(symmetricOf(entries));
    return ((2 * z - 1) * (z / (1 - z)).log()).sum();
  };
  const Prepared prepared = prepare(readDikin("matrix X 3\nmin X11"));
  Dice dice(1);
  for (const double spread : {0.0, 1e-13, 1e-7, 0.08}) {
    const Vector x = entriesOf(0.3 * Matrix::Identity(3, 3)) + spread * dice.reals(6, -1, 1);
    const auto point = prepared.setup.centre->clone();
    point->moveTo({x, Slacks(0, 2)});
    const Vector local = dice.reals(6, -1, 1);
    const Vector step = 1e-4 * point->directions() * local;
    EXPECT_NEAR(point->barrier().value, barrierOf(x), 1e-13);
    EXPECT_NEAR(point->barrier().gradient.dot(local), (barrierOf(x + step) - barrierOf(x - step)) / 2e-4,
                1e-7);
    EXPECT_NEAR(local.dot(point->hessian() * local),
                (barrierOf(x + step) - 2 * barrierOf(x) + barrierOf(x - step)) / 1e-8, 1e-5);
  }
}

TEST(MatrixBarrier, FindsSumsOfLargestEigenvalues) {
  for (int seed = 0; seed < caseCount(27); ++seed) {
    Dice dice(seed);
    const int size = 2 + seed % 9;
    const int trace = dice.whole(1, size - 1);
    const Matrix cost = symmetricOf(dice.reals(size * (size + 1) / 2, -2, 2));
    const Trajectory run =
        runOf(traceProblem(cost, trace) +
              "options epsilon = 1e-8, theta = 0.9, barrier = " + (seed % 2 == 0 ? "hypercube" : "log"));
    ASSERT_EQ(run.status, Status::Optimal) << seed;
    const double sum = plainEigenvaluesOf(cost).tail(trace).sum();
    EXPECT_NEAR(run.events.back().objective, sum, 1e-7) << seed;
    for (const Event& event : run.events) ASSERT_GE(event.bound, sum - 1e-11) << seed;
  }
}

TEST(MatrixBarrier, ThePathsEigenvaluesFollowTheHypercubePath) {
  const Matrix cost = symmetricOf(vectorOf({4, 1, 0, 3, 1, 1}));
  const Vector c = plainEigenvaluesOf(cost);
  const Prepared box = prepare(readDikin("max " + exactText(c[0]) + "a + " + exactText(c[1]) + "b + " +
                                         exactText(c[2]) + "c\na + b + c = 2\n0 <= a, b, c <= 1"));
  const std::vector<double> mus = {10, 1, 0.1, 1e-3, 1e-6};
  const auto matrices = pathPointsAt(prepare(readDikin(traceProblem(cost, 2))).setup, mus, {});
  const auto points = pathPointsAt(box.setup, mus, {});
  for (std::size_t k = 0; k < mus.size(); ++k)
    EXPECT_TRUE(plainEigenvaluesOf(symmetricOf(matrices[k].position.x)).isApprox(points[k].position.x, 1e-9));
}

TEST(MatrixBarrier, HandlesInequalitiesAndReportsWhatHasNoInterior) {
  EXPECT_NEAR(runOf("matrix X 2\nmax X12\nX11 <= 0.1").events.back().objective, 0.3, 1e-6);
  EXPECT_NEAR(runOf("matrix X 2\nmin X11\nX12 + 0X22 >= 0.49").events.back().objective,
              0.5 - std::sqrt(0.25 - 0.49 * 0.49), 1e-6);
  EXPECT_EQ(runOf("matrix X 2\nmax X11\nX12 = 0.6").status, Status::Infeasible);
  EXPECT_EQ(runOf("matrix X 2\nmax X11\nX11 + X22 >= 7").status, Status::Infeasible);
  for (const char* row : {"X11 = 0", "X12 = 0.5", "X11 + X22 >= 2"}) {
    const Trajectory run = runOf(std::string("matrix X 2\nmax X22\n") + row);
    EXPECT_TRUE(run.status == Status::NumericalFailure && hasNote(run.notes, "no interior")) << row;
  }
  EXPECT_NE(refusalOf([] { readDikin("matrix X 11\nmax X11"); }).find("from 1 to 10"), std::string::npos);
}

}  // namespace dikin
