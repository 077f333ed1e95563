#include "core/study/growth.h"

#include "core/prepare/prepare.h"
#include "core/study/random_problem.h"

namespace dikin {

std::vector<GrowthPoint> stepsAgainstSize(const Monitor& monitor) {
  constexpr double kShrinking = 1e-6;  // Six digits.
  std::vector<GrowthPoint> points;
  for (const int sides : {8, 16, 32, 64, 128}) {
    Problem problem = randomPacking(sides / 4, sides);
    problem.options = {.barrier = "log", .theta = 0.9, .mu0 = 10, .epsilon = kShrinking * 10 * sides};
    const Prepared prepared = prepare(problem, monitor);
    problem.options.method = "short-step";
    points.push_back(
        {sides, solve(prepared, problem.options, monitor).newtonSteps, solve(prepared, monitor).newtonSteps});
  }
  return points;
}

}  // namespace dikin
