#pragma once

#include <QMenu>

#include "core/report/csv.h"
#include "ui/export/figure.h"
#include "ui/stage/stage.h"
#include "ui/window/export_dialog.h"

namespace dikin {

/// Everything that takes numbers or pictures out of the window. Only the present text's results can leave.
class ExportActions : public QObject {
  Q_OBJECT

 public:
  ExportActions(Workspace& workspace, Stage& stage, QWidget* window);

  void addExports(QMenu& menu);
  void addCopies(QMenu& menu);
  void addLatexCopies(QMenu& menu);

 signals:
  void done(const QString& message);

 private:
  void add(QMenu& menu, const QString& text, const QKeySequence& key, const std::function<bool()>& isPossible,
           const std::function<void()>& run);
  void exportCsv();
  void exportFigure(ExportDialog::Kind kind);
  void exportAnimation();
  void exportPage();
  void copy(const std::string& text, const QString& message);
  void report(const QString& file, const std::optional<QString>& failure);
  [[nodiscard]] QString fileName(const QString& what) const;
  [[nodiscard]] const Study& study() const { return *workspace_.scene().study; }

  Workspace& workspace_;
  Stage& stage_;
  QWidget* window_;
};

}  // namespace dikin
