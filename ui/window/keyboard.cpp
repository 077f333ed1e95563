#include "ui/window/keyboard.h"

#include <QGuiApplication>
#include <array>
#include <string_view>

namespace dikin {
namespace {

/// What a US keyboard has in the place of this key; zero if that is not known.
char latinKeyAt(const QKeyEvent& event) {
  struct Row {
    quint32 firstScanCode;
    std::string_view keys;
  };
  constexpr std::array<Row, 3> kRows = {{{16, "QWERTYUIOP[]"}, {30, "ASDFGHJKL;'"}, {44, "ZXCVBNM,./"}}};
  // X11 and Wayland count the keys from 8.
  const quint32 scanCode = event.nativeScanCode() - (QGuiApplication::platformName() == "windows" ? 0 : 8);
  for (const auto& [first, keys] : kRows) {
    if (scanCode >= first && scanCode < first + keys.size()) return keys[scanCode - first];
  }
  return 0;
}

bool isOfAnotherScript(int key) {
  return key < Qt::Key_Escape && QChar::script(static_cast<char32_t>(key)) > QChar::Script_Latin;
}

class MnemonicGuard : public QObject {
 public:
  using QObject::QObject;

  bool eventFilter(QObject* /*menu*/, QEvent* event) override {
    const auto* key = event->type() == QEvent::ShortcutOverride ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    const bool isLetter =
        key != nullptr && !key->modifiers() && key->key() >= Qt::Key_A && key->key() <= Qt::Key_Z;
    if (isLetter) event->accept();
    return isLetter;
  }
};

/// A key press comes in two rounds. In the first, the widget with the focus may claim the key, as a line edit
/// claims Ctrl+U. If it does not, an enabled action takes the key; and if none does, the widget gets it after
/// all.
class ShortcutGuard : public QObject {
 public:
  ShortcutGuard(QWidget& window, std::function<void(const QString&)> tell)
      : QObject(&window), window_(window), tell_(std::move(tell)) {}

  bool eventFilter(QObject* receiver, QEvent* event) override {
    const bool isClaim = event->type() == QEvent::ShortcutOverride;
    if (!isClaim && event->type() != QEvent::KeyPress) return false;
    const auto* widget = qobject_cast<QWidget*>(receiver);
    const QAction* action = widget != nullptr && widget->window() == &window_
                                ? ownerOf(dynamic_cast<QKeyEvent&>(*event))
                                : nullptr;
    if (action == nullptr) return false;

    event->setAccepted(!isClaim);
    if (!isClaim && !action->isEnabled()) tell_(whyDisabled(*action));
    return true;
  }

 private:
  /// Undo and Redo are left to a field, since it may hold an edit that is not in the document yet.
  [[nodiscard]] const QAction* ownerOf(const QKeyEvent& key) const {
    if (!key.modifiers().testFlag(Qt::ControlModifier) || key.matches(QKeySequence::Undo) ||
        key.matches(QKeySequence::Redo))
      return nullptr;
    for (const QAction* action : window_.findChildren<QAction*>()) {
      if (action->shortcutContext() == Qt::WindowShortcut && action->shortcuts().contains(keyOf(key)))
        return action;
    }
    return nullptr;
  }

  /// The tip of a disabled action is its reason, if it has one that is a sentence.
  static QString whyDisabled(const QAction& action) {
    return action.toolTip().endsWith('.') ? action.toolTip()
                                          : "“" + action.iconText() + "” is not available now.";
  }

  QWidget& window_;
  std::function<void(const QString&)> tell_;
};

}  // namespace

QKeySequence keyOf(const QKeyEvent& event) {
  // A bracket counts as itself, whichever of AltGr, Ctrl+Alt or Shift the keyboard needs for it.
  if (event.text() == "[") return Qt::Key_BracketLeft;
  if (event.text() == "]") return Qt::Key_BracketRight;

  // A Russian or Greek layout has no L, but the keyboard has one printed on the same key as ever.
  const int key = isOfAnotherScript(event.key()) ? latinKeyAt(event) : event.key();
  return QKeyCombination(event.modifiers() & ~Qt::KeypadModifier, static_cast<Qt::Key>(key));
}

void guardMnemonics(QMenuBar& menus) {
  auto* guard = new MnemonicGuard(&menus);
  for (QMenu* menu : menus.findChildren<QMenu*>()) menu->installEventFilter(guard);
}

void reserveShortcuts(QWidget& window, std::function<void(const QString&)> tell) {
  QCoreApplication::instance()->installEventFilter(new ShortcutGuard(window, std::move(tell)));
}

}  // namespace dikin
