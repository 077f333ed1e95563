#pragma once

#include "core/pasted/pasted_text.h"

namespace dikin {

/// Whether a line of code has what only LaTeX has: a backslash, a dollar or a script in braces.
bool looksLikeLatex(std::string_view code);

/// Throws InputError, which names a macro or an environment that it does not know.
PastedText translateLatex(std::string_view text);

}  // namespace dikin
