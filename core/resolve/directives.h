#pragma once

#include "core/resolve/evaluator.h"

// What the lines that begin with a keyword mean. The functions throw InputError.
namespace dikin {

std::vector<Parameter> parametersOf(const SyntaxTree& tree, Account& account);

/// Enters the names of the `variables`, `matrix` and `start` lines. Returns the variables whose order is
/// given.
std::vector<int> declareVariables(const SyntaxTree& tree, Symbols& symbols, ProblemBuilder& builder);

/// The options, the geodesics, the layers and the camera.
void applySettings(const SyntaxTree& tree, Evaluator& evaluator, ProblemBuilder& builder);

/// `order` is that of all the variables.
void applyStart(const SyntaxTree& tree, const std::vector<int>& order, Evaluator& evaluator,
                ProblemBuilder& builder);

}  // namespace dikin
