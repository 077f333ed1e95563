#pragma once

#include <QDialog>
#include <QMenu>
#include <QPointer>

#include "ui/present/deck.h"
#include "ui/window/course_actions.h"

namespace dikin {

/// Collecting slides, and saving, exporting and giving the deck.
class DeckActions : public QObject {
  Q_OBJECT

 public:
  DeckActions(Workspace& workspace, Tutor& tutor, CourseActions& course, QWidget* window);
  ~DeckActions() override;

  void addActions(QMenu& menu);
  /// False if the user would rather keep working on slides that are not saved.
  bool mayDiscard();

 signals:
  void done(const QString& message);
  void presentationWanted();

 private:
  void addSlide();
  void showSlides();
  void present();
  bool save();
  void exportDeck();

  Workspace& workspace_;
  Tutor& tutor_;
  CourseActions& course_;
  QWidget* window_;
  Deck deck_;
  QList<QAction*> commands_;  ///< Those that need a slide.
  QPointer<QDialog> dialog_;
};

}  // namespace dikin
