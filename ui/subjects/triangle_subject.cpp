#include "core/report/csv.h"
#include "core/study/explanation.h"
#include "ui/scene/typography.h"
#include "ui/subjects/figure_subject.h"
#include "ui/subjects/plots.h"

namespace dikin {
namespace {

constexpr double kSidesOfTriangle = 3;

/// A vector is carried round a geodesic triangle in parallel.
class TriangleSubject final : public FigureSubject<Triangle> {
 public:
  TriangleSubject()
      : FigureSubject({.key = "triangle",
                       .title = "Triangle",
                       .explanation = "A vector that is carried in parallel round a triangle of geodesics",
                       .table = "triangle",
                       .file = "triangle",
                       .layer = Layer::Geodesics,
                       .construction = Construction::Kind::Triangle,
                       .isAlwaysOffered = false}) {}

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    const Triangle& triangle = figure(scene);
    return momentInMetric(*scene.study, triangle.metric, triangle.pointAt(along(scene)),
                          triangle.carriedAt(along(scene)));
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const Triangle& triangle = figure(scene);
    const QString sum = "The angles add up to " + degreesText(triangle.angleSum()) + ". ";
    if (along(scene) < kSidesOfTriangle) {
      const QString side = QString("ABCA").mid(static_cast<int>(along(scene)), 2);
      return sum + "The vector is carried along " + side + ", and keeps its angle of " +
             degreesText(triangle.angleWithSide(along(scene))) + " with that side.";
    }
    if (triangle.metric.isSeparable())
      return sum + "The vector has come back unchanged, because this space is flat.";
    return sum + "The vector has come back turned by " + degreesText(triangle.turn) +
           ", which measures the curvature within the triangle.";
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    return explainTriangle(*scene.study, figure(scene), along(scene));
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const auto kPlots = std::to_array<Plot>({
        {"sides-chart",
         [](const Scene&) -> QString {
           return "Each variable on the way from A at t = 0, through B and C, back to A at t = 3";
         },
         sidesChart, cursorAlong, pickAlong},
        {"angle-chart",
         [](const Scene&) -> QString {
           return "The angle between the carried vector and the side, which changes only at a corner";
         },
         angleChart, cursorAlong, pickAlong},
    });
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    return triangleCsv(scene.study->problem(), figure(scene), style);
  }

 private:
  [[nodiscard]] Course course(const Scene& /*scene*/) const override {
    return {.last = kSidesOfTriangle, .beats = 12};
  }

  static Chart sidesChart(const Scene& scene) {
    const auto xAt = [&](double way) { return figure(scene).pointAt(way).position.x; };
    return {.title = "Variables round the triangle",
            .xLabel = "t",
            .series = sampledSeries(scene, variableNames(*scene.study), 0, kSidesOfTriangle, xAt)};
  }

  static Chart angleChart(const Scene& scene) {
    const auto angleAt = [&](double way) -> Vector {
      return Vector::Constant(1, degreesOf(figure(scene).angleWithSide(way)));
    };
    return {.title = "The vector's angle with the side, in degrees",
            .xLabel = "t",
            .series = sampledSeries(scene, {QString()}, 0, kSidesOfTriangle, angleAt)};
  }
};

}  // namespace

const Subject& triangleSubject() {
  static const TriangleSubject kSubject;
  return kSubject;
}

}  // namespace dikin
