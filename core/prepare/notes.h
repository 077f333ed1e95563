#pragma once

#include <string>
#include <vector>

#include "core/prepare/enclosing_box.h"

// What preparation did, in sentences for the user.
namespace dikin {

std::string conflictNote(const Problem& problem, const std::vector<Side>& conflict);
std::string rayNote(const Problem& problem, const Vector& from, const Vector& ray);
std::vector<std::string> interiorNotes(const Problem& problem, const Interior& interior);
std::vector<std::string> boxNotes(const Problem& problem, const Box& box, const UnitForm& form,
                                  const Interior& interior);

}  // namespace dikin
