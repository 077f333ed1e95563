#include "core/study/potential_levels.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

void drawPotential(const Frame& frame, Sketch& sketch) {
  if (!frame.showsRun() || !whyNoPotentialLevels(frame.study).empty()) return;

  const std::vector<double> rises{0, -4, -2, -1, 1, 2, 4};
  const std::vector<Curve> curves =
      potentialLevels(frame.study, frame.moment->event, rises, frame.regionCorners());
  const QColor colour = frame.theme.geodesic();
  for (std::size_t k = 0; k < curves.size(); ++k) {
    if (curves[k].empty()) continue;
    sketch.polygon(curves[k], {faded(colour, k == 0 ? 0.9 : 0.3), k == 0 ? 1.6 : 1}, Tier::Fields);
  }

  Label label{.text = "level of Φ", .colour = colour, .rank = 4};
  for (std::size_t i = 0; i < curves[0].size(); i += 6) {
    if (sketch.shows(curves[0][i])) label.anchors.push_back({frame.projector.toScreen(curves[0][i]), {1, 0}});
  }
  if (!label.anchors.empty()) sketch.add(std::move(label));
}

}  // namespace

LayerInfo potentialLayer() {
  return {
      .key = "potential",
      .title = "Potential",
      .explanation = "Level curves of the potential Φ: through the iterate, and 1, 2 and 4 above and below",
      .height = 32,
      .draw = drawPotential,
      .swatch = [](Swatch& s) { s.symbol(Symbol::Dot, 6, {s.theme.geodesic()}); },
      .isUsual = [](const Study& study) { return whyNoPotentialLevels(study).empty(); },
      .whyNot = [](const Study& study) { return QString::fromUtf8(whyNoPotentialLevels(study)); }};
}

}  // namespace dikin
