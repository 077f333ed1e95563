#include <QSlider>

#include "tests/ui/window_fixture.h"
#include "ui/course/progress.h"
#include "ui/document/library.h"

namespace dikin {
namespace {

class Lecture : public WindowTest {
 protected:
  void present() {
    key(Qt::Key_F11);
    ASSERT_TRUE(soon([this] { return window().isFullScreen(); }));
  }
  /// The slide, and the beat that its playhead is going to.
  std::pair<int, int> place() {
    return {static_cast<int>(window().tutor().index()),
            static_cast<int>(workspace().playback().destination())};
  }
  void activate() {
    window().activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window()));
  }
  QColor seenAt(const QPoint& pixel) { return window().stage().grab().toImage().pixelColor(pixel); }

  /// The run's last two events, and then the path of another problem with nothing to play.
  void collectTwoSlides() {
    workspace().playback().seek(workspace().playback().last() - 2);
    key(Qt::Key_A, Qt::ControlModifier | Qt::ShiftModifier);
    load("title Bare\nmax x + y\n0 <= x, y <= 1\nlayers region, path");
    key(Qt::Key_A, Qt::ControlModifier | Qt::ShiftModifier);
  }
};

}  // namespace

TEST_F(Lecture, PageDownGoesThroughTheEventsAndOnToTheNextSlide) {
  const auto end = static_cast<int>(workspace().playback().last());
  collectTwoSlides();
  choose("Give the lecture");
  activate();
  EXPECT_TRUE(window().isFullScreen() && !child<QWidget>("lesson").isVisible());
  EXPECT_EQ(place(), std::pair(0, end - 2));

  for (const auto& expected : {std::pair(0, end - 1), {0, end}, {1, 0}, {1, 0}}) {
    key(Qt::Key_PageDown);
    EXPECT_EQ(place(), expected);
  }
  EXPECT_EQ(child<QLabel>("slide-title").text(), "Bare (2/2)");
  EXPECT_TRUE(extentOf(Layer::Iterates).isEmpty() && !extentOf(Layer::Path).isEmpty());

  key(Qt::Key_PageUp);
  EXPECT_EQ(place(), std::pair(0, end));
  EXPECT_TRUE(progressOf("My slides").steps.isEmpty());
}

TEST_F(Lecture, ADeckIsReorderedSavedExportedAndOpenedAgain) {
  collectTwoSlides();
  answering({pressing(QMessageBox::Cancel)}, [this] { EXPECT_FALSE(window().close()); });
  choose("Arrange the slides");
  choose("Move down");
  answering({fileNamed("week")}, [this] { choose("Save the slides"); });
  answering({fileNamed("week.pdf")}, [this] { choose("Export the slides"); });
  EXPECT_TRUE(contentsOf(folder().filePath("week.pdf")).contains("/Count 2"));
  EXPECT_EQ(runDikin({"render", "week.lesson", "--out", "week.html"}, folder().path()).code, 0);

  files().open(folder().filePath("week.lesson"));
  settle();
  EXPECT_EQ(study().problem().title, "Bare");
  EXPECT_EQ(window().tutor().lesson().steps.size(), 2);
}

TEST_F(Lecture, ThePenWritesByMouseAndFingerAndTheEraserTakesItAway) {
  present();
  const QPoint from(30, window().stage().height() / 2);
  const QPoint middle = from + QPoint(20, 0);
  const QColor paper = seenAt(middle);
  const std::string before = text();

  key(Qt::Key_P);
  drag(from, from + QPoint(40, 0));
  EXPECT_NE(seenAt(middle), paper);
  key(Qt::Key_E);
  click(middle);
  EXPECT_EQ(seenAt(middle), paper);

  key(Qt::Key_P);
  const std::unique_ptr<QPointingDevice> screen(QTest::createTouchDevice());
  const auto inWindow = [this](const QPoint& pixel) { return window().stage().mapTo(&window(), pixel); };
  QTest::touchEvent(window().windowHandle(), screen.get()).press(0, inWindow(from));
  QTest::touchEvent(window().windowHandle(), screen.get()).move(0, inWindow(from + QPoint(40, 0)));
  QTest::touchEvent(window().windowHandle(), screen.get()).release(0, inWindow(from + QPoint(40, 0)));
  settle();
  EXPECT_NE(seenAt(middle), paper);
  key(Qt::Key_W);
  EXPECT_EQ(seenAt(middle), paper);
  EXPECT_EQ(text(), before);
}

TEST_F(Lecture, TheSpotlightDimsAllElseUntilEscape) {
  present();
  const QPoint spot(60, window().stage().height() - 60);
  const QPoint distant(window().stage().width() - 5, window().stage().height() - 5);
  const QColor paper = seenAt(distant);
  const QColor lit = seenAt(spot);
  key(Qt::Key_S);
  mouse(QTest::MouseMove, spot);
  EXPECT_TRUE(seenAt(spot) == lit && seenAt(distant).lightness() < paper.lightness() - 50);
  key(Qt::Key_Escape);
  EXPECT_TRUE(seenAt(distant) == paper && window().isFullScreen());
}

TEST_F(Lecture, TheSlidersComeWithThePointerAndHideAgain) {
  load("parameter a = 1 in 0..2\nmax a*x + y\n0 <= x, y <= 1");
  present();
  auto& drawer = child<QWidget>("drawer");
  const QPoint low(40, window().stage().height() - 40);
  mouse(QTest::MouseMove, low);
  EXPECT_TRUE(soon([&] { return !drawer.isVisible(); }));

  mouse(QTest::MouseMove, low + QPoint(9, 0));
  auto* slider = drawer.findChild<QSlider*>();
  ASSERT_TRUE(slider != nullptr && slider->isVisible());
  QTest::mouseClick(slider, Qt::LeftButton, {}, {slider->width() - 3, slider->height() / 2});
  settle();
  EXPECT_TRUE(text().starts_with("parameter a = 2")) << text();
  choose("Method");
  EXPECT_TRUE(child<QComboBox>("method").isVisible());

  key(Qt::Key_F11);
  EXPECT_TRUE(!drawer.isVisible() && slider->isVisible() && child<QComboBox>("method").isVisible());
}

TEST_F(Lecture, TheGalleryHasEveryExampleWithItsPicture) {
  EXPECT_EQ(galleryExamples().size(), builtInExamples().size());
  const auto openDiet = [](QDialog& gallery) {
    const QList<QAbstractButton*> cards = gallery.findChildren<QAbstractButton*>();
    QAbstractButton* card = *std::ranges::find(cards, "Diet", &QAbstractButton::text);
    EXPECT_TRUE(soon([&] { return !card->icon().pixmap(100).toImage().allGray(); }));
    QTest::mouseClick(card, Qt::LeftButton);
  };
  answering({openDiet}, [this] { choose("Gallery"); });
  EXPECT_EQ(study().problem().title, "Diet");
}

TEST_F(Lecture, ACommandIsFoundByItsWords) {
  const auto search = [](QDialog& dialog) {
    QTest::keyClicks(dialog.findChild<QLineEdit*>(), "sty sli");
    QTest::keyClick(dialog.findChild<QLineEdit*>(), Qt::Key_Return);
  };
  answering({search}, [this] { key(Qt::Key_F, Qt::ControlModifier); });
  EXPECT_TRUE(text().ends_with("style slide\n")) << text();
}

}  // namespace dikin
