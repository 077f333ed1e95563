#include "ui/panels/method_panel.h"

#include <QGridLayout>
#include <QStandardItemModel>
#include <QTextDocument>
#include <cmath>
#include <utility>

#include "core/edit/choices.h"
#include "core/edit/start_values.h"
#include "core/method/option_table.h"
#include "core/model/number_text.h"
#include "core/notation/math_writer.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QString algorithmText(const Method& method, const Notation& notation) {
  QStringList lines;
  for (const std::string_view line : method.algorithm)
    lines << QString::fromStdString(plainSentence(notation.write(line)));
  return lines.join('\n');
}

void addHeading(QComboBox& box, const QString& text) {
  auto* heading = new QStandardItem(text);
  QFont bold = box.font();
  bold.setBold(true);
  heading->setFont(bold);
  heading->setFlags(Qt::NoItemFlags);
  dynamic_cast<QStandardItemModel&>(*box.model()).appendRow(heading);
}

}  // namespace

MethodPanel::MethodPanel(Workspace& workspace)
    : workspace_(workspace),
      start_(described(new QLineEdit, "Start",
                       "Type a point such as 1, 2. It must be strictly inside the region, unless the method "
                       "can start anywhere. Leave it empty to let Dikin choose")),
      message_(plainLabel()) {
  auto* grid = grid_ = new QGridLayout(this);
  grid->setContentsMargins(4, 2, 4, 2);
  grid->setVerticalSpacing(4);
  const auto add = [&](const QString& text, QWidget* control) {
    labels_[control] = new QLabel(text, this);
    labels_[control]->setBuddy(control);
    control->setParent(this);
    wordings_.push_back({control, text, control->toolTip()});
  };
  for (const Option& option : allOptions())
    add(QString::fromUtf8(option.symbol),
        option.choices != nullptr ? static_cast<QWidget*>(choice(option)) : field(option));
  add("Start", start_);
  grid->setColumnStretch(1, 1);
  grid->setColumnStretch(3, 1);
  message_->setParent(this);
  message_->hide();
  start_->setObjectName("start");
  start_->setPlaceholderText("auto");
  connect(start_, &QLineEdit::editingFinished, this, [this] {
    if (!start_->isModified()) return;
    start_->setModified(false);
    edit("Move the start", [this](Problem& problem) { setStartText(problem, start_->text().toStdString()); });
  });
  showNotation();
  showSteps({});
  showControlsFor({});
  connect(&workspace, &Workspace::statusChanged, this, &MethodPanel::refresh);
}

void MethodPanel::fill(QComboBox& box, const std::vector<Option::Choice>& choices) {
  box.clear();
  std::string_view heading;
  for (const auto& [name, title, explanation, group] : choices) {
    if (std::exchange(heading, group) != group) addHeading(box, QString::fromUtf8(group));
    box.addItem(QString::fromUtf8(title), QString::fromUtf8(name));
    box.setItemData(box.count() - 1, QString::fromStdString(plainSentence(explanation)), Qt::ToolTipRole);
  }
}

QComboBox* MethodPanel::choice(const Option& option) {
  const QString name = QString::fromUtf8(option.name);
  QComboBox* box = choices_[std::string(option.name)] =
      described(new QComboBox, name, QString::fromUtf8(option.help));
  box->setObjectName(name);
  fill(*box, option.choices());
  box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box->setMaxVisibleItems(std::max(box->maxVisibleItems(), box->count()));
  connect(box, &QComboBox::activated, this,
          [this, box, &option] { setOptionText(option, box->currentData().toString()); });
  return box;
}

QLineEdit* MethodPanel::field(const Option& option) {
  const QString name = QString::fromUtf8(option.name);
  QString tip = QString::fromUtf8(option.help);
  if (!option.usual.empty())
    tip += ". If you leave this empty, Dikin takes " + QString::fromUtf8(option.usual);
  QLineEdit* line = fields_[&option] = described(new QLineEdit, name, tip);
  line->setObjectName(name);
  line->setPlaceholderText(QString::fromStdString(optionText({}, option.name)));

  connect(line, &QLineEdit::editingFinished, this, [this, line, &option] {
    if (!line->isModified()) return;
    line->setModified(false);
    const QString typed = option.isList() ? line->text().trimmed() : line->text().trimmed().replace(',', '.');
    setOptionText(option, typed.isEmpty() ? line->placeholderText() : typed);
  });
  return line;
}

void MethodPanel::setOptionText(const Option& option, const QString& value) {
  edit("Change " + QString::fromUtf8(option.name), [&](Problem& problem) {
    chooseOption(problem, option.name, value.toStdString());
    if (const std::optional<double> typed = numberOf(problem.options, option); typed && option.isMu)
      setOption(problem.options, option.name, exactText(notation_.of(*typed)));
  });
}

QString MethodPanel::shownText(const Options& options, const Option& option) const {
  if (option.isList()) {
    const QString list = QString::fromStdString(optionText(options, option.name));
    return list.startsWith('(') ? list.mid(1).chopped(1) : "";
  }

  const std::optional<double> number = numberOf(options, option);
  if (!number) return {};
  if (option.isMu && notation_.invertsMu()) return QString::number(notation_.of(*number), 'g', 12);
  return QString::fromStdString(optionText(options, option.name));
}

void MethodPanel::edit(const QString& action, const Workspace::Change& change) {
  try {
    workspace_.edit(action, change);
    message_->hide();
  } catch (const InputError& error) {
    setTextColour(*message_, workspace_.scene().theme.error());
    message_->setText(error.what());
    message_->show();
  }
}

void MethodPanel::showNotation() {
  notation_ = workspace_.scene().notation();
  for (const auto& [control, label, tip] : wordings_) {
    labels_[control]->setText(workspace_.scene().worded(label));
    control->setToolTip(workspace_.scene().worded(tip));
  }
  algorithms_.clear();
  for (const Method& method : allMethods()) algorithms_ << algorithmText(method, notation_);
}

// A method that cannot solve the problem is greyed out, and its tip gives the reason in place of the
// algorithm.
void MethodPanel::showMethodsFor(const Problem& problem) {
  auto& items = dynamic_cast<QStandardItemModel&>(*choices_["method"]->model());
  for (int k = 0; k < std::ssize(allMethods()); ++k) {
    const Method& method = allMethods()[k];
    const std::optional<std::string> obstacle = method.whyNotFor(problem);
    QStandardItem& item = *items.item(choices_["method"]->findData(QString::fromUtf8(method.name)));
    if (item.isEnabled() != !obstacle) item.setEnabled(!obstacle);
    item.setToolTip(obstacle ? "Here " + QString::fromStdString(*obstacle) + "." : algorithms_[k]);
  }
}

void MethodPanel::showSteps(const Options& options) {
  const Method& method = methodOf(options);
  QComboBox& box = *choices_["step"];
  if (std::exchange(stepsOf_, &method) != &method) {
    std::vector<Option::Choice> steps;
    for (const std::string_view name : method.steps) {
      const StepRule& rule = stepRuleNamed(name);
      steps.push_back({rule.name, rule.title, rule.explanation});
    }
    fill(box, steps);
  }
  box.setCurrentIndex(std::max(0, box.findData(QString::fromStdString(options.step))));
}

void MethodPanel::showControlsFor(const Options& options) {
  std::vector<QWidget*> shown;
  for (const Wording& each : wordings_) {
    const std::string name = each.control->objectName().toStdString();
    const bool applies =
        each.control == start_ ? !methodOf(options).walksVertices() : methodOf(options).uses(name, options);
    if (applies && isOffered_(name)) shown.push_back(each.control);
  }
  if (std::exchange(shown_, shown) == shown) return;
  while (const QLayoutItem* item = grid_->takeAt(0)) delete item;
  int cell = 0;
  for (const Wording& each : wordings_) {
    const bool isShown = std::ranges::count(shown, each.control) > 0;
    each.control->setVisible(isShown);
    labels_[each.control]->setVisible(isShown);
    if (!isShown) continue;
    const bool isWide = each.control == choices_["method"] || each.control == start_;
    if (isWide) cell += cell % 2;
    grid_->addWidget(labels_[each.control], cell / 2, 2 * (cell % 2), Qt::AlignRight);
    grid_->addWidget(each.control, cell / 2, 2 * (cell % 2) + 1, 1, isWide ? 3 : 1);
    cell += isWide ? 2 : 1;
  }
  grid_->addWidget(message_, (cell + 1) / 2, 0, 1, 4);
}

bool MethodPanel::offerOnly(std::function<bool(const std::string& name)> isOffered) {
  isOffered_ = std::move(isOffered);
  refresh();
  return !shown_.empty();
}

void MethodPanel::refresh() {
  const auto& problem = workspace_.problem();
  const Options options = problem ? problem->options : Options();
  for (const auto& [option, box] : choices_) {
    box->setEnabled(problem && methodOf(options).uses(option, options));
    const Options& inForce = workspace_.isCurrent() ? workspace_.scene().study->problem().options : options;
    if (problem) box->setCurrentIndex(box->findData(QString::fromStdString(optionText(inForce, option))));
  }
  if (notation_ != workspace_.scene().notation()) showNotation();
  for (const auto& [option, line] : fields_) {
    line->setEnabled(problem && methodOf(options).uses(option->name, options));
    const QString text = shownText(options, *option);
    if (problem && !line->isModified() && line->text() != text) line->setText(text);
  }
  if (problem) {
    showMethodsFor(workspace_.isCurrent() ? workspace_.scene().study->problem() : *problem);
    showSteps(options);
    showControlsFor(options);
  }
  if (workspace_.isCurrent())
    choices_["barrier"]->setToolTip(
        Qt::convertFromPlainText(barrierText(workspace_.scene().study->prepared), Qt::WhiteSpaceNormal));
  start_->setEnabled(problem && !methodOf(options).walksVertices());
  if (problem && !start_->isModified()) start_->setText(QString::fromStdString(startValuesText(*problem)));
  message_->hide();
}

}  // namespace dikin
