#pragma once

#include "core/resolve/problem_builder.h"
#include "core/syntax/account.h"

namespace dikin {

/// What a front end hands to the resolver. A format that has no formulas of its own, but only numbers for a
/// solver, fills the builder, and leaves just the directives in the transcript.
struct Transcription {
  Transcript transcript;
  ProblemBuilder builder{-kInfinity};
};

/// Detects the notation of a text, and calls its front end. Throws InputError.
Transcription transcribe(std::string_view text);

/// A script of MATLAB or Python, as far as its first call of linprog. Nothing is executed.
Transcription transcribeScript(std::string_view text);

/// Text for LINDO, lp_solve or a solver that reads LP format. Nothing, if it is none of these.
std::optional<Transcription> transcribeSolverText(std::string_view text);

}  // namespace dikin
