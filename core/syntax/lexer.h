#pragma once

#include <optional>

#include "core/syntax/token.h"

namespace dikin {

enum class Dialect {
  Dikin,    ///< # comments, quoted names, superscripts; a name may hold ' and end in [1,2]
  Latex,    ///< The characters of a formula. A name is letters and then digits.
  Lp,       ///< CPLEX LP: \ comments, names with most punctuation in them
  LpSolve,  ///< Names with . / ^ and brackets in them. Its comments must have been taken out.
  Matlab,   ///< % comments, strings, and operators such as .*
  Python,   ///< # comments, strings, and operators such as // and @
};

struct LexedLine {
  TokenLine tokens;
  std::optional<std::string> comment;  ///< Without the sign that begins it.
};

/// It never throws: what cannot be read becomes an Invalid token. A comma is always a token of its own, since
/// only the parser can tell the one in 0,5 from the one in [0,5].
LexedLine tokenize(std::u32string_view line, int lineNumber, Dialect dialect);
LexedLine tokenize(std::string_view line, int lineNumber, Dialect dialect = Dialect::Dikin);

/// The number with a decimal comma between these two. It is Invalid if the comma may mark thousands.
Token decimalNumberOf(const Token& whole, const Token& fraction);

/// Whether only a decimal comma stands between the numbers `before` and `after`, as far as their looks tell.
inline bool mayBeDecimalComma(const Token& before, const Token& comma, const Token& after) {
  return before.isNumber() && !before.isImplied && comma.is(",") && !comma.isApart() && after.isNumber() &&
         !after.isApart() && after.text[0] >= '0' && after.text[0] <= '9';
}

}  // namespace dikin
