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

/// The sentence in the pieces between which a line may break; none if no face is near.
QStringList phrasesOnNearFaces(const std::vector<Label>& labels) {
  QStringList names;
  for (const Label& label : labels) {
    if (label.isOfNearFace) names << QString(label.text).remove(kBackFaceSuffix);
  }
  if (names.isEmpty()) return {};

  QStringList phrases{"The ellipsoid is closest to",
                      names.size() == 1 ? "the constraint" : "the constraints"};
  for (qsizetype k = 0; k < names.size(); ++k) {
    const qsizetype following = names.size() - 1 - k;
    if (following == 0 && k > 0) phrases << "and";
    phrases << names[k] + (following == 0 ? "." : following == 1 ? "" : ",");
  }
  return phrases;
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
    return "The region goes on past the hatched faces.";
  const auto isDotted = [](const Mark& mark) {
    return mark.layer == Layer::Region && mark.ink.style == Qt::DotLine;
  };
  return std::ranges::any_of(marks, isDotted) ? "The region goes on past the dotted lines." : "";
}

void addNoteOnNearFaces(const std::vector<Label>& labels, const QRectF& panel, const Theme& theme,
                        std::vector<Mark>& marks) {
  constexpr double kType = 12;
  const double room = panel.width() - 24 * theme.scale;
  QStringList lines;
  for (const QString& phrase : phrasesOnNearFaces(labels)) {
    if (!lines.isEmpty() && textSize(lines.back() + ' ' + phrase, theme, kType).width() <= room) {
      lines.back() += ' ' + phrase;
    } else {
      lines << phrase;
    }
  }

  // The caption and the inset have the corner first.
  QPointF corner = panel.topRight() + QPointF(-12, 4) * theme.scale;
  for (const Mark& mark : marks) {
    if (mark.tier >= Tier::Inset) corner.setY(std::max(corner.y(), mark.points.boundingRect().bottom() + 1));
  }
  for (const QString& line : std::as_const(lines)) {
    const double height = textSize(line, theme, kType).height();
    addLine(marks, line, corner + QPointF(0, height / 2), {-1, 0}, room, kType, theme, theme.nearness());
    corner.ry() += height + 1;
  }
}

}  // namespace dikin
