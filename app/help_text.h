#pragma once

#include <string>

namespace dikin {

/// What `dikin --help` prints.
std::string helpText();

}  // namespace dikin
