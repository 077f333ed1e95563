#include "core/prepare/prepare.h"

#include <algorithm>

namespace dikin {

Status Prepared::status() const {
  if (std::holds_alternative<Solvable>(classification)) return Status::Optimal;
  if (std::holds_alternative<Infeasible>(classification)) return Status::Infeasible;
  return std::holds_alternative<Unbounded>(classification) ? Status::Unbounded : Status::NumericalFailure;
}

const std::vector<Inequality>& Prepared::conflict() const {
  static const std::vector<Inequality> kNone;
  if (const auto* infeasible = std::get_if<Infeasible>(&classification)) return infeasible->conflict;
  if (const auto* thin = std::get_if<NoInterior>(&classification)) return thin->conflict;
  return kNone;
}

const Witness* Prepared::witness() const {
  if (const auto* thin = std::get_if<NoInterior>(&classification)) return &thin->witness;
  const auto* infeasible = std::get_if<Infeasible>(&classification);
  return infeasible != nullptr && infeasible->witness ? &*infeasible->witness : nullptr;
}

Vector Prepared::ray() const {
  const auto* unbounded = std::get_if<Unbounded>(&classification);
  return unbounded != nullptr ? unbounded->ray : Vector();
}

GlobalCertificate Prepared::certificate() const {
  const auto* solvable = std::get_if<Solvable>(&classification);
  return solvable != nullptr ? solvable->certificate : GlobalCertificate();
}

SourcePlace Prepared::culprit() const {
  const Witness* curved = witness();
  std::vector<SourcePlace> places{{}};
  for (const Inequality inequality : conflict()) places.push_back(problem->place(inequality));
  for (const std::size_t k : curved != nullptr ? curved->curved : std::vector<std::size_t>())
    places.push_back(problem->curved[k].place);

  const SourcePlace last = std::ranges::max(places, {}, &SourcePlace::line);
  if (last.line > 0) return last;
  return curved != nullptr && problem->matrix ? problem->matrix->place : problem->objectivePlace;
}

std::optional<Inequality> Prepared::writtenInequality(Inequality inequality) const {
  if (inequality.form < written->variableCount()) return inequality;
  const Index row = inequality.form - problem->variableCount();
  if (row < 0 || row >= std::ssize(written->rows)) return std::nullopt;
  return Inequality{written->variableCount() + row, inequality.isUpper};
}

}  // namespace dikin
