#include "ui/window/keyboard.h"

namespace dikin {
namespace {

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

}  // namespace

// A bracket counts as itself, whichever of AltGr, Ctrl+Alt or Shift the keyboard needs for it.
QKeySequence keyOf(const QKeyEvent& event) {
  if (event.text() == "[") return Qt::Key_BracketLeft;
  if (event.text() == "]") return Qt::Key_BracketRight;
  return QKeyCombination(event.modifiers() & ~Qt::KeypadModifier, static_cast<Qt::Key>(event.key()));
}

void guardMnemonics(QMenuBar& menus) {
  auto* guard = new MnemonicGuard(&menus);
  for (QMenu* menu : menus.findChildren<QMenu*>()) menu->installEventFilter(guard);
}

}  // namespace dikin
