#include "ui/window/writing_progress.h"

#include <QProgressDialog>

#include "ui/document/worker.h"
#include "ui/window/dialogs.h"

namespace dikin {

bool writeWithProgress(QWidget* parent, const QString& title, const QString& file,
                       const std::function<std::optional<QString>(const Monitor&)>& write) {
  QProgressDialog progress("Drawing the frames…", "Cancel", 0, 100, parent);
  progress.setWindowTitle(title);
  progress.setAutoReset(false);
  std::optional<QString> failure;
  const auto finish = [&](const std::optional<QString>& outcome) {
    failure = outcome;
    progress.accept();
  };
  Worker worker(nullptr, finish);
  QObject::connect(&worker, &Worker::progressed, &progress, [&](const QString&, double fraction) {
    progress.setValue(static_cast<int>(100 * fraction));
  });
  worker.start([&](const Monitor& monitor) -> Worker::Delivery {
    return [&, outcome = write(monitor)] { finish(outcome); };
  });
  if (progress.exec() != QDialog::Accepted) return false;
  if (failure) tellCannotWrite(parent, file, *failure);
  return !failure;
}

}  // namespace dikin
