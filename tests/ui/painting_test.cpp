#include <gtest/gtest.h>
#include <numbers>
#include <random>

#include "tests/ui/picture_support.h"
#include "ui/document/library.h"
#include "ui/scene/painting.h"

namespace dikin {
namespace {

/// The ink that black marks leave on white, in pixels' worth.
double inkOfAll(const std::vector<Mark>& marks, double zoom) {
  QImage image;
  paintImage(image, {.size = {100, 80}, .marks = marks}, zoom);
  double ink = 0;
  for (int k = 0; k < image.width() * image.height(); ++k)
    ink += 1 - qGreen(image.pixel(k % image.width(), k / image.width())) / 255.0;
  return ink / (zoom * zoom);
}

double inkOf(const Mark& mark, double zoom) {
  return inkOfAll({mark}, zoom);
}

/// The largest difference in any colour of any pixel, out of 255.
int largestDifference(const QImage& one, const QImage& other) {
  int largest = 0;
  for (qsizetype k = 0; k < one.sizeInBytes(); ++k)
    largest = std::max(largest, std::abs(one.constBits()[k] - other.constBits()[k]));
  return largest;
}

}  // namespace

TEST(Painting, AWashCoversThePixelsWhoseCentresItHolds) {
  const Mark wash{.shape = Shape::Area,
                  .points = QRectF(10.3, 20.3, 30.4, 5.4),
                  .ink = {.fill = Qt::black, .isWash = true}};
  EXPECT_EQ(inkOf(wash, 1), 31 * 6);
  EXPECT_EQ(inkOf(wash, 2), 60 * 10 / 4);
}

TEST(Painting, NoWashInAnExampleShowsAJaggedEdge) {
  constexpr int kFaintDifference = 255 / 10;
  for (const BuiltIn& example : builtInExamples()) {
    Drawing drawing = composePicture(sceneOfText(example.text.toStdString()), {600, 450}).drawing;
    QImage quick;
    paintImage(quick, drawing, 1);

    for (Mark& mark : drawing.marks) mark.ink.isWash = false;
    QImage smooth;
    paintImage(smooth, drawing, 1);
    EXPECT_LE(largestDifference(quick, smooth), kFaintDifference) << example.text.left(40).toStdString();
  }
}

TEST(Painting, AShapeLeavesAsMuchInkAsItsArea) {
  std::mt19937 dice(1);
  std::uniform_real_distribution<double> angles(0, 2 * std::numbers::pi);
  for (int k = 0; k < 60; ++k) {
    const double zoom = 1 + k % 3 / 2.0;
    const double width = k % 2 == 0 ? 1 : 2.5;
    const double angle = angles(dice);
    const QPointF middle(50.3, 40.6);
    const QPointF reach = 30 * QPointF(std::cos(angle), std::sin(angle));
    const QPolygonF line({middle - reach, middle, middle + reach});
    EXPECT_NEAR(inkOf({.points = line, .ink = {Qt::black, width}}, zoom), 60 * width, 2) << k;
    EXPECT_NEAR(inkOf({.shape = Shape::Dot, .points = line, .ink = {.fill = Qt::black}, .size = 8}, zoom),
                3 * 64 * std::numbers::pi, 8)
        << k;
  }
}

TEST(Painting, ThinEdgesAndFramesLeaveAsMuchInkAsTheirLength) {
  for (const double degrees : {0, 17, 45, 80, 130}) {
    const QTransform turn = QTransform().translate(50.3, 40.6).rotate(degrees);
    const QPolygonF edge = turn.map(QPolygonF({QPointF(-30, 0), QPointF(30, 0)}));
    EXPECT_NEAR(inkOf({.points = edge, .ink = {Qt::black, 1.5}}, 1), 90, 2) << degrees;
    Mark frame{.shape = Shape::Area,
               .points = turn.map(QPolygonF(QPolygonF(QRectF(-20, -15, 40, 30)).first(4))),
               .ink = {Qt::black}};
    EXPECT_NEAR(inkOf(frame, 1), 140, 4) << degrees;
    frame.ink.fill = Qt::black;
    EXPECT_NEAR(inkOf(frame, 1), 41 * 31, 25) << degrees;
  }
}

TEST(Painting, EachThinLineInAPictureHasItsOwnWidth) {
  const Mark thin{.points = QPolygonF({QPointF(20, 20), QPointF(80, 20)}), .ink = {Qt::black, 1}};
  const Mark wider{.points = QPolygonF({QPointF(20, 50), QPointF(80, 50)}), .ink = {Qt::black, 1.5}};
  EXPECT_NEAR(inkOfAll({thin, wider}, 1), 60 + 90, 4);
}

TEST(Painting, AThinCurveOfShortPiecesHasNoGaps) {
  constexpr double kRadius = 30;
  for (const int pieces : {40, 150, 600}) {
    QPolygonF circle;
    for (int k = 0; k <= pieces; ++k) {
      const double angle = 2 * std::numbers::pi * k / pieces;
      circle << QPointF(50.3, 40.6) + kRadius * QPointF(std::cos(angle), std::sin(angle));
    }
    EXPECT_NEAR(inkOf({.points = circle, .ink = {Qt::black}}, 1), 2 * std::numbers::pi * kRadius, 4)
        << pieces;
  }
}

TEST(Painting, ASpeckOfALineIsDrawn) {
  const QPolygonF speck({QPointF(20, 20.5), QPointF(21.2, 20.5)});
  EXPECT_NEAR(inkOf({.points = speck, .ink = {Qt::black}}, 1), 1.2, 0.05);
}

TEST(Painting, WhatLiesBeyondTheImageIsCutOff) {
  EXPECT_NEAR(
      inkOf({.shape = Shape::Area, .points = QRectF(-1e6, 70, 2e6, 1e6), .ink = {.fill = Qt::black}}, 1),
      1000, 1);
  for (const bool isRuled : {true, false}) {
    EXPECT_NEAR(inkOf({.points = QPolygonF({QPointF(-1e6, 9), QPointF(1e6, 9)}),
                       .ink = {.line = Qt::black, .isRuled = isRuled}},
                      1),
                100, 1);
  }
}

}  // namespace dikin
