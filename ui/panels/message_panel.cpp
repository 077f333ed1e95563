#include "ui/panels/message_panel.h"

#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QString answerText(const Study& study) {
  const Vector optimum = optimumOf(study).head(study.written().variableCount());
  QStringList values;
  for (Index j = 0; j < std::min<Index>(optimum.size(), 12); ++j)
    values << symbolText(study.problem().variables[j].name) + " = " + numberText(optimum[j], 5);
  if (optimum.size() > values.size()) values << "…";
  return (study.run.isCertified ? "Optimum " : "Local optimum ") + numberText(optimalValueOf(study), 7) +
         " at " + values.join(", ") + (hasManyOptima(study) ? ", one of many optimal points" : "");
}

}  // namespace

MessagePanel::MessagePanel(Workspace& workspace) : workspace_(workspace) {
  described(this, "Messages",
            "This shows the answer or the error, with notes on what Dikin did. Click an error to go there");
  setObjectName("messages");
  setReadOnly(true);
  setUndoRedoEnabled(false);
  setTabChangesFocus(true);
  setFixedHeight(6 * fontMetrics().lineSpacing() + 10);
  connect(&workspace, &Workspace::statusChanged, this, &MessagePanel::refresh);
}

void MessagePanel::refresh() {
  const Scene& scene = workspace_.scene();
  QTextCursor cursor(document());
  cursor.beginEditBlock();
  cursor.select(QTextCursor::Document);
  cursor.removeSelectedText();
  const auto say = [&](const QString& text, const QColor& colour) {
    QTextCharFormat format;
    format.setForeground(colour);
    cursor.insertText((cursor.atStart() ? "" : "\n") + text, format);
  };
  const Diagnostic diagnostic = workspace_.diagnostic().value_or(Diagnostic());
  if (!diagnostic.cause.isEmpty()) {
    const QString place =
        QString("Line %1, column %2: ").arg(diagnostic.place.line).arg(diagnostic.place.column);
    say((diagnostic.place.line > 0 ? place : "") + diagnostic.cause, scene.theme.error());
  }
  if (workspace_.solver().isBusy()) say("Solving…", scene.theme.faint());
  if (workspace_.hasRun() && scene.study->run.status == Status::Optimal)
    say(answerText(*scene.study), scene.theme.ink());
  for (const Note& note : workspace_.isCurrent() ? scene.study->run.notes : Notes()) {
    const QString sentence = QString::fromStdString(note.sentence());
    if (sentence != diagnostic.cause)
      say(sentence, note.severity == Note::Severity::Warning ? scene.theme.error() : scene.theme.faint());
  }
  cursor.endEditBlock();
  moveCursor(QTextCursor::Start);
}

void MessagePanel::mouseReleaseEvent(QMouseEvent* event) {
  QPlainTextEdit::mouseReleaseEvent(event);
  if (const auto& diagnostic = workspace_.diagnostic(); diagnostic && !textCursor().hasSelection())
    emit placeChosen(diagnostic->place);
}

}  // namespace dikin
