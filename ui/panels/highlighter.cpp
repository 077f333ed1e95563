#include "ui/panels/highlighter.h"

#include <QRegularExpression>
#include <QTextDocument>
#include <array>
#include <utility>

namespace dikin {

void Highlighter::setTheme(const Theme& theme) {
  if (std::exchange(theme_, theme).isDark != theme.isDark) rehighlight();
}

void Highlighter::highlightBlock(const QString& text) {
  constexpr int kLargestHighlighted = 100'000;
  if (document()->characterCount() > kLargestHighlighted) return;
  // Each kind is a group; the first that matches wins.
  static const QRegularExpression kPattern(
      R"re((#.*)|^\s*(title)\b.*|"[^"]*"|\b(max|min|m(?:ax|in)imi[sz]e|subject\s+to|s\.t\.|st|free)(?!\w))re"
      R"re(|^\s*(start|options|parameter|variables|matrix|geodesic|(?:move|triangle)(?=\s+from)|mark(?=\s+(?:mu|μ))|layers|camera)\b|^\s*([^\s:#]+)\s*:|(exp|log|ln|sqrt|abs|norm)(?=\())re"
      R"re(|\p{L}\w*|(\d*\.?\d+(?:e[-+]?\d+)?))re",
      QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
  const std::array colours = {theme_.faint(),     theme_.newton(),   theme_.newton(), theme_.newton(),
                              theme_.ellipsoid(), theme_.geodesic(), theme_.path()};
  for (const QRegularExpressionMatch& match : kPattern.globalMatch(text)) {
    const int group = match.lastCapturedIndex();
    if (group == 0) continue;
    QTextCharFormat format;
    format.setForeground(colours[group - 1]);
    if (group >= 2 && group <= 4) format.setFontWeight(QFont::Bold);
    setFormat(static_cast<int>(match.capturedStart(group)), static_cast<int>(match.capturedLength(group)),
              format);
  }
}

}  // namespace dikin
