#pragma once

#include <map>
#include <string>

#include "core/model/expression.h"
#include "core/model/input_error.h"

namespace dikin {

/// A named number: parameter a = 2 in 0..4.
struct Parameter {
  std::string name;
  double value = 0;
  double lower = -kInfinity;  ///< The range is optional.
  double upper = kInfinity;
  SourcePlace place;
  SourcePlace valuePlace;
  /// It is the limit of an index, the size of a matrix or a number in a script. No formula keeps its name
  /// there, so the plain form cannot say this.
  bool isUsedByValue = false;
};

/// The numbers of a problem are plain doubles. Where one was written with a parameter, its formula is kept
/// beside it, so that the text can be written with the parameter's name again. An empty Expression means a
/// plain number.
using Formulas = std::map<std::string, Expression>;

/// The keys of the numbers in the directives: an option's, a start's or a camera's, and a coordinate
/// of a construction's point.
std::string settingKey(const std::string& keyword, const std::string& name);
std::string constructionKey(SourcePlace line, std::size_t point, Index coordinate);

/// The first start has no place here, and a further one is known by its line.
inline std::string startKey(SourcePlace further, const std::string& variable) {
  return settingKey(further.line == 0 ? "start" : "start" + std::to_string(further.line), variable);
}

/// The formula under this key, or an empty one.
const Expression& formulaAt(const Formulas& formulas, const std::string& key);

/// Enters the formula if it has a parameter, and otherwise takes the key out.
void keepFormula(Formulas& formulas, const std::string& key, const Expression& formula);

/// The formula, plus whatever an edit has since added to its value: b becomes b + 1.5, and never just a
/// number.
Expression formulaWithValue(const Expression& formula, double value);

/// The coefficient of each variable of an affine expression as a formula of parameters, by the variable's
/// index. The constant is under −1. Plain numbers are left out.
std::map<int, Expression> affineFormulas(const Expression& affine);

/// coefficientsᵀx + constant, with those formulas in the places of their numbers.
Expression linearExpression(const AffineForm& form, const std::map<int, Expression>& formulas);

}  // namespace dikin
