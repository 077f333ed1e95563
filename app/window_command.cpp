#include "app/commands.h"
#include "ui/export/atomic_write.cpp"
namespace dikin {
int windowCommand(const Arguments&) {
  return 0;
}
}  // namespace dikin
