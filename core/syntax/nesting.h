#pragma once

#include <string>

#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace dikin {

[[noreturn]] inline void refuseNesting(SourcePlace place) {
  throw InputError("the expression is nested too deeply: the limit is " + std::to_string(limits::kNesting),
                   place);
}

}  // namespace dikin
