#include "ui/scene/second_core.h"

#include <QCoreApplication>

namespace dikin {

QThreadPool& secondCore() {
  // The thread ends with the application, since its fonts must go before Qt's do.
  static QThreadPool* const kPool = [] {
    auto* pool = new QThreadPool;
    pool->setMaxThreadCount(1);
    pool->setExpiryTimeout(-1);
    qAddPostRoutine([] { secondCore().waitForDone(); });
    return pool;
  }();
  return *kPool;
}

}  // namespace dikin
