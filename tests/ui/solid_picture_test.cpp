#include <QImageReader>

#include <QBuffer>
#include "tests/ui/picture_support.h"
#include "tests/ui/window_fixture.h"
#include "ui/document/library.h"
#include "ui/export/animation.h"
#include "ui/scene/handles.h"
#include "ui/scene/slicing.h"

namespace dikin {
namespace {

constexpr const char* kCubeLessACorner = "max x + 2y + 3z\ncut: x + y + z <= 2.2\n0 <= x, y, z <= 1\n";

std::vector<Scene> solidExamples() {
  std::vector<Scene> scenes;
  for (const BuiltIn& example : builtInExamples()) {
    Scene scene = sceneOfText(example.text.toStdString());
    if (scene.study->embedding.dimension == 3 && scene.study->hasRun()) scenes.push_back(std::move(scene));
  }
  return scenes;
}

bool hasLineStyled(const std::vector<Mark>& marks, Qt::PenStyle style) {
  return std::ranges::any_of(
      marks, [style](const Mark& mark) { return mark.shape == Shape::Line && mark.ink.style == style; });
}

std::set<QRgb> shadesOf(const Scene& scene) {
  std::set<QRgb> shades;
  for (const Mark& mark : marksIn(scene, Layer::Region)) {
    if (mark.shape == Shape::Area) shades.insert(mark.ink.fill.rgba());
  }
  return shades;
}

/// The texts of that tier which have the colour of the faces that the ellipsoid is closest to.
QStringList nearnessTextsOf(const Scene& scene, const QSizeF& size, Tier tier) {
  QStringList texts;
  for (const Mark& mark : composePicture(scene, size).drawing.marks) {
    if (mark.shape == Shape::Text && mark.tier == tier && mark.ink.line == scene.theme.nearness())
      texts << mark.text;
  }
  return texts;
}

}  // namespace

TEST(SolidPictures, TheWholeSolidStaysInViewAtEveryEvent) {
  for (Scene& scene : solidExamples()) {
    const Study& study = *scene.study;
    for (std::size_t event = 0; event < study.run.events.size(); event += 3) {
      scene.time = static_cast<double>(event);
      const Picture picture = composePicture(scene, {900, 600});
      EXPECT_TRUE(grown(picture.projector.visible(), 1e-3).contains(study.region.bounds))
          << study.problem().title << " at " << event;
    }
  }
}

TEST(SolidPictures, ASecondViewComesUpOnlyOnceTheEllipsoidIsSmall) {
  Scene scene = sceneOfText(kCubeLessACorner);
  EXPECT_FALSE(composePicture(scene, {900, 600}).beside);

  scene.time = runSubject().lastBeat(scene) / 2;
  EXPECT_TRUE(composePicture(scene, {900, 600}).beside);
}

TEST(SolidPictures, WhereTheCloseUpCutsTheSolidTheCutIsHatched) {
  Scene scene = sceneOfText(std::string(kCubeLessACorner) + "camera close-up, alone, yaw = 20, pitch = -30");
  const auto isHatched = [&] {
    return std::ranges::any_of(marksIn(scene, Layer::Region),
                               [](const Mark& mark) { return mark.ink.isHatch; });
  };
  EXPECT_FALSE(isHatched());

  scene.time = 12;
  EXPECT_TRUE(isHatched());
}

TEST(SolidPictures, FacetsDifferInShadeAndBackEdgesAreDashed) {
  const Scene cube = sceneOfText("max x\n0 <= x, y, z <= 1\ncamera yaw = 30, pitch = 25");
  EXPECT_EQ(shadesOf(cube).size(), 3);
  EXPECT_EQ(std::ranges::count(marksIn(cube, Layer::Region), Qt::DashLine,
                               [](const Mark& mark) { return mark.ink.style; }),
            3);
}

TEST(SolidPictures, ACurvedSurfaceHasBandsOfShadeAndContours) {
  const std::vector<Mark> marks = marksIn(sceneOfText("min z\nx^2 + y^2 + z^2 <= 1"), Layer::Region);
  const auto isContour = [](const Mark& mark) { return mark.shape == Shape::Line && mark.points.size() > 4; };

  EXPECT_GE(std::ranges::count(marks, Shape::Area, &Mark::shape), 5);
  EXPECT_GE(std::ranges::count_if(marks, isContour), 3);
}

TEST(SolidPictures, ACurveIsDottedOnlyWhereItPassesBehindTheEllipsoid) {
  // The path runs from the centre straight along y, and the camera looks almost along that axis.
  const std::string text =
      "max y\n0 <= x, y, z <= 1\nlayers region, path, ellipsoid\ncamera still, pitch = 10, yaw = ";
  const bool isDottedFromOneSide = hasLineStyled(marksIn(sceneOfText(text + "10"), Layer::Path), Qt::DotLine);
  const bool isDottedFromTheOther =
      hasLineStyled(marksIn(sceneOfText(text + "190"), Layer::Path), Qt::DotLine);

  EXPECT_NE(isDottedFromOneSide, isDottedFromTheOther);
}

TEST(SolidPictures, TheFacetThatTheEllipsoidIsNearIsLabelledInItsColour) {
  const Scene scene = sceneOfText("max y\n0 <= x, y, z <= 1\nstart x = 0.5, y = 0.5, z = 0.9");
  const QStringList nearby = nearnessTextsOf(scene, {900, 600}, Tier::Labels);

  ASSERT_EQ(nearby.size(), 1);
  EXPECT_TRUE(nearby[0].contains("z ≤ 1")) << nearby[0].toStdString();
}

TEST(SolidPictures, ASentenceNamesTheFacetsThatTheEllipsoidIsNear) {
  const auto linesAt = [](const std::string& start, double width = 900) {
    const Scene scene = sceneOfText("max y\n0 <= x, y, z <= 1\ncamera alone\nstart " + start);
    return nearnessTextsOf(scene, {width, 600}, Tier::Notices);
  };
  const std::string inCorner = "x = 0.1, y = 0.89, z = 0.88";
  const QString sentence = "The ellipsoid is closest to the constraints x ≥ 0, y ≤ 1 and z ≤ 1.";

  EXPECT_EQ(linesAt("x = 0.5, y = 0.5, z = 0.1"),
            QStringList{"The ellipsoid is closest to the constraint z ≥ 0."});
  EXPECT_EQ(linesAt(inCorner), QStringList{sentence});
  EXPECT_EQ(linesAt(inCorner, 300).size(), 2);
  EXPECT_EQ(linesAt(inCorner, 300).join(' '), sentence);
  EXPECT_TRUE(linesAt(inCorner + "\nlayers region, labels").isEmpty());
  EXPECT_TRUE(linesAt(inCorner + "\nlayers region, ellipsoid").isEmpty());
}

TEST(SolidPictures, InAPlaneTheNearEdgeIsNamedToo) {
  const auto sentenceFor = [](const std::string& boundary) {
    const Scene scene = sceneOfText("max y\nx + y + z = 1\nstart x = 0.05, y = 0.45, z = 0.5\n" + boundary);
    EXPECT_EQ(nearnessTextsOf(scene, {900, 600}, Tier::Labels).size(), 1);
    return nearnessTextsOf(scene, {900, 600}, Tier::Notices).join(' ').toStdString();
  };

  EXPECT_EQ(sentenceFor("x, y, z >= 0"), "The ellipsoid is closest to the constraint x ≥ 0.");
  EXPECT_EQ(sentenceFor("x^2 + y^2 + z^2 <= 0.5"),
            "The ellipsoid is closest to the constraint x² + y² + z² ≤ 0.5.");
}

TEST(SolidPictures, ABackFacesLabelStaysOffTheSolid) {
  int labelsBehind = 0;
  for (int yaw = 0; yaw < 360; yaw += 30) {
    const std::vector<Mark> marks = marksIn(
        sceneOfText(kCubeLessACorner + ("camera pitch = 15, yaw = " + std::to_string(yaw))), Layer::Region);
    for (const Mark& label : marks) {
      if (!label.text.endsWith("(hidden face)")) continue;
      ++labelsBehind;
      const auto holdsLabel = [&](const Mark& face) {
        return face.shape == Shape::Area &&
               face.points.containsPoint(label.points.boundingRect().center(), Qt::OddEvenFill);
      };
      EXPECT_TRUE(std::ranges::none_of(marks, holdsLabel)) << yaw;
    }
  }
  EXPECT_GE(labelsBehind, 3);
}

TEST(SolidPictures, NoLabelCoversThePlaceOfAKnob) {
  std::size_t knobCount = 0;
  for (Scene& scene : solidExamples()) {
    for (std::size_t event = 0; event < scene.study->run.events.size(); event += 4) {
      scene.time = static_cast<double>(event);
      const Picture picture = composePicture(scene, {700, 480});
      const std::vector<Handle> knobs = knobsOf(scene, picture.projector);
      knobCount += knobs.size();

      for (const Mark& label : picture.drawing.marks) {
        if (label.tier != Tier::Labels || label.layer == Layer::Axes) continue;
        const QRectF box = label.points.boundingRect().adjusted(-3, -3, 3, 3);
        EXPECT_TRUE(std::ranges::none_of(knobs, [&](const Handle& knob) { return box.contains(knob.pixel); }))
            << label.text.toStdString() << " in " << scene.study->problem().title << " at " << event;
      }
    }
  }
  EXPECT_GT(knobCount, 100);
}

TEST(SolidPictures, TheObjectivesValueIsNotWrittenOverTheEarlierEllipsoids) {
  const auto valuesWith = [](const std::string& layer) {
    const Scene scene = sceneOfText(kCubeLessACorner + ("layers region, labels, objective, " + layer));
    return labelsIn(scene, Layer::Objective).filter("objective = ").size();
  };

  EXPECT_EQ(valuesWith("iterates"), 1);
  EXPECT_EQ(valuesWith("trail"), 0);
}

TEST(SolidPictures, NoTickIsMissingFromTheCube) {
  const QStringList ticks = [] {
    QStringList texts;
    for (const Mark& mark : marksIn(sceneOfText(kCubeLessACorner), Layer::Axes)) texts << mark.text;
    return texts;
  }();
  const qsizetype inner = ticks.filter(QRegularExpression("^0\\.[2468]$")).size();

  EXPECT_TRUE(inner == 12 || (inner == 0 && ticks.count("0.5") == 3)) << ticks.join(' ').toStdString();
}

TEST(SolidPictures, TheTicksOfTwoAxesStayApartWhereTheAxesMeet) {
  std::vector<Mark> ticks =
      marksIn(sceneOfText("max x\n0 <= x, y, z <= 1\ncamera yaw = 45, pitch = 25"), Layer::Axes);
  std::erase_if(ticks, [](const Mark& mark) { return mark.text != "0" && mark.text != "1"; });
  ASSERT_EQ(ticks.size(), 6);

  for (const Mark& tick : ticks) {
    const QRectF surroundings = tick.points.boundingRect().adjusted(-8, 0, 8, 0);
    const auto isClose = [&](const Mark& other) {
      return other.points.boundingRect().intersects(surroundings);
    };
    EXPECT_EQ(std::ranges::count_if(ticks, isClose), 1);
  }
}

TEST(SolidPictures, TheOpeningCameraSeesThePathFromTheSide) {
  // Each path is straight, and the second points at the camera that stands at the usual angles.
  for (const char* objective : {"max z", "max 0.49x - 0.79y + 0.37z", "max x + y", "min x + y + z"}) {
    const Scene scene = sceneOfText(objective + std::string("\nx^2 + y^2 + z^2 <= 1"));
    const Study& study = *scene.study;
    const Vector3 way = study.pointAt(study.run.events.size() - 1).normalized();
    const Vector3 sight = composePicture(scene, {900, 600}).projector.screenAxis(2).normalized();

    EXPECT_LT(std::abs(way.dot(sight)), 0.6) << objective;
  }
}

TEST(WholeRun, TheCameraPullsBackAtTheEndAndShowsTheEarlierEllipsoids) {
  Scene scene = sceneOfText(kWorkshop);
  scene.view.isAlone = true;
  scene.time = runSubject().lastBeat(scene) - 1;
  EXPECT_LT(composePicture(scene, {900, 600}).projector.visible().sizes().x(), 1e-3);
  EXPECT_TRUE(marksIn(scene, Layer::Trail).empty());

  scene.time += 1;
  EXPECT_TRUE(composePicture(scene, {900, 600}).projector.visible().contains(scene.study->region.bounds));
  EXPECT_GE(marksIn(scene, Layer::Trail).size(), 4);
}

// At (0.5, 0.25) in the unit square, the paper's ellipse has the semi-axes 1/4 and 3/16.
TEST(WholeRun, TheTrailBeginsWithTheEllipseOfTheStart) {
  Scene scene = sceneOfText(
      "max x + y\n0 <= x, y <= 1\nstart x = 0.5, y = 0.25\nlayers region, trail\ncamera still, alone");
  scene.time = 4;
  const double pixel = composePicture(scene, {1000, 800}).projector.pixelSize().x();
  const QRectF first = marksIn(scene, Layer::Trail).at(0).points.boundingRect();

  EXPECT_NEAR(first.width() * pixel, 0.5, 2 * pixel);
  EXPECT_NEAR(first.height() * pixel, 0.375, 2 * pixel);
}

class SolidWindow : public WindowTest {
 protected:
  PlacedSlice slice() {
    if (const std::optional<PlacedSlice> placed = placedSliceOf(workspace().scene())) return *placed;
    throw std::logic_error("no slice is shown");
  }
};

TEST_F(SolidWindow, TheSliceIsPushedAndTurnedByItsKnobsAndIsSaved) {
  load(kCubeLessACorner);
  key(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier);
  ASSERT_TRUE(window().stage().picture().beside);
  const PlacedSlice before = slice();
  EXPECT_EQ(before.plane.origin, study().pointAt(0));

  drag(pixelOf(before.foot), pixelOf(before.foot) + QPoint(0, 25));
  const PlacedSlice pushed = slice();
  EXPECT_GT((pushed.plane.origin - before.plane.origin).norm(), 0.02);
  EXPECT_EQ(pushed.angles, before.angles);

  drag(pixelOf(pushed.tip), pixelOf(pushed.tip) + QPoint(50, 0));
  EXPECT_NEAR(std::remainder(slice().angles.x() - before.angles.x(), 360), 30, 1);

  const PlacedSlice turned = slice();
  workspace().storeViewInText();
  load(QString::fromStdString(text()));
  EXPECT_LT((slice().plane.origin - turned.plane.origin).norm(), 1e-3);
}

TEST_F(SolidWindow, ABallIsMovedAndResizedByHand) {
  load(
      "min z\n(x - 1)^2 + y^2 + z^2 <= 1\n-3 <= x, y, z <= 3\nstart x = 1, y = 0, z = 0.6\ncamera yaw = 0, "
      "pitch = 0, orthographic");
  drag(pixelOf({2, 0, 0}), pixelOf({2.5, 0, 0}));
  EXPECT_NEAR(study().run.events.back().objective, -1.5, 1e-4) << text();

  drag(pixelOf({1, 0, 0}), pixelOf({1, 0, 1}));
  EXPECT_NEAR(study().run.events.back().objective, -0.5, 1e-4) << text();
}

TEST_F(SolidWindow, AnOrbitGoesOnceRoundAndIsExported) {
  load(kCubeLessACorner);
  window().stage().setFocus();
  key(Qt::Key_6);
  const auto sight = [&]() -> Vector3 {
    return window().stage().picture().projector.screenAxis(2).normalized();
  };
  const Vector3 first = sight();

  workspace().playback().seek(workspace().playback().last() / 2);
  settle();
  EXPECT_LT((sight() - Vector3(-first.x(), -first.y(), first.z())).norm(), 1e-9);

  QByteArray bytes = animatedGif(workspace().scene(), {}, {240, 180}, {});
  QBuffer gif(&bytes);
  EXPECT_GT(QImageReader(&gif).imageCount(), 24);
}

}  // namespace dikin
