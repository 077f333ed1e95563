#include "ui/window/stage_actions.h"

#include <QActionGroup>
#include <QSlider>
#include <utility>

#include "ui/panels/icons.h"
#include "ui/panels/layers_panel.h"
#include "ui/panels/widgets.h"
#include "ui/scene/framing.h"
#include "ui/stage/navigation.h"

namespace dikin {

StageActions::StageActions(Workspace& workspace, Stage& stage, QWidget* window)
    : QObject(window), workspace_(workspace), stage_(stage), rotation_(new Rotation(workspace)) {
  rotation_->setParent(this);
}

void StageActions::whenChanged(QObject* receiver, const std::function<void()>& refresh) {
  connect(&workspace_, &Workspace::studyChanged, receiver, refresh);
  connect(&workspace_, &Workspace::viewChanged, receiver, refresh);
  refresh();
}

void StageActions::guard(QAction* action, const QString& tip, const Reason& reason) {
  const QString key = action->shortcut().toString(QKeySequence::NativeText);
  whenChanged(action, [this, action, reason, usual = key.isEmpty() ? tip : tip + " (" + key + ")"] {
    const QString why =
        workspace_.scene().study ? reason(*workspace_.scene().study) : "There is no picture yet.";
    action->setEnabled(why.isEmpty());
    action->setToolTip(why.isEmpty() ? usual : why);
  });
}

QAction* StageActions::addSwitch(QMenu& menu, const QString& text, const QString& keys,
                                 const std::function<bool(const Scene&)>& isOn,
                                 const std::function<void(bool)>& set) {
  QAction* action = menu.addAction(text, this, set);
  if (!keys.isEmpty()) action->setShortcuts(QKeySequence::listFromString(keys));
  action->setCheckable(true);
  whenChanged(action, [this, action, isOn] {
    action->setChecked(workspace_.scene().study && isOn(workspace_.scene()));
  });
  return action;
}

void StageActions::addTools(QMenu& menu) {
  auto* group = new QActionGroup(this);
  group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);  // The arrow has no button.
  for (const ToolKind kind :
       {ToolKind::Edit, ToolKind::Polygon, ToolKind::Constraint, ToolKind::Geodesic, ToolKind::Shoot,
        ToolKind::Probe, ToolKind::Ellipse, ToolKind::Move, ToolKind::Triangle}) {
    const ToolInfo info = infoOf(kind);
    QAction* action = menu.addAction(info.title, QKeySequence(info.key), this, [this, kind] {
      stage_.setTool(kind);
      stage_.setFocus();
    });
    action->setCheckable(true);
    action->setChecked(kind == stage_.tool());
    guard(action, QString(info.title) + ": " + info.explanation,

          [this, kind](const Study&) { return whyUnavailable(kind, workspace_.scene()); });
    tools_ << group->addAction(action);
  }
  connect(&stage_, &Stage::toolChanged, this, [this](ToolKind kind) {
    for (qsizetype k = 0; k < tools_.size(); ++k) tools_[k]->setChecked(k == static_cast<int>(kind));
  });
  menu.addSeparator();
  QAction* snap = menu.addAction("&Snap to the grid", &stage_, &Stage::setSnapping);
  snap->setCheckable(true);
  snap->setChecked(true);

  QAction* rotate =
      menu.addAction("&Rotate the objective", QKeySequence("Ctrl+R"), rotation_, &Rotation::setRunning);
  rotate->setCheckable(true);
  connect(rotation_, &Rotation::runningChanged, rotate, &QAction::setChecked);
  guard(rotate, "Turn the objective once round, and trace every central path", [this](const Study&) {
    return rotation_->isPossible() ? "" : "Only a linear objective of two or more variables can be rotated.";
  });
  menu.addAction("Clear the &traces", this, [this] { workspace_.setTraces({}); });
  menu.addAction("&Delete all geodesics, vectors and triangles", this, [this] {
    workspace_.edit("Delete the figures", [](Problem& problem) { problem.constructions.clear(); });
  });
}

void StageActions::addCamera(QMenu& menu) {
  fit_ = menu.addAction("F&it", QKeySequence("Ctrl+0"), this, [this] { workspace_.changeView(fitAll); });
  fit_->setToolTip("Show the whole region (Ctrl+0)");
  menu.addAction("Zoom i&n", this, [this] { stage_.zoom(1.5); })
      ->setShortcuts({QKeySequence::ZoomIn, QKeySequence("Ctrl+=")});
  menu.addAction("Zoom &out", QKeySequence::ZoomOut, this, [this] { stage_.zoom(1 / 1.5); });
  QMenu* move = menu.addMenu("Pan or or&bit");
  for (const auto& [name, pixels] :
       {std::pair("Left", QPointF(30, 0)), {"Right", {-30, 0}}, {"Up", {0, 30}}, {"Down", {0, -30}}}) {
    move->addAction(name, QKeySequence(QString("Alt+") + name), this,
                    [this, pixels = pixels] { stage_.nudge(pixels); });
  }

  QMenu* solid = menu.addMenu("&3D view");
  solid->setToolTipsVisible(true);
  const View usual;
  for (const auto& [name, angles] : {std::pair("&Usual", QPointF(usual.yaw, usual.pitch)),

                                     {"&Front", {0, 0}},
                                     {"&Side", {90, 0}},
                                     {"&Top", {0, 90}}}) {
    solid->addAction(name, this, [this, angles = angles] {
      workspace_.changeView([&](View& view) {
        view.forEachViewport([&](Viewport& viewport) {
          std::tie(viewport.yaw, viewport.pitch) = std::pair(angles.x(), angles.y());
        });
      });
    });
  }
  solid->addAction("From the f&ar side", this, [this] {
    if (!workspace_.scene().study) return;
    workspace_.changeView([this](View& view) {
      view.forEachViewport([this](Viewport& viewport) {
        orbitBy(viewport, *workspace_.scene().study, {180, 0});
      });
    });
  });
  QAction* face = solid->addAction("Face the &equality's plane", this, [this] {
    workspace_.changeView([this](View& view) { faceEquality(view, *workspace_.scene().study); });
  });
  guard(face, "Look straight at the flat region", [](const Study& study) {
    View unused;
    return faceEquality(unused, study) ? "" : "This needs three variables and an equality.";
  });
  addSwitch(
      *solid, "&Perspective", {}, [](const Scene& scene) { return scene.view.perspective; },
      [this](bool isOn) {
        workspace_.changeView([&](View& view) {
          view.forEachViewport([&](Viewport& viewport) { viewport.perspective = isOn; });
        });
      });
}

void StageActions::addPictures(QMenu& menu) {
  pictures_ = menu.addMenu("&Main view");
  beside_ = menu.addMenu("S&econd view");
  for (QMenu* each : {pictures_, beside_}) each->setToolTipsVisible(true);
  addSwitch(
      *pictures_, "The &ordinary picture", {},
      [](const Scene& scene) { return scene.view.kind.empty() || scene.view.morph <= 0.5; },
      [this](bool) {
        const std::string& key = workspace_.scene().view.kind;
        key.empty() ? workspace_.changeView([](View&) {})
                    : workspace_.viewKeeper().switchTo(viewKindNamed(key), false);
      });
  for (const bool isAlone : {false, true}) {
    addSwitch(
        *beside_, isAlone ? "&Nothing" : "Dikin's frame, &when the ellipsoid is a sliver", {},
        [isAlone](const Scene& scene) { return !scene.view.beside && scene.view.isAlone == isAlone; },
        [this, isAlone](bool) {
          workspace_.changeView([&](View& view) {
            view.showBeside("");
            view.isAlone = isAlone;
          });
        });
  }
  for (const ViewKind& kind : viewKinds()) {
    guard(addSwitch(
              *pictures_, kind.title, kind.shortcut,
              [&kind](const Scene& scene) { return scene.view.morphTowards(kind.key) > 0.5; },
              [this, &kind](bool isOn) { workspace_.viewKeeper().switchTo(kind, isOn); }),
          kind.explanation, kind.whyNot);
    guard(
        addSwitch(
            *beside_, kind.title, QString(kind.shortcut).replace("Ctrl", "Ctrl+Shift"),
            [&kind](const Scene& scene) { return scene.view.beside && scene.view.beside->kind == kind.key; },
            [this, &kind](bool isOn) {
              workspace_.changeView([&](View& view) { view.showBeside(isOn ? kind.key : ""); });
            }),
        "Show this view next to the main one, at the same moment", kind.whyNot);
  }
}

void StageActions::addLayers(QMenu& menu) {
  menu.setToolTipsVisible(true);
  for (const LayerInfo& info : switchableLayers()) {
    const Layer layer = info.layer;
    guard(addSwitch(
              menu, info.title, {},
              [layer](const Scene& scene) { return scene.view.layersFor(*scene.study).has(layer); },
              [this, layer](bool isOn) { showLayer(workspace_, layer, isOn); }),
          Scene().worded(info.explanation),
          [layer](const Study& study) { return whyUnavailable(layer, study); });
  }
  menu.addSeparator();
  menu.addAction("The &usual layers", this,
                 [this] { workspace_.changeView([](View& view) { view.layers.reset(); }); });
}

QWidget* StageActions::makeMorphSlider() {
  constexpr int kMorphSteps = 100;
  auto* morph = described(new QSlider(Qt::Horizontal), "Transition",
                          "Drag to change the ordinary picture gradually into this view");
  morph->setObjectName("morph");
  morph->setRange(0, kMorphSteps);
  morph->setSingleStep(5);
  morph->setFixedWidth(90);
  morph->setFocusPolicy(Qt::TabFocus);
  morph->hide();
  connect(morph, &QSlider::valueChanged, this, [this](int value) {
    workspace_.changeView([&](View& view) { view.morph = static_cast<double>(value) / kMorphSteps; });
  });
  whenChanged(morph, [this, morph] {
    const Scene& scene = workspace_.scene();
    const ViewKind* kind =
        scene.study && !scene.view.kind.empty() ? &viewKindNamed(scene.view.kind) : nullptr;
    const QSignalBlocker quiet(morph);
    morph->setVisible(kind != nullptr && kind->morphs && kind->whyNot(*scene.study).isEmpty() &&
                      (scene.view.morph > 0 || morph->isSliderDown() || morph->hasFocus()));
    morph->setValue(static_cast<int>(std::lround(scene.view.morph * kMorphSteps)));
  });
  return morph;
}

QWidget* StageActions::makeBar(QAction* leftPanel, QAction* rightPanel) {
  QBoxLayout* row = stacked(QBoxLayout::LeftToRight, {actionButton(leftPanel)}, 2, 0);
  QWidget* bar = holding(row);
  row->addSpacing(12);
  for (QAction* tool : tools_) {
    QAbstractButton* button = actionButton(tool);
    button->setIconSize({20, 20});
    row->addWidget(button);
    // The menu still lists a tool that does not apply, and says why.
    connect(tool, &QAction::enabledChanged, button, &QWidget::setVisible);
    button->setVisible(tool->isEnabled());
  }
  row->addStretch();
  row->addWidget(makeMorphSlider());
  row->addWidget(menuButton("Main view", "Choose what the stage shows", pictures_));
  row->addWidget(
      menuButton("Second view", "Show a second view of the same moment next to the main one", beside_));
  row->addWidget(actionButton(fit_));
  row->addSpacing(12);
  row->addWidget(actionButton(rightPanel));

  std::vector<std::pair<QAction*, Icon>> icons{
      {fit_, Icon::Fit}, {leftPanel, Icon::LeftPanel}, {rightPanel, Icon::RightPanel}};
  for (const Icon icon : {Icon::Edit, Icon::Polygon, Icon::Cut, Icon::Geodesic, Icon::Shoot, Icon::Probe,
                          Icon::Circle, Icon::Move, Icon::Triangle})
    icons.emplace_back(tools_[std::ssize(icons) - 3], icon);
  whenChanged(bar, [this, icons] {
    const Theme& theme = workspace_.scene().theme;
    if (std::exchange(hasDarkIcons_, theme.isDark) == theme.isDark) return;
    for (const auto& [action, icon] : icons) {
      action->setIcon(iconOf(icon, theme));
      action->setIconVisibleInMenu(false);
    }
  });
  return bar;
}

}  // namespace dikin
