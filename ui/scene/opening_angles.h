#pragma once

#include <QPointF>

#include "core/study/study.h"

namespace dikin {

/// The yaw and pitch from which a solid region looks solid, and its central path is seen from the side.
/// Angles that were chosen `before` are kept unless others are clearly better.
QPointF openingAngles(const Study& study, std::optional<QPointF> before = {});

}  // namespace dikin
