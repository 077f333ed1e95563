#pragma once

#include <QFile>
#include <QLockFile>
#include <QTimer>
#include <memory>

#include "ui/document/document.h"

namespace dikin {

/// Keeps a copy of unsaved work on disk, and finds the copies of windows that did not close properly.
/// A lock beside each copy tells those from the copies of windows that are still open.
///
/// A copy is a sequence of JSON records: the whole document, and then the edits since. Each edit is appended
/// before anything acts on it, so even one that ends the program is kept. Writing the whole document takes
/// too long for that, and is done a moment later.
class Recovery : public QObject {
  Q_OBJECT

 public:
  explicit Recovery(Document& document);
  ~Recovery() override;

  /// The name of the most recent abandoned work, which this object then holds; nothing if there is none.
  std::optional<QString> findAbandoned();
  void restoreAbandoned();
  void discardAbandoned();

 private:
  void keepEdit(const TextChange& change);
  void renewCopy();
  void writeWholeDocument();

  Document& document_;
  QFile copy_;  ///< Open for appending, while there is one.
  QLockFile lock_;
  QTimer timer_;
  QString abandoned_;
  std::unique_ptr<QLockFile> abandonedLock_;
};

}  // namespace dikin
