#include "ui/stage/removal.h"

#include "core/edit/gestures.h"

namespace dikin {

std::optional<Removal> removalOf(const Study& study, const Handle& handle) {
  switch (handle.kind) {
    case HandleKind::Inequality:
      return Removal{"constraint", [inequality = writtenInequalityOf(study, handle, 0)](Problem& problem) {
                       removeInequality(problem, inequality);
                     }};
    case HandleKind::Centre:
    case HandleKind::Axis:
    case HandleKind::Rim:
      return Removal{"constraint", [k = static_cast<std::ptrdiff_t>(handle.curved)](Problem& problem) {
                       problem.curved.erase(problem.curved.begin() + k);
                     }};
    case HandleKind::Construction:
      return Removal{QString::fromStdString(study.written().constructions[handle.construction].keyword()),
                     [k = static_cast<std::ptrdiff_t>(handle.construction)](Problem& problem) {
                       problem.constructions.erase(problem.constructions.begin() + k);
                     }};
    case HandleKind::Start:
      if (!study.written().start) return std::nullopt;
      return Removal{"start", [k = static_cast<std::ptrdiff_t>(handle.ordinal)](Problem& problem) {
                       k == 0 ? problem.start.reset()
                              : void(problem.furtherStarts.erase(problem.furtherStarts.begin() + k - 1));
                     }};
    case HandleKind::DualStart:
    case HandleKind::Objective:
    case HandleKind::SlicePush:
    case HandleKind::SliceTurn:
    case HandleKind::Vertex:
      break;
  }
  return std::nullopt;
}

}  // namespace dikin
