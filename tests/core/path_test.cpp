#include <cmath>

#include "core/method/central_path.h"
#include "core/study/study.h"
#include "tests/core/support.h"

namespace dikin {

// On 0 ≤ x ≤ 1 under the log barrier, c/μ = 1/x − 1/(1 − x).
TEST(Path, ManyPointsInARowMeetTheClosedForm) {
  const Prepared prepared = prepare(readDikin("min x + 40y\n0 <= x, y <= 1\noptions barrier = log"));
  std::vector<double> mus{1e4};
  for (int k = 0; k < 200; ++k) mus.push_back(mus.back() * (k % 37 == 36 ? 0.05 : 0.85));
  for (const PathPoint& point : pathPointsAt(prepared.setup, mus, {})) {
    const Eigen::Array2d descent = Eigen::Array2d(1, 40) / point.mu;
    const Eigen::Array2d exact = 2 / (2 + descent + (4 + descent.square()).sqrt());
    EXPECT_LT((point.position.x.array() / exact - 1).abs().maxCoeff(), 1e-11) << point.mu;
  }
}

TEST(Path, AStudysPathGoesAsFarAsItsRun) {
  const Study study = makeStudy(readDikin("min x + 2y\n0 <= x, y <= 1\noptions epsilon = 1e-30"));
  EXPECT_LE(study.path.points.back().mu, study.run.events.back().mu);
  EXPECT_LT(study.run.events.back().mu, 1e-30);
}

}  // namespace dikin
