#include "ui/present/deck_dialog.h"

#include <QAction>
#include <QPushButton>

#include "ui/panels/widgets.h"

namespace dikin {

DeckDialog::DeckDialog(Deck& deck, const Theme& theme, const QList<QAction*>& commands, QWidget* parent)
    : QDialog(parent),
      deck_(deck),
      thumbnails_(theme, nullptr),
      title_(described(new QLineEdit, "The deck's title", {})),
      list_(described(new QListWidget, "Slides", "Drag a slide to move it")),
      slideTitle_(described(new QLineEdit, "The slide's title", {})),
      clicks_(described(new QSpinBox, "Clicks",
                        "How many events Page Down plays before it goes on to the next slide")) {
  setWindowTitle("Slides");
  setObjectName("deck");
  list_->setIconSize(kThumbnailSize * 0.6);
  list_->setSpacing(3);
  list_->setDragDropMode(QAbstractItemView::InternalMove);

  QBoxLayout* buttons = stacked(QBoxLayout::LeftToRight, {nullptr});
  for (QAction* command : commands) {
    QAbstractButton* button =
        pushButton(command->iconText(), command->toolTip(), [command] { command->trigger(); });
    connect(command, &QAction::enabledChanged, button, &QWidget::setEnabled);
    button->setEnabled(command->isEnabled());
    buttons->addWidget(button);
  }
  setLayout(stacked(
      QBoxLayout::TopToBottom,
      {holding(stacked(QBoxLayout::LeftToRight, {new QLabel("Title"), title_}, 0, 8)),
       holding(stacked(QBoxLayout::LeftToRight, {list_, makeSlideControls()}, 0, 10)), holding(buttons)},
      14, 10));
  for (QPushButton* button : findChildren<QPushButton*>()) button->setAutoDefault(false);
  resize(760, 560);

  connect(title_, &QLineEdit::textEdited, this, [this](const QString& text) {
    deck_.change(
        [&](Lesson& lesson) { lesson.title = text.trimmed().isEmpty() ? "My slides" : text.toStdString(); });
  });
  connect(list_, &QListWidget::currentRowChanged, this, &DeckDialog::showChosen);
  connect(list_->model(), &QAbstractItemModel::rowsMoved, this,
          [this](const QModelIndex&, int from, int, const QModelIndex&, int before) {
            moveSlide(from, before > from ? before - 1 : before);
          });
  connect(&deck, &Deck::changed, this, &DeckDialog::refresh);
  connect(&thumbnails_, &Thumbnails::drawn, this, &DeckDialog::refresh);
  refresh();
}

QWidget* DeckDialog::makeSlideControls() {
  constexpr int kMostClicks = 9999;
  clicks_->setRange(-1, kMostClicks);
  clicks_->setSpecialValueText("all of them");
  connect(clicks_, &QSpinBox::valueChanged, this, [this](int clicks) {
    changeSlide([&](LessonStep& slide) {
      slide.lastEvent = clicks < 0 ? std::nullopt : std::optional(slide.event.value_or(0) + clicks);
    });
  });
  connect(slideTitle_, &QLineEdit::textEdited, this, [this](const QString& text) {
    changeSlide([&](LessonStep& slide) { slide.title = text.toStdString(); });
  });

  const auto shift = [this](int by) { moveSlide(list_->currentRow(), list_->currentRow() + by); };
  const auto remove = [this] {
    const int row = list_->currentRow();
    if (row >= 0) deck_.change([&](Lesson& lesson) { lesson.steps.erase(lesson.steps.begin() + row); });
  };
  QWidget* controls = holding(stacked(
      QBoxLayout::TopToBottom,
      {new QLabel("This slide's title"), slideTitle_, new QLabel("Events that Page Down plays"), clicks_,
       pushButton("Move up", {}, [shift] { shift(-1); }), pushButton("Move down", {}, [shift] { shift(1); }),
       pushButton("Delete", "Take this slide out of the deck", remove), nullptr,
       plainLabel("To add a slide, set up the stage and choose Present ▸ Add this view as a slide.")},
      0, 6));
  controls->setFixedWidth(230);
  return controls;
}

void DeckDialog::changeSlide(const std::function<void(LessonStep&)>& change) {
  const int row = list_->currentRow();
  if (row >= 0) deck_.change([&](Lesson& lesson) { change(lesson.steps[row]); });
}

void DeckDialog::moveSlide(int from, int to) {
  if (from < 0 || to < 0 || to >= list_->count()) return;
  deck_.change([&](Lesson& lesson) {
    const LessonStep slide = lesson.steps[from];
    lesson.steps.erase(lesson.steps.begin() + from);
    lesson.steps.insert(lesson.steps.begin() + to, slide);
  });
  list_->setCurrentRow(to);
}

void DeckDialog::refresh() {
  const std::vector<LessonStep>& slides = deck_.lesson().steps;
  {
    const QSignalBlocker quiet(list_);
    while (list_->count() > std::ssize(slides)) delete list_->takeItem(list_->count() - 1);
    while (list_->count() < std::ssize(slides)) list_->addItem(QString());
    if (list_->currentRow() < 0) list_->setCurrentRow(0);
  }
  for (int row = 0; row < list_->count(); ++row) {
    list_->item(row)->setText(QString("%1. ").arg(row + 1) + QString::fromStdString(slides[row].title));
    list_->item(row)->setIcon(thumbnails_.of(slides[row]));
  }
  if (!title_->hasFocus() || !title_->isModified())
    title_->setText(QString::fromStdString(deck_.lesson().title));
  showChosen();
}

void DeckDialog::showChosen() {
  const int row = list_->currentRow();
  const bool hasSlide = row >= 0 && row < std::ssize(deck_.lesson().steps);
  const LessonStep slide = hasSlide ? deck_.lesson().steps[row] : LessonStep();
  slideTitle_->parentWidget()->setEnabled(hasSlide);
  if (slideTitle_->text().toStdString() != slide.title)
    slideTitle_->setText(QString::fromStdString(slide.title));

  const QSignalBlocker quiet(clicks_);
  clicks_->setValue(slide.lastEvent ? std::max(0, *slide.lastEvent - slide.event.value_or(0)) : -1);
}

}  // namespace dikin
