#include "core/edit/annotations.h"

#include <algorithm>

namespace dikin {

// Of several lines on one subject the last holds, so that is the one to change.

void changeLabel(Problem& problem, const std::string& name,
                 const std::function<void(WrittenLabel&)>& change) {
  std::vector<WrittenLabel>& labels = problem.labels;
  const auto isAboutIt = [&](const WrittenLabel& label) { return !label.anchor && label.name == name; };
  if (std::ranges::none_of(labels, isAboutIt)) labels.push_back({.name = name});

  WrittenLabel& label = *std::find_if(labels.rbegin(), labels.rend(), isAboutIt);
  change(label);
  if (label.newText.empty() && !label.offset && !label.isHidden) std::erase_if(labels, isAboutIt);
}

void changeStyle(Problem& problem, const std::string& subject,
                 const std::function<void(WrittenStyle&)>& change) {
  std::vector<WrittenStyle>& styles = problem.styles;
  const auto isAboutIt = [&](const WrittenStyle& style) { return style.subject == subject; };
  if (std::ranges::none_of(styles, isAboutIt)) styles.push_back({.subject = subject});

  WrittenStyle& style = *std::find_if(styles.rbegin(), styles.rend(), isAboutIt);
  change(style);
  if (style.colour.empty() && style.width == 1 && style.dashes.empty() && !style.isHidden)
    std::erase_if(styles, isAboutIt);
}

}  // namespace dikin
