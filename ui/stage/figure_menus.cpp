#include "ui/stage/figure_menus.h"

#include <QColorDialog>
#include <QInputDialog>

#include "core/edit/annotations.h"
#include "core/notation/math_tree.h"
#include "ui/stage/annotating.h"

namespace dikin {
namespace {

/// Nothing if the user cancels, or if the problem has changed meanwhile.
std::optional<std::string> askForLabel(QWidget* parent, Workspace& workspace, const QString& title,
                                       const QString& text) {
  const QString before = workspace.document().text();
  bool isAccepted = false;
  QString typed =
      QInputDialog::getText(parent, title, R"(Put mathematics between dollar signs, as in $x^*(\mu)$.)",
                            QLineEdit::Normal, text, &isAccepted);
  if (!isAccepted || workspace.document().text() != before) return std::nullopt;
  typed.removeIf([](QChar c) { return c.category() == QChar::Other_Control; });
  return typed.simplified().toStdString();
}

void removeAnnotation(Problem& problem, const Tag& tag) {
  if (tag.line == 0)
    return changeTaggedLabel(problem, tag, [](WrittenLabel& label) { label.isHidden = true; });
  const auto isIt = [&](const auto& line) { return line.place.line == tag.line; };
  std::erase_if(problem.labels, isIt);
  std::erase_if(problem.arrows, isIt);
}

void addLabelHere(QWidget* parent, Workspace& workspace, const Pointer& pointer) {
  const std::optional<std::string> text = askForLabel(parent, workspace, "Add a label", {});
  if (!text || text->empty() || !workspace.isCurrent()) return;

  WrittenLabel label{.name = *text, .anchor = anchorUnder(workspace.scene(), pointer)};
  if (label.anchor->object.empty()) standAt(label, *workspace.scene().study, pointer);
  workspace.edit("Add a label", [&](Problem& problem) { problem.labels.push_back(label); });
}

WrittenStyle writtenStyleOf(const Workspace& workspace, const std::string& name) {
  WrittenStyle found;
  for (const WrittenStyle& style :
       workspace.problem() ? workspace.problem()->styles : std::vector<WrittenStyle>()) {
    if (style.subject == name) found = style;
  }
  return found;
}

QIcon colourIcon(const QColor& colour) {
  QPixmap patch(14, 14);
  patch.fill(colour);
  return patch;
}

}  // namespace

void renameLabel(QWidget* parent, Workspace& workspace, const Mark& label) {
  const QString present = label.wording == Wording::Own
                              ? label.text
                              : QString::fromStdString(withoutMath(label.text.toStdString()));
  const std::optional<std::string> text = askForLabel(parent, workspace, "Rename the label", present);
  if (!text || *text == present.toStdString()) return;

  workspace.edit("Rename a label", [&](Problem& problem) {
    if (text->empty()) return removeAnnotation(problem, label.tag);
    changeTaggedLabel(problem, label.tag, [&](WrittenLabel& line) {
      line.newText.clear();
      (line.anchor ? line.name : line.newText) = *text;
    });
  });
}

void addAnnotationActions(QMenu& menu, Workspace& workspace, const Pointer& pointer) {
  QWidget* parent = menu.parentWidget();
  if (!pointer.annotation) {
    if (!pointer.projector.framing().isRecast && !pointer.isOnDual)
      menu.addAction("Add a label here…", [=, &workspace] { addLabelHere(parent, workspace, pointer); });
    return;
  }

  const Mark mark = *pointer.annotation;
  const bool isLabel = mark.shape == Shape::Text;
  if (isLabel)
    menu.addAction("Rename this label…", [=, &workspace] { renameLabel(parent, workspace, mark); });

  const QString removal =
      mark.tag.line == 0 ? "Hide this label" : (isLabel ? "Delete this label" : "Delete this arrow");
  menu.addAction(removal, [=, &workspace] {
    workspace.edit(QString(removal).replace("this", "the"),
                   [&](Problem& problem) { removeAnnotation(problem, mark.tag); });
  });
  if (mark.tag.line > 0) return;

  menu.addAction("Put this label back as it was", [=, &workspace] {
    workspace.edit("Put the label back", [&](Problem& problem) {
      changeTaggedLabel(problem, mark.tag, [](WrittenLabel& line) { line = {.name = line.name}; });
    });
  });
}

QString titleOfStyleName(const std::string& name) {
  if (name == kGridPart) return "Grid";
  if (name == kExtensionsPart) return "Extended constraint lines";
  if (name == kLevelPart) return "Objective's level line";
  return infoOf(layerOfTerm(name).value_or(Layer::Annotations)).title;
}

void addStyleActions(QMenu& menu, Workspace& workspace, const std::string& name) {
  const WrittenStyle present = writtenStyleOf(workspace, name);
  const auto restyle = [name, &workspace](const std::function<void(WrittenStyle&)>& change) {
    workspace.edit("Change a style", [&](Problem& problem) { changeStyle(problem, name, change); });
  };
  const auto addChoice = [&]<typename Value>(QMenu* to, const QString& title, Value WrittenStyle::*setting,
                                             Value value) {
    QAction* action =
        to->addAction(title, [=] { restyle([&](WrittenStyle& style) { style.*setting = value; }); });
    action->setCheckable(true);
    action->setChecked(present.*setting == value);
    return action;
  };

  QMenu* colours = menu.addMenu("Colour");
  for (const auto& [title, colour] : {std::pair("Black", "black"),
                                      {"Grey", "grey"},
                                      {"Blue", "#0072b2"},
                                      {"Green", "#009e73"},
                                      {"Orange", "#e69f00"},
                                      {"Red", "#c0392b"},
                                      {"Purple", "#8e44ad"}})
    addChoice(colours, title, &WrittenStyle::colour, std::string(colour))
        ->setIcon(colourIcon(QColor(colour)));
  colours->addAction("Another colour…", [=, parent = menu.parentWidget()] {
    const QColor chosen =
        QColorDialog::getColor(QColor(QString::fromStdString(present.colour)), parent, "Colour");
    if (chosen.isValid()) restyle([&](WrittenStyle& style) { style.colour = chosen.name().toStdString(); });
  });

  QMenu* widths = menu.addMenu("Line width");
  for (const auto& [title, width] :
       {std::pair("Thin", 0.6), {"Usual", 1.0}, {"Thick", 1.5}, {"Very thick", 2.5}})
    addChoice(widths, title, &WrittenStyle::width, width);

  QMenu* dashes = menu.addMenu("Dashes");
  for (const char* title : {"Solid", "Dashed", "Dotted"})
    addChoice(dashes, title, &WrittenStyle::dashes, QString(title).toLower().toStdString());

  menu.addAction("Go back to the usual style",
                 [=] { restyle([](WrittenStyle& style) { style = {.subject = style.subject}; }); });
}

}  // namespace dikin
