#pragma once

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>

#include "core/explore/summary.h"
#include "ui/charts/chart_view.h"
#include "ui/document/workspace.h"

namespace dikin {

/// Varies parameters and options, or the size of random problems, and charts a result against them.
class ExperimentDialog : public QDialog {
  Q_OBJECT

 public:
  ExperimentDialog(Workspace& workspace, QWidget* parent);

 signals:
  /// A point of a random problem was clicked, which belongs in a window of its own.
  void problemChosen(const QString& text);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  struct Varied {
    QComboBox* name;
    QLineEdit* values;
  };

  [[nodiscard]] bool isRandom() const { return source_->currentIndex() == 1; }
  [[nodiscard]] Varied makeVaried(const QString& objectName);
  void offerNames();
  void suggestValues(const Varied& varied);
  [[nodiscard]] Experiment experimentAsked(const Problem& problem) const;
  void runOrCancel();
  void finish(const QString& message);
  void offerResults();
  void showChart();
  void openRun(std::size_t series, std::size_t point);
  void exportCsv();

  Workspace& workspace_;
  QComboBox* source_;
  Varied first_;
  Varied second_;
  QComboBox* curves_;
  QComboBox* result_;
  QAbstractButton* run_;
  QAbstractButton* export_;
  QProgressBar* progress_;
  QLabel* message_;
  ChartView* chart_;

  // Of the last experiment that was finished.
  Snapshot base_;
  Experiment experiment_;
  std::vector<RunSummary> outcomes_;
  std::vector<ResultCurve> shown_;

  Worker worker_;
};

}  // namespace dikin
