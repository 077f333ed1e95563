#include <cmath>

#include "core/dual/products.h"
#include "core/method/primal_dual.h"
#include "ui/layers/frame.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

using Products = Eigen::ArrayXd;

QString whyNoProducts(const Study& study) {
  if (!study.hasRun() || !study.method().isPrimalDual())
    return "The products need a run of a primal-dual method.";
  return study.run.events[0].primalDual->slacks.size() == 0 ? "With no inequality there are no products."
                                                            : "";
}

QString nameOf(const Neighbourhood& neighbourhood) {
  return (neighbourhood.isWide ? "N₋∞(" : "N₂(") + numberText(neighbourhood.width) + ")";
}

/// Two axes with scales of their own, which fill an area.
class Plot {
 public:
  Plot(const QRectF& area, const Vector3& low, const Vector3& high, PixelSketch& target)
      : projector({.window = Extent(low, high),
                   .units = {(high - low).x() / area.width(), (high - low).y() / area.height(), 1}},
                  {}, area),
        sketch(projector, target.theme()),
        target_(target) {}
  Plot(const Plot&) = delete;
  Plot& operator=(const Plot&) = delete;
  ~Plot() {
    std::ranges::move(sketch.marks(), std::back_inserter(target_.marks()));
    std::ranges::move(sketch.labels(), std::back_inserter(target_.labels()));
  }

  [[nodiscard]] double left() const { return projector.room().min().x(); }
  [[nodiscard]] double right() const { return projector.room().max().x(); }

  const Projector projector;
  Sketch sketch;

 private:
  PixelSketch& target_;
};

class ProductsPicture {
 public:
  ProductsPicture(const Scene& scene, const Moment& moment, PixelSketch& target)
      : scene_(scene),
        theme_(scene.theme),
        moment_(moment),
        run_(scene.study->run),
        target_(target),
        now_(productsAt(run_, moment.event, moment.blend)) {
    if (const auto list = scene.study->method().neighbourhoods)
      neighbourhoods_ = list(scene.study->problem().options);
  }

  void draw(const QRectF& area) {
    if (now_.size() == 2) return drawPlane(area);
    const double between = 66 * theme_.scale;
    const double height = std::max(20.0, (area.height() - between) / 2);
    drawShares({area.topLeft(), QSizeF(area.width(), height)});
    drawDistance({area.bottomLeft() - QPointF(0, height), QSizeF(area.width(), height)});
  }

 private:
  using Placing = std::function<Vector3(const Products&)>;

  [[nodiscard]] double tickCount(double pixels) const { return std::max(3.0, pixels / (54 * theme_.scale)); }
  [[nodiscard]] QString overMu(const QString& text) const { return scene_.worded(text + "⟨/μ⟩"); }
  [[nodiscard]] Inequality sideOf(Index k) const { return run_.events[0].primalDual->form->constraints[k]; }
  [[nodiscard]] bool isLit(Index k) const {
    return std::ranges::count(scene_.overlay.litInequalities, sideOf(k)) > 0;
  }
  [[nodiscard]] bool isNarrow() const { return !neighbourhoods_.empty() && !neighbourhoods_[0].isWide; }

  [[nodiscard]] QString inequalityName(Index k) const {
    const Problem& problem = scene_.study->problem();
    return problem.has(sideOf(k)) ? constraintText(problem, sideOf(k), false) : "artificial bound";
  }

  /// Shaded between two edges, each from its left end to its right.
  void drawNeighbourhood(Sketch& sketch, const Neighbourhood& neighbourhood, const Curve& lower,
                         const Curve& upper) const {
    const QColor colour = theme_.ellipsoid();
    sketch.begin(Layer::Neighbourhood);
    sketch.polygon({lower[0], lower[1], upper[1], upper[0]}, {.fill = faded(colour, 0.11)}, Tier::BackFaces);
    for (const Curve& edge : {lower, upper})
      sketch.line(edge, {.line = colour, .width = 1.3, .isEdge = true}, Tier::Fields);
    const Curve& named = neighbourhood.isWide && now_.size() != 2 ? lower : upper;
    sketch.labelAlong(named[0], named[1], Vector3::UnitY(), nameOf(neighbourhood), colour, 3);
  }

  void drawPathLine(Sketch& sketch, const Vector3& from, const Vector3& to, bool isNamed) const {
    sketch.begin(Layer::Path);
    sketch.line({from, to}, {theme_.path(), 2.4}, Tier::Fields);
    if (isNamed) sketch.labelAlong(from, to, -Vector3::UnitY(), "central path", theme_.path(), 4);
  }

  /// The steps so far, and the one to come. A predictor has a colour of its own.
  void drawRun(Sketch& sketch, const Placing& place) const {
    constexpr std::size_t kManyEvents = 150;
    const auto curveOf = [&](std::size_t event, double share) {
      Curve curve;
      for (const Products& products :
           productsAlong(run_, event, share, run_.events.size() > kManyEvents ? 2 : 24))
        curve.push_back(place(products));
      return curve;
    };
    const auto centringAt = [&](std::size_t event) { return run_.events[event].primalDual->centring; };
    const auto colourOf = [&](std::size_t event) {
      return centringAt(event) == 0 ? theme_.geodesic() : theme_.newton();
    };
    sketch.begin(Layer::Newton);
    if (moment_.event + 1 < run_.events.size()) {
      const Curve ahead = curveOf(moment_.event, 1);
      const QColor colour = colourOf(moment_.event);
      sketch.line(ahead, {faded(colour, 0.3), 7});
      sketch.symbols({ahead.back()}, Symbol::Dot, 4, {.line = colour, .width = 1.5, .fill = theme_.paper()});
      if (neighbourhoods_.size() > 1 && !std::isnan(centringAt(moment_.event)))
        sketch.label(ahead[ahead.size() / 2], centringAt(moment_.event) == 0 ? "predictor" : "corrector",
                     colour, 2);
    }
    Curve visited;
    for (std::size_t k = 0; k <= moment_.event; ++k) {
      sketch.line(curveOf(k, k < moment_.event ? 1 : moment_.blend), {colourOf(k), 1.8});
      visited.push_back(place(productsAt(run_, k, 0)));
    }
    sketch.begin(Layer::Iterates);
    sketch.symbols(visited, Symbol::Dot, run_.events.size() > 60 ? 1.6 : 2.8, {.fill = theme_.ink()});
    sketch.symbols({place(now_)}, Symbol::Dot, 5,
                   {.line = theme_.paper(), .width = 1.2, .fill = theme_.ink()});
  }

  /// Two sides: the plane of the products, closing in on its corner two steps behind the run.
  void drawPlane(const QRectF& area) {
    const Products before =
        moment_.event < 2 ? productsAt(run_, 0, 0) : productsAt(run_, moment_.event - 2, moment_.blend);
    const double reach = 1.25 * std::clamp(before.maxCoeff(), now_.maxCoeff(), 5 * now_.maxCoeff());
    const Vector3 corner =
        reach / std::min(area.width(), area.height()) * Vector3(area.width(), area.height(), 0);
    Plot plot(area, Vector3::Zero(), corner, target_);
    drawFlatAxes(plot.projector,
                 {ticksFor(0, corner.x(), tickCount(area.width()), scene_.worded("⟨s₁λ₁⟩")),
                  ticksFor(0, corner.y(), tickCount(area.height()), scene_.worded("⟨s₂λ₂⟩"))},
                 plot.sketch);
    const double distant = 2 * corner.sum();
    for (const Neighbourhood& neighbourhood : neighbourhoods_) {
      const auto [least, most] = neighbourhood.band(2);
      drawNeighbourhood(plot.sketch, neighbourhood, {Vector3::Zero(), distant * Vector3(most, least, 0)},
                        {Vector3::Zero(), distant * Vector3(least, most, 0)});
    }
    drawPathLine(plot.sketch, Vector3::Zero(), {distant, distant, 0}, true);
    drawRun(plot.sketch, [](const Products& products) { return Vector3(products[0], products[1], 0); });
    // A side's slack or its multiplier is zero along the other axis.
    plot.sketch.begin(Layer::Region);
    for (const Index k : {0, 1}) {
      if (isLit(k)) plot.sketch.line({Vector3::Zero(), distant * Vector3::Unit(1 - k)}, {theme_.newton(), 4});
    }
  }

  [[nodiscard]] Ticks sideTicks(double width) const {
    const auto count = static_cast<double>(now_.size());
    Ticks named{.title = "constraint i"};
    for (Index k = 0; k < now_.size(); ++k) {
      if (textSize(inequalityName(k), theme_, 11).width() > width / count)
        return ticksFor(0, count, std::min(count, 2 * tickCount(width)), named.title);
      named.values.push_back(static_cast<double>(k + 1));
      named.texts.push_back(inequalityName(k));
    }
    return named;
  }

  /// Each product over μ, against the band that the neighbourhood allows.
  void drawShares(const QRectF& area) {
    const auto count = static_cast<double>(now_.size());
    const auto heightOf = [&](double share) { return isNarrow() ? share : std::log10(share); };
    double least = neighbourhoods_.empty() ? 0.2 : neighbourhoods_[0].band(now_.size()).first;
    for (const Event& event : run_.events)
      least = std::min(least, Neighbourhood{.isWide = true}.measure(event.primalDual->slacks *
                                                                    event.primalDual->multipliers));
    const double low = isNarrow() ? 0.3 : heightOf(least) - 0.45;
    const double high = isNarrow() ? 1.7 : heightOf(count) + 0.45;
    Plot plot(area, {0.5, low, 0}, {count + 0.5, high, 0}, target_);
    const QString title = overMu("⟨sᵢλᵢ⟩");
    const double ticks = 1.6 * tickCount(area.height());
    drawFlatAxes(plot.projector,
                 {sideTicks(area.width()),
                  isNarrow() ? ticksFor(low, high, ticks, title) : powerTicks(low, high, ticks, title)},
                 plot.sketch);
    const auto level = [&](double share) {
      return Curve{{plot.left(), heightOf(share), 0}, {plot.right(), heightOf(share), 0}};
    };
    for (const Neighbourhood& neighbourhood : neighbourhoods_) {
      const auto [lower, upper] = neighbourhood.band(now_.size());
      drawNeighbourhood(plot.sketch, neighbourhood, level(lower), level(upper));
    }
    drawPathLine(plot.sketch, level(1)[0], level(1)[1], false);
    plot.sketch.begin(Layer::Iterates);
    const double radius = std::clamp(0.3 * area.width() / count / theme_.scale, 1.0, 4.5);
    for (Index k = 0; k < now_.size(); ++k) {
      const Vector3 tip(static_cast<double>(k + 1), heightOf(now_[k] / now_.mean()), 0);
      const QColor colour = isLit(k) ? theme_.newton() : theme_.ink();
      plot.sketch.line({{tip.x(), heightOf(1), 0}, tip}, {colour, isLit(k) ? 4 : radius / 2.5});
      plot.sketch.symbols({tip}, Symbol::Dot, isLit(k) ? 7 : radius, {.fill = colour});
      if (isLit(k)) plot.sketch.label(tip, inequalityName(k), colour, 0);
    }
  }

  /// The run as its distance from the path, in the neighbourhood's own measure, against μ.
  void drawDistance(const QRectF& area) {
    const Neighbourhood gauge = neighbourhoods_.empty() ? Neighbourhood() : neighbourhoods_[0];
    const auto heightOf = [&](double measure) { return gauge.isWide ? -std::log10(measure) : measure; };
    const Placing place = [&](const Products& products) {
      return Vector3(-std::log10(products.mean()), heightOf(gauge.measure(products)), 0);
    };
    Extent reach(place(now_));
    for (std::size_t k = 0; k < run_.events.size(); ++k) reach.extend(place(productsAt(run_, k, 0)));
    const double top =
        1.25 * std::max(neighbourhoods_.empty() ? 0.5 : heightOf(gauge.width), reach.max().y());
    // Late steps take μ down by many powers of ten, and would squeeze the early ones from the first.
    const double ahead =
        place(productsAt(run_, std::min(moment_.event + 2, run_.events.size() - 1), moment_.blend)).x();
    reach.max().x() = std::min(reach.max().x(), std::max({ahead, place(now_).x(), reach.min().x() + 2.5}));
    const double margin = std::max(0.04 * reach.sizes().x(), (1.2 - reach.sizes().x()) / 2);
    Plot plot(area, {reach.min().x() - margin, -0.08 * top, 0}, {reach.max().x() + margin, top, 0}, target_);
    const int powerOfMu = scene_.notation().invertsMu() ? 1 : -1;
    const double ticks = 1.6 * tickCount(area.height());
    drawFlatAxes(
        plot.projector,
        {powerTicks(plot.left(), plot.right(), tickCount(area.width()), scene_.worded("⟨μ⟩"), powerOfMu),
         gauge.isWide ? powerTicks(0, top, ticks, "distance from the path, 1/min(" + overMu("⟨sᵢλᵢ⟩") + ")")
                      : ticksFor(0, top, ticks, "distance from the path, ‖" + overMu("⟨sλ⟩") + " − 1‖")},
        plot.sketch);
    const auto level = [&](double height) {
      return Curve{{plot.left(), height, 0}, {plot.right(), height, 0}};
    };
    for (const Neighbourhood& neighbourhood : neighbourhoods_)
      drawNeighbourhood(plot.sketch, neighbourhood, level(gauge.isWide ? heightOf(neighbourhood.width) : 0),
                        level(gauge.isWide ? 0 : neighbourhood.width));
    drawPathLine(plot.sketch, level(0)[0], level(0)[1], false);
    drawRun(plot.sketch, place);
  }

  const Scene& scene_;
  const Theme& theme_;
  const Moment& moment_;
  const Trajectory& run_;
  PixelSketch& target_;
  Products now_;
  std::vector<Neighbourhood> neighbourhoods_;
};

}  // namespace

ViewKind productsView() {
  return {
      .key = "products",
      .title = "&Products of slacks and multipliers",
      .explanation = "The view in which the central path is the diagonal, and the neighbourhoods are cones",
      .shortcut = "Ctrl+K",
      .caption = "Products",
      .whyNot = whyNoProducts,
      .framing = foreignFraming,
      .plot = [](const Scene& scene, const Moment& moment, const QRectF& area, PixelSketch& sketch) {
        ProductsPicture(scene, moment, sketch).draw(area);
      }};
}

}  // namespace dikin
