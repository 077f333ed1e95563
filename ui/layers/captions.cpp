#include "ui/layers/captions.h"

#include <QFontMetricsF>
#include <QRegularExpression>
#include <algorithm>

#include "ui/layers/facets.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

QString captionOf(const Study& study, const Viewport& view) {
  if (study.prepared.status() == Status::Infeasible) return "Infeasible: no point meets all the constraints";
  if (study.prepared.status() == Status::Unbounded) return "Unbounded: there is no optimum";
  if (study.prepared.hasNoInterior()) return "No interior: the constraints only touch";
  if (!study.prepared.hasRegion()) return "The region could not be found";
  if (const ViewKind* kind = kindShown(view, study); kind != nullptr && view.morph >= 1)
    return kind->caption + QString(study.embedding.isFaithful() ? "" : ", projected");
  const QString variables = QString::number(study.written().variableCount()) + " variables";
  if (study.embedding.kind == EmbeddingKind::Hull) return variables + ": true shape within the equalities";
  if (study.embedding.kind == EmbeddingKind::Basis) return variables + ": the equalities fix the others";
  if (study.embedding.isFaithful())
    return study.problem().epigraphVariables.empty() ? "" : "Epigraph variables are left out";
  return "Projection from " + variables + (study.region.isExact ? "" : ", outline approximate");
}

}  // namespace

void addLine(std::vector<Mark>& marks, const QString& text, const QPointF& point, const QPointF& side,
             double room, double type, const Theme& theme, const QColor& colour) {
  if (text.isEmpty()) return;
  const QString fitting = textSize(text, theme, type).width() <= room
                              ? text
                              : QFontMetricsF(theme.font(type)).elidedText(text, Qt::ElideRight, room - 10);
  marks.push_back(textMark(Layer::Legend, Tier::Notices, fitting,
                           boxBeside(point, side, textSize(fitting, theme, type), 0), {colour}, type));
}

void addCaption(std::vector<Mark>& marks, QString text, const QRectF& panel, const Theme& theme,
                const QColor& colour) {
  static const QRegularExpression kLastClause("[:,][^:,]*$");
  const QPointF corner = panel.topRight() + QPointF(-12, 13) * theme.scale;
  double left = panel.left();
  for (const Mark& mark : marks) {
    if (mark.shape == Shape::Text && mark.points[0].y() < corner.y())
      left = std::max(left, mark.points[1].x());
  }
  const double room = corner.x() - left - 8 * theme.scale;
  while (textSize(text, theme).width() > room && text.contains(kLastClause)) text.remove(kLastClause);
  addLine(marks, text, corner, {-1, 0}, room, 13, theme, colour);
}

QString wholeCaption(const Scene& scene, const Viewport& view, const Framing& framing, bool isMain,
                     const QString& subject) {
  const Study& study = *scene.study;
  QString caption = captionOf(study, view);
  if (isMain && plays(scene, parameterSubject()))
    caption = parameterSubject().counter(scene) + (caption.isEmpty() ? "" : ". " + caption);
  if (view.kind == closeUpView().key && !caption.isEmpty() && study.prepared.hasRegion())
    caption += ", ×" + numberText(sizeOf(fitFraming(study).window, framing.units) /
                                      sizeOf(framing.window, framing.units),
                                  2);
  if (!subject.isEmpty())
    caption = subject +
              (caption.isEmpty() ? "" : ": " + caption.left(1).toLower() + caption.mid(1).replace(':', ','));
  return caption;
}

QString noteOnCut(const std::vector<Mark>& marks) {
  if (std::ranges::any_of(marks, [](const Mark& mark) { return mark.ink.isHatch; }))
    return "the view cuts the solid at the hatching";
  const auto isDotted = [](const Mark& mark) {
    return mark.layer == Layer::Region && mark.ink.style == Qt::DotLine;
  };
  return std::ranges::any_of(marks, isDotted) ? "the view ends at the dotted lines" : "";
}

QString noteOnNearFaces(const std::vector<Label>& labels, const Theme& theme) {
  const auto isOfNearFace = [](const Label& label) {
    return label.layer == Layer::Region && label.text.startsWith(kNearPrefix);
  };
  const bool isNeeded = theme.look == Look::Screen && std::ranges::any_of(labels, isOfNearFace);
  return isNeeded ? "the ellipsoid is closest to the faces marked “near”" : "";
}

}  // namespace dikin
