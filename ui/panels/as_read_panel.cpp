#include "ui/panels/as_read_panel.h"

#include "core/notation/problem_source.h"
#include "ui/panels/widgets.h"

namespace dikin {

AsReadPanel::AsReadPanel(Workspace& workspace) : PageView(Kind::Scrolling, 6), workspace_(workspace) {
  described(this, "The problem as it was read",
            "This is the problem that is solved. Whatever is grey in the text above was left out");
  setObjectName("asRead");
  hide();
  connect(&workspace, &Workspace::statusChanged, this, &AsReadPanel::refresh);
}

void AsReadPanel::refresh() {
  const std::shared_ptr<const Problem>& problem = workspace_.problem();
  const Theme& theme = workspace_.scene().theme;
  // While the text has an error the panel keeps its room, or the editor would jump with every key.
  if (!problem) return setSentence("The text cannot be read as it stands.", theme.faint());

  const bool isPlain = problem->isLiteral && problem->leftOut.empty();
  setVisible(!isPlain);
  if (isPlain) return;

  std::vector<Paragraph> paragraphs{
      {.spans = {{"The text was read as this problem:"}}, .colour = theme.faint()}};
  for (math::ProblemLine& line : math::linesOf(*problem))
    paragraphs.push_back({.spans = std::move(line.spans),
                          .colour = theme.ink(),
                          .indent = line.isIndented ? 1.2 : 0,
                          .spaceAbove = 0.1});
  setParagraphs(std::move(paragraphs));
}

}  // namespace dikin
