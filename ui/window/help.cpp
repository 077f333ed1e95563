#include "ui/window/help.h"

#include <QApplication>
#include <QDialog>
#include <QMessageBox>
#include <QTextBrowser>

#include "ui/panels/widgets.h"

namespace dikin {
namespace {

constexpr int kWidestPicture = 680;

class ManualBrowser : public QTextBrowser {
 public:
  QVariant loadResource(int type, const QUrl& name) override {
    if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
    QImage picture =
        QImage(":/docs/pictures/" + name.fileName())
            .scaledToWidth(qRound(kWidestPicture * devicePixelRatio()), Qt::SmoothTransformation);
    picture.setDevicePixelRatio(devicePixelRatio());
    return picture;
  }
};

/// The pages are the manual's own, built into the program.
void showPage(QWidget* window, const QString& title, const QString& page) {
  auto* dialog = new QDialog(window);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(title);
  auto* browser = described(new ManualBrowser, title, {});
  browser->document()->setDocumentMargin(14);
  browser->setSource(QUrl("qrc:/docs/" + page), QTextDocument::MarkdownResource);
  dialog->setLayout(stacked(QBoxLayout::TopToBottom, {browser}));
  dialog->resize(760, 600);
  dialog->show();
}

}  // namespace

void addHelp(QMenu& menu, QWidget* window) {
  menu.addAction("&Tutorial", window, [window] { showPage(window, "Tutorial", "tutorial.md"); });
  menu.addAction("The &window and its keys", QKeySequence::HelpContents, window,
                 [window] { showPage(window, "The window", "window.md"); });
  menu.addAction("Writing &problems", window,
                 [window] { showPage(window, "Problem files", "problem-files.md"); });
  menu.addAction("Pasting from &notes", window, [window] { showPage(window, "Pasting", "pasting.md"); });
  menu.addAction("Making fi&gures", window, [window] { showPage(window, "Figures", "figures.md"); });
  menu.addAction("Gi&ving a lecture", window,
                 [window] { showPage(window, "Giving a lecture", "presenting.md"); });
  menu.addAction("&Exports", window, [window] { showPage(window, "Exports", "exports.md"); });
  menu.addAction("&Lessons and homework", window, [window] { showPage(window, "Lessons", "lessons.md"); });
  menu.addAction("The &mathematics", window, [window] { showPage(window, "Mathematics", "mathematics.md"); });
  menu.addAction("Gl&ossary", window, [window] { showPage(window, "Glossary", "glossary.md"); });
  menu.addAction("&About Dikin", window, [window] {
    QMessageBox::about(
        window, "About Dikin",
        "Dikin " + QApplication::applicationVersion() +
            "\n\nInterior point methods, made visible.\n\nThe barrier is from E. A. Papa "
            "Quiroz and P. R. Oliveira, "
            "“A new self-concordant barrier for the hypercube” (2004).\n\nBuilt with Qt, "
            "Eigen, QCustomPlot, GLPK, GMP, SuiteSparse, Boost, fast_float, Anti-Grain Geometry and giflib. "
            "QCustomPlot and GLPK are under the GNU General Public License, version 3.");
  });
}

}  // namespace dikin
