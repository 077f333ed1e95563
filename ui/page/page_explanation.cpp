#include "ui/page/page_explanation.h"

#include "core/notation/markup.h"
#include "ui/scene/subject.h"

namespace dikin {

QString explanationHtml(const Scene& scene) {
  const Explanation explanation = subjectOf(scene).explanation(scene);
  std::string html = R"(<div class="algorithm">)";
  int line = 0;
  for (const std::string_view source : explanation.algorithm) {
    const std::size_t indent = source.find_first_not_of(' ');
    html += line++ == explanation.line ? R"(<div class="marked">)" : "<div>";
    for (std::size_t k = 0; k < indent; ++k) html += "&ensp;";
    html += htmlSentence(source.substr(indent)) + "</div>";
  }
  html += "</div>";
  for (const auto& [kind, text] : explanation.passages) {
    if (kind == Explanation::Kind::Formula) {
      html += R"(<span class="formula">)" + htmlFormula(text) + "</span>";
    } else {
      html += kind == Explanation::Kind::Heading ? "<h3>" + htmlSentence(text) + "</h3>"
                                                 : "<p>" + htmlSentence(text) + "</p>";
    }
  }
  return QString::fromStdString(html);
}

}  // namespace dikin
