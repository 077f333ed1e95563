#include "ui/layers/frame.h"

namespace dikin {
namespace {

QString whyNoCentre(const Study& study) {
  if (!study.prepared.hasRegion()) return "Only a region with an interior has an analytic centre.";
  if (study.prepared.status() != Status::Optimal ||
      (study.setup().form->isOpen && !study.setup().hasAnalyticCentre()))
    return "Only a bounded region has an analytic centre.";
  return study.setup().hasAnalyticCentre() ? ""
                                           : "The objective is too large to compute at the analytic centre.";
}

void drawCentre(const Frame& frame, Sketch& sketch) {
  if (!whyNoCentre(frame.study).isEmpty()) return;
  const Vector& x = frame.study.setup().centre->position().x;
  const Vector3 point = frame.study.embedding.toView(x);
  const Index count = frame.study.written().variableCount();
  sketch.symbols({point}, Symbol::Dot, 4.5,
                 {.line = frame.theme.path(), .width = 2, .fill = frame.theme.paper()});
  sketch.label(point, "analytic centre" + (count <= 3 ? " " + tupleText(x.head(count)) : ""),
               frame.theme.path(), 2, {1, 1});
}

}  // namespace

LayerInfo centreLayer() {
  return {.key = "centre",
          .title = "Analytic centre",
          .explanation = "The point where the barrier is least, with its coordinates",
          .height = 145,
          .draw = drawCentre,
          .swatch =
              [](Swatch& s) {
                s.symbol(Symbol::Dot, 3.5, {.line = s.theme.path(), .width = 1.6, .fill = s.theme.paper()});
              },
          .isUsual = never,
          .whyNot = whyNoCentre};
}

}  // namespace dikin
