#include "ui/layers/frame.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

bool fitsPicture(const Frame& frame, const Vector& x) {
  return x.size() == frame.study.problem().variableCount();
}

void drawTracedPaths(const Frame& frame, Sketch& sketch, const Locus& locus) {
  const std::size_t stride = 1 + locus.samples.size() / 30;
  for (std::size_t k = 0; k < locus.samples.size(); k += stride) {
    Curve curve;
    for (const Vector& x : locus.samples[k].path) {
      if (fitsPicture(frame, x)) curve.push_back(frame.study.embedding.toView(x));
    }
    sketch.line(curve, {faded(frame.theme.path(), 0.4)}, Tier::Fields);
  }
}

/// A line, with a dot at every tenth of the range. It breaks where the point does not exist.
void drawTracedPoint(const Frame& frame, Sketch& sketch, const Locus& locus, Vector Locus::Sample::*point,
                     const QString& name) {
  const QColor colour = frame.theme.slice();
  const std::size_t stride = std::max<std::size_t>(1, locus.samples.size() / 10);
  std::vector<Curve> stretches(1);
  Curve dots;
  for (std::size_t k = 0; k < locus.samples.size(); ++k) {
    const Vector& x = locus.samples[k].*point;
    if (!fitsPicture(frame, x)) {
      stretches.emplace_back();
      continue;
    }
    stretches.back().push_back(frame.study.embedding.toView(x));
    if (k % stride == 0) dots.push_back(stretches.back().back());
  }

  for (const Curve& stretch : stretches) sketch.line(stretch, {faded(colour, 0.75), 3.5}, Tier::FrontFaces);
  sketch.symbols(dots, Symbol::Dot, 3.2, {.fill = colour}, Tier::FrontFaces);
  if (!dots.empty()) sketch.label(dots.back(), name, colour, 4);
}

void drawTrace(const Frame& frame, Sketch& sketch) {
  const Scene& scene = frame.scene;
  const std::optional<Parameter> parameter = parameterOf(scene);
  if (!scene.locus || !parameter || frame.projector.framing().isRecast) return;

  const QString varying = " as " + symbolText(parameter->name) + " varies";
  if (scene.view.trace == "path") drawTracedPaths(frame, sketch, *scene.locus);
  if (scene.view.trace == "optimum")
    drawTracedPoint(frame, sketch, *scene.locus, &Locus::Sample::optimum, "optimum" + varying);
  if (scene.view.trace == "centre")
    drawTracedPoint(frame, sketch, *scene.locus, &Locus::Sample::centre, "centre" + varying);
}

}  // namespace

LayerInfo traceLayer() {
  return {.height = 115, .draw = drawTrace};
}

}  // namespace dikin
