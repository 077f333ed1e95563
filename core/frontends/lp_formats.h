#pragma once

#include "core/resolve/problem_builder.h"

// The two formats that share the ending .lp. In both, a variable is at least 0 unless the text says
// otherwise. The functions throw InputError.
namespace dikin {

/// CPLEX's LP format, with quadratic terms if any.
ProblemBuilder readLpFormat(std::string_view text);

/// lp_solve's own format, whose statements end in semicolons. Its comments must have been blanked out.
ProblemBuilder readLpSolveFormat(std::string_view text);

struct CodeAndComments {
  std::string code;  ///< Every place is where it was.
  std::vector<std::string> comments;
};

/// Blanks out /* … */ and //, and all from any of `signs` to the end of its line.
CodeAndComments withoutSolverComments(std::string_view text, std::u32string_view signs);

/// Of a .lp file: whether it has semicolons and no `subject to`.
bool looksLikeLpSolve(std::string_view text);

}  // namespace dikin
