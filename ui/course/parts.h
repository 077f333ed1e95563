#pragma once

#include <optional>
#include <set>
#include <string>

#include "core/lesson/lesson.h"
#include "ui/scene/layers.h"

namespace dikin {

/// Which panels and controls are in the window, by the names that docs/lessons.md lists.
struct Parts {
  std::optional<std::set<std::string>> only;  ///< Otherwise all the usual ones.
  std::set<std::string> withheld;

  [[nodiscard]] bool has(const std::string& name) const {
    return !withheld.contains(name) && (only ? only->contains(name) : name != "size");
  }
  [[nodiscard]] LayerSet withheldLayers() const;
  bool operator==(const Parts&) const = default;
};

Parts partsOf(const LessonStep& step, bool isSettled);

/// The reader's, and those about parts, layers and cameras, in the order of their lines.
std::vector<LessonWarning> warningsOf(const Lesson& lesson);

}  // namespace dikin
