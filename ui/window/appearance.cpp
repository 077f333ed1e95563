#include "ui/window/appearance.h"

#include <QApplication>
#include <QPalette>
#include <QSettings>
#include <QStyle>

#include "ui/scene/theme.h"
#include "ui/window/flat_style.h"

namespace dikin {

bool prefersDarkTheme() {
  return QSettings().value("dark", QApplication::palette().window().color().lightness() < 110).toBool();
}

void applyWidgetTheme(bool isDark) {
  const Theme theme{.isDark = isDark};
  QPalette palette(isDark ? QColor(0x363b43) : QColor(0xf1f3f5),
                   isDark ? QColor(0x262a30) : QColor(0xf1f3f5));
  palette.setColor(QPalette::Base, theme.paper());
  palette.setColor(QPalette::AlternateBase, isDark ? QColor(0x23272d) : QColor(0xf5f7f9));
  palette.setColor(QPalette::Mid, isDark ? QColor(0x4a515b) : QColor(0xcdd3d9));
  palette.setColor(QPalette::Highlight, QColor(0x0072b2));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::PlaceholderText, theme.faint());
  palette.setColor(QPalette::Link, theme.newton());
  for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
    palette.setColor(role, theme.ink());
    palette.setColor(QPalette::Disabled, role, isDark ? QColor(0x747d87) : QColor(0x98a0a8));
  }
  // Native styles ignore parts of a palette.
  if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr) QApplication::setStyle(new FlatStyle);
  QApplication::setPalette(palette);
  // On the dark paper an empty box could hardly be seen.
  if (isDark) palette.setColor(QPalette::Base, QColor(0x4a515b));
  for (const char* control : {"QCheckBox", "QRadioButton"}) QApplication::setPalette(palette, control);
  // Nor could a menu's edge.
  if (isDark) palette.setColor(QPalette::Base, QColor(0x363b43));
  QApplication::setPalette(palette, "QMenu");
}

}  // namespace dikin
