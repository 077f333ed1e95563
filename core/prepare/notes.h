#pragma once

#include <string>
#include <vector>

#include "core/model/note.h"
#include "core/prepare/classification.h"
#include "core/prepare/enclosing_box.h"

// What preparation did, in sentences for the user.
namespace dikin {

Note conflictNote(const Problem& problem, const std::vector<Inequality>& conflict);
Note infeasibleNote(const Problem& problem, const Infeasible& infeasible, bool isProved);
Note noInteriorNote(const Problem& problem, const NoInterior& thin);
Note infeasibleMatrixNote(const MatrixVariable& matrix);
Note thinMatrixNote(const MatrixVariable& matrix);
Note rayNote(const Problem& problem, const Vector& from, const Vector& ray);
/// For an objective that goes on improving, though neither a bound nor its lack could be proved.
Note driftNote(const Problem& problem, const Vector& drift);
/// About these constraints, or if there are none, about the objective.
Note convexityWarning(const Problem& problem, const std::vector<std::string>& constraints);
Note noPathNote(const std::string& cause);
std::string unattainedNote();
std::string notSelfConcordantNote();
std::string openNote(const Problem& problem);
std::string epigraphNote(const Problem& problem);
std::vector<std::string> interiorNotes(const Problem& problem, const Interior& interior);
std::vector<std::string> boxNotes(const Problem& problem, const Box& box, const UnitForm& form,
                                  const Interior& interior, bool needsBox);

}  // namespace dikin
