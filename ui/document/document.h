#pragma once

#include <QUndoGroup>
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
  ~Document() override;

  [[nodiscard]] const QString& text() const { return text_; }
  [[nodiscard]] QUndoStack& history() const { return *histories_.activeStack(); }
  [[nodiscard]] QUndoGroup& histories() { return histories_; }
  /// A lesson keeps its steps' edits itself, so they never count.
  [[nodiscard]] bool isModified() const { return !isLent() && hasUnsavedChanges(); }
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

  /// Shows a lesson's text, with a history of its own. The user's text and history are put by until
  /// takeBack().
  void lend(const QString& text, const QString& name);
  void takeBack();
  [[nodiscard]] bool isLent() const { return putBy_.has_value(); }

  struct Contents {
    QString text;
    QString name;
    QString file;
    QByteArray fingerprint;
    QString note;  ///< What was assumed in reading the file.
  };
  /// The user's own, whether a lesson has borrowed the document or not.
  [[nodiscard]] Contents own() const;
  [[nodiscard]] bool hasUnsavedChanges() const { return !ownHistory_.isClean(); }

  /// On any thread. An LP or MPS file is imported as text, and is never written to. Throws InputError.
  static Contents read(const QString& file);
  /// As reset(), with what read() gave.
  void open(const Contents& contents);
  /// Returns the reason if it fails.
  [[nodiscard]] std::optional<QString> saveAs(const QString& file);

  [[nodiscard]] bool isChangedOnDisk() const;
  /// Takes up what another program wrote, as a step that can be undone. Throws InputError.
  void reload();

 signals:
  /// The user's own text is about to be edited. Nothing has seen the new text yet.
  void aboutToEdit(const dikin::TextChange& change);
  void textChanged(const dikin::TextChange& change);
  /// Another problem is about to take this one's place.
  void replaced();
  void stateChanged();
  /// Something that was assumed in reading the file.
  void noted(const QString& note);

 private:
  class Edit;
  void edit(const TextChange& change);
  void apply(const TextChange& change);
  void show(const Contents& contents);

  QString text_;
  QString name_;
  QString file_;
  QByteArray fingerprint_;  ///< A hash of the file as it was last read or written here.
  std::optional<Contents> putBy_;
  QUndoGroup histories_;
  QUndoStack ownHistory_{&histories_};
  QUndoStack lentHistory_{&histories_};
  int lastGroup_ = 0;
};

}  // namespace dikin
