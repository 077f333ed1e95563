#pragma once

#include <QAbstractButton>
#include <QBoxLayout>
#include <QLabel>
#include <QTableView>
#include <QToolButton>
#include <functional>

namespace dikin {

// Small helpers that give every control an accessible name and a tooltip, and keep users' text as text.

template <typename Widget>
Widget* described(Widget* widget, const QString& name, const QString& tip) {
  widget->setAccessibleName(name);
  widget->setToolTip(tip);
  return widget;
}

/// Wraps, and shows markup as the characters that it is made of.
QLabel* plainLabel(const QString& text = {});
/// A click leaves the focus on the stage, so that Space still plays.
QAbstractButton* pushButton(const QString& text, const QString& tip, const std::function<void()>& onClick);
QAbstractButton* actionButton(QAction* action);
QToolButton* menuButton(const QString& text, const QString& tip, QMenu* menu);
void setTextColour(QWidget& widget, const QColor& colour);
void makeCompact(QTableView& table);

QBoxLayout* stacked(QBoxLayout::Direction direction, std::initializer_list<QWidget*> widgets, int margin = 0,
                    int spacing = 4);
QWidget* holding(QLayout* layout);

}  // namespace dikin
