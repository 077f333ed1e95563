#include "core/model/epigraph.h"
#include "core/prepare/notes.h"
#include "core/prepare/stages.h"

namespace dikin {

std::optional<Problem> reformulated(const Problem& written, const Monitor& monitor) {
  Problem problem = inEpigraphForm(written);
  if (!problem.epigraphVariables.empty()) problem.notes.push_back(epigraphNote(problem));

  // Beside a curved constraint, the domain is settled when the interior is found.
  if (problem.curved.empty()) {
    const std::string note = addDomain(problem, objectiveDomain(problem, monitor));
    if (!note.empty()) problem.notes.push_back(note);
    if (note.empty() && problem.epigraphVariables.empty() && written.curved.empty()) return std::nullopt;
  }

  // The paper's barrier was the default only because the problem looked like a polyhedron's.
  const bool hasBecomeCurved =
      written.curved.empty() && !written.objective.isNonSmooth() && !problem.curved.empty();
  if (hasBecomeCurved && familyOf(problem.options).about.pairsBounds)
    problem.options.barrier = logBarrier().about.name;
  return problem;
}

}  // namespace dikin
