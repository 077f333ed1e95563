#include "ui/export/tikz_coordinates.h"

#include <array>
#include <cmath>

#include "core/model/number_text.h"
#include "ui/export/figure.h"

namespace dikin {
namespace {

constexpr double kPixelsPerCentimetre = 72.27 / 2.54 / kPointsPerPixel;
/// TeX's numbers end at 16,383 and have five decimals, so these must stay well within that.
constexpr double kLargestTexNumber = 4000;

/// One axis of the figure counts (value − base)/unit.
struct AxisScale {
  double base = 0;
  double unit = 1;

  AxisScale(double middle, double pixel) {
    const double pixelsPerUnit = 1 / pixel;
    if (pixelsPerUnit < 0.5 || pixelsPerUnit > kLargestTexNumber)
      unit = std::pow(10, std::round(std::log10(100 * pixel)));
    if (std::abs(middle) * std::max(pixelsPerUnit, 1 / unit) > kLargestTexNumber)
      base = std::round(middle / unit) * unit;
  }

  [[nodiscard]] QString text(const QString& name) const {
    const QString shifted =
        base == 0 ? name : "(" + name + " - " + QString::fromStdString(roundedText(base, 15)) + ")";
    return unit == 1 ? shifted : shifted + "/" + QString::fromStdString(roundedText(unit));
  }
};

/// a·#1 + b·#2 + c·#3 + constant
QString affineText(const Vector3& factors, double constant) {
  QString text = "(" + tikzNumber(constant, 5);
  for (int j = 0; j < 3; ++j) text += QString("+(%1)*(#%2)").arg(tikzNumber(factors[j], 5)).arg(j + 1);
  return text + ")";
}

}  // namespace

QString tikzNumber(double value, int decimals) {
  QString text = QString::number(value, 'f', decimals);
  while (text.contains('.') && (text.endsWith('0') || text.endsWith('.'))) text.chop(1);
  return text == "-0" ? "0" : text;
}

QString tikzLength(double pixels) {
  return tikzNumber(pixels * kPointsPerPixel) + "pt";
}

TikzCoordinates::TikzCoordinates(const Projector& projector)
    : origin_(projector.chartToScreen(projector.framing().window.center())),
      unit_(kPixelsPerCentimetre, -kPixelsPerCentimetre),
      preamble_("  % Coordinates are centimetres from the middle of the picture.\n") {
  if (projector.framing().isFixed()) return;
  projector.isSpatial() ? useSolid(projector) : useFlat(projector);
}

void TikzCoordinates::useFlat(const Projector& projector) {
  const Vector3 middle = projector.framing().window.center();
  const Vector3 pixel = projector.pixelSize();
  const AxisScale across(middle.x(), pixel.x());
  const AxisScale up(middle.y(), pixel.y());

  origin_ = projector.chartToScreen({across.base, up.base, 0});
  unit_ = {across.unit / pixel.x(), -up.unit / pixel.y()};
  preamble_ = "  % The point (x, y) of the axes has the coordinates (" + across.text("x") + ", " +
              up.text("y") + ").\n";
}

// With the screen's axes r, u and e as rows, in pixels, a point at d from the focus appears at
// (r·d, u·d)/(1 − nearness·e·d).
void TikzCoordinates::useSolid(const Projector& projector) {
  const Vector3 focus = projector.framing().window.center();
  std::array<QString, 3> forms;
  for (int axis = 0; axis < 3; ++axis) {
    const Vector3 row = projector.screenAxis(axis).cwiseQuotient(projector.pixelSize().cwiseAbs2());
    const Vector3 factors = row * (axis < 2 ? 1 / kPixelsPerCentimetre : -projector.nearness());
    const double constant = (axis < 2 ? 0 : 1) - factors.dot(focus);
    if (std::max(factors.cwiseAbs().maxCoeff(), std::abs(constant)) > kLargestTexNumber ||
        focus.cwiseAbs().maxCoeff() > kLargestTexNumber)
      return;
    forms[axis] = affineText(factors, constant);
  }
  preamble_ +=
      QString(
          R"(  % A point of the solid is \dikinpoint{x}{y}{z}, as in \fill \dikinpoint{0}{0}{0} circle[radius=2pt];
  \def\dikinpoint#1#2#3{({%1/%3},
    {%2/%3})}
)")
          .arg(forms[0], forms[1], forms[2]);
}

QString TikzCoordinates::options() const {
  return "x=" + tikzNumber(unit_.x() * kPointsPerPixel, 4) +
         "pt, y=" + tikzNumber(-unit_.y() * kPointsPerPixel, 4) + "pt";
}

QString TikzCoordinates::of(const QPointF& pixel) const {
  // Enough decimals for a twentieth of a pixel.
  const auto along = [](double pixels, double unit) {
    return tikzNumber(pixels / unit,
                      std::clamp(static_cast<int>(std::ceil(std::log10(10 * std::abs(unit)))), 0, 5));
  };
  return "(" + along(pixel.x() - origin_.x(), unit_.x()) + "," + along(pixel.y() - origin_.y(), unit_.y()) +
         ")";
}

}  // namespace dikin
