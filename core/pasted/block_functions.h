#pragma once

#include "core/pasted/block_parser.h"

namespace dikin {

bool isBlockFunction(const std::string& name);
/// Functions that make or measure data, such as zeros and len, and those of a formula, such as norm and sum.
Block applyFunction(const std::string& name, const std::vector<Block>& arguments, Language language);

}  // namespace dikin
