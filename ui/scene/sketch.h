#pragma once

#include <functional>

#include "core/geometry/ellipsoid.h"
#include "ui/scene/labels.h"
#include "ui/scene/projector.h"

namespace dikin {

enum class Symbol { Dot, Diamond, Star };

/// Collects shapes that are given in pixels, as marks of one layer after another. Whatever has no finite
/// place or size is left out here, so that nothing which places labels or paints need check for it.
class PixelSketch {
 public:
  explicit PixelSketch(const Theme& theme) : theme_(theme) {}

  void begin(Layer layer) { layer_ = layer; }
  [[nodiscard]] Layer layer() const { return layer_; }
  void pixelLine(QPolygonF points, const Ink& ink, Tier tier) {
    add({layer_, tier, Shape::Line, std::move(points), ink});
  }
  void pixelArea(QPolygonF points, const Ink& ink, Tier tier) {
    add({layer_, tier, Shape::Area, std::move(points), ink});
  }
  void pixelArrow(const QPointF& from, const QPointF& to, const Ink& ink, Tier tier = Tier::Points);
  void pixelSymbol(const QPointF& point, Symbol symbol, double radius, const Ink& ink, Tier tier);
  void add(Mark mark);
  void add(Label label);

  [[nodiscard]] std::vector<Mark>& marks() { return marks_; }
  [[nodiscard]] std::vector<Label>& labels() { return labels_; }
  [[nodiscard]] const Theme& theme() const { return theme_; }

 private:
  const Theme& theme_;
  Layer layer_ = Layer::Axes;
  std::vector<Mark> marks_;
  std::vector<Label> labels_;
};

/// Where layers draw. It takes shapes in the picture's coordinates, bends them with the chart, and clips them
/// to what is visible.
class Sketch : public PixelSketch {
 public:
  Sketch(const Projector& projector, const Theme& theme) : PixelSketch(theme), projector_(projector) {}

  /// Points of a smooth curve for t from 0 to 1: at least `pieces`, and more wherever it shows a bend.
  [[nodiscard]] Curve sample(const std::function<Vector3(double)>& curve, int pieces) const;
  [[nodiscard]] Curve sample(const Ellipse& ellipse) const;

  void line(const Curve& points, const Ink& ink, Tier tier = Tier::Curves);
  /// Through points of a smooth curve. A chart does not bend the pieces between them, which would scallop it.
  void sampledLine(Curve points, const Ink& ink, Tier tier);
  /// Filled and outlined as the ink says.
  void polygon(const Curve& points, const Ink& ink, Tier tier = Tier::Curves);
  void arrow(const Vector3& from, const Vector3& to, const Ink& ink);
  void symbols(const Curve& points, Symbol symbol, double radius, const Ink& ink, Tier tier = Tier::Points);
  void label(const Vector3& point, const QString& text, const QColor& colour, int rank,
             const QPointF& side = {1, -1});
  /// Beside the visible part of a segment, on the side towards which `outward` points.
  void labelAlong(const Vector3& from, const Vector3& to, const Vector3& outward, const QString& text,
                  const QColor& colour, int rank) {
    labelAlong(from, to, outward, {.text = text, .colour = colour, .rank = rank});
  }
  void labelAlong(const Vector3& from, const Vector3& to, const Vector3& outward, Label label);

  /// Has `draw` called with a sketch that takes points in the chart's own coordinates, and does not bend
  /// them.
  void onChart(const std::function<void(Sketch&)>& draw);

  [[nodiscard]] const Projector& projector() const { return projector_; }
  [[nodiscard]] bool shows(const Vector3& point) const;

 private:
  void refine(const std::function<Vector3(double)>& curve, double from, double to, const Vector3& end,
              int depth, Curve& points) const;
  void extend(QPolygonF& pixels, const Vector3& from, const Vector3& to) const;
  [[nodiscard]] Extent clipBox() const {
    return grown(projector_.visible(), projector_.framing().chart ? 0 : kClipMargin);
  }

  const Projector& projector_;
};

}  // namespace dikin
