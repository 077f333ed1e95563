#pragma once

#include <QLockFile>
#include <QTimer>
#include <memory>

#include "ui/document/document.h"

namespace dikin {

/// Keeps a copy of unsaved work on disk, and finds the copies of windows that did not close properly.
/// A lock beside each copy tells those from the copies of windows that are still open.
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
  void writeCopy();

  Document& document_;
  QString copy_;
  QLockFile lock_;
  QTimer timer_;
  QString abandoned_;
  std::unique_ptr<QLockFile> abandonedLock_;
};

}  // namespace dikin
