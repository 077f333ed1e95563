#include "ui/window/deck_actions.h"

#include "ui/course/step_scene.h"
#include "ui/export/atomic_write.h"
#include "ui/page/deck_pdf.h"
#include "ui/page/web_page.h"
#include "ui/present/deck_dialog.h"
#include "ui/scene/platform_keys.h"
#include "ui/window/dialogs.h"
#include "ui/window/writing_progress.h"

namespace dikin {

DeckActions::DeckActions(Workspace& workspace, Tutor& tutor, CourseActions& course, QWidget* window)
    : QObject(window), workspace_(workspace), tutor_(tutor), course_(course), window_(window) {
  // A deck that is opened from a file becomes the one to work on, unless that would lose slides.
  connect(&tutor, &Tutor::stepChanged, this, [this] {
    if (tutor_.isActive() && tutor_.lesson().isDeck && !deck_.isModified()) deck_.adopt(tutor_.lesson());
  });
}

// The dialog refers to the deck.
DeckActions::~DeckActions() {
  delete dialog_;
}

void DeckActions::addActions(QMenu& menu) {
  menu.addAction("&Add this view as a slide", QKeySequence("Ctrl+Shift+A"), this, &DeckActions::addSlide)
      ->setToolTip("Keep the problem, the view and the playhead's position as the next slide of a deck");
  menu.addAction("Arrange the &slides…", this, &DeckActions::showSlides);
  commands_ = {
      menu.addAction("Sa&ve the slides…", this, &DeckActions::save),
      menu.addAction("E&xport the slides…", this, &DeckActions::exportDeck),
      menu.addAction("&Give the lecture", QKeySequence(keys::kGiveLecture), this, &DeckActions::present)};
  commands_[1]->setToolTip("As one PDF, or as a web page");
  commands_[2]->setToolTip("Show the slides on the full screen, from the first. Page Down goes on");

  const auto enable = [this] {
    for (QAction* command : std::as_const(commands_)) command->setEnabled(!deck_.lesson().steps.empty());
  };
  connect(&deck_, &Deck::changed, this, enable);
  enable();
}

void DeckActions::addSlide() {
  if (!workspace_.isCurrent()) return emit done("There is no picture to make a slide of.");
  try {
    const LessonStep slide = slideOf(workspace_.scene(), workspace_.textWithView());
    deck_.change([&](Lesson& lesson) { lesson.steps.push_back(slide); });
    emit done(QString("This is now slide %1. The Present menu arranges, saves and gives the slides.")
                  .arg(deck_.lesson().steps.size()));
  } catch (const InputError& refusal) {
    emit done(QString("No slide was added: %1.").arg(refusal.what()));
  }
}

void DeckActions::showSlides() {
  if (!dialog_) dialog_ = new DeckDialog(deck_, workspace_.scene().theme, commands_, window_);
  dialog_->show();
  dialog_->raise();
}

void DeckActions::present() {
  if (dialog_) dialog_->hide();
  course_.start(deck_.lesson(), 0);
  emit presentationWanted();
}

bool DeckActions::save() {
  const auto file = askWhereToSave(window_, "Save the slides", "slides", {"Deck of slides (*.lesson)"});
  if (!file) return false;
  if (const auto failure =
          writeAtomically(file->path, QByteArray::fromStdString(writeDeck(deck_.lesson())))) {
    tellCannotWrite(window_, file->path, *failure);
    return false;
  }
  deck_.markSaved();
  emit done("The slides are in " + file->path);
  return true;
}

void DeckActions::exportDeck() {
  const auto file =
      askWhereToSave(window_, "Export the slides", "slides", {"PDF (*.pdf)", "Web page (*.html)"});
  const auto write = [&, deck = deck_.lesson()](const Monitor& monitor) {
    const bool isPdf = figureFormatOf(file->path) == FigureFormat::Pdf;
    return writeAtomically(file->path, isPdf ? deckPdf(deck, {}, kSlideSize, monitor)
                                             : lessonPage(deck, {}, kPagePanel, monitor));
  };
  if (file && writeWithProgress(window_, "Export the slides", file->path, write))
    emit done("Exported " + file->path);
}

bool DeckActions::mayDiscard() {
  if (!deck_.isModified()) return true;
  const int answer = ask(window_, "Unsaved slides", "Save the slides that you have collected?",
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

}  // namespace dikin
