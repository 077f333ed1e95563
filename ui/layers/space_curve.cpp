#include "core/study/dikin_frame.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

enum class Depth { Clear, InFront, Inside, Behind };

/// Tells where a point lies against an ellipsoid, in coordinates in which that is the unit ball.
class DepthGauge {
 public:
  DepthGauge(const Projector& projector, const Moment& moment)
      : projector_(projector),
        centre_(moment.point),
        toBall_(moment.ellipsoid.colwise().squaredNorm().cwiseInverse().asDiagonal() *
                moment.ellipsoid.transpose()) {}

  [[nodiscard]] Depth of(const Vector3& point) const {
    const Vector3 inBall = toBall_ * (point - centre_);
    if (inBall.squaredNorm() < 1) return Depth::Inside;
    const Vector3 towardsEye = (toBall_ * projector_.towardsEye(point)).normalized();
    if (inBall.cross(towardsEye).squaredNorm() >= 1) return Depth::Clear;
    return inBall.dot(towardsEye) > 0 ? Depth::InFront : Depth::Behind;
  }

 private:
  const Projector& projector_;
  Vector3 centre_;
  Matrix3 toBall_;
};

void drawStretch(const Frame& frame, Sketch& sketch, const Curve& stretch, const Ink& ink, Depth depth) {
  if (depth == Depth::Behind)
    return sketch.line(stretch, {faded(ink.line, 0.55), 0.8 * ink.width, Qt::DotLine}, Tier::Fields);
  if (depth == Depth::Inside)
    return sketch.line(stretch, {faded(ink.line, 0.7), 0.75 * ink.width, ink.style});
  if (depth == Depth::InFront) sketch.line(stretch, {faded(frame.theme.paper(), 0.9), ink.width + 3.5});
  sketch.line(stretch, ink);
}

/// At even lengths along the visible part of the curve.
void drawPlumbLines(const Frame& frame, Sketch& sketch, const Curve& curve, const QColor& colour) {
  constexpr double kPixelsApart = 26;
  double sinceLast = kInfinity;
  for (std::size_t k = 0; k < curve.size(); ++k) {
    if (k > 0) sinceLast += (curve[k] - curve[k - 1]).cwiseQuotient(frame.projector.pixelSize()).norm();
    if (!sketch.shows(curve[k]) || (sinceLast < kPixelsApart * frame.theme.scale && k + 1 < curve.size()))
      continue;
    sinceLast = 0;
    sketch.line({curve[k], onFloor(frame, {curve[k]})[0]}, {faded(colour, 0.3)}, Tier::Backdrop);
  }
}

}  // namespace

void drawRoundEllipsoid(const Frame& frame, Sketch& sketch, const Curve& curve, const Ink& ink) {
  constexpr double kPixelsOfPiece = 3;
  constexpr double kMostPieces = 200;  // Of one segment.
  const bool hasEllipsoid = frame.moment && frame.hasVolume() && frame.layers.has(Layer::Ellipsoid) &&
                            !frame.isCharted() && rankOf(frame.moment->ellipsoid) == 3;
  if (!hasEllipsoid || curve.empty()) return sketch.line(curve, ink);

  const DepthGauge gauge(frame.projector, *frame.moment);
  Curve stretch{curve[0]};
  Depth depth = gauge.of(curve[0]);
  for (std::size_t k = 1; k < curve.size(); ++k) {
    const Vector3 span = curve[k] - curve[k - 1];
    const Chord shown = chordOf(curve[k - 1], span, frame.window);
    const double first = std::max(shown.enter, 0.0);
    const double share = shown.isEmpty() ? 0 : std::max(0.0, std::min(shown.leave, 1.0) - first);
    const int pieces = static_cast<int>(std::fmin(
        kMostPieces,
        std::ceil(share * span.cwiseQuotient(frame.projector.pixelSize()).norm() / kPixelsOfPiece)));

    for (int piece = 0; piece < pieces; ++piece) {
      const Vector3 point = curve[k - 1] + (first + share * piece / pieces) * span;
      const Depth here = gauge.of(point);
      if (here == depth) continue;
      stretch.push_back(point);
      drawStretch(frame, sketch, std::exchange(stretch, {point}), ink, std::exchange(depth, here));
    }
    stretch.push_back(curve[k]);
  }
  drawStretch(frame, sketch, stretch, ink, depth);
}

void drawInSpace(const Frame& frame, Sketch& sketch, const Curve& curve, const Ink& ink) {
  if (frame.castsShadows() && !frame.isCharted()) {
    sketch.line(onFloor(frame, curve), {faded(ink.line, 0.4), 1.3}, Tier::Backdrop);
    drawPlumbLines(frame, sketch, curve, ink.line);
  }
  drawRoundEllipsoid(frame, sketch, curve, ink);
}

}  // namespace dikin
