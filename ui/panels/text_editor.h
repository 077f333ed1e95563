#pragma once

#include <QElapsedTimer>
#include <QPlainTextEdit>

#include "ui/document/workspace.h"
#include "ui/panels/highlighter.h"

namespace dikin {

/// The document as text, with errors marked in place. Its undo history is the document's.
class TextEditor : public QPlainTextEdit {
  Q_OBJECT

 public:
  explicit TextEditor(Workspace& workspace);

  void goTo(SourcePlace place);

  /// Of the number that is selected, or that the cursor touches.
  void makeParameter();
  void paintLineNumbers();

 signals:
  /// What was pasted is now the whole text.
  void pastedAfresh();

 protected:
  void keyPressEvent(QKeyEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  [[nodiscard]] bool canInsertFromMimeData(const QMimeData* source) const override;
  void insertFromMimeData(const QMimeData* source) override;

 private:
  void sendText();
  void receive(const TextChange& change);
  void mark();
  void lightLine(int line);
  void fitGutter();
  [[nodiscard]] QTextCursor cursorOver(SourcePlace place) const;

  Workspace& workspace_;
  Highlighter* highlighter_;
  QWidget* gutter_;
  bool replacesAll_ = false;
  bool isSyncing_ = false;
  int faultyLine_ = 0;
  int group_ = 0;
  qsizetype typedUpTo_ = -1;
  QElapsedTimer sinceTyping_;
};

}  // namespace dikin
