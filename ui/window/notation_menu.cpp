#include "ui/window/notation_menu.h"

#include <QActionGroup>
#include <QSettings>

namespace dikin {
namespace {

const Notation::Book& rememberedBook() {
  // Release 0.2.0 remembered only whether t stands in for μ.
  const QSettings settings;
  const QString key = settings.value("notation", settings.value("t").toBool() ? "boyd" : "").toString();
  const auto book = std::ranges::find(Notation::books(), key.toStdString(), &Notation::Book::key);
  return book != Notation::books().end() ? *book : Notation::books()[0];
}

}  // namespace

void addNotationMenu(QMenu& parent, Workspace& workspace) {
  workspace.setUsualBook(rememberedBook());

  QMenu* menu = parent.addMenu("&Notation");
  auto* group = new QActionGroup(menu);
  for (const Notation::Book& book : Notation::books()) {
    QAction* action = menu->addAction(QString::fromUtf8(book.title), menu, [&workspace, &book] {
      QSettings().setValue("notation", QString::fromUtf8(book.key));
      workspace.setUsualBook(book);
      workspace.changeView(
          [&](View& view) { view.book = &book == Notation::books().data() ? nullptr : &book; });
    });
    action->setCheckable(true);
    group->addAction(action);

    const auto tick = [action, &workspace, &book] {
      action->setChecked(&workspace.scene().notation().book() == &book);
    };
    QObject::connect(menu, &QMenu::aboutToShow, action, tick);
  }
}

}  // namespace dikin
