#pragma once

#include <QJsonObject>

#include "core/model/monitor.h"
#include "ui/course/parts.h"
#include "ui/scene/scene.h"

namespace dikin {

/// Where a page's playhead can rest: an event, or a point of the path.
struct Stop {
  std::size_t event = 0;
  std::optional<double> mu;
};

/// Every event, or evenly spread ones of a long run.
std::vector<Stop> eventStops(const Study& study, std::size_t included);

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
