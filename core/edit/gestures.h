#pragma once

#include <vector>

#include "core/model/problem.h"

namespace dikin {

// What the mouse does to a problem. `steps` holds, for each variable, the round step to which it is placed.

/// The multiple of `step` nearest to `value`, with no stray last digits.
double roundedTo(double value, double step);

/// x on the grid. Where equalities hold, as many entries as are free go on the grid, and the rest follow.
Vector settledPoint(const Problem& problem, const Vector& x, const Vector& steps);

/// The step from a settled point to `tip`, settled.
Vector settledVelocity(const Problem& problem, const Vector& from, const Vector& tip, const Vector& steps);

/// Moves the inequality, parallel to itself, to pass through x.
void slideFacet(Problem& problem, Inequality inequality, const Vector& x, const Vector& steps);
/// Gives a row's inequality a new outward normal, rounded, and lets it pass through x. A bound only slides.
void turnFacet(Problem& problem, Inequality inequality, const Vector& outward, const Vector& x);
/// In the plane: the inequality passes through both points, and keeps the region on the same hand as it had
/// with `moved` at `was`.
void swingFacet(Problem& problem, Inequality inequality, const Vector& pivot, const Vector& was,
                const Vector& moved, const Vector& steps);

/// Adds outwardᵀv ≤ outwardᵀx, rounded.
void addCut(Problem& problem, const Vector& outward, const Vector& x, const Vector& steps);
/// In the plane: adds the line through a and b, allowing the side on which `kept` lies.
void addLine(Problem& problem, const Vector& a, const Vector& b, const Vector& kept, const Vector& steps);
void removeInequality(Problem& problem, Inequality inequality);

/// Replaces all constraints by the convex hull of the points. False, with no change, if that has no area.
bool setPolygon(Problem& problem, std::vector<Vector> points, const Vector& steps);

/// A linear objective comes to improve in this direction, at about the same rate as before.
void aimObjective(Problem& problem, const Vector& improvement);
/// Turns a linear objective about the third axis.
void rotateObjective(Problem& problem, double angle);

/// Whether x is strictly inside every constraint as it was written.
bool isInteriorTo(const Problem& problem, const Vector& x);
/// A start that an edit has left outside moves to the analytic centre, so that the edit can go on.
void keepStartInside(Problem& problem, const Vector& steps);

}  // namespace dikin
