#include "ui/scene/second_core.h"

#include <QCoreApplication>
#include <optional>

namespace dikin {

SideThread& secondCore() {
  static std::optional<SideThread> thread;
  if (thread) return *thread;
  // The thread ends with the application, since its fonts must go before Qt's do.
  qAddPostRoutine([] { thread.reset(); });
  return thread.emplace();
}

}  // namespace dikin
