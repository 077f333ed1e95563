#pragma once

#include "core/frontends/script_value.h"

namespace dikin {

using ScriptArguments = std::span<const Datum>;

/// One of the few functions with which scripts build their data. It throws InputError.
struct ScriptFunction {
  std::string_view name;  ///< Those of NumPy begin with "np.", as its arrays' methods do.
  std::size_t fewestArguments = 1;
  std::size_t mostArguments = 1;
  Datum (*apply)(ScriptArguments) = nullptr;
};

/// Null if it is not known here.
const ScriptFunction* scriptFunctionNamed(std::string_view name, Language language);

/// MATLAB's first:step:last.
Datum matlabSpan(double first, double step, double last);

}  // namespace dikin
