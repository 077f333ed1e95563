#pragma once

#include <QPlainTextEdit>

#include "ui/document/workspace.h"

namespace dikin {

/// Under the editor: the answer or the error, and what the program did to the problem.
class MessagePanel : public QPlainTextEdit {
  Q_OBJECT

 public:
  explicit MessagePanel(Workspace& workspace);

 signals:
  void placeChosen(dikin::SourcePlace place);

 protected:
  void mouseReleaseEvent(QMouseEvent* event) override;

 private:
  void refresh();

  Workspace& workspace_;
};

}  // namespace dikin
