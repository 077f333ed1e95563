#include "ui/panels/text_editor.h"

#include <QFontDatabase>
#include <QMenu>
#include <QMimeData>
#include <QPainter>
#include <QScopeGuard>
#include <QScopedValueRollback>
#include <QTextBlock>
#include <span>
#include <utility>
#include "core/explore/sliding.h"

namespace dikin {
namespace {

class Gutter : public QWidget {
 public:
  explicit Gutter(TextEditor* editor) : QWidget(editor), editor_(editor) {
    setAttribute(Qt::WA_OpaquePaintEvent);
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override { editor_->paintLineNumbers(); }

 private:
  TextEditor* editor_;
};

/// Columns count code points, and Qt counts UTF-16 units.
int unitsIn(const QString& text, int codePoints) {
  int units = 0;
  for (; codePoints > 0 && units < text.size(); --codePoints) units += text[units].isHighSurrogate() ? 2 : 1;
  return units;
}

/// Qt repaints the whole page after a change near a line's end, which a drag makes in every frame.
void insertRepaintingLittle(QTextCursor& cursor, const QString& text) {
  const QTextDocument& document = *cursor.document();
  QAbstractTextDocumentLayout& layout = *document.documentLayout();
  const auto shape = [&] { return std::pair(document.blockCount(), layout.documentSize()); };
  const auto before = shape();
  const int start = cursor.selectionStart();
  QSignalBlocker quiet(layout);
  cursor.insertText(text);
  quiet.unblock();
  for (QTextBlock block = document.findBlock(start);
       shape() == before && block.isValid() && block.position() <= cursor.position(); block = block.next())
    emit layout.updateBlock(block);
  if (shape() == before) return;
  emit layout.documentSizeChanged(layout.documentSize());
  emit layout.update();
}

}  // namespace

TextEditor::TextEditor(Workspace& workspace)
    : workspace_(workspace), highlighter_(new Highlighter(document())), gutter_(new Gutter(this)) {
  setObjectName("editor");
  setAccessibleName("Problem text");
  setPlaceholderText("maximize 3x + 5y\nsubject to\n  3x + 2y <= 18\n  x, y >= 0");
  QFont type = QFontDatabase::systemFont(QFontDatabase::FixedFont);
  type.setPointSizeF(font().pointSizeF());
  setFont(type);
  setUndoRedoEnabled(false);
  setTabChangesFocus(true);
  setMouseTracking(true);
  connect(this, &QPlainTextEdit::textChanged, this, &TextEditor::sendText);
  // The playhead keeps its place through an edit, but not into a text that is written afresh.
  connect(document(), &QTextDocument::contentsChange, this, [this](int position, int removed, int /*added*/) {
    if (!isSyncing_ && position == 0 && removed >= workspace_.document().text().size()) replacesAll_ = true;
  });
  connect(this, &QPlainTextEdit::updateRequest, gutter_, [this](const QRect& part, int scrolled) {
    gutter_->update(scrolled != 0 ? gutter_->rect() : QRect(0, part.top(), gutter_->width(), part.height()));
  });
  connect(this, &QPlainTextEdit::blockCountChanged, this, &TextEditor::fitGutter);
  connect(&workspace.document(), &Document::textChanged, this, &TextEditor::receive);
  connect(&workspace, &Workspace::statusChanged, this, &TextEditor::mark);
  connect(&workspace, &Workspace::overlayChanged, this, &TextEditor::mark);
}

void TextEditor::sendText() {
  if (isSyncing_) return;
  // toPlainText() would turn no-break spaces into spaces.
  const QString text = document()->toRawText().replace(QChar::ParagraphSeparator, '\n');
  Document& target = workspace_.document();
  const TextChange change = TextChange::between(target.text(), text);
  // Qt also reports an insertion at the very beginning as replacing everything.
  const bool isAfresh = std::exchange(replacesAll_, false) && !change.removed.isEmpty();
  if (change.removed.isEmpty() && change.inserted.isEmpty()) return;
  if (isAfresh) workspace_.showRunAt(0);
  const bool goesOn = sinceTyping_.isValid() && sinceTyping_.elapsed() < 1500 &&
                      std::abs(change.position - typedUpTo_) <= 2 && change.inserted.size() <= 1 &&
                      change.inserted != "\n";
  if (!goesOn) group_ = target.newGroup();
  typedUpTo_ = change.position + change.inserted.size();
  sinceTyping_.start();
  const QScopedValueRollback syncing(isSyncing_, true);
  target.setText(text, "Typing", group_);
}

void TextEditor::receive(const TextChange& change) {
  if (isSyncing_) return;
  const QScopedValueRollback syncing(isSyncing_, true);
  const QString& text = workspace_.document().text();
  // Wrapping the long lines of a large import would take seconds.
  setLineWrapMode(text.size() > 100'000 ? NoWrap : WidgetWidth);
  // A short text is solved before it arrives here, so its marks have been put on the text that it replaces.
  const bool hasMarks = !extraSelections().isEmpty();
  const auto markAgain = qScopeGuard([&] {
    if (hasMarks) mark();
  });
  if (change.inserted.size() == text.size()) return setPlainText(text);
  QTextCursor cursor(document());
  cursor.setPosition(static_cast<int>(change.position));
  cursor.setPosition(static_cast<int>(change.position + change.removed.size()), QTextCursor::KeepAnchor);
  insertRepaintingLittle(cursor, change.inserted);
  if (hasFocus()) setTextCursor(cursor);
}

QTextCursor TextEditor::cursorOver(SourcePlace place) const {
  const QTextBlock block = document()->findBlockByNumber(std::clamp(place.line, 1, blockCount()) - 1);
  const int end = unitsIn(block.text(), place.column - 1 + std::max(place.length, 1));
  QTextCursor cursor(block);
  // What is missing at the end of a line is marked on its last character.
  cursor.setPosition(block.position() +
                     std::max(0, std::min(unitsIn(block.text(), place.column - 1), end - 1)));
  cursor.setPosition(block.position() + end, QTextCursor::KeepAnchor);
  return cursor;
}

void TextEditor::goTo(SourcePlace place) {
  if (place.line > 0) setTextCursor(cursorOver(place));
  setFocus();
}

void TextEditor::makeParameter() {
  QTextCursor first(document());
  first.setPosition(textCursor().selectionStart());
  const auto lengthOf = [](const QString& text) { return static_cast<int>(text.toUcs4().size()); };
  const SourcePlace selection{first.blockNumber() + 1,
                              lengthOf(first.block().text().left(first.positionInBlock())) + 1,
                              lengthOf(textCursor().selectedText())};
  try {
    Document& target = workspace_.document();
    target.setText(QString::fromStdString(withNewParameter(target.text().toStdString(), selection)),
                   "Make a parameter");
  } catch (const InputError& refusal) {
    emit workspace_.noted(QString("No parameter was made: %1.").arg(refusal.what()));
  }
}

void TextEditor::mark() {
  const Scene& scene = workspace_.scene();
  {
    const QScopedValueRollback syncing(isSyncing_, true);
    highlighter_->setTheme(scene.theme);
  }
  QList<QTextEdit::ExtraSelection> marks;
  const auto tint = [&](SourcePlace place, const QColor& colour) -> QTextCharFormat& {
    marks.append({cursorOver(place), {}});
    marks.back().format.setBackground(colour);
    return marks.back().format;
  };
  if (const std::shared_ptr<const Problem>& problem = workspace_.problem()) {
    constexpr std::size_t kMostGreyed = 2000;  // Qt lays the text out again for each.
    for (const SourcePlace place :
         std::span(problem->leftOut).first(std::min(problem->leftOut.size(), kMostGreyed)))
      tint(place, faded(scene.theme.faint(), 0.14)).setForeground(faded(scene.theme.faint(), 0.75));
  }
  for (const Inequality inequality :
       workspace_.isCurrent() ? scene.overlay.litInequalities : std::vector<Inequality>()) {
    const Problem& problem = scene.study->problem();
    if (inequality.form < problem.formCount() && problem.place(inequality).line > 0)
      tint(problem.place(inequality), faded(scene.theme.region(), 0.35));
  }
  for (const SourcePlace place :
       workspace_.isCurrent() ? scene.overlay.litCurves : std::vector<SourcePlace>())
    tint(place, faded(scene.theme.region(), 0.35));
  if (const auto& diagnostic = workspace_.diagnostic(); diagnostic && diagnostic->place.line > 0) {
    QTextCharFormat& format = tint(diagnostic->place, faded(scene.theme.error(), 0.16));
    format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    format.setUnderlineColor(scene.theme.error());
  }
  setExtraSelections(marks);
  const int faulty = workspace_.diagnostic().value_or(Diagnostic()).place.line;
  if (std::exchange(faultyLine_, faulty) != faulty) gutter_->update();
}

void TextEditor::lightLine(int line) {
  std::vector<Inequality> inequalities;
  std::vector<SourcePlace> curves;
  if (workspace_.isCurrent() && line > 0) {
    const Problem& problem = workspace_.scene().study->problem();
    for (Index i = 0; i < problem.formCount(); ++i) {
      for (const Inequality inequality : {Inequality{i, false}, Inequality{i, true}}) {
        if (problem.has(inequality) && problem.place(inequality).line == line)
          inequalities.push_back(inequality);
      }
    }
    for (const CurvedConstraint& constraint : workspace_.scene().study->written().curved) {
      if (constraint.place.line == line) curves.push_back(constraint.place);
    }
  }
  workspace_.light(inequalities, curves);
}

void TextEditor::mouseMoveEvent(QMouseEvent* event) {
  QPlainTextEdit::mouseMoveEvent(event);
  const QTextCursor cursor = cursorForPosition(event->pos());
  lightLine(event->pos().y() <= cursorRect(cursor).bottom() + 2 ? cursor.blockNumber() + 1 : 0);
}

void TextEditor::leaveEvent(QEvent* /*event*/) {
  lightLine(0);
}

void TextEditor::keyPressEvent(QKeyEvent* event) {
  if (event->matches(QKeySequence::Undo)) return workspace_.document().history().undo();
  if (event->matches(QKeySequence::Redo)) return workspace_.document().history().redo();
  lightLine(0);
  if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
    return QPlainTextEdit::keyPressEvent(event);
  insertPlainText("\n");
  ensureCursorVisible();
}

void TextEditor::contextMenuEvent(QContextMenuEvent* event) {
  const std::unique_ptr<QMenu> menu(createStandardContextMenu());
  QUndoStack& history = workspace_.document().history();
  const QList<QAction*> standard = menu->actions();
  menu->insertActions(standard[0],
                      {history.createUndoAction(menu.get()), history.createRedoAction(menu.get())});
  menu->removeAction(standard[0]);
  menu->removeAction(standard[1]);
  if (!textCursor().hasSelection()) setTextCursor(cursorForPosition(event->pos()));
  menu->addSeparator();
  menu->addAction("Make a &parameter of this number", this, &TextEditor::makeParameter);
  menu->exec(event->globalPos());
}

// A dropped file is for the window to open.
bool TextEditor::canInsertFromMimeData(const QMimeData* source) const {
  return !source->hasUrls() && QPlainTextEdit::canInsertFromMimeData(source);
}

// Qt 6.4 reads the first format of an empty clipboard, and crashes.
void TextEditor::insertFromMimeData(const QMimeData* source) {
  if (source == nullptr || !source->hasText()) return;

  const bool isAfresh = toPlainText().trimmed().size() <= textCursor().selectedText().size();
  QPlainTextEdit::insertFromMimeData(source);
  if (isAfresh) emit pastedAfresh();
}

void TextEditor::fitGutter() {
  const int width = fontMetrics().horizontalAdvance(QString::number(std::max(10, blockCount()))) + 8;
  setViewportMargins(width, 0, 0, 0);
  gutter_->setGeometry(contentsRect().left(), contentsRect().top(), width, contentsRect().height());
}

void TextEditor::resizeEvent(QResizeEvent* event) {
  QPlainTextEdit::resizeEvent(event);
  fitGutter();
}

void TextEditor::paintLineNumbers() {
  QPainter painter(gutter_);
  painter.fillRect(gutter_->rect(), palette().base());
  const Theme& theme = workspace_.scene().theme;
  for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
    const double top = blockBoundingGeometry(block).translated(contentOffset()).top();
    if (top > height()) break;
    painter.setPen(block.blockNumber() + 1 == faultyLine_ ? theme.error() : faded(theme.faint(), 0.7));
    painter.drawText(QRectF(0, top, gutter_->width() - 3, fontMetrics().height() + 1), Qt::AlignRight,
                     QString::number(block.blockNumber() + 1));
  }
}

}  // namespace dikin
