#pragma once

#include <string>
#include <vector>

#include "core/prepare/enclosing_box.h"
#include "core/prepare/prepare.h"

// What preparation did, in sentences for the user.
namespace dikin {

/// How a note begins that casts doubt on the answer.
inline constexpr std::string_view kWarning = "Warning: ";

std::string conflictNote(const Problem& problem, const std::vector<Side>& conflict);
std::string rayNote(const Problem& problem, const Vector& from, const Vector& ray, bool isProved);
std::string convexityWarning(const Problem& problem);
std::string convexityWarning(const std::string& subject, const std::string& shape);
std::string impasseNote(const Prepared& prepared, bool isProved);
/// For an objective that goes on improving, though along no ray that could be proved.
std::string driftNote(const Problem& problem, const Vector& ray);
std::string notSelfConcordantNote();
std::string openNote(const Problem& problem);
std::string extrasNote(const Problem& problem);
std::vector<std::string> interiorNotes(const Problem& problem, const Interior& interior);
std::vector<std::string> boxNotes(const Problem& problem, const Box& box, const UnitForm& form,
                                  const Interior& interior, bool needsBox);

}  // namespace dikin
