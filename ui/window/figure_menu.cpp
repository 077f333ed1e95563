#include "ui/window/figure_menu.h"

#include <QActionGroup>

#include "core/edit/annotations.h"
#include "ui/export/figure.h"
#include "ui/stage/figure_menus.h"
#include "ui/window/axis_ranges.h"

namespace dikin {
namespace {

/// Keeps the action's tick as `isOn` has it for the text's styles.
void tickBy(QAction* action, Workspace& workspace, const std::function<bool(const Styling&)>& isOn) {
  action->setCheckable(true);
  QObject::connect(&workspace, &Workspace::studyChanged, action, [action, &workspace, isOn] {
    const auto& study = workspace.scene().study;
    action->setChecked(study && isOn(Styling(study->written())));
  });
}

void addReadyStyles(QMenu& menu, Workspace& workspace) {
  auto* group = new QActionGroup(&menu);
  for (const ReadyStyle& style : readyStyles()) {
    QAction* action = menu.addAction(QString("%1 style").arg(style.title), &menu, [&workspace, &style] {
      workspace.edit("Choose a style", [&](Problem& problem) { chooseReadyStyle(problem, style); });
    });
    action->setToolTip(style.explanation);
    tickBy(group->addAction(action), workspace,
           [&style](const Styling& styling) { return &styling.ready() == &style; });
  }
}

void addPartSwitch(QMenu& menu, Workspace& workspace, const std::string& part) {
  QAction* action = menu.addAction(titleOfStyleName(part), &menu, [&workspace, part](bool isOn) {
    workspace.edit("Change a style", [&](Problem& problem) {
      changeStyle(problem, part, [&](WrittenStyle& style) { style.isHidden = !isOn; });
    });
  });
  tickBy(action, workspace, [part](const Styling& styling) { return !styling.hides(part); });
}

void addStageSizes(QMenu& menu, Stage& stage) {
  const auto add = [&](const QString& title, std::optional<QSize> size) {
    QAction* action = menu.addAction(title, &stage, [&stage, size] { stage.setFigureSize(size); });
    action->setCheckable(true);
    QObject::connect(&menu, &QMenu::aboutToShow, action, [action, &stage, size] {
      action->setChecked(size ? stage.minimumSize() == *size : stage.minimumSize() != stage.maximumSize());
    });
  };
  add("As large as the window allows", std::nullopt);
  for (const NamedSize& printed : kPrintedSizes) add(printed.title, printed.size.layout().toSize());
}

/// One submenu for each layer that is in the picture.
void listLayerStyles(QMenu& menu, Workspace& workspace, Stage& stage) {
  qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
  if (!workspace.isCurrent()) return;

  std::set<std::string> names;
  for (const Mark& mark : stage.picture().drawing.marks) {
    if (mark.tier < Tier::Inset && !styleNameOf(mark).empty()) names.emplace(styleNameOf(mark));
  }
  for (const std::string& name : names)
    addStyleActions(*menu.addMenu(titleOfStyleName(name)), workspace, name);
}

}  // namespace

void fillFigureMenu(QMenu& menu, Workspace& workspace, Stage& stage) {
  addStageSizes(*menu.addMenu("&Size of the stage"), stage);
  addReadyStyles(menu, workspace);
  QMenu* layers = menu.addMenu("Style of a &layer");
  QObject::connect(layers, &QMenu::aboutToShow, layers,
                   [layers, &workspace, &stage] { listLayerStyles(*layers, workspace, stage); });

  menu.addSeparator();
  for (const std::string_view part : {kGridPart, kExtensionsPart, kLevelPart})
    addPartSwitch(menu, workspace, std::string(part));
  menu.addAction("Axis &ranges…", &menu, [&workspace, &stage] { askAxisRanges(stage, workspace); });

  menu.addSeparator();
  menu.addAction("Draw an &arrow", &menu, [&stage] { stage.setTool(ToolKind::Arrow); })
      ->setToolTip(
          "Drag on the stage from its tail to its head. To add a label, right-click where it is to stand");
  menu.addAction("Show the &hidden labels again", &menu, [&workspace] {
    workspace.edit("Show the hidden labels", [](Problem& problem) {
      for (WrittenLabel& label : problem.labels) label.isHidden = false;
      std::erase_if(problem.labels, [](const WrittenLabel& label) {
        return !label.anchor && !label.offset && label.newText.empty();
      });
    });
  });
}

}  // namespace dikin
