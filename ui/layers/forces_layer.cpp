#include <algorithm>

#include "core/dual/forces.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

QString whyNoForces(const Study& study) {
  if (!study.hasRun() || !study.method().hasMu()) return "Forces need a run of a method with μ.";
  if (study.problem().matrix) return "Forces are not drawn for the paper's matrix.";
  return study.prepared.hasRegion() && !study.isSmall() ? "The problem is too large for this layer." : "";
}

/// The copies of a constraint push alike, and their arrows lie on each other. The first stands for them all.
int copiesOf(const Force& force, const std::vector<Force>& all) {
  const auto isAlike = [&](const Force& other) {
    return &other == &force || other.push.isApprox(force.push);
  };
  const bool isFirst = &*std::ranges::find_if(all, isAlike) == &force;
  return isFirst ? static_cast<int>(std::ranges::count_if(all, isAlike)) : 0;
}

void drawForces(const Frame& frame, Sketch& sketch) {
  constexpr double kLongestArrow = 105;  // In pixels.
  constexpr double kFaintArrow = 22;
  if (!frame.moment || !std::isfinite(frame.moment->mu)) return;
  const Study& study = frame.study;
  const Theme& theme = frame.theme;
  const bool isOnPath = !frame.showsRun();
  const Forces forces = forcesAt(study, *frame.moment, isOnPath);
  // A force is a gradient. Scaled as one, it stays normal to its side on the screen, and the sum stays zero.
  const Vector3 pixel = frame.projector.pixelSize();
  const auto seen = [&](const Vector& force) -> Vector3 {
    return study.embedding.normalInView(force).cwiseProduct(pixel);
  };
  double strongest = std::max(seen(forces.descent).norm(), seen(forces.reaction).norm());
  for (const Force& force : forces.inequalities) strongest = std::max(strongest, seen(force.push).norm());
  const Vector3& point = frame.moment->point;
  if (!(strongest > 0) || !std::isfinite(strongest) || frame.isCharted() || !sketch.shows(point)) return;

  const auto draw = [&](const Vector& force, const QColor& colour, double width, const QString& text) {
    const Vector3 pixels = kLongestArrow / strongest * seen(force);
    const QPointF foot = frame.projector.toScreen(point);
    const QPointF tip = frame.projector.toScreen(point + theme.scale * pixels.cwiseProduct(pixel));
    if (pixels.norm() < 1) return;
    sketch.pixelArrow(foot, tip, {faded(colour, std::min(1.0, pixels.norm() / kFaintArrow)), width},
                      Tier::FrontFaces);
    if (pixels.norm() >= kFaintArrow && !text.isEmpty())
      sketch.add(Label{.text = text, .colour = colour, .anchors = {{tip, tip - foot}}, .rank = 3, .gap = 4});
  };
  draw(forces.descent, theme.objective(), 2.6, "−∇f");
  draw(forces.reaction, theme.faint(), 2, "equalities");
  const QString name = study.method().isPrimalDual() || isOnPath || !hasPlainLogBarrier(study.problem()) ||
                               study.prepared.isCurved()
                           ? frame.scene.worded("⟨λ⟩ = ")
                           : frame.scene.worded("⟨μ/s⟩ = ");
  for (const Force& force : forces.inequalities) {
    const Overlay& overlay = frame.scene.overlay;
    const bool isLit =
        force.curved ? std::ranges::count(overlay.litCurves, study.problem().curved[*force.curved].place) > 0
                     : std::ranges::count(overlay.litInequalities, force.inequality) > 0;
    const int copies = copiesOf(force, forces.inequalities);
    if (copies == 0 && !isLit) continue;
    draw(force.push, isLit ? theme.newton() : theme.geodesic(), isLit ? 4 : 2.2,
         withCopies(name + numberText(force.strength, 3), copies));
  }
}

}  // namespace

LayerInfo forcesLayer() {
  return {.key = "forces",
          .title = "Forces",
          .explanation =
              "Each constraint pushes with ⟨λᵢ⟩ times its normal. On the central path, these forces balance "
              "the pull of the objective",
          .height = 165,
          .draw = drawForces,
          .swatch = [](Swatch& s) { s.arrow(s.theme.geodesic()); },
          .whyNot = whyNoForces,
          .isKeptClear = true};
}

}  // namespace dikin
