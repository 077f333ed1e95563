#include "core/dual/dual_study.h"
#include "ui/scene/framing.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

std::optional<Scene> dualScene(const Scene& scene) {
  const DualStudy* dual = dualStudyOf(*scene.study);
  if (dual == nullptr) return std::nullopt;
  Scene other{.study = dual->study,
              .time = scene.time,

              .theme = scene.theme,
              .usualBook = &scene.notation().book(),
              .pointLetter = dual->letter == "y" && scene.notation().isStandardForm()
                                 ? scene.worded("⟨y⟩")
                                 : QString::fromStdString(dual->letter)};
  const LayerSet chosen = scene.view.layersFor(*scene.study);
  LayerSet layers;
  for (const Layer layer : {Layer::Axes, Layer::Region, Layer::Labels, Layer::Objective, Layer::Path,
                            Layer::Iterates, Layer::Optimum})
    layers.set(layer, chosen.has(layer));
  layers.set(Layer::Newton, chosen.has(Layer::Newton) && scene.study->method().splitsDirection());
  // The paper's y goes to the dual's optimum, but not along its path.
  if (!hasPlainLogBarrier(scene.study->problem())) layers.set(Layer::Path, false);
  other.view.layers = layers;
  if (const std::optional<double> mu = muOnPath(scene)) showOnPath(other, *mu);
  for (const auto& [own, partner] : dual->partners) {
    if (std::ranges::count(scene.overlay.litInequalities, own) > 0)
      other.overlay.litInequalities.push_back(partner);
  }
  return other;
}

}  // namespace

ViewKind dualView() {
  return {.key = "dual",
          .title = "&Dual region",
          .explanation = "The multipliers in their own region, with its central path",
          .shortcut = "Ctrl+J",
          .caption = "Dual",
          .whyNot = [](const Study& study) { return QString::fromStdString(whyNoDual(study)); },
          .framing = foreignFraming,
          .substitute = dualScene};
}

}  // namespace dikin
