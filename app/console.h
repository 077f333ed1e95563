#pragma once

namespace dikin {

/// Makes standard output pass bytes on unchanged, and has a terminal show them as UTF-8. Only Windows needs
/// it.
void prepareConsole();

}  // namespace dikin
