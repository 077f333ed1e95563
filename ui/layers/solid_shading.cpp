#include "ui/layers/facets.h"

namespace dikin {
namespace {

/// From 0, where a face is nearest to the colour of the paper, to 1.
double toneOf(const Frame& frame, const Vector3& normal) {
  constexpr double kDarkest = 0.3;  // A face that the eye sees is hardly ever less bright.
  const double light = std::clamp((frame.projector.brightness(normal) - kDarkest) / (1 - kDarkest), 0.0, 1.0);
  return frame.theme.isDark ? light * light : std::pow(1 - light, 0.75);
}

QColor shadeOfTone(const Theme& theme, double tone) {
  return faded(theme.solid(), 0.06 + (theme.isDark ? 0.3 : 0.46) * tone);
}

void drawBands(const Frame& frame, Sketch& sketch, const std::vector<bool>& isShown) {
  constexpr int kBands = 14;
  const Solid& solid = frame.solid;
  std::vector<double> tones;
  tones.reserve(solid.normalsOfSkin.size());
  for (const Vector3& normal : solid.normalsOfSkin) tones.push_back(toneOf(frame, normal));

  // Each coat covers one level set, and deepens the shade there from that of the band below to its own.
  double covered = 0;
  for (int band = 0; band < kBands; ++band) {
    const Curve set = solid.skin.setAbove(tones, static_cast<double>(band) / kBands, isShown);
    if (set.empty()) break;
    QColor coat = shadeOfTone(frame.theme, (band + 0.5) / kBands);
    const double wanted = coat.alphaF();
    coat.setAlphaF(static_cast<float>((wanted - covered) / (1 - covered)));
    sketch.polygon(set, {.fill = coat, .isWash = true}, Tier::BackFaces);
    covered = wanted;
  }
}

/// The stretches of a section that lie on a curved surface, strong in front and faint behind.
void drawContour(const Frame& frame, Sketch& sketch, const Face& section) {
  Curve stretch;
  bool isInFront = false;
  const auto finish = [&] {
    sketch.line(std::exchange(stretch, {}), {faded(frame.theme.boundary(), isInFront ? 0.36 : 0.11)},
                Tier::BackFaces);
  };

  for (std::size_t k = 0; k < section.corners.size(); ++k) {
    const Corner& corner = section.corners[k];
    const bool isCurved = corner.edge != kWindow && frame.inequalities[corner.edge].patch > 0;
    const bool isFront = isCurved && facesEye(frame, frame.inequalities[corner.edge], corner.point);
    if (!isCurved || isFront != isInFront) finish();
    if (!isCurved) continue;
    isInFront = isFront;
    if (stretch.empty()) stretch.push_back(corner.point);
    stretch.push_back(section.corners[(k + 1) % section.corners.size()].point);
  }
  finish();
}

}  // namespace

QColor shadeOf(const Frame& frame, const Vector3& normal) {
  return shadeOfTone(frame.theme, toneOf(frame, normal));
}

void drawSkin(const Frame& frame, Sketch& sketch, const std::vector<bool>& isFront) {
  std::vector<bool> isShown;
  for (const std::size_t face : frame.solid.facesOfSkin) isShown.push_back(isFront[face]);
  if (isShown.empty()) return;
  drawBands(frame, sketch, isShown);
  for (const Face& section : frame.solid.contours) drawContour(frame, sketch, section);
}

}  // namespace dikin
