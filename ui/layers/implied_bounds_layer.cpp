#include "ui/layers/frame.h"

namespace dikin {
namespace {

void drawImpliedBounds(const Frame& frame, Sketch& sketch) {
  const Study& study = frame.study;
  const QColor colour = frame.theme.geodesic();
  const Vector3 pixel = frame.projector.pixelSize();
  for (const auto& [added, inequality] : study.region.impliedBoundsOfRows) {
    if (inequality.copies == 0) continue;
    const Face cut =
        frame.isSolid() ? sectionOf(inequality, {}, grown(frame.window, kPastTheFacets))
                        : sectionOf(flatPlane(), {{inequality.normal, inequality.level, true}}, frame.window);
    const Curve outline = cut.outline();
    if (outline.size() < 2) continue;
    sketch.polygon(outline, {colour, 1.4, Qt::DashLine, faded(colour, 0.08)}, Tier::Fields);
    // It pushes like any side, and so towards the row's written one.
    const Vector3 inward =
        -22 * frame.theme.scale * inequality.normal.cwiseProduct(pixel).normalized().cwiseProduct(pixel);
    sketch.arrow(cut.middle(), cut.middle() + inward, {colour, 1.4});
    sketch.labelAlong(outline[0], outline[1], inequality.normal,
                      withCopies("added: " + addedBoundText(study.problem(), added), inequality.copies),
                      colour, 4);
  }
}

QString whyNoImpliedBounds(const Study& study) {
  if (!study.embedding.isFaithful()) return "A projection cannot show them.";
  return study.region.impliedBoundsOfRows.empty() ? "This barrier adds no bound to any constraint here." : "";
}

}  // namespace

LayerInfo impliedBoundsLayer() {
  return {.key = "second-sides",
          .title = "Implied bounds",
          .explanation =
              "The paper's barrier bounds each constraint from its other side too, at its extreme value over "
              "the box. These bounds also push the iterates",
          .height = 25,
          .draw = drawImpliedBounds,
          .swatch =
              [](Swatch& s) {
                s.line({s.theme.geodesic(), 1.4, Qt::DashLine});
              },
          .whyNot = whyNoImpliedBounds};
}

}  // namespace dikin
