#include <qcustomplot.h>

#include <QTest>
#include <chrono>
#include <iostream>

#include <QSlider>
#include <numbers>
#include "core/edit/gestures.h"
#include "tests/bench/rows.h"
#include "ui/stage/stage.h"
#include "ui/window/main_window.h"

namespace dikin {
namespace {

constexpr QSize kStageSize(1000, 760);

void timeFrames(benchmark::State& state, const std::function<void(int)>& frame, int percentile = 95) {
  std::vector<double> seconds;
  while (state.KeepRunning()) {
    const auto start = std::chrono::steady_clock::now();
    frame(static_cast<int>(seconds.size()));
    // Once for queued replots, and once for the repaints that they ask for.
    QApplication::processEvents();
    QApplication::processEvents();
    seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::ranges::sort(seconds);
  state.counters["frame"] = seconds[seconds.size() * percentile / 100];
}

void open(MainWindow& window, const QString& text) {
  window.showNormal();
  for (int round = 0; round < 3; ++round) {
    window.resize(window.size() + kStageSize - window.stage().size());
    QTest::qWait(30);
  }
  window.workspace().document().reset(text, "bench.dikin");
  QTest::qWait(200);
}

void mouse(MainWindow& window, QTest::MouseAction action, const QPointF& pixel) {
  QTest::mouseEvent(action, window.windowHandle(), action == QTest::MouseMove ? Qt::NoButton : Qt::LeftButton,
                    {}, window.stage().mapTo(&window, pixel.toPoint()));
}

void timePlayback(benchmark::State& state, const QString& text) {
  MainWindow window;
  open(window, text);
  Playback& playback = window.workspace().playback();
  timeFrames(state, [&](int frame) {
    playback.seek(playback.last() * frame / static_cast<double>(state.max_iterations));
  });
}

void timeOrbit(benchmark::State& state, const QString& text) {
  MainWindow window;
  open(window, text);
  mouse(window, QTest::MousePress, {20, 300});
  timeFrames(state, [&](int frame) {
    mouse(window, QTest::MouseMove, {21.0 + frame, 300 + 60 * std::sin(frame / 50.0)});
  });
  mouse(window, QTest::MouseRelease, {20, 300});
}

void timeDrag(benchmark::State& state, const QString& text, const Vector3& held) {
  MainWindow window;
  open(window, text);
  window.stage().setSnapping(false);
  const QPointF edge = window.stage().picture().projector.toScreen(held);
  mouse(window, QTest::MousePress, edge);
  timeFrames(state, [&](int frame) {
    const QString before = window.workspace().document().text();
    mouse(window, QTest::MouseMove, edge - QPointF(10 + 4 * std::abs(frame % 60 - 30), 0));
    if (window.workspace().document().text() == before || !window.workspace().isCurrent())
      state.SkipWithError("a move changed nothing");
  });
  mouse(window, QTest::MouseRelease, edge);
}

}  // namespace

void plainPlotBaseline(benchmark::State& state) {
  QCustomPlot plot;
  plot.resize(kStageSize);
  plot.setAntialiasedElements(QCP::aeAll);
  plot.xAxis->setRange(-4, 4);
  plot.yAxis->setRange(-3, 3);
  const auto ring = [&](int points, double radius, const QPen& pen) {
    auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
    for (int k = 0; k < points; ++k)
      curve->addData(radius * std::cos(2 * std::numbers::pi * k / (points - 1)),
                     radius * std::sin(2 * std::numbers::pi * k / (points - 1)));
    curve->setPen(pen);
    return curve;
  };
  ring(7, 2.6, QPen(Qt::black))->setBrush(QColor(86, 180, 233, 40));
  for (int k = 1; k <= 12; ++k) ring(200, 0.18 * k, QPen(Qt::gray));
  ring(200, 1.3, QPen(Qt::red, 2));
  auto* ellipse = new QCPItemEllipse(&plot);
  ellipse->topLeft->setCoords(-1, 0.6);
  ellipse->bottomRight->setCoords(1, -0.6);
  ellipse->setBrush(QColor(0, 158, 115, 40));
  plot.show();
  timeFrames(
      state, [&](int) { plot.replot(); }, 50);
}

void flatFrameRow(benchmark::State& state) {
  timePlayback(state, kHexagon);
}

void besideFrameRow(benchmark::State& state) {
  timePlayback(state, QString(kHexagon) + "camera beside = dikin\n");
}

void solidFrameRow(benchmark::State& state) {
  timeOrbit(state,
            "max x + 2y + 3z\nx + y + z <= 2.4\nx + y - z <= 1.6\nx - y + z <= 1.6\n-x + y + z <= 1.6\n"
            "x + y + z >= 0.4\nx - y - z <= 0.6\n0 <= x, y, z <= 1");
}

void curvedOrbitRow(benchmark::State& state) {
  timeOrbit(state, "min x + y + z\n[1, x, y; x, 1, z; y, z, 1] >= 0\nstart x = 0.4, y = -0.2, z = 0.1");
}

void geodesicDragRow(benchmark::State& state) {
  timeDrag(
      state,
      QString(kHexagon) + "geodesic from (-1.2, -1) to (1.3, 0.9) within feasible\ncamera play = geodesic\n",
      {1.3, 0.9, 0});
}

void sliderRow(benchmark::State& state) {
  MainWindow window;
  open(window, "parameter a = 2 in 0..4\n" + QString(kHexagon).replace("x + 2y", "x + a*y"));
  auto& slider = *window.findChild<QSlider*>("slider-a");
  const auto send = [&](QTest::MouseAction action, int offset) {
    QTest::mouseEvent(action, window.windowHandle(),
                      action == QTest::MouseMove ? Qt::NoButton : Qt::LeftButton, {},
                      slider.mapTo(&window, slider.rect().center() + QPoint(offset, 0)));
  };

  send(QTest::MousePress, 0);
  timeFrames(state, [&](int frame) {
    const QString before = window.workspace().document().text();
    send(QTest::MouseMove, 5 + std::abs(frame % 60 - 30));
    if (window.workspace().document().text() == before || !window.workspace().isCurrent())
      state.SkipWithError("a move changed nothing");
  });
  send(QTest::MouseRelease, 0);
}

void dragRow(benchmark::State& state) {
  timeDrag(state, kHexagon, {1.5, 1, 0});
}

void curvedDragRow(benchmark::State& state) {
  timeDrag(state, "max x + 2y\n(x - 1)^2 + y^2 <= 4\n(x + 1)^2 + 2y^2 <= 4\ny >= -0.5", {1, 0, 0});
}

void reportWindowMemory() {
  MainWindow window;
  open(window, kHexagon);
  for (int edit = 1; edit <= 10'000; ++edit) {
    window.workspace().edit("Drag",
                            [&](Problem& problem) { problem.rows[0].upper = 3 + edit % 100 / 100.0; });
    if (edit % 10 == 0) QApplication::processEvents();
    if (edit % 2500 == 0) std::cout << edit << " edits: " << megabytesOf("VmRSS") << " MB" << std::endl;
  }
  QTest::qWait(1000);
  const std::clock_t before = std::clock();
  QTimer::singleShot(3000, &QApplication::quit);
  window.workspace().document().history().setClean();
  QApplication::exec();
  std::cout << "idle for 3 s: " << 1e3 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC
            << " ms of CPU\n";
}

}  // namespace dikin
