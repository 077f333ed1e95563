#pragma once

#include <vector>

#include "core/linear/linear_oracle.h"
#include "core/model/unit_form.h"
#include "core/prepare/interior.h"

namespace dikin {

/// The box that the paper assumes: one entry for each variable, with a bound added where none was written.
using Box = std::vector<Coordinate>;

/// A missing side goes a tenth of the variable's range beyond the limit that the rows imply. Where they imply
/// none, an artificial bound goes well beyond all of `landmarks`, of which there must be one at least.
Box enclosingBox(const Polyhedron& polyhedron, LinearOracle& oracle, const std::vector<Vector>& landmarks,
                 const Monitor& monitor);

std::vector<Inequality> artificialBounds(const Box& box);

/// Moves an artificial bound outward, to ten times the width.
void widen(Box& box, Inequality inequality);

/// Moves artificial bounds, if need be, so that x is well inside them.
void makeRoomFor(Box& box, const Vector& x);
/// The same for each of the points that has the right number of variables.
void makeRoomFor(Box& box, const std::vector<Vector>& points);

/// Gives each inequality row a coordinate; a bound that was not written is the row's extreme over the box.
UnitForm lift(const Polyhedron& polyhedron, const Box& box);

/// The same form with its artificial bounds open, and with them the rows' added bounds, which rest on the
/// box.
UnitForm opened(UnitForm form);

}  // namespace dikin
