#pragma once

#include <QMap>
#include <QUndoStack>
#include <optional>

namespace dikin {

/// One stretch of a text replaced by another.
struct TextChange {
  qsizetype position = 0;
  QString removed;
  QString inserted;

  static TextChange between(const QString& before, const QString& after);
  [[nodiscard]] TextChange reversed() const { return {position, inserted, removed}; }
};

/// The problem's text, its file, and the one undo history that the editor, the table and the stage share.
class Document : public QObject {
  Q_OBJECT

 public:
  Document();

  [[nodiscard]] const QString& text() const { return text_; }
  [[nodiscard]] QUndoStack& history() { return history_; }
  [[nodiscard]] bool isModified() const { return !history_.isClean(); }
  /// Where Save writes; empty for a new, built-in or imported problem.
  [[nodiscard]] const QString& file() const { return file_; }
  /// The file's name, or the one that it would have.
  [[nodiscard]] const QString& name() const { return name_; }

  /// Successive changes with the same group, if that is above zero, are one step in the history.
  void setText(const QString& text, const QString& action, int group = 0);
  int newGroup() { return ++lastGroup_; }

  /// Starts afresh, with no history.
  void reset(const QString& text, const QString& name, const QString& file = {},
             const QByteArray& fingerprint = {});
  /// Leaves the file, and keeps the history. A draft called `name` comes back in place of `text`.
  void moveOn(const QString& text, const QString& name);

  /// Edited texts that were set aside and never saved, by their names.
  [[nodiscard]] const QMap<QString, QString>& drafts() const { return drafts_; }
  /// Makes a draft of the text if it is modified.
  void setAside(const QString& name);
  void forgetDrafts();

  /// LP and MPS files are imported as text, and are never written to. Throws InputError.
  void open(const QString& file);
  /// Returns the reason if it fails.
  [[nodiscard]] std::optional<QString> saveAs(const QString& file);

  /// A hash of the file as it was last read or written here.
  [[nodiscard]] const QByteArray& fingerprint() const { return fingerprint_; }
  [[nodiscard]] bool isChangedOnDisk() const;
  /// Takes up what another program wrote, as a step that can be undone. Throws InputError.
  void reload();

 signals:
  void textChanged(const dikin::TextChange& change);
  /// Another problem is about to take this one's place.
  void replaced();
  void stateChanged();
  /// Something that was assumed in reading the file.
  void noted(const QString& note);

 private:
  class Edit;
  void apply(const TextChange& change);

  QString text_;
  QString name_;
  QString file_;
  QByteArray fingerprint_;
  QMap<QString, QString> drafts_;
  QUndoStack history_;
  int lastGroup_ = 0;
};

}  // namespace dikin
