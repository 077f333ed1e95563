#include <QTransform>

#include "core/io/readers.h"
#include "core/study/moment.h"
#include "tests/ui/picture_support.h"
#include "tests/ui/window_fixture.h"
#include "ui/document/library.h"

// What makes a frame fit for a slide, read from the geometry of the drawing.
namespace dikin {
namespace {

bool touches(const Mark& mark, const QRectF& text, double scale) {
  const double reach = (mark.shape == Shape::Dot ? mark.size : mark.ink.width / 2) * scale;
  const QRectF box =
      text.adjusted(kTextPadding * scale - reach, 1 - reach, reach - kTextPadding * scale, reach - 1);
  const Extent extent(Vector3(box.left(), box.top(), -1), Vector3(box.right(), box.bottom(), 1));
  for (qsizetype k = 0; k < mark.points.size(); ++k) {
    const QPointF from = mark.points[k];
    const QPointF span = mark.points.value(k + 1, from) - from;
    const Chord chord = chordOf({from.x(), from.y(), 0}, {span.x(), span.y(), 0}, extent);
    if (!chord.isEmpty() && chord.enter <= 1 && chord.leave >= 0) return true;
  }
  return false;
}

bool mustStayClear(const Mark& mark) {
  if (mark.shape == Shape::Text || mark.tier == Tier::Backdrop || mark.tier >= Tier::Inset) return false;
  if (mark.ink.line.alpha() + mark.ink.fill.alpha() == 0) return false;
  if (mark.layer == Layer::Region)
    return mark.shape == Shape::Line && (mark.ink.width > 1 || mark.ink.isEdge);
  return mark.layer == Layer::Path || mark.layer == Layer::Newton ||
         (mark.layer == Layer::Ellipsoid && mark.shape == Shape::Line);
}

/// Empty if the labels keep the rules.
QString labelFault(const Drawing& drawing) {
  for (const Mark& label : drawing.marks) {
    if (label.shape != Shape::Text) continue;
    const QRectF box = label.points.boundingRect();
    if (!QRectF({-2, -2}, drawing.size + QSizeF(4, 4)).contains(box)) return label.text + " is cut off";
    if (label.ink.fill.alpha() > 0) return label.text + " has a patch";
    for (const Mark& other : drawing.marks) {
      if (&other != &label && other.shape == Shape::Text && other.points.boundingRect().intersects(box))
        return label.text + " covers " + other.text;
      if (label.tier != Tier::Inset && mustStayClear(other) && touches(other, box, drawing.theme.scale))
        return label.text + " covers the layer " + infoOf(other.layer).title;
    }
  }
  return {};
}

/// The least width of the best outline that is whole and uncovered; or the length of an interval.
double visibleEllipsoid(const Drawing& drawing, bool isInterval) {
  double best = 0;
  for (const Mark& mark : drawing.marks) {
    if (mark.layer != Layer::Ellipsoid || mark.shape != Shape::Line || mark.ink.width < 2 ||
        mark.tier >= Tier::Inset)
      continue;
    const bool isCovered = std::ranges::any_of(drawing.marks, [&](const Mark& inset) {
      return inset.tier == Tier::Inset && touches(mark, inset.points.boundingRect(), 1);
    });
    if (isCovered || (!isInterval && QLineF(mark.points.front(), mark.points.back()).length() > 1)) continue;
    double least = kInfinity;
    for (int degrees = 0; degrees < (isInterval ? 1 : 180); degrees += 2)
      least = std::min(least, QTransform().rotate(degrees).map(mark.points).boundingRect().width());
    best = std::max(best, least);
  }
  return best;
}

QRectF boxOfText(const Drawing& drawing, const QString& text) {
  const auto mark = std::ranges::find(drawing.marks, text, &Mark::text);
  return mark == drawing.marks.end() ? QRectF() : mark->points.boundingRect();
}

}  // namespace

class Slides : public WindowTest {
 protected:
  void checkEveryExample(const QSizeF& size) {
    for (const BuiltIn& example : builtInExamples()) {
      load(example.text);
      Scene scene = workspace().scene();
      const Subject& subject = subjectOf(scene);
      for (int event = 0; event <= subject.lastBeat(scene); ++event) {
        SCOPED_TRACE(example.name.toStdString() + " at " + std::to_string(event));
        subject.placeAt(scene, event);
        const Drawing drawing = composePicture(scene, size).drawing;
        EXPECT_EQ(labelFault(drawing).toStdString(), "");
        if (!study().hasRun()) continue;
        // At its last event a run is shown whole.
        if (study().method().isInterior() && pullBackOf(scene) == 0) {
          EXPECT_GE(visibleEllipsoid(drawing, study().problem().variableCount() == 1), 24);
        }
        EXPECT_EQ(
            std::ranges::any_of(drawing.marks, [](const Mark& mark) { return mark.text.startsWith("x⁽"); }),
            subject.about.showsRun);
      }
    }
  }
};

TEST_F(Slides, EveryEventOfEveryExampleInTheWindow) {
  checkEveryExample(window().stage().size());
}

TEST_F(Slides, EveryEventOfEveryExampleWhenPresented) {
  key(Qt::Key_F11);
  ASSERT_GT(workspace().scene().theme.scale, 1.5);
  checkEveryExample(QSizeF(1366, 768) - (window().size() - window().stage().size()));
}

TEST(Frames, LabelsKeepTheirPlacesWhileTheRunPlays) {
  for (const BuiltIn& example : builtInExamples()) {
    Scene scene = sceneOfText(example.text.toStdString());
    if (!plays(scene, runSubject()) || !scene.study->method().hasMu()) continue;
    scene.view.isAlone = true;
    PictureMemory memory{.isInMotion = true};
    std::optional<QPointF> before;
    int shown = 0;
    constexpr int kFrames = 160;
    for (int frame = 0; frame < kFrames && scene.study->hasRun(); ++frame) {
      scene.time = frame / 16.0;
      const Picture picture = composePicture(scene, {700, 570}, memory);
      ASSERT_EQ(labelFault(picture.drawing).toStdString(), "") << example.name.toStdString() << scene.time;
      const QRectF box = boxOfText(picture.drawing, "x(μ)");
      const QPointF offset =
          box.center() -
          picture.projector.toScreen(momentAt(*scene.study, scene.time).target.value_or(Vector3::Zero()));
      EXPECT_TRUE(!before || box.isNull() || (offset - *before).manhattanLength() < 14)
          << example.name.toStdString() << scene.time;
      before = box.isNull() ? std::nullopt : std::optional(offset);
      shown += box.isNull() ? 0 : 1;
    }
    EXPECT_TRUE(!scene.study->hasRun() || shown > kFrames / 2) << example.name.toStdString() << shown;
  }
}

TEST(Frames, TheEllipseIsNotTinyAfterALongStep) {
  Scene scene = sceneOfText("min 2x - y\n0 <= x, y <= 1\noptions theta = 0.97");
  for (std::size_t event = 1; event + 1 < scene.study->run.events.size(); ++event) {
    scene.time = static_cast<double>(event);
    scene.view.isAlone = false;
    EXPECT_GE(visibleEllipsoid(composePicture(scene, {700, 570}).drawing, false), 24) << event;
    scene.view.isAlone = true;
    QRectF extent;
    for (const Mark& mark : composePicture(scene, {700, 570}).drawing.marks) {
      if (mark.layer == Layer::Ellipsoid && mark.shape == Shape::Line) extent |= mark.points.boundingRect();
    }
    EXPECT_GT(std::max(extent.width(), extent.height()), 100) << event;
  }
}

TEST(Frames, DikinsFrameBeginsAsTheOrdinaryPictureAndIgnoresScaling) {
  const auto outlineOf = [](const Scene& scene) {
    QRectF extent;
    for (const Mark& mark : composePicture(scene, {700, 570}).drawing.marks) {
      if (mark.layer == Layer::Region && mark.shape == Shape::Area) extent |= mark.points.boundingRect();
    }
    return extent;
  };
  const auto distance = [](const QRectF& a, const QRectF& b) {
    return (a.topLeft() - b.topLeft()).manhattanLength() +
           (a.bottomRight() - b.bottomRight()).manhattanLength();
  };
  Scene scene = sceneOfText("max x + y\n0 <= x, y <= 1\nstart x = 0.6, y = 0.3");
  Scene scaled = sceneOfText("max x + 3y\n0 <= x <= 1\n0 <= y <= 1/3\nstart x = 0.6, y = 0.1");
  const QRectF ordinary = outlineOf(scene);
  scene.view.showOnStage("dikin", 0.001);
  EXPECT_LT(distance(outlineOf(scene), ordinary), 3);
  EXPECT_GT(distance(outlineOf(scaled), ordinary), 100);
  for (Scene* each : {&scene, &scaled}) each->view.showOnStage("dikin");
  EXPECT_LT(distance(outlineOf(scene), outlineOf(scaled)), 0.01);
}

TEST(Frames, OnTheChartLevelsAreSmoothAndThePathEndsInAnArrow) {
  Scene scene = sceneOfText("min 2x - y\n0 <= x, y <= 1\noptions mu0 = 1\ncamera logit");
  int arrows = 0;
  for (const Mark& mark : composePicture(scene, {700, 570}).drawing.marks) {
    arrows += mark.layer == Layer::Path && mark.shape == Shape::Area && mark.points.size() == 3 ? 1 : 0;
    for (qsizetype k = 2; k < mark.points.size() && mark.layer == Layer::Levels; ++k) {
      const QLineF first(mark.points[k - 2], mark.points[k - 1]);
      const QLineF second(mark.points[k - 1], mark.points[k]);
      EXPECT_TRUE(std::min(first.length(), second.length()) < 2 ||
                  std::abs(std::remainder(first.angleTo(second), 360)) < 25);
    }
  }
  EXPECT_EQ(arrows, 1);
}

}  // namespace dikin
