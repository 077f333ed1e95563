#include "ui/scene/label_placing.h"

#include <QLineF>
#include <QTransform>
#include <algorithm>
#include <utility>

#include "ui/scene/clutter.h"

namespace dikin {
namespace {

using Spot = LabelMemory::Spot;

constexpr int kFramesAway = 4;
constexpr int kFramesToFadeIn = 5;
/// Farther than this beyond its own gap, a label has a leader.
constexpr double kUnledGap = 10;

/// A label is the same one while only its numbers change.
QString keyOf(const Label& label) {
  QString text = label.text;
  text.removeIf([](QChar c) { return !c.isLetter() && c != '*'; });
  return QString::number(static_cast<int>(label.layer)) + text;
}

QPointF turned(const QPointF& direction, double degrees) {
  return QTransform().rotate(degrees).map(direction);
}

bool crosses(const QLineF& line, const QRectF& box) {
  return box.contains(line.p1()) || box.contains(line.p2()) ||
         line.intersects({box.topLeft(), box.bottomRight()}) == QLineF::BoundedIntersection ||
         line.intersects({box.topRight(), box.bottomLeft()}) == QLineF::BoundedIntersection;
}

double distanceBetween(const QPointF& point, const QRectF& box) {
  return std::hypot(point.x() - std::clamp(point.x(), box.left(), box.right()),
                    point.y() - std::clamp(point.y(), box.top(), box.bottom()));
}

bool touches(const QPolygonF& convex, const QRectF& box) {
  if (convex.isEmpty()) return false;
  for (qsizetype k = 0; k < convex.size(); ++k) {
    if (crosses({convex[k], convex[(k + 1) % convex.size()]}, box)) return true;
  }
  return convex.containsPoint(box.center(), Qt::OddEvenFill);
}

class Placer {
 public:
  Placer(std::vector<Mark>& marks, const LabelRoom& room, const Theme& theme)
      : marks_(marks),
        panel_(room.panel),
        area_(room.area),
        theme_(theme),
        clutter_(marks, panel_, theme.scale) {
    for (const Mark& mark : marks) {
      if (mark.tier >= Tier::Inset) taken_.push_back(mark.points.boundingRect());
      if (mark.tier == Tier::Points && mark.shape == Shape::Dot)
        dots_.emplace_back(mark.layer, mark.points[0]);
    }
    // A tick cannot move, so it gives way.
    const auto isTick = [](const Mark& mark) { return mark.shape == Shape::Text && mark.tier < Tier::Inset; };
    std::erase_if(marks, [&](const Mark& mark) {
      if (!isTick(mark)) return false;
      const QRectF box = mark.points.boundingRect();
      return !panel_.adjusted(-2, -2, 2, 2).contains(box) ||
             (area_.intersects(box) && std::isinf(clutter_.within(box))) ||
             std::ranges::any_of(taken_, [&](const QRectF& other) { return other.intersects(box); });
    });
    for (const Mark& mark : marks) {
      if (isTick(mark)) taken_.push_back(mark.points.boundingRect());
    }
    for (const QPointF& knob : room.knobs) clutter_.keepClear(knob, kKnobRadius + 1);
  }

  /// Next to its anchor a label tries few directions, and without a leader it stays on its own side.
  static bool mayTurn(const Label& label, int degrees, double farther) {
    if (!label.hasLeader && std::abs(degrees) > 70) return false;
    if (farther >= kUnledGap) return true;
    return label.keepsSide ? degrees == 0 || degrees == 180 : degrees % 45 == 0;
  }

  struct BestSpot {
    std::optional<Spot> spot;
    double cost = kInfinity;
  };

  void tryAround(const Label& label, QSizeF size, const LabelAnchor& anchor, double farther,
                 double preference, BestSpot& best) const {
    const QPointF side = anchor.side.isNull() && farther > 0 ? QPointF(1, 0) : anchor.side;
    for (const int degrees : {0, 45, -45, 90, -90, 135, -135, 180, 22, -22, 68, -68, 112, -112, 158, -158}) {
      const double bias = preference + (label.keepsSide ? 8 : 1.5) * std::abs(degrees) / 45;
      if (bias >= best.cost || !mayTurn(label, degrees, farther)) continue;
      const Spot spot{{}, anchor.point, turned(side, degrees), label.gap + farther};
      if (const double cost = bias + costOf(label, size, spot); cost < best.cost) best = {spot, cost};
    }
  }

  /// The free spot that is nearest an anchor, and of those the least cluttered.
  [[nodiscard]] std::optional<Spot> bestSpot(const Label& label) const {
    const QSizeF size = sizeOf(label);
    BestSpot best;
    for (const double farther : {0.0, 4.0, 9.0, 22.0, 38.0, 58.0, 85.0, 120.0}) {
      double preference = farther > kUnledGap ? 10 + farther : farther;
      if (preference >= best.cost || (farther > 40 && (label.rank > kLastLedFar || !label.hasLeader))) break;
      for (const LabelAnchor& anchor : label.anchors) {
        tryAround(label, size, anchor, farther, preference, best);
        preference += 2;
      }
    }
    return best.spot;
  }

  /// Where it was, or a few pixels from there; and drawing in its leader as room allows.
  [[nodiscard]] std::optional<Spot> spotNear(const Label& label, const Spot& before, bool isInMotion) const {
    const QSizeF size = sizeOf(label);
    const double turn = 200 / (before.gap + size.width() / theme_.scale);
    for (const double wider : {isInMotion && before.gap >= label.gap + 1 ? -1.0 : 0.0, 0.0, 2.0, 4.0}) {
      for (const double degrees : {0.0, turn / 2, -turn / 2, turn, -turn}) {
        Spot spot = before;
        spot.direction = turned(before.direction, degrees);
        spot.gap += wider;
        if (spot.gap < kLongestLeader && std::isfinite(costOf(label, size, spot))) return spot;
      }
    }
    return std::nullopt;
  }

  void put(const Label& label, const Spot& spot) {
    const QRectF box = boxOf(sizeOf(label), spot);
    const double opacity = std::min(1.0, (spot.age + 1.0) / kFramesToFadeIn);
    put(label, box, leaderOf(label, spot, box), faded(label.colour, opacity));
  }

  /// Where the user wants it, whatever it covers. Only the picture's edge holds it back.
  void pin(const Label& label, const QPointF& offset) {
    constexpr double kShortestLeader = 24;
    const QPointF anchor = label.anchors[0].point;
    QRectF box({}, sizeOf(label));
    box.moveCenter(anchor + theme_.scale * offset);
    box.moveLeft(std::max(panel_.left(), std::min(box.left(), panel_.right() - box.width())));
    box.moveTop(std::max(panel_.top(), std::min(box.top(), panel_.bottom() - box.height())));

    std::erase_if(marks_, [&](const Mark& mark) {
      return mark.shape == Shape::Text && mark.layer == Layer::Axes && mark.tag.isEmpty() &&
             mark.points.boundingRect().intersects(box);
    });
    const QLineF leader = leaderTo(anchor, box);
    const bool isFar = label.hasLeader && leader.length() > kShortestLeader * theme_.scale;
    put(label, box, isFar ? std::optional(leader) : std::nullopt, label.colour);
  }

 private:
  static constexpr int kLastLedFar = 4;  ///< Less important labels are left out sooner.
  static constexpr double kLongestLeader = 140;

  void put(const Label& label, const QRectF& box, const std::optional<QLineF>& leader, const QColor& colour) {
    if (leader) {
      leaders_.push_back(*leader);
      marks_.push_back({Layer::Labels,
                        Tier::Curves,
                        Shape::Line,
                        QPolygonF({leader->p1(), leader->p2()}),
                        {faded(colour, 0.6), 0.8}});
      marks_.back().leadsTo = label.layer;
    }

    taken_.push_back(box.adjusted(-2, -1, 2, 1));
    Mark& mark = marks_.emplace_back(textMark(label.layer, Tier::Labels, label.text, box, {colour}));
    mark.wording = label.wording;
    mark.tag = {label.tag.name, label.tag.line, label.anchors[0].point};
  }

  [[nodiscard]] QSizeF sizeOf(const Label& label) const {
    return textSize(label.text, theme_, 13, label.wording);
  }

  [[nodiscard]] QRectF boxOf(const QSizeF& size, const Spot& spot) const {
    return boxBeside(spot.anchor, spot.direction, size, spot.gap * theme_.scale);
  }

  [[nodiscard]] static QLineF leaderTo(const QPointF& anchor, const QRectF& box) {
    const double inset = box.height() / 4;
    const double x = std::clamp(anchor.x(), box.left() - 1, box.right() + 1);
    const bool isBeside = x != anchor.x();
    return {anchor,
            {x, std::clamp(anchor.y(), box.top() + (isBeside ? inset : -1),
                           box.bottom() - (isBeside ? inset : -1))}};
  }

  [[nodiscard]] static std::optional<QLineF> leaderOf(const Label& label, const Spot& spot,
                                                      const QRectF& box) {
    if (!label.hasLeader || spot.gap <= label.gap + kUnledGap) return std::nullopt;
    return leaderTo(spot.anchor, box);
  }

  /// A leader is easily overlooked, so a point's label must not stand beside another dot of the same kind.
  [[nodiscard]] bool seemsToNameAnother(const Label& label, const QPointF& anchor, const QRectF& box) const {
    constexpr double kBeside = 12;
    if (label.anchors.size() > 1) return false;
    const double beside = std::min(kBeside * theme_.scale, distanceBetween(anchor, box) / 2);
    return std::ranges::any_of(dots_, [&](const std::pair<Layer, QPointF>& dot) {
      return dot.first == label.layer && distanceBetween(dot.second, box) < beside;
    });
  }

  [[nodiscard]] double costOf(const Label& label, const QSizeF& size, const Spot& spot) const {
    const QRectF box = boxOf(size, spot);
    const double covered = area_.contains(box) ? clutter_.within(box) : kInfinity;
    if (std::isinf(covered) || touches(label.keepsOff, box)) return kInfinity;
    const std::optional<QLineF> leader = leaderOf(label, spot, box);
    if (leader && seemsToNameAnother(label, spot.anchor, box)) return kInfinity;
    const bool collides =
        std::ranges::any_of(taken_,
                            [&](const QRectF& other) {
                              return other.intersects(box) || (leader && crosses(*leader, other));
                            }) ||
        std::ranges::any_of(leaders_, [&](const QLineF& other) { return crosses(other, box); });
    return collides ? kInfinity : covered / 2;
  }

  std::vector<Mark>& marks_;
  QRectF panel_;
  QRectF area_;
  const Theme& theme_;
  Clutter clutter_;
  std::vector<QRectF> taken_;
  std::vector<QLineF> leaders_;
  std::vector<std::pair<Layer, QPointF>> dots_;
};

/// That is what the user wrote, and the optimum of a styled figure, since a missing label cannot be dragged.
bool isNeverLeftOut(const Label& label, const Theme& theme) {
  return label.wording == Wording::Own || (theme.look != Look::Screen && label.layer == Layer::Optimum);
}

/// Puts the labels whose place the user has chosen, and returns the others with the most important first.
std::vector<Label> pinChosen(std::vector<Label> labels, Placer& placer) {
  for (const Label& label : labels) {
    if (label.offset && !label.anchors.empty()) placer.pin(label, *label.offset);
  }
  std::erase_if(labels, [](const Label& label) { return label.offset || label.anchors.empty(); });
  std::ranges::stable_sort(labels, {}, &Label::rank);
  return labels;
}

/// Takes the label's spot out of `spots`, and moves it with its anchor.
std::optional<Spot> recall(const Label& label, std::vector<Spot>& spots) {
  const QString key = keyOf(label);
  auto found = spots.end();
  QPointF anchor;
  double least = kInfinity;
  for (auto spot = spots.begin(); spot != spots.end(); ++spot) {
    if (spot->key != key) continue;
    for (const LabelAnchor& each : label.anchors) {
      const double moved = (each.point - spot->anchor).manhattanLength();
      if (moved < least) std::tie(least, found, anchor) = std::tuple(moved, spot, each.point);
    }
  }
  if (found == spots.end()) return std::nullopt;
  Spot spot = *found;
  spots.erase(found);
  spot.anchor = anchor;
  return spot;
}

}  // namespace

bool LabelMemory::isUnsettled() const {
  return std::ranges::any_of(spots, [](const Spot& spot) { return spot.age < kFramesToFadeIn; });
}

void placeLabels(std::vector<Label> labels, std::vector<Mark>& marks, const LabelRoom& room,
                 const Theme& theme, LabelMemory& memory) {
  std::vector<Spot> before = std::exchange(memory.spots, {});
  const bool isInMotion = std::exchange(memory.hasBegun, true) && memory.isInMotion;
  if (labels.empty()) return;
  Placer placer(marks, room, theme);
  const auto settle = [&](const Label& label, Spot spot, int age) {
    spot.key = keyOf(label);
    spot.age = isInMotion ? std::min(age, kFramesToFadeIn) : kFramesToFadeIn;
    if (spot.age >= 0) placer.put(label, spot);
    memory.spots.push_back(std::move(spot));
  };
  labels = pinChosen(std::move(labels), placer);
  // Those that can stay come first, so that no newcomer drives them away.
  std::vector<const Label*> newcomers;
  for (const Label& label : labels) {
    const std::optional<Spot> old = recall(label, before);
    const std::optional<Spot> nearby =
        old && old->age >= 0 ? placer.spotNear(label, *old, isInMotion) : std::nullopt;
    if (old && nearby) {
      settle(label, *nearby, old->age + 1);
    } else if (old && isInMotion && old->age != -1) {
      settle(label, *old, old->age >= 0 ? -kFramesAway : old->age + 1);
    } else {
      newcomers.push_back(&label);
    }
  }
  for (const Label* label : newcomers) {
    if (const std::optional<Spot> spot = placer.bestSpot(*label)) {
      settle(*label, *spot, 0);
    } else if (isNeverLeftOut(*label, theme)) {
      placer.pin(*label, {0, -18});
    }
  }
}

}  // namespace dikin
