#include "core/study/random_problem.h"

#include <random>

namespace dikin {

Problem randomPacking(int variables, unsigned seed) {
  std::mt19937 dice(seed);
  const auto random = [&] {
    Vector entries(variables);
    for (double& entry : entries) entry = 1.0 + static_cast<double>(dice() % 9);
    return entries;
  };

  Problem problem{.sense = Sense::Maximize, .objective = linearExpression({random(), 0})};
  for (int j = 1; j <= variables; ++j) problem.variables.push_back({"x" + std::to_string(j), 0, 1});
  for (int i = 1; i <= 2 * variables; ++i) {
    const Vector row = random();
    problem.rows.push_back({{.name = "r" + std::to_string(i), .upper = 0.5 * row.sum()}, row});
  }
  return problem;
}

}  // namespace dikin
