#pragma once

#include "core/model/monitor.h"
#include "core/model/problem.h"

namespace dikin {

/// An argument that must not be negative, and the place of the formula that holds it.
struct DomainConstraint {
  Expression argument;
  SourcePlace place;
};

/// Those that the rows and bounds do not see to already.
std::vector<DomainConstraint> objectiveDomain(const Problem& problem, const Monitor& monitor);
std::vector<DomainConstraint> constraintsDomain(const Problem& problem, const Monitor& monitor);

/// Makes them bounds, rows or curved constraints. Returns a note that names them, or nothing if none is new.
std::string addDomain(Problem& problem, const std::vector<DomainConstraint>& inequalities);

}  // namespace dikin
