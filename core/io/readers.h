#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/model/problem.h"

// All of these throw InputError with the place and the cause. Texts are UTF-8 with \n line ends.
namespace dikin {

enum class FileFormat { Dikin, Lp, Mps };

/// Any text that the editor takes: our own notation, LaTeX, a script, or text for a solver.
Problem readDikin(std::string_view text);

/// CPLEX LP, with a quadratic objective if any.
Problem readLp(std::string_view text);

/// lp_solve's own format, whose statements end in semicolons.
Problem readLpSolve(std::string_view text);

/// Fixed or free MPS, and QPS.
Problem readMps(std::string_view text);

/// By the name's ending: .lp; .mps or .qps; anything else is .dikin.
FileFormat formatOf(const std::filesystem::path& file);

/// Decodes the bytes of a file first.
Problem readProblem(std::string_view bytes, FileFormat format);

std::string readFileBytes(const std::filesystem::path& file);

inline Problem loadProblem(const std::filesystem::path& file) {
  return readProblem(readFileBytes(file), formatOf(file));
}

}  // namespace dikin
