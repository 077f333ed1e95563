#include <QInputDialog>
#include <QMenu>
#include <QRegularExpression>

#include "tests/ui/picture_support.h"
#include "tests/ui/window_fixture.h"
#include "ui/export/animation.h"
#include "ui/export/tikz.h"
#include "ui/page/page_run.h"

namespace dikin {
namespace {

class OwnFigure : public WindowTest {
 protected:
  /// Empty if the stage has no such text.
  QRectF boxOf(const QString& beginning) {
    for (const Mark& mark : window().stage().picture().drawing.marks) {
      if (mark.shape == Shape::Text && mark.text.startsWith(beginning)) return mark.points.boundingRect();
    }
    return {};
  }

  /// Goes down the stage's menu at that pixel, by the beginnings of its items.
  void fromMenuAt(const QPoint& pixel, const QStringList& path) {
    QTimer::singleShot(0, [path] {
      auto* top = qobject_cast<QMenu*>(QApplication::activePopupWidget());
      QList<QAction*> items = top->actions();
      QAction* chosen = nullptr;
      for (const QString& name : path) {
        const auto item =
            std::ranges::find_if(items, [&](QAction* each) { return each->text().startsWith(name); });
        chosen = item == items.end() ? nullptr : *item;
        if (chosen != nullptr && chosen->menu() != nullptr) items = chosen->menu()->actions();
      }
      top->hide();
      ASSERT_NE(chosen, nullptr) << path.join(" > ").toStdString();
      chosen->trigger();
    });
    QContextMenuEvent event(QContextMenuEvent::Mouse, pixel, window().stage().mapToGlobal(pixel));
    QApplication::sendEvent(&window().stage(), &event);
    settle();
  }

  static std::function<void(QDialog&)> typing(const QString& typed) {
    return [typed](QDialog& dialog) {
      dynamic_cast<QInputDialog&>(dialog).setTextValue(typed);
      dialog.accept();
    };
  }
};

Scene figureScene(const std::string& lines) {
  return sceneOfText(kWorkshop + lines);
}

/// CIELAB, of the colour as an eye with this kind of colour blindness sees it.
Vector3 seenAs(const QColor& colour, const Matrix3& blindness) {
  const Eigen::Array3d coded(colour.redF(), colour.greenF(), colour.blueF());
  const Vector3 light = (coded <= 0.04045).select(coded / 12.92, ((coded + 0.055) / 1.055).pow(2.4));
  const Matrix3 toXyz{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}};
  const Eigen::Array3d xyz = toXyz * (blindness * light).cwiseMax(0).cwiseMin(1);
  const Eigen::Array3d f = (xyz > 0.008856).select(xyz.pow(1 / 3.0), 7.787 * xyz + 16 / 116.0);
  return {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
}

}  // namespace

TEST_F(OwnFigure, ALabelIsDraggedInOneStepAndStaysThereInTheFile) {
  const QPoint from = boxOf("x* =").center().toPoint();
  const QPoint to = from + QPoint(90, 70);
  drag(from, to);
  EXPECT_LT(QLineF(boxOf("x* =").center(), to).length(), 2) << text();
  EXPECT_NE(text().find("label \"x*\" offset ("), std::string::npos) << text();

  const std::string moved = text();
  key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kWorkshop);
  load(QString::fromStdString(moved));
  EXPECT_LT(QLineF(boxOf("x* =").center(), to).length(), 2);
}

TEST_F(OwnFigure, LabelsAreRenamedHiddenAndAdded) {
  answering({typing("hours, $h_1$")}, [this] { fromMenuAt(boxOf("cap:").center().toPoint(), {"Rename"}); });
  EXPECT_TRUE(boxOf("cap:").isEmpty() && !boxOf("hours").isEmpty()) << text();
  fromMenuAt(boxOf("hours").center().toPoint(), {"Hide"});
  EXPECT_TRUE(boxOf("hours").isEmpty());
  choose("Show the hidden labels");
  EXPECT_FALSE(boxOf("hours").isEmpty());

  answering({typing("$P$")}, [this] { fromMenuAt(pixelOf({3.3, 0.8, 0}), {"Add a label"}); });
  EXPECT_LT(QLineF(boxOf("$P$").center(), pixelOf({3.3, 0.8, 0})).length(), 3) << text();

  // One that is put on the iterate goes with it.
  answering({typing("now")}, [this] { fromMenuAt(pixelOf({1, 1, 0}), {"Add a label"}); });
  workspace().playback().seek(1);
  settle();
  EXPECT_LT(QLineF(boxOf("now").center(), pixelOf(study().pointAt(1))).length(), 70) << text();
}

TEST_F(OwnFigure, AnArrowIsDrawnToAnObjectAndDeleted) {
  choose("Draw an arrow");
  drag(pixelOf({3.5, 1, 0}), pixelOf({2, 6, 0}));
  EXPECT_TRUE(text().ends_with(" to optimum\n")) << text();
  EXPECT_GT(extentOf(Layer::Annotations).height(), 0.9 * (pixelOf({0, 1, 0}) - pixelOf({0, 6, 0})).y());
  fromMenuAt(pixelOf({3.35, 1.5, 0}), {"Delete this arrow"});
  EXPECT_EQ(text(), kWorkshop);
}

TEST_F(OwnFigure, ALayerIsRestyledFromItsMenu) {
  const QColor before = colourAt({3.3, 0.8, 0});
  fromMenuAt(pixelOf({3.3, 0.8, 0}), {"Style of “Feasible region”", "Colour", "Red"});
  const QColor after = colourAt({3.3, 0.8, 0});
  EXPECT_TRUE(before.blue() > before.red() && after.red() > after.blue()) << text();
}

TEST_F(OwnFigure, TypedRangesAreTheEndsOfTheAxes) {
  const auto typeRanges = [](QDialog& dialog) {
    for (const auto& [name, value] :
         {std::pair("x from", "-1"), {"x to", "5"}, {"y from", "2"}, {"y to", "1"}})
      control<QLineEdit>(dialog, name).setText(value);
    dialog.accept();
    EXPECT_TRUE(dialog.isVisible()) << "the range of y is upside down";
    control<QLineEdit>(dialog, "y to").setText("13/2");
    dialog.accept();
  };
  answering({typeRanges}, [this] { choose("Axis ranges"); });
  load(QString::fromStdString(text()));
  const Extent shown = window().stage().picture().projector.visible();
  EXPECT_TRUE(shown.min().isApprox(Vector3(-1, 2, 0), 1e-9) && shown.max().isApprox(Vector3(5, 6.5, 0), 1e-9))
      << text();
}

TEST_F(OwnFigure, AStageOfTheFiguresSizeShowsTheLabelsWhereTheyWillBeExported) {
  choose("Slide style");
  choose("Beamer slide");
  const QSizeF layout = kPrintedSizes[0].size.layout();
  ASSERT_TRUE(soon([&] { return window().stage().size() == layout.toSize(); }));
  const Picture exported = exportedPicture(workspace().scene(), layout);
  const auto optimum = std::ranges::find(exported.drawing.marks, QString("x* = (2, 6)"), &Mark::text);
  ASSERT_NE(optimum, exported.drawing.marks.end());
  EXPECT_LT((optimum->points.boundingRect().center() - boxOf("x*").center()).manhattanLength(), 3);

  workspace().playback().setPlaying(true);
  const auto check = [this](QDialog& dialog) {
    EXPECT_EQ(control<QComboBox>(dialog, "Size").currentText(), "Beamer slide");
    EXPECT_FALSE(workspace().playback().isPlaying());
    QTest::keyClick(&dialog, Qt::Key_Return);
  };
  answering({check, fileNamed("slide.pdf")}, [this] { choose("Export the picture"); });
  EXPECT_TRUE(contentsOf(folder().filePath("slide.pdf")).startsWith("%PDF"));
}

TEST_F(OwnFigure, AHiddenLineIsNeitherDrawnNorDragged) {
  load("max x + 2y\nx + y <= 5\n0 <= x, y <= 4\nstyle extensions hidden\nstyle level hidden\n");
  EXPECT_TRUE(boxOf("value").isEmpty());
  EXPECT_FALSE(boxOf("max").isEmpty());
  drag(pixelOf({4.8, 0.2, 0}), pixelOf({4.8, 1, 0}));
  EXPECT_NE(text().find("x + y <= 5\n"), std::string::npos) << text();
}

TEST_F(OwnFigure, RenderDrawsWhatTheWindowExportedOnceItIsSaved) {
  choose("Print style");
  choose("Grid");
  workspace().playback().seek(3);
  const auto forJournal = [](QDialog& dialog) {
    control<QComboBox>(dialog, "Size").setCurrentText("Journal column");
    inFormat("PNG")(dialog);
  };
  answering({forJournal, fileNamed("window.png")}, [this] { choose("Export the picture"); });
  answering({fileNamed("figure.dikin")}, [this] { choose("Save"); });

  ASSERT_EQ(
      runDikin({"render", "figure.dikin", "--size", "8.5x6.5cm", "--out", "again.png"}, folder().path()).code,
      0);
  const QImage exported(folder().filePath("window.png"));
  EXPECT_EQ(exported.size(), QSize(1004, 768));
  EXPECT_TRUE(exported.allGray());
  EXPECT_EQ(exported, QImage(folder().filePath("again.png")));

  load(QString::fromStdString(text()));
  EXPECT_EQ(workspace().playback().time(), 3);
}

TEST(Styles, HideTheGridAndTheExtensionsButNotTheirLayers) {
  const auto count = [](const std::string& lines, Layer layer, std::string_view part) {
    return std::ranges::count(marksIn(figureScene(lines), layer), part,
                              [](const Mark& mark) { return mark.ink.part; });
  };
  for (const auto& [layer, part] : {std::pair(Layer::Axes, kGridPart), {Layer::Region, kExtensionsPart}}) {
    const std::string line = "style " + std::string(part) + " hidden";
    EXPECT_GT(count("", layer, part), 0);
    EXPECT_EQ(count(line, layer, part), 0);
    EXPECT_GT(count(line, layer, ""), 3);
  }
}

TEST(Styles, ASlideHasFewerLabelsButKeepsThoseThatTheUserHasTouched) {
  EXPECT_FALSE(labelsIn(figureScene(""), Layer::Region).isEmpty());
  EXPECT_EQ(labelsIn(figureScene("style slide\nlabel \"cap\" as \"hours\""), Layer::Region),
            QStringList{"hours"});
  EXPECT_GT(composePicture(figureScene("style slide"), {800, 600}).drawing.theme.scale, 1.3);
}

TEST(Styles, AnUnknownLayerOrColourIsRefusedAtItsLine) {
  for (const char* line : {"style paths dashed", "style path colour blurple", "style slide width 2"})
    EXPECT_THROW(figureScene(line), InputError) << line;
}

// The matrices are those of Machado, Oliveira and Fernandes (2009), at full severity.
TEST(Styles, TheColoursStayApartForEachKindOfColourBlindness) {
  const std::array<Matrix3, 3> kinds{
      Matrix3{
          {0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
      Matrix3{
          {0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
      Matrix3{
          {1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}}};
  for (const Theme theme : {Theme{false}, Theme{true}}) {
    const std::array colours{theme.ink(),    theme.boundary(),  theme.objective(), theme.path(),
                             theme.newton(), theme.ellipsoid(), theme.geodesic()};
    for (std::size_t pair = 0; pair < colours.size() * colours.size(); ++pair) {
      const QColor a = colours[pair / colours.size()];
      const QColor b = colours[pair % colours.size()];
      for (const Matrix3& kind : kinds)
        EXPECT_TRUE(a == b || (seenAs(a, kind) - seenAs(b, kind)).norm() > 15)
            << qPrintable(a.name() + " " + b.name());
    }
  }
}

TEST(FigureSizes, TypeKeepsItsPointsInCentimetres) {
  const QTemporaryDir folder;
  const auto heightOfWord = [&](const FigureSize& size) {
    const QString pdf =
        fileWith(folder, "a.pdf",
                 figureBytes(stageFigure(figureScene("label \"Word\" at (3, 1)")), size, FigureFormat::Pdf));
    QProcess::execute("pdftotext", {"-bbox", pdf, folder.filePath("a.html")});
    const auto box = QRegularExpression(R"(yMin="([\d.]+)\" xMax="[\d.]+\" yMax="([\d.]+)\">Word)")
                         .match(contentsOf(folder.filePath("a.html")));
    return box.captured(2).toDouble() - box.captured(1).toDouble();
  };
  const double inColumn = heightOfWord({8.5, 6.5, true});
  EXPECT_TRUE(inColumn > 7.5 && inColumn < 10) << inColumn;
  EXPECT_NEAR(heightOfWord({20, 15, true}), inColumn, 0.1);
}

TEST(Tikz, UsesTheProblemsCoordinatesAndNamedStylesAndNoFontSize) {
  const QString tikz = tikzFigure(figureScene("arrow from (1, 2) to (3, 4)"), kTikzSize);
  EXPECT_TRUE(
      tikz.contains(QRegularExpression(R"(\\path\[dikin region[^\]]*\] \((2,6|4,3)\) -- \((2,6|4,3)\);)")))
      << qPrintable(tikz.left(3000));
  EXPECT_TRUE(tikz.contains("dikin path/.style={") && tikz.contains("\\path[dikin annotations] (1,2) -- "));
  EXPECT_FALSE(tikz.contains("fontsize"));
}

TEST(Films, AStillCameraHurriesOverWhatCannotBeSeen) {
  const auto shareOfLateFrames = [](const std::string& camera) {
    const Scene scene = figureScene(camera);
    const Monitor monitor;
    const Reel reel(scene, {}, 30, monitor);
    const auto isAtOptimum = [&](double beat) {
      return (momentAt(*scene.study, beat).point - Vector3(2, 6, 0)).norm() < 0.02;
    };
    return static_cast<double>(std::ranges::count_if(reel.beats(), isAtOptimum)) / reel.count();
  };
  EXPECT_GT(shareOfLateFrames(""), 0.55);
  EXPECT_LT(shareOfLateFrames("camera still"), 0.2);
}

TEST(Films, HaveTheirRangeAndDuration) {
  const Monitor monitor;
  const Reel reel(figureScene(""), {.first = 2, .last = 5, .seconds = 2}, 30, monitor);
  EXPECT_EQ(reel.count(), 61);
  EXPECT_TRUE(reel.beats().front() == 2 && reel.beats().back() == 5);

  const QTemporaryDir folder;
  fileWith(folder, "a.dikin", kWorkshop);
  ASSERT_EQ(
      runDikin({"render", "a.dikin", "--frames", "--range", "2:5", "--out", "a.pdf"}, folder.path()).code, 0);
  EXPECT_TRUE(contentsOf(folder.filePath("a.pdf")).contains("/Count 4"));
  EXPECT_EQ(runDikin({"render", "a.dikin", "--range", "5:2", "--out", "a.gif"}, folder.path()).code, 2);
}

TEST(Films, WithoutFfmpegAVideoIsRefusedAndTheOldFileStays) {
  const QTemporaryDir folder;
  const QString file = fileWith(folder, "a.mp4", "old");
  const QByteArray path = qgetenv("PATH");
  qputenv("PATH", folder.path().toUtf8());
  const std::optional<QString> failure = writeFilm(figureScene(""), {}, {320, 240}, file, {});
  qputenv("PATH", path);
  EXPECT_TRUE(failure.value_or("").contains("ffmpeg"));
  EXPECT_EQ(contentsOf(file), "old");
}

TEST(Pages, StopMostlyAtStepsInALongRun) {
  const Scene scene = figureScene("options method = short-step");
  const std::vector<Event>& events = scene.study->run.events;
  const std::vector<Stop> stops = beatStops(scene, 0);
  ASSERT_GT(events.size(), 3 * stops.size());
  const auto isReduction = [&](const Stop& stop) {
    return stop.beat + 1 < events.size() && !events[stop.beat + 1].isMove();
  };
  EXPECT_LE(std::ranges::count_if(stops, isReduction), 1);
}

}  // namespace dikin
