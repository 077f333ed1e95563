#pragma once

#include "core/study/moment.h"
#include "ui/scene/projector.h"

// The cameras that follow a moving point. `fit` is the framing of the whole region.
namespace dikin {

Extent followedWindow(const Study& study, const Framing& fit, const Moment& moment);
/// The whole region, with the step that is taken next if the method may stray from it.
Extent windowOnWholeRun(const Study& study, const Framing& fit, const Moment& moment);

/// Whether a window of this size shows the ellipsoid as more than a speck or a sliver.
bool isLegibleIn(const Extent& window, const Framing& fit, const Moment& moment);

/// From 0 to 1: how far a second view has come up, because the whole solid shows the run's step too small.
double needOfCloseUp(const Study& study, const Framing& fit, const Moment& moment);

/// Whether the following camera shows the ellipsoid well all through the run, as it does on the way to a
/// vertex.
bool closeUpServesRun(const Study& study, const Framing& fit);

/// A solid's window, made as tall as a panel of this shape has room for.
Extent fillingPanel(Extent window, const Framing& framing, double aspect);

/// A close-up of the path is shown in an inset with this share of the picture's side, once it is at most that
/// share of the whole.
inline constexpr double kMagnifierShare = 0.34;

/// Whether the whole picture or its magnifier shows this ellipsoid of the path well.
bool showsPathsEllipsoidWell(const Study& study, const Framing& fit, const Moment& moment);

/// On x(μ) and the optimum.
Extent closeUpOnPath(const Study& study, const Framing& fit, const Moment& moment);

/// The whole region, grown to hold a point that has left it.
Extent windowWith(const Study& study, const Framing& fit, const Moment& moment);

/// The same, but it closes in about the point as the ellipsoid becomes smaller than it is at all of `ends`.
Extent closeUpOnEllipsoid(const Study& study, const Framing& fit, const Moment& moment,
                          const std::vector<Moment>& ends);

/// A flat picture, magnified a little, about an ellipsoid of this radius.
Extent closerOnEllipsoid(const Framing& fit, const Moment& moment, double radius);

/// From 0 to 1: how far Dikin's frame has come up, because this camera cannot show the whole ellipsoid well.
double needOfFrame(const Study& study, const Moment& moment);

}  // namespace dikin
