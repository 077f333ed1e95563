#pragma once

#include "core/resolve/problem_builder.h"
#include "core/syntax/account.h"

// From a front end's lines to a problem. The functions throw InputError.
namespace dikin {

/// Parses the lines, settles what each name stands for, and builds the problem. A formula, relation or
/// definition that ends up with no part in it gets a note. A reader of a solver's own format passes the
/// builder that it has filled, and then the lines hold only directives.
Problem resolve(Transcript transcript, ProblemBuilder builder = ProblemBuilder(-kInfinity));

/// Reads as much as forms one formula, whose names are all variables. They are registered with `builder`.
Expression readFormula(TokenCursor& tokens, ProblemBuilder& builder);

/// A formula without variables, such as 1/3 or 2a.
Expression readConstant(TokenCursor& tokens, const std::vector<Parameter>& parameters);

}  // namespace dikin
