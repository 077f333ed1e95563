#pragma once

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QSpinBox>

#include "ui/present/deck.h"
#include "ui/present/thumbnails.h"

namespace dikin {

/// The deck's slides in a list, where they are named, reordered and deleted.
class DeckDialog : public QDialog {
 public:
  /// Each of the `commands` gets a button.
  DeckDialog(Deck& deck, const Theme& theme, const QList<QAction*>& commands, QWidget* parent);

 private:
  QWidget* makeSlideControls();
  void refresh();
  void showChosen();
  void moveSlide(int from, int to);
  /// Of the slide that is chosen, if one is.
  void changeSlide(const std::function<void(LessonStep&)>& change);

  Deck& deck_;
  Thumbnails thumbnails_;
  QLineEdit* title_;
  QListWidget* list_;
  QLineEdit* slideTitle_;
  QSpinBox* clicks_;
};

}  // namespace dikin
