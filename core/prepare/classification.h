#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "core/model/problem.h"
#include "core/prepare/global_certificate.h"

// What kind of problem it is, with the evidence.
namespace dikin {

/// It has an optimum, or a finite best value that a point comes within ε of.
struct Solvable {
  GlobalCertificate certificate;
};

/// The witness that the region has no inner point: curved constraints that cannot hold strictly together.
struct Witness {
  std::vector<std::size_t> curved;
  Vector closest;  ///< The point that misses them least.
};

struct Infeasible {
  std::vector<Inequality> conflict;  ///< The linear constraints that take part.
  std::optional<Witness> witness;    ///< Without one, those alone cannot all hold.
};

/// The constraints only touch, so no barrier can enter the region.
struct NoInterior {
  std::vector<Inequality> conflict;
  Witness witness;
};

/// The objective is proved to have no finite bound.
struct Unbounded {
  Vector ray;  ///< The direction in which x runs off. With a curved constraint its way may bend.
};

/// Double precision could not settle it. A note says what is suspected.
struct Unresolved {};

using Classification = std::variant<Solvable, Infeasible, NoInterior, Unbounded, Unresolved>;

}  // namespace dikin
