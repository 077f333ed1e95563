#include "ui/layers/frame.h"

namespace dikin {
namespace {

void drawSecondSides(const Frame& frame, Sketch& sketch) {
  const Study& study = frame.study;
  const QColor colour = frame.theme.geodesic();
  const Vector3 pixel = frame.projector.pixelSize();
  for (const auto& [added, side] : study.region.secondSides) {
    if (side.copies == 0) continue;
    const Face cut = frame.isSolid()
                         ? sectionOf(side, {}, grown(frame.window, kPastTheWalls))
                         : sectionOf(flatPlane(), {{side.normal, side.level, true}}, frame.window);
    const Curve outline = cut.outline();
    if (outline.size() < 2) continue;
    sketch.polygon(outline, {colour, 1.4, Qt::DashLine, faded(colour, 0.08)}, Tier::Fields);
    // It pushes like any side, and so towards the row's written one.
    const Vector3 inward =
        -22 * frame.theme.scale * side.normal.cwiseProduct(pixel).normalized().cwiseProduct(pixel);
    sketch.arrow(cut.middle(), cut.middle() + inward, {colour, 1.4});
    sketch.labelAlong(outline[0], outline[1], side.normal,
                      withCopies("added: " + addedBoundText(study.problem(), added), side.copies), colour, 4);
  }
}

QString whyNoSecondSides(const Study& study) {
  if (!study.embedding.isFaithful()) return "A projection cannot show them.";
  return study.region.secondSides.empty() ? "This barrier adds no side to any row here." : "";
}

}  // namespace

LayerInfo secondSidesLayer() {
  return {.key = "second-sides",
          .title = "Second sides",
          .explanation =
              "The paper's barrier gives each row a second side, at its extreme over the box, and that "
              "pushes too",
          .height = 25,
          .draw = drawSecondSides,
          .swatch =
              [](Swatch& s) {
                s.line({s.theme.geodesic(), 1.4, Qt::DashLine});
              },
          .whyNot = whyNoSecondSides};
}

}  // namespace dikin
