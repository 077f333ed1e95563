#pragma once

#include <string>
#include <vector>

#include "core/prepare/enclosing_box.h"
#include "core/prepare/prepare.h"

// What preparation did, in sentences for the user.
namespace dikin {

Note conflictNote(const Problem& problem, const std::vector<Side>& conflict);
Note rayNote(const Problem& problem, const Vector& from, const Vector& ray, bool isProved);
Note convexityWarning(const Problem& problem);
Note convexityWarning(const std::string& subject, const std::string& shape);
Note impasseNote(const Prepared& prepared, bool isProved);
/// For an objective that goes on improving, though along no ray that could be proved.
Note driftNote(const Problem& problem, const Vector& ray);
std::string notSelfConcordantNote();
std::string openNote(const Problem& problem);
std::string extrasNote(const Problem& problem);
std::vector<std::string> interiorNotes(const Problem& problem, const Interior& interior);
std::vector<std::string> boxNotes(const Problem& problem, const Box& box, const UnitForm& form,
                                  const Interior& interior, bool needsBox);

}  // namespace dikin
