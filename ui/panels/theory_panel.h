#pragma once

#include <QListWidget>

#include "core/theory/claim.h"
#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"
#include "ui/typeset/page_delegate.h"

namespace dikin {

/// The paper's claims in groups, with the numbers on both sides at the playhead.
class TheoryPanel : public LazyPanel {
 public:
  explicit TheoryPanel(Workspace& workspace);

 protected:
  void hideEvent(QHideEvent* event) override;

 private:
  void rebuild() override;
  void followPlayhead() override;
  void showSelection();
  void open(Topic topic);
  void setRow(int row, std::vector<Paragraph> paragraphs, const ClaimReport* claim = nullptr);
  void showOnly(const QString& message);
  [[nodiscard]] const ClaimReport* claimAt(const QListWidgetItem* item) const;

  QListWidget* list_;
  PageDelegate* pages_;
  ChartView* ratio_;
  std::vector<ClaimReport> reports_;
  std::optional<std::size_t> shownEvent_;
  Worker worker_;
};

}  // namespace dikin
