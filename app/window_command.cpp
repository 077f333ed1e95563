#include "app/commands.h"
namespace dikin {
int windowCommand(const Arguments&) {
  return 0;
}
}  // namespace dikin
