#include "ui/layers/facets.h"

#include "ui/layers/curved_edges.h"

namespace dikin {

bool hasFewInequalities(const Region& region) {
  constexpr int kMostLabelledFacets = 40;
  return std::ranges::count_if(region.inequalities, [](const HalfSpace& inequality) {
           return inequality.copies > 0;
         }) <= kMostLabelledFacets;
}

bool isLit(const Frame& frame, const HalfSpace& inequality) {
  if (inequality.patch > 0) return isCurveLit(frame, inequality);
  return inequality.inequality &&
         std::ranges::any_of(frame.scene.overlay.litInequalities, [&](const Inequality& lit) {
           return lit == *inequality.inequality ||
                  (inequality.isEquality && lit.form == inequality.inequality->form);
         });
}

bool isRow(const Frame& frame, const HalfSpace& inequality) {
  return inequality.inequality && inequality.inequality->form >= frame.study.problem().variableCount();
}

bool needsName(const Frame& frame, const HalfSpace& inequality) {
  const bool isWeighted =
      inequality.inequality && frame.study.problem().form(inequality.inequality->form).weight.isWritten();
  return isRow(frame, inequality) || inequality.copies > 1 || isWeighted;
}

QString nameOf(const Frame& frame, const HalfSpace& inequality) {
  if (!inequality.inequality || !hasFewInequalities(frame.study.region)) return {};
  if (inequality.isAdded) return "artificial bound";
  const Problem& problem = frame.study.problem();
  const QString text = constraintText(problem, *inequality.inequality, inequality.isEquality);
  return withCopies(withWeight(text, problem.form(inequality.inequality->form).weight), inequality.copies);
}

Ink edgeInk(const Frame& frame, const HalfSpace& inequality, double width) {
  if (isLit(frame, inequality)) return {.line = frame.theme.newton(), .width = 4, .isEdge = true};
  return {.line = frame.theme.boundary(),
          .width = inequality.isAdded ? 1.2 : width,
          .style = inequality.isAdded ? Qt::DashLine : Qt::SolidLine,
          .isEdge = true};
}

}  // namespace dikin
