#include "core/report/latex_table.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/notation/math_source.h"
#include "core/notation/math_writer.h"
#include "core/syntax/latex_writer.h"

namespace dikin {

std::string trajectoryLatex(const Problem& written, const Trajectory& trajectory, const Notation& notation) {
  constexpr Index kMostVariables = 4;
  constexpr std::size_t kRowsOnAPage = 40;
  struct Column {
    std::string heading;
    std::function<double(const Event&)> value;
    int digits = 3;
  };
  std::vector<Column> columns{
      {notation.invertsMu() ? "t" : R"(\mu)", [&](const Event& event) { return notation.of(event.mu); }}};
  for (Index j = 0; j < written.variableCount() && written.variableCount() <= kMostVariables; ++j)
    columns.push_back(
        {latexOfName(written.variables[j].name), [j](const Event& event) { return event.position.x[j]; }, 6});
  columns.push_back({R"(\text{objective})", &Event::objective, 7});
  columns.push_back({R"(\text{gap})", &Event::gap});
  columns.push_back({R"(\|p\|)", &Event::decrement});
  columns.push_back(
      {R"(\alpha)", [](const Event& event) { return event.isMove() ? event.alpha : kNotANumber; }});
  std::erase_if(columns, [&](const Column& column) {
    return std::ranges::all_of(trajectory.events,
                               [&](const Event& event) { return std::isnan(column.value(event)); });
  });

  const std::string environment = trajectory.events.size() > kRowsOnAPage ? "longtable" : "tabular";
  std::string text = "% Needs amsmath" + std::string(environment == "longtable" ? " and longtable" : "") +
                     ".\n\\begin{" + environment + "}{rl" + std::string(columns.size(), 'r') +
                     "}\n  step & event";
  for (const Column& column : columns) text += " & $" + column.heading + "$";
  text += " \\\\\n  \\hline\n";
  for (const Event& event : trajectory.events) {
    text.append("  ").append(std::to_string(event.steps)).append(" & ").append(nameOf(event.kind));
    for (const Column& column : columns) {
      const double value = column.value(event);
      text +=
          std::isnan(value) ? " &" : " & $" + latexOf(parseMath(math::number(value, column.digits))) + "$";
    }
    text += " \\\\\n";
  }
  return text + "\\end{" + environment + "}\n";
}

}  // namespace dikin
