#include "ui/panels/explain_panel.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <utility>

#include "core/notation/math_writer.h"
#include "ui/panels/widgets.h"

namespace dikin {
namespace {

std::vector<Inequality> inequalitiesOfTerm(const std::string& key) {
  const QStringList parts = QString::fromStdString(key).split(':');
  if (parts[0] != "side" || parts.size() < 2) return {};
  const Index form = parts[1].toInt();
  if (parts.size() == 2) return {{form, false}, {form, true}};
  return {{form, parts[2] == "1"}};
}

/// Formulas share a line while they fit.
std::vector<Paragraph> paragraphsOf(const Explanation& explanation, const Theme& theme) {
  std::vector<Paragraph> paragraphs;
  bool goesOn = false;
  for (const auto& [kind, text] : explanation.passages) {
    const bool isFormula = kind == Explanation::Kind::Formula;
    const bool sharesLine = isFormula && !text.starts_with(R"(\begin{aligned})");
    if (sharesLine && goesOn) {
      paragraphs.back().spans.push_back({text, true});
    } else if (isFormula) {
      paragraphs.push_back({{{text, true}}, theme.ink()});
    } else if (kind == Explanation::Kind::Heading) {
      paragraphs.push_back(
          {.spans = spansOf(text), .colour = theme.ink(), .isBold = true, .size = 0.93, .spaceAbove = 0.8});
    } else {
      paragraphs.push_back({.spans = spansOf(text), .colour = theme.faint(), .size = 0.9});
    }
    goesOn = sharesLine;
  }
  return paragraphs;
}

}  // namespace

ExplainPanel::ExplainPanel(Workspace& workspace)
    : LazyPanel(workspace),
      algorithm_(new PageView(PageView::Kind::Label, 8)),
      work_(new PageView(PageView::Kind::Scrolling, 8)) {
  setLayout(stacked(QBoxLayout::TopToBottom, {algorithm_, work_}, 0, 1));
  setFocusProxy(work_);
  algorithm_->setObjectName("algorithm");
  algorithm_->setAccessibleName("The algorithm");
  algorithm_->viewport()->setAutoFillBackground(true);
  work_->setObjectName("work");
  work_->setAccessibleName("This step, worked out with numbers");
  rest_.setSingleShot(true);
  rest_.setInterval(200);
  connect(&rest_, &QTimer::timeout, this, &ExplainPanel::showStep);
  setContextMenuPolicy(Qt::ActionsContextMenu);
  addAction("Copy as LaTeX", this, [this] { copyAsLatex(); });
  for (const PageView* view : {algorithm_, work_})
    connect(view, &PageView::termPointed, this, &ExplainPanel::pointAt);
  connect(&workspace, &Workspace::subjectChanged, this, &ExplainPanel::invalidate);
  connect(&workspace, &Workspace::overlayChanged, this, &ExplainPanel::lightTerms);
  connect(&workspace, &Workspace::pointedChanged, this, &ExplainPanel::lightTerms);
}

std::vector<Paragraph> ExplainPanel::algorithm(const Explanation& worked) const {
  std::vector<Paragraph> lines;
  for (const std::string_view source : worked.algorithm) {
    const std::size_t indent = source.find_first_not_of(' ');
    lines.push_back({.spans = spansOf(source.substr(indent)),
                     .colour = scene().theme.ink(),
                     .indent = 0.2 + 0.5 * static_cast<double>(indent),
                     .spaceAbove = 0.1,
                     .isMarked = std::ssize(lines) == worked.line});
  }
  return lines;
}

void ExplainPanel::rebuild() {
  const QFont type = scene().theme.forPanels().font();
  if (work_->font() != type) {
    algorithm_->setFont(type);
    work_->setFont(type);
  }
  shown_.reset();
  for (PageView* view : {algorithm_, work_}) {
    view->light(scene().theme.newton(), [this](const std::string& key) {
      return (lit_.first && layerOfTerm(key) == lit_.first) ||
             std::ranges::find_first_of(lit_.second, inequalitiesOfTerm(key)) != lit_.second.end();
    });
  }
}

void ExplainPanel::followPlayhead() {
  const std::optional<Subject::Value> value = subjectOf(scene()).valueOf(scene());
  const double now = value ? value->number : std::floor(scene().time);
  const auto before = std::exchange(shown_, now);
  if (before == now) return;
  !before || scene().study->isSmall() ? showStep() : rest_.start();
}

void ExplainPanel::showStep() {
  if (!scene().study) return;
  const Explanation worked = subjectOf(scene()).explanation(scene());
  algorithm_->setParagraphs(algorithm(worked));
  work_->setParagraphs(paragraphsOf(worked, scene().theme));
}

void ExplainPanel::pointAt(const std::string& key) {
  std::optional<Layer> layer = layerOfTerm(key);
  if (layer && (!scene().study || !whyUnavailable(*layer, *scene().study).isEmpty())) layer.reset();
  workspace().changeOverlay([&](Overlay& overlay) {
    overlay.emphasis = layer;
    overlay.litInequalities = inequalitiesOfTerm(key);
  });
}

void ExplainPanel::lightTerms() {
  const Overlay& overlay = scene().overlay;
  const std::pair lit(overlay.emphasis ? overlay.emphasis : workspace().pointed(), overlay.litInequalities);
  if (std::exchange(lit_, lit) == lit) return;
  for (const PageView* view : {algorithm_, work_}) view->viewport()->update();
}

void ExplainPanel::copyAsLatex() const {
  if (!workspace().isCurrent()) return;
  const Explanation worked = subjectOf(scene()).explanation(scene());
  std::string latex = "% Needs amsmath.\n\\begin{flushleft}\n";
  for (const std::string_view source : worked.algorithm) {
    const std::size_t indent = source.find_first_not_of(' ');
    latex += "\\hspace*{" + std::to_string(indent) + "ex}" + latexSentence(source.substr(indent)) + "\\par\n";
  }
  latex += "\\end{flushleft}\n";
  for (const auto& [kind, text] : worked.passages) {
    if (kind == Explanation::Kind::Formula) {
      latex += "\\[ " + latexOf(parseMath(text)) + " \\]\n";
    } else {
      latex += kind == Explanation::Kind::Heading ? "\n\\noindent\\textbf{" + latexSentence(text) + "}\n"
                                                  : latexSentence(text) + "\n";
    }
  }
  QGuiApplication::clipboard()->setText(QString::fromStdString(latex));
}

}  // namespace dikin
