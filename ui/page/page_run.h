#pragma once

#include <QJsonObject>

#include "core/model/monitor.h"
#include "ui/course/parts.h"
#include "ui/scene/scene.h"

namespace dikin {

/// Where a page's playhead can rest: a whole beat of the scene's subject, or a given point of the path.
struct Stop {
  std::size_t beat = 0;
  std::optional<double> mu;
};

/// Every beat, or evenly spread ones of a long run.
std::vector<Stop> beatStops(const Scene& scene, std::size_t included);

Scene placedAt(Scene scene, const Stop& stop);

struct RunRequest {
  Scene scene;
  QString text;
  std::vector<Stop> stops;
  std::size_t first = 0;  ///< The stop that is shown first.
  Parts parts;            ///< Only what these can show is put in.
  QSize panel;
  qsizetype budget = 0;  ///< In bytes, for the frames between the stops and for views that nobody asked for.
};

/// A `Run` of resources/page/types.js.
QJsonObject pageRun(const RunRequest& request, const Monitor& monitor);

}  // namespace dikin
