#include "ui/page/film.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QPen>

#include "core/notation/math_writer.h"
#include "ui/scene/polylines.h"

namespace dikin {
namespace {

constexpr double kUnitsPerPixel = 8;

QString cssColour(const QColor& colour) {
  constexpr int kAlphaStep = 5;  // Fades then share their styles.
  const int alpha = (colour.alpha() + kAlphaStep / 2) / kAlphaStep * kAlphaStep;
  return alpha == 0 ? "none" : colour.name() + QString::number(alpha, 16).rightJustified(2, '0');
}

/// A page's picture has no typesetter, so a formula is written on one line.
QString plainWordsOf(const Mark& mark) {
  return mark.wording == Wording::Own ? QString::fromStdString(plainSentence(mark.text.toStdString()))
                                      : mark.text;
}

QByteArray compactJson(const QJsonArray& array) {
  return QJsonDocument(array).toJson(QJsonDocument::Compact);
}

}  // namespace

qsizetype Film::styleOf(const Mark& mark, const Theme& theme) {
  const double width = std::round(20 * mark.ink.width * theme.scale) / 20;
  QStringList dashes;
  for (const double length : QPen(mark.ink.style).dashPattern()) dashes << QString::number(length * width);
  const bool isLeader = mark.leadsTo != Layer::Count;
  const Layer layer = isLeader ? mark.leadsTo : mark.layer;
  const bool isLabel =
      (isLeader || mark.tier == Tier::Labels) && layer != Layer::Axes && layer != Layer::Annotations;
  const QByteArray style = compactJson(
      {QString::fromUtf8(infoOf(layer).key), isLabel, static_cast<int>(mark.shape), cssColour(mark.ink.line),
       width, dashes.join(' '), mark.shape == Shape::Line ? "none" : cssColour(mark.ink.fill),
       std::round(10 * mark.size * theme.scale) / 10});
  if (!styleNumbers_.contains(style)) {
    styles_ += (styles_.isEmpty() ? "" : ",") + style;
    styleNumbers_.insert(style, styleNumbers_.size());
  }
  return styleNumbers_[style];
}

void Film::add(const Drawing& drawing) {
  constexpr double kUnseen = 0.12;  // In pixels.
  size_ = drawing.size;
  frames_ += frames_.isEmpty() ? "[" : ",[";
  for (const Mark& mark : drawing.marks) {
    if (mark.points.isEmpty()) continue;
    frames_ += (frames_.endsWith('[') ? "[" : ",[") + QByteArray::number(styleOf(mark, drawing.theme));
    const bool isCurve = mark.shape == Shape::Line || mark.shape == Shape::Area;
    QPoint last;
    char between = '[';
    frames_ += ',';
    for (const QPointF& point : isCurve ? simplified(mark.points, kUnseen) : mark.points) {
      const QPoint next = (kUnitsPerPixel * point).toPoint();
      frames_ += std::exchange(between, ',') + QByteArray::number(next.x() - last.x()) + ',' +
                 QByteArray::number(next.y() - last.y());
      last = next;
    }
    frames_ += mark.shape == Shape::Text ? "]," + compactJson({plainWordsOf(mark)}).mid(1) : "]]";
  }
  frames_ += ']';
}

QByteArray Film::json() const {
  return R"({"styles":[)" + styles_ + R"(],"frames":[)" + frames_ + "]}";
}

qsizetype Film::packedSize() const {
  return packedText(json()).size();
}

QJsonObject Film::packed(int framesPerStop) const {
  return {{"width", size_.width()},
          {"height", size_.height()},
          {"unitsPerPixel", kUnitsPerPixel},
          {"framesPerStop", framesPerStop},
          {"packed", packedText(json())}};
}

QString packedText(const QByteArray& json) {
  constexpr qsizetype kLengthBytes = 4;  // Qt puts them before zlib's own format.
  return QString::fromLatin1(qCompress(json).mid(kLengthBytes).toBase64());
}

}  // namespace dikin
