#include <gtest/gtest.h>

#include <QImageReader>
#include <QJsonArray>

#include "tests/app/program.h"

namespace dikin {
namespace {

/// The values in tests/data/geometry were computed by a separate implementation.
class GeometryCommands : public testing::TestWithParam<const char*> {};

void expectNumbers(const QJsonValue& found, const QJsonValue& known, double tolerance, const QString& key) {
  if (known.isArray()) {
    for (qsizetype k = 0; k < known.toArray().size(); ++k) expectNumbers(found[k], known[k], tolerance, key);
    return;
  }
  const double number = found.isBool() ? static_cast<double>(found.toBool()) : found.toVariant().toDouble();
  EXPECT_FALSE(found.isUndefined()) << key.toStdString();
  EXPECT_NEAR(number, known.toDouble(), tolerance * std::max(1.0, std::abs(known.toDouble())))
      << key.toStdString();
}

}  // namespace

TEST_P(GeometryCommands, GiveTheKnownValues) {
  const QString stem = sourcePath("tests/data/geometry/") + GetParam();
  const QJsonArray commands = QJsonDocument::fromJson(contentsOf(stem + ".json"))["commands"].toArray();
  ASSERT_FALSE(commands.isEmpty());
  for (const QJsonValue command : commands) {
    QStringList words = command["words"].toVariant().toStringList();
    SCOPED_TRACE(words.join(' ').toStdString());
    words.insert(1, stem + ".dikin");
    const Outcome outcome = runDikin(words);
    const double tolerance = command["tolerance"].toDouble();

    for (const QString& key : command["keys"].toObject().keys())
      expectNumbers(outcome.json().value(key), command["keys"][key], tolerance, key);
    const auto rows = outcome.csv();
    for (qsizetype k = 0; k < command["rows"].toArray().size(); ++k) {
      const QJsonObject known = command["rows"][k].toObject();
      for (const QString& key : known.keys())
        expectNumbers(rows.value(k).value(key, "missing"), known[key], tolerance, key);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Known, GeometryCommands, testing::Values("bowl", "disc", "polygon", "square"));

TEST(GeometryCommand, TheTrajectoryEndsWithItsStepAndGap) {
  const QString file = sourcePath("tests/data/geometry/polygon.dikin");
  const auto last = runDikin({"solve", file, "--csv", "-"}).csv().back();
  EXPECT_EQ(last["step"].toInt(), runDikin({"solve", file, "--json"}).json()["newton_steps"].toInt());
  EXPECT_NEAR(last["gap"].toDouble(), std::abs(last["bound"].toDouble() - last["objective"].toDouble()),
              1e-12);
}

TEST(GeometryCommand, RenderAnimatesWhatItIsTold) {
  const QTemporaryDir folder;
  const QStringList render{"render",   sourcePath("tests/data/geometry/polygon.dikin"),
                           "--size",   "240x180",
                           "--out",    folder.filePath("a.gif"),
                           "--animate"};
  for (const auto& [subject, frames] : {std::pair("path", 121), {"geodesic", 101}}) {
    EXPECT_EQ(runDikin(render + QStringList{subject}).code, 0);
    EXPECT_EQ(QImageReader(folder.filePath("a.gif")).imageCount(), frames);
  }
  EXPECT_TRUE(runDikin(render + QStringList{"nothing"}).err.contains("the choices are run, path, geodesic"));
}

}  // namespace dikin
