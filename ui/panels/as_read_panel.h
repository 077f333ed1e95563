#pragma once

#include "ui/document/workspace.h"
#include "ui/typeset/page_view.h"

namespace dikin {

/// The problem as it was read, typeset, so that a misreading shows at a glance. It appears only for a text
/// that is not in plain form, or of which something was left out.
class AsReadPanel : public PageView {
 public:
  explicit AsReadPanel(Workspace& workspace);

 private:
  void refresh();

  Workspace& workspace_;
};

}  // namespace dikin
