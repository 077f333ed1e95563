#include "ui/window/flat_style.h"

#include <QPainter>

#include "ui/typeset/fading.h"

namespace dikin {
namespace {

constexpr double kCornerRadius = 4;

bool isIn(const QStyleOption& option, QStyle::StateFlag state) {
  return option.state.testFlag(state);
}

QColor accentOf(const QStyleOption& option) {
  return isIn(option, QStyle::State_Enabled) ? option.palette.highlight().color()
                                             : option.palette.mid().color();
}

void drawRounded(QPainter& painter, const QRectF& box, const QColor& fill, const QColor& edge,
                 double radius = kCornerRadius) {
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(edge);
  painter.setBrush(fill);
  painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
  painter.restore();
}

/// The points are measured from the middle of the box.
void drawStroke(QPainter& painter, const QRectF& box, const QPolygonF& points, const QColor& colour) {
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  painter.drawPolyline(points.translated(box.center()));
  painter.restore();
}

/// It points down for 1, and up for −1.
void drawChevron(QPainter& painter, const QRect& box, const QStyleOption& option, double direction) {
  drawStroke(painter, box,
             QPolygonF({{-3.5, -1.7 * direction}, {0, 1.7 * direction}, {3.5, -1.7 * direction}}),
             faded(option.palette.text().color(), 0.7));
}

void drawField(QPainter& painter, const QStyleOption& option) {
  const bool isLit = isIn(option, QStyle::State_HasFocus) || isIn(option, QStyle::State_MouseOver);
  drawRounded(painter, option.rect, option.palette.base().color(),
              isLit ? accentOf(option) : option.palette.mid().color());
}

/// Over a button's own face: stronger as it is pointed at, switched on and pressed.
void drawTint(QPainter& painter, const QStyleOption& option) {
  const double strength = (isIn(option, QStyle::State_MouseOver) ? 0.1 : 0) +
                          (isIn(option, QStyle::State_On) ? 0.2 : 0) +
                          (isIn(option, QStyle::State_Sunken) ? 0.15 : 0);
  drawRounded(painter, option.rect, faded(accentOf(option), strength), Qt::transparent);
}

void drawIndicator(QPainter& painter, const QStyleOption& option, bool isRound) {
  const bool isOn = isIn(option, QStyle::State_On);
  const QRectF box(option.rect);
  drawRounded(painter, box, isOn ? accentOf(option) : option.palette.base().color(),
              isOn ? accentOf(option) : faded(option.palette.text().color(), 0.5),
              isRound ? box.width() / 2 : 3);
  if (isOn && isRound) drawRounded(painter, box.adjusted(4, 4, -4, -4), Qt::white, Qt::white, box.width());
  if (isOn && !isRound) drawStroke(painter, box, QPolygonF({{-3.2, 0.2}, {-1, 2.6}, {3.4, -2.6}}), Qt::white);
}

}  // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
  switch (element) {
    case PE_PanelButtonCommand: {
      const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
      const bool isDefault =
          button != nullptr && button->features.testFlag(QStyleOptionButton::DefaultButton);
      drawRounded(*painter, option->rect, option->palette.base().color(),
                  isDefault ? accentOf(*option) : option->palette.mid().color());
      return drawTint(*painter, *option);
    }
    case PE_PanelButtonTool:
      return drawTint(*painter, *option);
    case PE_PanelLineEdit: {
      // A spin box and a table's cell have a frame of their own.
      const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
      if (frame != nullptr && frame->lineWidth > 0) return drawField(*painter, *option);
      return painter->fillRect(option->rect.adjusted(1, 1, -1, -1), option->palette.base());
    }
    case PE_Frame:
      return drawRounded(*painter, option->rect, Qt::transparent, option->palette.mid().color(), 0);
    case PE_FrameTabBarBase:
      return;
    case PE_IndicatorCheckBox:
    case PE_IndicatorRadioButton:
      return drawIndicator(*painter, *option, element == PE_IndicatorRadioButton);
    default:
      QProxyStyle::drawPrimitive(element, option, painter, widget);
  }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
  const QRect box = option->rect;
  switch (element) {
    case CE_TabBarTabShape:
      if (isIn(*option, State_MouseOver)) painter->fillRect(box, faded(accentOf(*option), 0.08));
      if (isIn(*option, State_Selected))
        painter->fillRect(box.adjusted(4, box.height() - 3, -4, 0), accentOf(*option));
      return;
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
      painter->fillRect(box, option->palette.window());
      return painter->fillRect(box.adjusted(0, box.height() - 1, 0, 0), option->palette.mid());
    case CE_Splitter:
      return;
    default:
      QProxyStyle::drawControl(element, option, painter, widget);
  }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
  const auto partOf = [&](SubControl part) { return subControlRect(control, option, part, widget); };
  const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
  if (control == CC_ComboBox) {
    drawField(*painter, *option);
    drawChevron(*painter, partOf(SC_ComboBoxArrow), *option, 1);
  } else if (control == CC_SpinBox) {
    drawField(*painter, *option);
    drawChevron(*painter, partOf(SC_SpinBoxUp), *option, -1);
    drawChevron(*painter, partOf(SC_SpinBoxDown), *option, 1);
  } else if (control == CC_ScrollBar) {
    painter->fillRect(option->rect, option->palette.base());
    const QColor thumb = faded(option->palette.text().color(), isIn(*option, State_MouseOver) ? 0.45 : 0.25);
    drawRounded(*painter, partOf(SC_ScrollBarSlider).adjusted(2, 2, -2, -2), thumb, Qt::transparent);
  } else if (control == CC_Slider && slider != nullptr && slider->orientation == Qt::Horizontal) {
    drawSlider(*slider, *painter, widget);
  } else {
    QProxyStyle::drawComplexControl(control, option, painter, widget);
  }
}

void FlatStyle::drawSlider(const QStyleOptionSlider& option, QPainter& painter, const QWidget* widget) const {
  const QRectF knob = subControlRect(CC_Slider, &option, SC_SliderHandle, widget);
  QRectF track(option.rect.left() + 3, knob.center().y() - 2.5, option.rect.width() - 6, 5);
  drawRounded(painter, track, option.palette.mid().color(), Qt::transparent, 2);
  track.setRight(knob.center().x());
  drawRounded(painter, track, accentOf(option), Qt::transparent, 2);
  drawRounded(painter, knob, accentOf(option), option.palette.base().color(), knob.width() / 2);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
  return metric == PM_ScrollBarExtent ? 12 : QProxyStyle::pixelMetric(metric, option, widget);
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
  // A click on a slider's groove goes there at once.
  if (hint == SH_Slider_AbsoluteSetButtons) return Qt::LeftButton;
  if (hint == SH_DialogButtonBox_ButtonsHaveIcons) return 0;
  return QProxyStyle::styleHint(hint, option, widget, data);
}

}  // namespace dikin
