#include "core/report/report.h"

#include <cmath>

#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

constexpr Index kMostVariablesInTable = 3;

std::string alignedRight(const std::string& cell, std::size_t width) {
  return std::string(width - std::min(width - 1, codePoints(cell).size()), ' ') + cell;
}

std::string cellText(double value, int digits) {
  return std::isfinite(value) ? roundedText(value, digits) : "-";
}

std::string tableLine(const std::vector<std::string>& cells) {
  std::string line;
  for (std::size_t k = 0; k < cells.size(); ++k) line += alignedRight(cells[k], k < 3 ? 7 : 14);
  return line + "\n";
}

std::string iterationTable(const Problem& problem, const Trajectory& trajectory) {
  const Index shown = problem.ownVariableCount() <= kMostVariablesInTable ? problem.ownVariableCount() : 0;
  std::vector<std::string> cells = {"event", "outer", "inner", "mu"};
  for (Index j = 0; j < shown; ++j) cells.push_back(problem.variables[j].name);
  cells.insert(cells.end(), {"objective", "gap", "decrement", "alpha"});
  std::string table = tableLine(cells);
  for (const Event& event : trajectory.events) {
    cells = {std::string(nameOf(event.kind)), std::to_string(event.outer), std::to_string(event.inner),
             cellText(event.mu, 4)};
    for (Index j = 0; j < shown; ++j) cells.push_back(roundedText(event.position.x[j], 7));
    cells.insert(cells.end(),
                 {cellText(event.objective, 8), cellText(event.gap, 3), cellText(event.decrement, 3)});
    if (event.isMove()) cells.push_back(roundedText(event.alpha, 4));
    table += tableLine(cells);
  }
  return table + "\n";
}

}  // namespace

std::string runReport(const Problem& problem, const Trajectory& trajectory) {
  std::string text = problem.title.empty() ? "" : problem.title + "\n\n";
  if (!trajectory.events.empty()) text += iterationTable(problem, trajectory);
  text += "status: " + std::string(nameOf(trajectory.status)) + "\n";
  if (trajectory.hasResult()) {
    const Event& last = trajectory.events.back();
    text += "objective: " + cellText(last.objective, 12) +
            "\nbound: " + (trajectory.isCertified ? roundedText(last.bound, 12) : "not proved") + "\n";
    for (Index j = 0; j < problem.ownVariableCount(); ++j) {
      text += "  " + problem.variables[j].name + " = " + roundedText(last.position.x[j], 12) + "\n";
    }
    text += "outer iterations: " + std::to_string(trajectory.outerIterations) +
            "\nsteps: " + std::to_string(trajectory.newtonSteps) + "\n";
  }
  for (const std::string& note : sentencesOf(trajectory.notes)) text += "note: " + note + "\n";
  return text;
}

}  // namespace dikin
