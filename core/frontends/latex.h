#pragma once

#include "core/syntax/account.h"

namespace dikin {

/// Whether a line of code has what only LaTeX has: a backslash, a dollar or a script in braces.
bool looksLikeLatex(std::string_view code);

/// The front end for LaTeX, and for Markdown with formulas. Throws InputError.
Transcript transcribeLatex(std::string_view text);

}  // namespace dikin
