#include "ui/page/page_run.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <set>

#include "ui/charts/chart_drawing.h"
#include "ui/charts/size_chart.h"
#include "ui/export/figure.h"
#include "ui/layers/legend.h"
#include "ui/page/film.h"
#include "ui/page/page_explanation.h"
#include "ui/scene/framing.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

constexpr QSizeF kPageChart(340, 170);
constexpr int kMostPageFramesPerStop = 24;

class RunRecorder {
 public:
  RunRecorder(const RunRequest& request, const Monitor& monitor)
      : request_(request),
        study_(*request.scene.study),
        monitor_(monitor),
        scene_(preparedScene(request.scene, monitor)) {
    shown_ = scene_.view.chosenFor(study_);
    shown_.set(Layer::Legend, false);
    LayerSet drawn = shown_;
    for (const LayerInfo& info : switchableLayers()) {
      const bool isOffered = defaultLayers(study_).has(info.layer) || info.layer == Layer::Forces;
      if (isWhole() && isOffered && info.layer != Layer::Legend) drawn.set(info.layer, true);
    }
    scene_.view.layers = drawn;
    scene_.view.withheld = {};
    scene_.view.isAlone = true;
    scene_.theme.scale = 1.1;  // So that it can still be read at a phone's width.
  }

  QJsonObject run() {
    QJsonArray stops;
    QJsonArray explanations;
    for (const Stop& stop : request_.stops) {
      const Scene scene = sceneAt(stop);
      stops << QJsonObject{{"sentence", subject().sentence(scene)}, {"counter", subject().counter(scene)}};
      if (request_.parts.has("explain")) explanations << explanationHtml(scene);
    }
    const bool hasCsv = isWhole() && study_.hasRun();
    return {{"text", request_.text},
            {"stops", stops},
            {"first", static_cast<int>(request_.first)},
            {"explanations", packedText(QJsonDocument(explanations).toJson(QJsonDocument::Compact))},
            {"csv", hasCsv ? QString::fromStdString(subject().csv(scene_, CsvStyle::Standard)) : ""},
            {"csvName", QString(subject().about.file) + ".csv"},
            {"layers", layers()},
            {"views", views()},
            {"hasBeside", !besideKey().empty()},
            {"charts", charts()}};
  }

 private:
  [[nodiscard]] bool isWhole() const { return !request_.parts.only; }

  [[nodiscard]] const Subject& subject() const { return subjectOf(scene_); }
  [[nodiscard]] Scene sceneAt(const Stop& stop) const { return placedAt(scene_, stop); }

  [[nodiscard]] QJsonArray layers() const {
    QJsonArray layers;
    for (const LayerInfo& info : switchableLayers()) {
      const bool isEmpty = info.layer != Layer::Labels && info.layer != Layer::Axes &&
                           info.isInLegend != nullptr && !info.isInLegend(study_);
      if (isEmpty || !scene_.view.chosenFor(study_).has(info.layer) ||
          !whyUnavailable(info.layer, study_).isEmpty())
        continue;
      Film swatch;
      const Theme theme{scene_.theme.isDark};
      swatch.add({QSizeF(24, 16), theme, swatchOf(info.layer, QRectF(2, 2, 20, 12), theme)});
      layers << QJsonObject{{"key", QString::fromUtf8(info.key)},
                            {"title", info.title},
                            {"isOn", shown_.has(info.layer)},
                            {"swatch", swatch.packed(1)}};
    }
    return layers;
  }

  /// What the window has beside the stage, or would bring up there.
  [[nodiscard]] std::string_view besideKey() const {
    const View& view = request_.scene.view;
    if (view.beside)
      return kindShown(*view.beside, study_) != nullptr ? view.beside->kind : std::string_view();
    const bool mayNeedFrame =
        plays(scene_, runSubject()) || (plays(scene_, geodesicSubject()) && view.runsOn);
    if (!isWhole() || view.isAlone || !view.follow || !view.kind.empty() || !study_.hasRun()) return {};
    if (mayNeedFrame && shown_.has(Layer::Ellipsoid) && dikinView().whyNot(study_).isEmpty())
      return dikinView().key;
    return study_.embedding.dimension == 3 && !plays(scene_, orbitSubject()) ? closeUpView().key
                                                                             : std::string_view();
  }

  [[nodiscard]] Scene seenThrough(Scene scene, const Viewport& viewport) const {
    static_cast<Viewport&>(scene.view) = viewport;
    scene.view.beside.reset();
    return scene;
  }

  [[nodiscard]] Film filmOf(const Viewport& viewport, const std::vector<Stop>& stops,
                            int framesPerStop) const {
    Film film;
    PictureMemory memory;
    const std::size_t count = (stops.size() - 1) * framesPerStop + 1;
    for (std::size_t frame = 0; frame < count; ++frame) {
      monitor_.report("Drawing the frames", static_cast<double>(frame) / static_cast<double>(count));
      const std::size_t stop = frame / framesPerStop;
      const double blend = static_cast<double>(frame % framesPerStop) / framesPerStop;
      Scene scene = seenThrough(sceneAt(stops[stop]), viewport);
      if (blend > 0)
        scene = sceneAtBeat(scene, std::lerp(static_cast<double>(stops[stop].beat),
                                             static_cast<double>(stops[stop + 1].beat), blend));
      memory.isInMotion = blend > 0;
      film.add(exportedPicture(scene, request_.panel, &memory).drawing);
    }
    return film;
  }

  /// About what one frame costs, from a few that lie far apart.
  [[nodiscard]] qsizetype frameCost(const Viewport& viewport) const {
    const std::vector<Stop>& stops = request_.stops;
    return filmOf(viewport, {stops[stops.size() / 8], stops[stops.size() / 2], stops.back()}, 1)
               .packedSize() /
           3;
  }

  /// As many frames from stop to stop as `budget` pays for. Two views can be shown together only at the
  /// times at which both have a frame, so the number divides `finest`.
  [[nodiscard]] int framesPerStop(qsizetype budget, qsizetype costOfFrame, int finest) const {
    constexpr qsizetype kMostPageFrames = 1000;
    if (request_.stops[0].mu) return 1;
    const qsizetype affordable = std::min(kMostPageFrames, budget / costOfFrame) / std::ssize(request_.stops);
    int count = finest;
    while (count > 1 && (count > affordable || finest % count != 0)) --count;
    return count;
  }

  [[nodiscard]] QJsonObject track(const Viewport& viewport, int perStop) const {
    return filmOf(viewport, request_.stops, perStop).packed(perStop);
  }

  /// A quarter turn to either side and a look from above, if it shows a solid.
  [[nodiscard]] std::vector<Viewport> otherAngles(const Viewport& viewport) const {
    const Scene scene = seenThrough(sceneAt(request_.stops[request_.first]), viewport);
    if (!composePicture(scene, request_.panel).projector.isSpatial()) return {};

    std::vector<Viewport> angles;
    for (const auto& [yaw, pitch] : {std::pair(-70.0, 0.0), {70.0, 0.0}, {15.0, 45.0}}) {
      Viewport turned = aimed(viewport, study_);
      turned.yaw += yaw;
      turned.pitch = std::min(85.0, turned.pitch + pitch);
      angles.push_back(turned);
    }
    return angles;
  }

  [[nodiscard]] QJsonObject view(const Viewport& viewport, const QJsonArray& angles) const {
    const ViewKind* kind = kindShown(viewport, study_);
    return {{"title", kind != nullptr ? QString(kind->title).remove('&') : "Picture"}, {"angles", angles}};
  }

  /// The stage, and the view that is beside it at first.
  [[nodiscard]] std::vector<Viewport> firstViewports() const {
    View view = scene_.view;
    if (besideKey().empty()) return {view};
    if (!view.beside) view.showBeside(besideKey());
    return {scene_.view, view.beside.value_or(Viewport())};
  }

  /// The stage, then the view beside it, then any others.
  [[nodiscard]] QJsonArray views() const {
    const qsizetype quarter = request_.budget / 4;
    const std::vector<Viewport> first = firstViewports();

    // The first views have the same frames. A solid spends as much again on its other three angles.
    qsizetype cost = 0;
    for (const Viewport& viewport : first)
      cost += frameCost(viewport) * (otherAngles(viewport).empty() ? 1 : 2);
    const qsizetype budget = (first.size() == 1 ? 2 : 3) * quarter;
    const int finest = framesPerStop(budget, cost, kMostPageFramesPerStop);
    const int coarser = framesPerStop(budget / 3, cost, finest);

    QJsonArray views;
    for (const Viewport& viewport : first) {
      QJsonArray angles{track(viewport, finest)};
      for (const Viewport& turned : otherAngles(viewport)) angles << track(turned, coarser);
      views << view(viewport, angles);
    }
    if (isWhole() && study_.hasRun()) addOtherViews(views, quarter, finest);
    return views;
  }

  void addOtherViews(QJsonArray& views, qsizetype budget, int finest) const {
    qsizetype left = budget;
    for (const ViewKind& kind : viewKinds()) {
      if (kind.key == besideKey() || kind.key == scene_.view.kind || !kind.whyNot(study_).isEmpty()) continue;
      const Viewport other{.kind = std::string(kind.key), .follow = scene_.view.follow};
      const qsizetype cost = frameCost(other);
      const qsizetype share = std::max(cost * std::ssize(request_.stops), budget / 4);
      if (share > left) continue;
      left -= share;
      views << view(other, QJsonArray{track(other, framesPerStop(share, cost, finest))});
    }
  }

  [[nodiscard]] QJsonObject chartTrack(const Plot& plot, Chart chart) const {
    Film film;
    for (const Stop& stop : request_.stops) {
      const Scene scene = sceneAt(stop);
      if (plot.edition != nullptr) chart = plot.chart(scene);
      film.add(chartDrawing(chart, plot.cursor(scene, chart), kPageChart, {scene_.theme.isDark}));
    }
    return {{"title", chart.title}, {"track", film.packed(1)}};
  }

  [[nodiscard]] QJsonArray charts() const {
    const Parts& parts = request_.parts;
    QJsonArray charts;
    if (parts.has("size")) {
      const Plot still{.cursor = [](const Scene&, const Chart&) { return ChartCursor(); }};
      charts << chartTrack(still, sizeChart(stepsAgainstSize(monitor_), scene_.theme));
    }
    if (!parts.has("plots") || !study_.hasRun()) return charts;

    for (const Plot* plot : plotsOf(scene_, parts.only.value_or(std::set<std::string>())))
      charts << chartTrack(*plot, plot->chart(scene_));
    return charts;
  }

  const RunRequest& request_;
  const Study& study_;
  const Monitor& monitor_;
  Scene scene_;
  LayerSet shown_;
};

}  // namespace

std::vector<Stop> beatStops(const Scene& scene, std::size_t included) {
  constexpr std::size_t kMostStops = 150;
  const auto last = static_cast<std::size_t>(subjectOf(scene).lastBeat(scene));
  const std::size_t stride = last / kMostStops + 1;
  std::set<std::size_t> beats{0, last, std::min(included, last)};
  for (std::size_t beat = 0; beat < last; beat += stride) {
    // An even stride can fall on nothing but reductions of μ, so a stop goes on to the next step of x.
    std::size_t chosen = beat;
    while (plays(scene, runSubject()) && chosen + 1 < std::min(last, beat + stride) &&
           !scene.study->run.events[chosen + 1].isMove())
      ++chosen;
    beats.insert(chosen);
  }

  std::vector<Stop> stops;
  stops.reserve(beats.size());
  for (const std::size_t beat : beats) stops.push_back({beat});
  return stops;
}

Scene placedAt(Scene scene, const Stop& stop) {
  scene = sceneAtBeat(std::move(scene), static_cast<double>(stop.beat));
  if (stop.mu) scene.mu = stop.mu;
  return scene;
}

QJsonObject pageRun(const RunRequest& request, const Monitor& monitor) {
  return RunRecorder(request, monitor).run();
}

}  // namespace dikin
