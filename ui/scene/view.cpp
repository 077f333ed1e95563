#include "ui/scene/view.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr std::array kWindowKeys = {"left", "right", "bottom", "top", "near", "far"};
constexpr std::array kAxisKeys = {"first", "second", "third"};

class CameraReader {
 public:
  explicit CameraReader(const ViewLine& line) : entries_(line.entries), place_(line.place) {}

  bool flag(const std::string& key) { return take(key).has_value(); }

  double number(const std::string& key, double otherwise, double least, double most) {
    const std::optional<std::string> text = take(key);
    const std::optional<double> value = text ? parseNumber(*text) : otherwise;
    if (value && (!text || (*value >= least && *value <= most))) return *value;
    throw InputError(
        "the camera's " + key + " must be a number from " + roundedText(least) + " to " + roundedText(most),
        place_);
  }

  void requireNothingLeft() const {
    if (!entries_.empty()) throw InputError("the camera has no setting '" + entries_[0].first + "'", place_);
  }

 private:
  std::optional<std::string> take(const std::string& key) {
    const auto entry = std::ranges::find(entries_, key, &std::pair<std::string, std::string>::first);
    if (entry == entries_.end()) return std::nullopt;
    std::string value = entry->second;
    entries_.erase(entry);
    return value;
  }

  std::vector<std::pair<std::string, std::string>> entries_;
  SourcePlace place_;
};

ViewLine cameraLineOf(const View& view, const Problem& problem) {
  const View usual;
  ViewLine line;
  const auto flag = [&](const char* key, bool isSet) {
    if (isSet) line.entries.emplace_back(key, "");
  };
  const auto number = [&](const char* key, double value, double otherwise, int digits = 4) {
    if (value != otherwise)
      line.entries.emplace_back(key, roundedText(std::abs(value) < 1e-40 ? 0 : value, digits));
  };
  flag("still", !view.follow);
  number("yaw", view.yaw, usual.yaw);
  number("pitch", view.pitch, usual.pitch);
  flag("orthographic", !view.perspective);
  number("pan-x", view.pan.x(), 0);
  number("pan-y", view.pan.y(), 0);
  flag("logit", view.morph > 0.5);
  flag("chart", view.chart);
  flag("surface", view.surface);
  flag("feasible", view.within == GeodesicSpace::Feasible);
  number("radius", view.radius, usual.radius);
  for (std::size_t k = 0; k < view.shown.size(); ++k) {
    const auto variable = std::ranges::find(problem.variables, view.shown[k], &Range::name);
    if (variable != problem.variables.end())
      number(kAxisKeys[k], static_cast<double>(variable - problem.variables.begin() + 1), 0);
  }
  for (std::size_t axis = 0; axis < 3 && view.window && !view.follow; ++axis) {
    const double low = view.window->min()[static_cast<Index>(axis)];
    const double high = view.window->max()[static_cast<Index>(axis)];
    if (low == high) continue;
    const int digits = std::min(17, 4 + static_cast<int>(std::log10(1 + std::abs(high) / (high - low))));
    number(kWindowKeys[2 * axis], low, kNotANumber, digits);
    number(kWindowKeys[2 * axis + 1], high, kNotANumber, digits);
  }
  return line;
}

}  // namespace

void applyLayersLine(View& view, const std::optional<ViewLine>& line) {
  view.layers.reset();
  if (!line) return;
  LayerSet layers;
  try {
    for (const auto& entry : line->entries) layers.set(layerNamed(entry.first), true);
  } catch (const InputError& error) {
    throw InputError(error.what(), line->place);
  }
  view.layers = layers;
}

void applyCameraLine(View& view, const std::optional<ViewLine>& line, const Problem& problem) {
  view = {.layers = view.layers};
  if (!line) return;
  CameraReader camera(*line);
  view.follow = !camera.flag("still");
  view.yaw = camera.number("yaw", view.yaw, -360, 360);
  view.pitch = camera.number("pitch", view.pitch, -90, 90);
  view.perspective = !camera.flag("orthographic");
  view.pan = {camera.number("pan-x", 0, -2, 2), camera.number("pan-y", 0, -2, 2)};
  view.morph = camera.flag("logit") ? 1 : 0;
  view.chart = camera.flag("chart");
  view.surface = camera.flag("surface");
  view.within = camera.flag("feasible") ? GeodesicSpace::Feasible : GeodesicSpace::Box;
  view.radius = camera.number("radius", view.radius, 0.1, 5);
  for (const char* key : kAxisKeys) {
    // The variable may have been deleted since; the projection then falls back on its first two.
    const auto ordinal = static_cast<Index>(camera.number(key, 0, 1, 1000));
    if (ordinal > 0 && ordinal <= problem.variableCount())
      view.shown.push_back(problem.variables[ordinal - 1].name);
  }
  Eigen::Matrix<double, 2, 3> sides;
  for (Index k = 0; k < sides.size(); ++k) sides(k) = camera.number(kWindowKeys[k], 0, -1e50, 1e50);
  if (!sides.isZero(0))
    view.window = Extent(Vector3(sides.colwise().minCoeff()), Vector3(sides.colwise().maxCoeff()));
  camera.requireNothingLeft();
}

View viewOf(const Problem& problem) {
  View view;
  applyLayersLine(view, problem.layers);
  applyCameraLine(view, problem.camera, problem);
  return view;
}

void storeView(const View& view, Problem& problem) {
  problem.layers.reset();
  if (view.layers) {
    ViewLine line;
    for (const LayerInfo& info : switchableLayers()) {
      if (view.layers->has(info.layer)) line.entries.emplace_back(info.key, "");
    }
    problem.layers = line;
  }
  const ViewLine camera = cameraLineOf(view, problem);
  problem.camera = camera.entries.empty() ? std::nullopt : std::optional(camera);
}

bool hasLogitChart(const Study& study) {
  const EmbeddingKind kind = study.embedding.kind;
  return study.prepared.hasRegion() && !study.prepared.isCurved() &&
         (kind == EmbeddingKind::Variables || kind == EmbeddingKind::Projection) &&
         (study.region.box.sizes().head(study.embedding.dimension).array() > 0).all();
}

bool hasSurface(const Study& study) {
  return study.hasRun() && study.embedding.dimension == 2 && study.setup().form->freeDirections() == 2 &&
         whyUnavailable(Layer::Levels, study).isEmpty();
}

}  // namespace dikin
