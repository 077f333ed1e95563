#include "ui/scene/label_edits.h"

#include <algorithm>

namespace dikin {
namespace {

/// Without the numbers that change as the problem does: "x*" for "x* = (2, 6)", and "x ≤" for "x ≤ 4".
QString stemOf(const QString& text) {
  for (qsizetype k = 1; k + 1 < text.size(); ++k) {
    if (text[k] == u'≤' || text[k] == u'≥') return text.left(k + 1);
    if (text[k] != ' ' && text[k] != ':') continue;
    const QStringView rest = QStringView(text).sliced(k);
    if (rest.startsWith(u": ") || rest.startsWith(u" = ") || rest.startsWith(u" at ") ||
        rest.startsWith(u" ("))
      return text.left(k);
  }
  return text;
}

/// A label goes by its stem, unless another has the same one, as the marks of μ do.
void nameLabels(std::vector<Label>& labels) {
  QStringList stems;
  for (const Label& label : labels) stems << stemOf(label.text);
  for (qsizetype k = 0; k < stems.size(); ++k) {
    Label& label = labels[k];
    if (label.tag.isEmpty()) label.tag.name = stems.count(stems[k]) == 1 ? stems[k] : label.text;
  }
}

/// The last line that speaks of the label; null if none does.
const WrittenLabel* lineAbout(const Problem& problem, const Tag& tag, const QString& text) {
  const WrittenLabel* found = nullptr;
  for (const WrittenLabel& line : problem.labels) {
    const QString name = QString::fromStdString(line.name);
    if (!line.anchor && tag.line == 0 && (name == tag.name || name == text)) found = &line;
  }
  return found;
}

void liftTitles(const Problem& problem, std::vector<Label>& labels, std::vector<Mark>& marks) {
  std::erase_if(marks, [&](const Mark& mark) {
    if (mark.tag.name.isEmpty() || lineAbout(problem, mark.tag, {}) == nullptr) return false;
    labels.push_back({.layer = mark.layer,
                      .text = mark.text,
                      .colour = mark.ink.line,
                      .anchors = {{mark.tag.anchor}},
                      .hasLeader = false,
                      .tag = mark.tag,
                      .offset = QPointF()});
    return true;
  });
}

}  // namespace

void applyLabelLines(const Problem& problem, const Theme& theme, std::vector<Label>& labels,
                     std::vector<Mark>& marks) {
  nameLabels(labels);
  liftTitles(problem, labels, marks);

  std::vector<Label> kept;
  for (Label& label : labels) {
    const WrittenLabel* line = lineAbout(problem, label.tag, label.text);
    if (line != nullptr ? line->isHidden : theme.look == Look::Slide && label.isDetail()) continue;

    if (line != nullptr) {
      label.tag.name = QString::fromStdString(line->name);
      if (line->offset) label.offset = offsetOf(*line);
      if (!line->newText.empty())
        std::tie(label.text, label.wording) = std::pair(QString::fromStdString(line->newText), Wording::Own);
    }
    kept.push_back(std::move(label));
  }
  labels = std::move(kept);
}

}  // namespace dikin
