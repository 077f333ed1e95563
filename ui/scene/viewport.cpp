#include "ui/scene/viewport.h"

#include <array>

#include "core/model/number_text.h"

namespace dikin {

std::span<const ViewKind> viewKinds() {
  static const std::array kKinds = {
#define DIKIN_VIEW(describe) describe(),
#include "ui/scene/views.def"
#undef DIKIN_VIEW
  };
  return kKinds;
}

const ViewKind& viewKindNamed(std::string_view key) {
  std::vector<std::string> keys;
  for (const ViewKind& kind : viewKinds()) {
    if (kind.key == key) return kind;
    keys.emplace_back(kind.key);
  }
  throw InputError("unknown view '" + std::string(key) + "'; the views are " + listText(keys));
}

const ViewKind* kindShown(const Viewport& viewport, const Study& study) {
  if (viewport.kind.empty() || viewport.morph == 0) return nullptr;
  const ViewKind& kind = viewKindNamed(viewport.kind);
  return kind.whyNot(study).isEmpty() ? &kind : nullptr;
}

}  // namespace dikin
