#include "core/study/growth.h"

#include <random>

#include "core/prepare/prepare.h"

namespace dikin {
namespace {

/// Half of the inequalities are those of the unit cube, and half are rows that pass close to its middle.
Problem randomPacking(int sides) {
  std::mt19937 dice(sides);
  const int count = sides / 4;
  const auto random = [&] {
    Vector entries(count);
    for (double& entry : entries) entry = 1.0 + static_cast<double>(dice() % 9);
    return entries;
  };
  Problem problem{.sense = Sense::Maximize, .objective = linearExpression({random(), 0})};
  for (int j = 0; j < count; ++j) problem.variables.push_back({"x" + std::to_string(j), 0, 1});
  for (int i = 0; i < sides / 2; ++i) {
    const Vector row = random();
    problem.rows.push_back({{.name = "r" + std::to_string(i), .upper = 0.5 * row.sum()}, row});
  }
  return problem;
}

}  // namespace

std::vector<GrowthPoint> stepsAgainstSize(const Monitor& monitor) {
  constexpr double kShrinking = 1e-6;  // Six digits.
  std::vector<GrowthPoint> points;
  for (const int sides : {8, 16, 32, 64, 128}) {
    Problem problem = randomPacking(sides);
    problem.options = {.barrier = "log", .theta = 0.9, .mu0 = 10, .epsilon = kShrinking * 10 * sides};
    const Prepared prepared = prepare(problem, monitor);
    problem.options.method = "short-step";
    points.push_back(
        {sides, solve(prepared, problem.options, monitor).newtonSteps, solve(prepared, monitor).newtonSteps});
  }
  return points;
}

}  // namespace dikin
