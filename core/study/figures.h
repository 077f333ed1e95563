#pragma once

#include <variant>

#include "core/geometry/move.h"
#include "core/geometry/triangle.h"

namespace dikin {

/// Why a construction has no figure.
struct NoFigure {
  std::string cause;
};

/// What has come of one of the text's constructions.
using Constructed = std::variant<NoFigure, TracedGeodesic, Move, Triangle>;

/// One for each construction, in their order. The problem must have a region.
std::vector<Constructed> constructAll(const Prepared& prepared,
                                      const std::vector<Construction>& constructions, const Monitor& monitor);

/// The places in `all` of the figures of one kind.
template <typename Kind>
std::vector<std::size_t> placesOf(const std::vector<Constructed>& all) {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (std::holds_alternative<Kind>(all[k])) places.push_back(k);
  }
  return places;
}

/// The figure at that place if it is of this kind, or else the last one that is. Null if there is none.
template <typename Kind>
const Kind* figureOf(const std::vector<Constructed>& all, std::optional<std::size_t> wanted = {}) {
  if (wanted && *wanted < all.size() && std::holds_alternative<Kind>(all[*wanted]))
    return &std::get<Kind>(all[*wanted]);
  const std::vector<std::size_t> places = placesOf<Kind>(all);
  return places.empty() ? nullptr : &std::get<Kind>(all[places.back()]);
}

}  // namespace dikin
