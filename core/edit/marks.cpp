#include "core/edit/marks.h"

#include <algorithm>

namespace dikin {

bool isMarked(const Problem& problem, double mu) {
  return std::ranges::any_of(problem.marks,
                             [&](const PathMarks& line) { return std::ranges::count(line.mus, mu) > 0; });
}

void toggleMark(Problem& problem, double mu) {
  if (isMarked(problem, mu)) {
    for (PathMarks& line : problem.marks) std::erase(line.mus, mu);
    std::erase_if(problem.marks, [](const PathMarks& line) { return line.mus.empty(); });
    return;
  }
  if (problem.marks.empty()) problem.marks.emplace_back();
  problem.marks.back().mus.push_back(mu);
}

}  // namespace dikin
