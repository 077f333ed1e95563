#include "core/api/dikin.h"

#include <functional>

#include "core/io/readers.h"
#include "core/prepare/prepare.h"

namespace dikin {
namespace {

Solution solutionOf(const std::function<Problem()>& read) {
  try {
    const Prepared prepared = prepare(read());
    const Trajectory run = solve(prepared);
    Solution solution{.status = std::string(nameOf(run.status)), .notes = sentencesOf(run.notes)};
    for (const Range& variable : prepared.written->variables) solution.variables.push_back(variable.name);
    for (const Event& event : run.events) {
      solution.iterates.push_back(
          {std::string(nameOf(event.kind)),
           event.mu,
           event.objective,
           event.bound,
           event.decrement,
           {event.position.x.begin(), event.position.x.begin() + prepared.written->variableCount()}});
    }
    return solution;
  } catch (const InputError& error) {
    throw std::invalid_argument(std::to_string(error.place().line) + ":" +
                                std::to_string(error.place().column) + ": " + error.what());
  }
}

}  // namespace

Solution solveText(const std::string& text) {
  return solutionOf([&] { return readProblem(text, FileFormat::Dikin); });
}

Solution solveFile(const std::string& path) {
  return solutionOf([&] { return loadProblem(path); });
}

}  // namespace dikin
