#pragma once

#include <QMenu>

#include "ui/document/rotation.h"
#include "ui/stage/stage.h"

namespace dikin {

/// The actions that work on the stage, for the menus and for the bar above it.
class StageActions : public QObject {
  Q_OBJECT

 public:
  StageActions(Workspace& workspace, Stage& stage, QWidget* window);

  void addTools(QMenu& menu);
  void addCamera(QMenu& menu);
  void addPictures(QMenu& menu);
  void addLayers(QMenu& menu);
  /// After the menus are made.
  QWidget* makeBar(QAction* leftPanel, QAction* rightPanel);
  [[nodiscard]] QMenu& besideMenu() const { return *beside_; }

 private:
  using Reason = std::function<QString(const Study&)>;

  /// Keeps the action disabled, with the reason as its tooltip, while there is one.
  void guard(QAction* action, const QString& tip, const Reason& reason);
  QAction* addSwitch(QMenu& menu, const QString& text, const QString& keys,
                     const std::function<bool(const Scene&)>& isOn, const std::function<void(bool)>& set);
  QWidget* makeMorphSlider();
  void whenChanged(QObject* receiver, const std::function<void()>& refresh);

  Workspace& workspace_;
  Stage& stage_;
  Rotation* rotation_;
  QList<QAction*> tools_;
  QAction* fit_ = nullptr;
  QMenu* pictures_ = nullptr;
  QMenu* beside_ = nullptr;
  std::optional<bool> hasDarkIcons_;
};

}  // namespace dikin
