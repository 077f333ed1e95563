#include "ui/layers/curved_edges.h"
#include "ui/layers/facets.h"

namespace dikin {
namespace {

/// Where a front face meets a back one.
struct RimPiece {
  QLineF line;
  int backSource = 0;
};

class SolidLabeller {
 public:
  SolidLabeller(const Frame& frame, Sketch& sketch, const std::vector<bool>& isFront)
      : frame_(frame), sketch_(sketch), isFront_(isFront) {
    findRim();
  }

  void run() {
    std::map<int, Curve> surfaces;
    for (std::size_t k = 0; k < frame_.faces.size(); ++k) {
      const Face& face = frame_.faces[k];
      const HalfSpace& inequality = frame_.inequalities[face.source];
      if (inequality.patch > 0) {
        surfaces[inequality.patch].push_back(face.middle());
      } else {
        labelFacet(face, isFront_[k]);
      }
      if (inequality.isEquality) labelEdgesOfSheet(face);
    }
    for (const auto& [patch, points] : surfaces) labelSurface(patch, points);
  }

 private:
  void findRim() {
    for (std::size_t f = 0; f < frame_.faces.size() && frame_.hasVolume(); ++f) {
      const std::vector<Corner>& corners = frame_.faces[f].corners;
      for (std::size_t k = 0; k < corners.size() && isFront_[f]; ++k) {
        const Corner& corner = corners[k];
        if (corner.edge == kWindow || facesEye(frame_, frame_.inequalities[corner.edge], corner.point))
          continue;
        rim_.push_back({{frame_.projector.toScreen(corner.point),
                         frame_.projector.toScreen(corners[(k + 1) % corners.size()].point)},
                        corner.edge});
        silhouette_ << rim_.back().line.p1();
      }
    }

    for (const QPointF& point : std::as_const(silhouette_))
      middle_ += point / static_cast<double>(silhouette_.size());
    std::ranges::sort(silhouette_, {}, [&](const QPointF& point) {
      return std::atan2(point.y() - middle_.y(), point.x() - middle_.x());
    });
  }

  [[nodiscard]] Label labelOf(const QString& name, const Approach* approach, bool isFront) const {
    if (approach != nullptr)
      return {.text = name, .colour = frame_.theme.nearness(), .rank = 3, .isOfNearFace = true};
    return {.text = name,
            .colour = isFront ? frame_.theme.boundary() : frame_.theme.faint(),
            .rank = isFront ? 5 : 8};
  }

  /// Beside the spot that marks the approach, on the side that faces away from the middle of the solid.
  [[nodiscard]] Label atSpot(Label label, const Approach& approach) const {
    const QPointF spot = frame_.projector.toScreen(approach.onFacet);
    label.anchors = {{spot, spot - middle_}};
    label.keepsSide = false;
    label.gap = 11;
    return label;
  }

  void labelFacet(const Face& face, bool isFront) {
    const HalfSpace& inequality = frame_.inequalities[face.source];
    const QString name = nameOf(frame_, inequality);
    const Approach* approach = frame_.approachTo(inequality);
    // The axes already say where the bounds are, unless they are those of an affine hull.
    const bool isNamed = approach != nullptr || needsName(frame_, inequality) || isLit(frame_, inequality) ||
                         frame_.study.embedding.isWithinEqualities();
    if (!isNamed || name.isEmpty()) return;

    Label label = labelOf(name, approach, isFront);
    label.keepsSide = true;
    const Vector3 middle = face.middle();
    if (isFront) {
      if (approach != nullptr && frame_.showsApproaches())
        return sketch_.add(atSpot(std::move(label), *approach));

      label.anchors.push_back({frame_.projector.toScreen(middle), {0, 1}});
      for (const Corner& corner : face.corners)
        label.anchors.push_back({frame_.projector.toScreen((middle + corner.point) / 2), {}});
    } else {
      // On the solid, it would seem to name the front face that it sat on.
      label.text += kBackFaceSuffix;
      label.gap = 5;
      label.keepsOff = silhouette_;
      label.anchors = anchorsOnRim(face.source);
      const QPointF pixel = frame_.projector.toScreen(middle);
      label.anchors.push_back({pixel, pixel - middle_});
    }
    sketch_.add(std::move(label));
  }

  /// Where an equality leaves only a sheet of the solid, the facets are that sheet's edges.
  void labelEdgesOfSheet(const Face& sheet) {
    const std::vector<Corner>& corners = sheet.corners;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      if (corners[k].edge == kWindow) continue;
      const HalfSpace& edge = frame_.inequalities[corners[k].edge];
      const Approach* approach = edge.patch == 0 && !edge.isCut ? frame_.approachTo(edge) : nullptr;
      const QString name =
          approach != nullptr || (isRow(frame_, edge) && edge.copies > 0) ? nameOf(frame_, edge) : "";
      if (name.isEmpty()) continue;
      sketch_.labelAlong(corners[k].point, corners[(k + 1) % corners.size()].point, edge.normal,
                         labelOf(name, approach, true));
    }

    middle_ = frame_.projector.toScreen(sheet.middle());
    for (const Approach& approach : frame_.approaches) {
      const QString name = approach.facet.patch > 0 ? curveName(frame_, approach.facet.patch) : "";
      if (!name.isEmpty()) sketch_.add(atSpot(labelOf(name, &approach, true), approach));
    }
  }

  [[nodiscard]] std::vector<LabelAnchor> anchorsOnRim(int backSource) const {
    std::vector<LabelAnchor> anchors;
    for (const auto& [line, source] : rim_) {
      if (source != backSource) continue;
      const QPointF across(-line.dy(), line.dx());
      anchors.push_back(
          {line.center(), QPointF::dotProduct(across, line.center() - middle_) > 0 ? across : -across});
    }
    return anchors;
  }

  void labelSurface(int patch, const Curve& points) {
    const QString name = curveName(frame_, patch);
    if (name.isEmpty()) return;
    const Approach* approach = frame_.approachTo({.patch = patch});
    Label label = labelOf(name, approach, true);
    if (approach != nullptr) return sketch_.add(atSpot(std::move(label), *approach));
    for (const QPointF side : {QPointF(1, -1), {-1, -1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}}) {
      const auto reach = [&](const Vector3& point) {
        return QPointF::dotProduct(frame_.projector.toScreen(point), side);
      };
      label.anchors.push_back(
          {frame_.projector.toScreen(*std::ranges::max_element(points, {}, reach)), side});
    }
    sketch_.add(std::move(label));
  }

  const Frame& frame_;
  Sketch& sketch_;
  const std::vector<bool>& isFront_;
  std::vector<RimPiece> rim_;
  QPolygonF silhouette_;
  QPointF middle_;
};

}  // namespace

void labelSolid(const Frame& frame, Sketch& sketch, const std::vector<bool>& isFront) {
  SolidLabeller(frame, sketch, isFront).run();
}

}  // namespace dikin
