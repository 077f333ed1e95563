#pragma once

#include <map>

#include "core/syntax/problem_builder.h"
#include "core/syntax/source_line.h"

namespace dikin {

/// A text as lines for the reader, whatever it was written for.
struct PastedText {
  std::vector<SourceLine> lines;
  std::vector<std::string> notes;     ///< Empty if the lines are as they were typed.
  std::vector<std::string> comments;  ///< Of a translated text.
  bool hasData = false;               ///< Whether there are vectors or matrices to multiply out.
  /// Names such as the c1 of `c_1 x_1`, which stand for numbers and so must not become variables.
  std::map<std::string, SourcePlace> coefficients;

  void refuseMissingData(const ProblemBuilder& builder) const;
};

/// Throws InputError once more statements have been written out than any problem within the limits has.
void requireFewEnough(std::size_t statements, SourcePlace place);

/// Translates LaTeX and a call of linprog. Throws InputError, also for a language that is not read.
PastedText translatePasted(std::string_view text);

}  // namespace dikin
