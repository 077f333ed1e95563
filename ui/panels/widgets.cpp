#include "ui/panels/widgets.h"

#include <QAction>
#include <QHeaderView>
#include <QPushButton>
#include <QToolButton>

namespace dikin {

QLabel* plainLabel(const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  label->setText(text);
  return label;
}

QAbstractButton* pushButton(const QString& text, const QString& tip, const std::function<void()>& onClick) {
  auto* button = described(new QPushButton(text), text, tip);
  button->setFocusPolicy(Qt::TabFocus);
  button->setMinimumWidth(button->fontMetrics().horizontalAdvance(text) + 16);
  QObject::connect(button, &QPushButton::clicked, button, onClick);
  return button;
}

QAbstractButton* actionButton(QAction* action) {
  auto* button = new QToolButton;
  button->setDefaultAction(action);
  button->setAutoRaise(true);
  button->setFocusPolicy(Qt::TabFocus);
  button->setAccessibleName(action->iconText());
  return button;
}

QToolButton* menuButton(const QString& text, const QString& tip, QMenu* menu) {
  auto* button = described(new QToolButton, text, tip);
  button->setText(text + "  ");  // Room for the arrow.
  button->setMenu(menu);
  button->setPopupMode(QToolButton::InstantPopup);
  button->setAutoRaise(true);
  button->setFocusPolicy(Qt::TabFocus);
  return button;
}

void setTextColour(QWidget& widget, const QColor& colour) {
  QPalette palette;
  palette.setColor(QPalette::WindowText, colour);
  palette.setColor(QPalette::Text, colour);
  if (widget.palette().color(QPalette::WindowText) != colour) widget.setPalette(palette);
}

void makeCompact(QTableView& table) {
  table.verticalHeader()->setMinimumSectionSize(10);
  table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 6);
  table.horizontalHeader()->setHighlightSections(false);
  table.horizontalHeader()->setResizeContentsPrecision(30);
  table.setTabKeyNavigation(false);
  table.setWordWrap(false);
}

QBoxLayout* stacked(QBoxLayout::Direction direction, std::initializer_list<QWidget*> widgets, int margin,
                    int spacing) {
  auto* layout = new QBoxLayout(direction);
  layout->setContentsMargins(margin, margin, margin, margin);
  layout->setSpacing(spacing);
  for (QWidget* widget : widgets) widget != nullptr ? layout->addWidget(widget) : layout->addStretch(1);
  return layout;
}

QWidget* holding(QLayout* layout) {
  auto* widget = new QWidget;
  widget->setLayout(layout);
  return widget;
}

}  // namespace dikin
