#include "core/frontends/foreign.h"

#include <array>
#include <cctype>

#include "core/model/input_error.h"
#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

struct Telltale {
  std::string_view words;
  std::string_view language;
  bool beginsLine = false;  ///< And a name follows it.
};

// None of these is a convex problem in our own words.
constexpr auto kTelltales = std::to_array<Telltale>({
    {"var ", "AMPL or MathProg", true},
    {"param ", "AMPL or MathProg", true},
    {"set ", "AMPL or GAMS", true},
    {"dvar ", "OPL", true},
    {"positive variable", "GAMS"},
    {"equations ", "GAMS", true},
    {" =l= ", "GAMS"},
    {" =g= ", "GAMS"},
    {" =e= ", "GAMS"},
    {"cvx_begin", "CVX"},
    {"import cvxpy", "CVXPY"},
    {"cp.variable", "CVXPY"},
    {"sdpvar(", "YALMIP"},
    {"@variable", "JuMP"},
    {"using jump", "JuMP"},
    {"lpproblem(", "PuLP"},
    {"lpvariable(", "PuLP"},
    {"import pulp", "PuLP"},
    {"from pulp", "PuLP"},
    {"from pyomo", "Pyomo"},
    {"import pyomo", "Pyomo"},
    {".addvar", "Gurobi's interface"},
    {"import gurobipy", "Gurobi's interface"},
    {"imize[{", "Mathematica"},
    {"intlinprog(", "a call of intlinprog"},
    {"quadprog(", "a call of quadprog"},
    {"fmincon(", "a call of fmincon"},
    {"optimproblem(", "MATLAB's optimproblem"},
    {"<mrow", "MathML"},
    {"<mi>", "MathML"},
});

bool opensDeclaration(std::string_view line, std::string_view word) {
  if (!line.starts_with(word) || line.size() == word.size()) return false;
  const std::string_view rest = line.substr(word.size());
  return std::isalpha(static_cast<unsigned char>(rest[0])) != 0 && rest.find(';') != std::string_view::npos;
}

[[noreturn]] void refuseConicFormat(std::string_view name) {
  throw InputError(
      "this looks like " + std::string(name) +
          " format, which is not read. Write the problem with its matrices, as in: [t, 2; 2, t] >= 0",
      {1, 1, 0});
}

}  // namespace

void refuseForeignLanguage(std::string_view code, int line) {
  const std::string lower = lowerCase(code.substr(0, code.find('%')));
  const std::size_t indent = std::min(lower.find_first_not_of(" \t"), lower.size());
  for (const auto& [words, language, beginsLine] : kTelltales) {
    const std::size_t at = beginsLine ? indent : lower.find(words);
    if (beginsLine ? !opensDeclaration(std::string_view(lower).substr(indent), words)
                   : at == std::string::npos)
      continue;
    // A telltale that is a legal name counts only as a statement of its own.
    const bool isLegalName = words.find_first_of(" (.@[<") == std::string_view::npos;
    if (isLegalName && (at != indent || lower.find('=') != std::string::npos)) continue;
    throw InputError(
        "this looks like " + std::string(language) +
            ", which is not read. Write the formulas alone, as in: maximize 3x + 5y; or have it "
            "write an LP or MPS file",
        {line, static_cast<int>(codePoints(code.substr(0, at)).size()) + 1, static_cast<int>(words.size())});
  }
}

// After its comments, an SDPA file begins with the number of variables and the number of blocks, each on a
// line of its own. A CBF file begins with the word VER.
void refuseConicFormats(std::string_view text) {
  constexpr int kCountsOfSdpa = 3;
  int counts = 0;
  for (const std::string_view line : splitLines(text)) {
    if (line.find_first_not_of(" \t") == std::string_view::npos || line.find_first_of("\"*#") == 0) continue;
    if (counts == 0 && line == "VER") refuseConicFormat("CBF");
    const bool namesCount = line.find("DIM") != std::string_view::npos ||
                            line.find("BLOCK") != std::string_view::npos ||
                            line.find("LOCKs") != std::string_view::npos;
    if (!namesCount && line.find_first_not_of("0123456789-+,(){} \t") != std::string_view::npos) return;
    if (++counts == kCountsOfSdpa) refuseConicFormat("SDPA");
  }
}

}  // namespace dikin
