#include "ui/scene/view.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/number_text.h"
#include "ui/scene/styling.h"
#include "ui/scene/subject.h"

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

  /// What is not said stays as it is.
  void read(const std::string& prefix, Viewport& viewport) {
    viewport.follow = !flag(prefix + "still") && viewport.follow;
    viewport.yaw = number(prefix + "yaw", viewport.yaw, -360, 360);
    viewport.isExact = flag(prefix + "exact") || viewport.isExact;
    viewport.pitch = number(prefix + "pitch", viewport.pitch, -90, 90);
    viewport.perspective = !flag(prefix + "orthographic") && viewport.perspective;
    viewport.pan = {number(prefix + "pan-x", viewport.pan.x(), -2, 2),
                    number(prefix + "pan-y", viewport.pan.y(), -2, 2)};
    Eigen::Matrix<double, 2, 3> inequalities;
    for (Index k = 0; k < inequalities.size(); ++k)
      inequalities(k) = number(prefix + kWindowKeys[k], 0, -1e50, 1e50);
    if (!inequalities.isZero(0))
      viewport.window =
          Extent(Vector3(inequalities.colwise().minCoeff()), Vector3(inequalities.colwise().maxCoeff()));
  }

  std::string besideKind() {
    if (flag("chart")) return std::string(logitView().key);
    const std::optional<std::string> key = take("beside");
    try {
      return key ? std::string(viewKindNamed(*key).key) : "";
    } catch (const InputError& error) {
      throw InputError(error.what(), place_);
    }
  }

  SliceSetting slice() {
    const double yaw = number("slice-yaw", kNotANumber, -360, 360);
    const double pitch = number("slice-pitch", kNotANumber, -90, 90);
    SliceSetting setting{.offset = number("slice-offset", 0, -2, 2)};
    if (!std::isnan(yaw) || !std::isnan(pitch))
      setting.angles = QPointF(std::isnan(yaw) ? 0 : yaw, std::isnan(pitch) ? 0 : pitch);
    return setting;
  }

  std::string subjectKey(const std::string& otherwise) {
    const std::optional<std::string> key = take("play");
    try {
      return key ? std::string(subjectNamed(*key).about.key) : otherwise;
    } catch (const InputError& error) {
      throw InputError(error.what(), place_);
    }
  }

  const Notation::Book* book() {
    const std::optional<std::string> key = take("notation");
    try {
      return key ? &Notation::bookNamed(*key) : nullptr;
    } catch (const InputError& error) {
      throw InputError(error.what(), place_);
    }
  }

  std::string trace() {
    std::string key = take("trace").value_or("");
    if (!key.empty() && key != "optimum" && key != "centre" && key != "path")
      throw InputError("the camera's trace must be optimum, centre or path", place_);
    return key;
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

struct CameraWriter {
  ViewLine line;

  void flag(const std::string& key, bool isSet) {
    if (isSet) line.entries.emplace_back(key, "");
  }

  void number(const std::string& key, double value, double otherwise, int digits = 4) {
    constexpr double kLeastWrittenNumber = 1e-40;  // The reader refuses numbers not much smaller.
    if (value != otherwise)
      line.entries.emplace_back(key, roundedText(std::abs(value) < kLeastWrittenNumber ? 0 : value, digits));
  }

  void write(const std::string& prefix, const Viewport& viewport, const Viewport& usual) {
    flag(prefix + "still", !viewport.follow && usual.follow);
    flag(prefix + "exact", viewport.showsExactWindow() && !usual.showsExactWindow());
    number(prefix + "yaw", viewport.yaw, usual.yaw);
    number(prefix + "pitch", viewport.pitch, usual.pitch);
    flag(prefix + "orthographic", !viewport.perspective && usual.perspective);
    number(prefix + "pan-x", viewport.pan.x(), usual.pan.x());
    number(prefix + "pan-y", viewport.pan.y(), usual.pan.y());
    if (!viewport.window || viewport.follow || (usual.window && usual.window->isApprox(*viewport.window, 0)))
      return;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double low = viewport.window->min()[static_cast<Index>(axis)];
      const double high = viewport.window->max()[static_cast<Index>(axis)];
      if (low == high) continue;
      const int digits = std::min(
          17, (viewport.isExact ? 8 : 4) + static_cast<int>(std::log10(1 + std::abs(high) / (high - low))));
      number(prefix + kWindowKeys[2 * axis], low, kNotANumber, digits);
      number(prefix + kWindowKeys[2 * axis + 1], high, kNotANumber, digits);
    }
  }
};

ViewLine cameraLineOf(const View& view, const Problem& problem) {
  CameraWriter camera;
  camera.write("", view, {});
  camera.flag(view.kind, !view.kind.empty() && view.morph > 0.5);
  if (view.beside) {
    camera.line.entries.emplace_back("beside", view.beside->kind);
    camera.write("beside-", *view.beside, view);
  }
  camera.flag("alone", view.isAlone);
  camera.flag("feasible", view.within == GeodesicSpace::Feasible);
  camera.number("radius", view.radius, View().radius);
  if (view.subject != View().subject) camera.line.entries.emplace_back("play", view.subject);
  if (view.figure && view.subject != View().subject && *view.figure + 1 < problem.constructions.size())
    camera.number("figure", static_cast<double>(*view.figure + 1), 0);
  camera.flag("run-on", view.runsOn);
  camera.number("at", view.openingBeat, 0, 6);
  if (view.slice.angles) {
    camera.number("slice-yaw", view.slice.angles->x(), kNotANumber);
    camera.number("slice-pitch", view.slice.angles->y(), kNotANumber);
  }
  camera.number("slice-offset", view.slice.offset, 0);
  camera.number("rival", static_cast<double>(view.rival + 1), 1);
  camera.number("slider", static_cast<double>(view.parameter + 1), 1);
  if (!view.trace.empty()) camera.line.entries.emplace_back("trace", view.trace);
  if (view.book != nullptr) camera.line.entries.emplace_back("notation", view.book->key);
  for (std::size_t k = 0; k < view.shown.size(); ++k) {
    const auto variable = std::ranges::find(problem.variables, view.shown[k], &Range::name);
    if (variable != problem.variables.end())
      camera.number(kAxisKeys[k], static_cast<double>(variable - problem.variables.begin() + 1), 0);
  }
  return camera.line;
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
  View kept;
  std::tie(kept.layers, kept.withheld, kept.subject) = std::tie(view.layers, view.withheld, view.subject);
  view = kept;
  if (!line) return;
  CameraReader camera(*line);
  camera.read("", view);
  for (const ViewKind& kind : viewKinds()) {
    if (camera.flag(std::string(kind.key)) && view.kind.empty()) view.kind = kind.key;
  }
  view.showBeside(camera.besideKind());
  if (view.beside) camera.read("beside-", *view.beside);
  view.isAlone = camera.flag("alone");
  view.within = camera.flag("feasible") ? GeodesicSpace::Feasible : GeodesicSpace::Box;
  view.radius = camera.number("radius", view.radius, 0.1, 5);
  view.subject = camera.subjectKey(view.subject);
  if (const auto ordinal = static_cast<std::size_t>(camera.number("figure", 0, 1, 100)); ordinal > 0)
    view.figure = ordinal - 1;
  view.runsOn = camera.flag("run-on");
  view.openingBeat = camera.number("at", 0, 0, 1e6);
  view.slice = camera.slice();
  view.rival = static_cast<std::size_t>(camera.number("rival", 1, 1, 100)) - 1;
  view.parameter = static_cast<std::size_t>(camera.number("slider", 1, 1, 100)) - 1;
  view.trace = camera.trace();
  view.book = camera.book();

  for (const char* key : kAxisKeys) {
    // The variable may have been deleted since; the projection then falls back on its first two.
    const auto ordinal = static_cast<Index>(camera.number(key, 0, 1, 1000));
    if (ordinal > 0 && ordinal <= problem.variableCount())
      view.shown.push_back(problem.variables[ordinal - 1].name);
  }
  camera.requireNothingLeft();
}

View viewOf(const Problem& problem) {
  [[maybe_unused]] const Styling checked(problem);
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

void View::showOnStage(std::string_view key, double reached) {
  kind = key;
  morph = reached;
  if (beside && beside->kind == key) beside.reset();
}

void View::showBeside(std::string_view key) {
  if (key.empty()) return beside.reset();
  beside = static_cast<const Viewport&>(*this);
  beside->kind = key;
  beside->morph = 1;
  if (kind == key) kind.clear();
}

}  // namespace dikin
