#pragma once

#include "core/pasted/tex_tokens.h"

namespace dikin {

/// The rows of the formulas, without their environments and the prose around them, of which a note tells.
std::vector<std::vector<Tex>> rowsOf(std::vector<Tex> tokens, PastedText& pasted);

}  // namespace dikin
