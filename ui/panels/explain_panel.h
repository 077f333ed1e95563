#pragma once

#include <QTimer>

#include "core/study/explanation.h"
#include "ui/panels/lazy_panel.h"
#include "ui/typeset/page_view.h"

namespace dikin {

/// The algorithm with its present line, and this step worked with the problem's numbers.
class ExplainPanel : public LazyPanel {
 public:
  explicit ExplainPanel(Workspace& workspace);

  /// For the event at the playhead, also while the panel is hidden.
  void copyAsLatex() const;

  /// Its pages scroll, so it asks for no height that a lesson above it could use.
  [[nodiscard]] bool hasHeightForWidth() const override { return false; }

 private:
  void rebuild() override;
  void followPlayhead() override;

  [[nodiscard]] std::vector<Paragraph> algorithm(const Explanation& worked) const;
  void showStep();
  void pointAt(const std::string& key);
  void lightTerms();

  QTimer rest_;  ///< A large problem's step is worked out only once the playhead rests.
  PageView* algorithm_;
  PageView* work_;
  std::optional<double> shown_;  ///< The subject's value, or the run's event.
  std::pair<std::optional<Layer>, std::vector<Inequality>> lit_;
};

}  // namespace dikin
