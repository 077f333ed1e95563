#pragma once

#include "core/method/worksheet.h"
#include "core/study/study.h"

namespace dikin {

/// The study must have a run.
Explanation explainEvent(const Study& study, std::size_t event, Notation notation = {});
/// Why this is x(μ), and how long the path is if it has been surveyed. The study must have a path.
Explanation explainPathPoint(const Study& study, double mu, Notation notation = {});

/// `point` is the geodesic's at this t.
Explanation explainGeodesic(const Study& study, const TracedGeodesic& geodesic, double t,
                            const GeodesicPoint& point);

/// Lemma 7.2, with the move's numbers.
Explanation explainMove(const Study& study, const Move& move);

/// Its angles, and the vector that has been carried this far round it.
Explanation explainTriangle(const Study& study, const Triangle& triangle, double way);

}  // namespace dikin
