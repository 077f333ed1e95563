#include <QDir>

#include "core/io/readers.h"
#include "core/lesson/lesson.h"
#include "tests/app/program.h"

namespace dikin {
namespace {

QString exact(const QJsonValue& value) {
  if (!value.isArray())
    return value.isString() ? value.toString() : QString::number(value.toDouble(), 'g', 17);
  QStringList entries;
  for (const auto entry : value.toArray()) entries << exact(entry);
  return entries.join(',');
}

/// The values were computed by a separate implementation, at 60 digits.
class Reference : public testing::TestWithParam<const char*> {
 protected:
  static QString file() { return sourcePath("tests/data/reference/") + GetParam() + ".dikin"; }
  static QJsonValue known(const char* key) {
    return QJsonDocument::fromJson(contentsOf(file().replace(".dikin", ".json")))[key];
  }

  static void expectPoint(const QMap<QString, QString>& row, const QJsonValue& point, double tolerance) {
    const QJsonValue names = known("variables");
    for (int j = 0; j < point.toArray().size(); ++j) {
      EXPECT_NEAR(row[names[j].toString()].toDouble(), point[j].toDouble(),
                  tolerance * std::max(1.0, std::abs(point[j].toDouble())));
    }
  }
};

}  // namespace

TEST_P(Reference, CentralPath) {
  for (const QString& barrier : known("path").toObject().keys()) {
    for (const QJsonValue point : known("path")[barrier].toArray()) {
      const auto rows = runDikin({"path", file(), "--barrier", barrier, "--mu", exact(point["mu"])}).csv();
      expectPoint(rows.value(0), point["x"],
                  1e-9 + (known("flat_optimum").toBool() ? 1e-13 / point["mu"].toDouble() : 0));
    }
  }
}

TEST_P(Reference, Runs) {
  if (known("runs").toArray().isEmpty()) {
    EXPECT_EQ(runDikin({"solve", file(), "--json"}).json()["status"], "optimal");
  }
  for (const QJsonValue run : known("runs").toArray()) {
    auto rows = runDikin({"solve", file(), "--mu0", exact(run["mu0"]), "--theta", exact(run["theta"]),
                          "--epsilon", exact(run["epsilon"]), "--step", exact(run["step"]), "--csv", "-"})
                    .csv();
    EXPECT_EQ(rows.back()["outer"].toInt(), run["outer_iterations"].toInt());
    rows.removeIf([](const auto& row) { return row["event"] != "newton"; });
    ASSERT_EQ(rows.size(), run["newton_steps"].toArray().size());
    for (int k = 0; k < rows.size(); ++k) {
      EXPECT_NEAR(rows[k]["alpha"].toDouble() / run["newton_steps"][k]["alpha"].toDouble(), 1, 1e-4);
      expectPoint(rows[k], run["newton_steps"][k]["x"], 1e-7);
    }
  }
}

TEST_P(Reference, ProbeAndGeodesics) {
  const QJsonValue probe = known("probe");
  const QJsonValue got =
      runDikin({"probe", file(), "--at=" + exact(probe["at"]), "--mu", exact(probe["mu"]), "--json"}).json();
  EXPECT_NEAR(got["decrement"].toDouble(), probe["decrement"].toDouble(), 1e-9);
  for (const char* key : {"newton_direction", "dikin_semi_axes"}) {
    for (int j = 0; j < probe[key].toArray().size(); ++j)
      EXPECT_NEAR(got[key][j].toDouble(), probe[key][j].toDouble(), 1e-9);
  }
  for (const QJsonValue curve : known("geodesics").toArray()) {
    const auto rows =
        runDikin({"geodesic", file(), "--from=" + exact(curve["from"]), "--to=" + exact(curve["to"]),
                  "--within", exact(curve["within"]), "--points", "3"})
            .csv();
    const double tolerance = curve["within"] == "box" ? 1e-10 : 1e-6;
    EXPECT_NEAR(rows.value(2)["length"].toDouble(), curve["length"].toDouble(), tolerance);
    expectPoint(rows.value(1), curve["midpoint"], tolerance);
  }
}

TEST_P(Reference, EveryMethodReachesTheOptimumAndTheClaimsHold) {
  const double optimum = known("path")["hypercube"].toArray().last()["objective"].toDouble();
  const double lastMu = known("path")["hypercube"].toArray().last()["mu"].toDouble();
  for (const char* method : {"long-step", "short-step", "affine-scaling", "primal-dual", "simplex"}) {
    const Outcome outcome = runDikin({"solve", file(), "--method", method, "--json"});
    if (outcome.err.contains("does not apply") && known("runs").toArray().size() < 2) continue;
    EXPECT_NEAR(outcome.json()["objective"].toDouble(-99), optimum,
                1e-6 * std::max(1.0, std::abs(optimum)) + 5 * lastMu)
        << method;
    const Outcome verified = runDikin({"verify", file(), "--method", method, "--json"});
    EXPECT_TRUE(verified.code == 0 && verified.json()["claims"].toArray().size() > 30)
        << method << verified.out.toStdString();
  }
}

INSTANTIATE_TEST_SUITE_P(Problems, Reference,
                         testing::Values("square", "polygon", "cut-cube", "simplex", "optimal-edge",
                                         "quadratic", "smooth"));

// The folder format-1 holds files as the first format version saves them; they must open for ever.
TEST(Cases, HaveTheirKnownAnswers) {
  for (const char* folder :
       {"cases", "matrix", "misread", "released", "curved", "pasted", "notes", "format-1"}) {
    const QDir cases(sourcePath("tests/data/") + folder);
    const QStringList lines =
        QString(contentsOf(cases.filePath("answers.tsv"))).split('\n', Qt::SkipEmptyParts).mid(1);
    ASSERT_FALSE(lines.isEmpty());
    for (const QString& line : lines) {
      SCOPED_TRACE(line.toStdString());
      const QStringList cells = line.split('\t');
      const Outcome outcome = runDikin({"solve", cases.filePath(cells[0]), "--json"});
      if (cells[1] == "refused") {
        EXPECT_TRUE(outcome.code == 2 && outcome.err.contains(cells[2].toUtf8()));
        continue;
      }
      const QString status = cells[1] == "right-or-told" ? "optimal" : cells[1];
      EXPECT_TRUE(outcome.json()["status"] == status && outcome.code == (status == "optimal" ? 0 : 1));
      EXPECT_NEAR(outcome.json()["objective"].toDouble(), cells[2].toDouble(),
                  1e-6 * std::max(1.0, std::abs(cells[2].toDouble())));
    }
  }
}

TEST(Cases, SetGivesParametersOtherValues) {
  const QTemporaryDir folder;
  const QString path = folder.filePath("what-if.dikin");
  QFile file(path);
  ASSERT_TRUE(file.open(QIODevice::WriteOnly));
  file.write("parameter a = 2 in 0..4\nparameter b = 1\nmax b*x\n0 <= x <= a\n");
  file.close();

  EXPECT_NEAR(runDikin({"solve", path, "--json"}).json()["objective"].toDouble(), 2, 1e-5);
  EXPECT_NEAR(
      runDikin({"solve", path, "--json", "--set", "a=3", "--set=b=1/2"}).json()["objective"].toDouble(), 1.5,
      1e-5);
  for (const auto& [setting, words] : {std::pair("c=1", "no parameter 'c'; it has a and b"),
                                       {"a", "a name and a value"},
                                       {"a=x", "expected a number"}}) {
    const Outcome outcome = runDikin({"solve", path, "--set", setting});
    EXPECT_TRUE(outcome.code == 2 && outcome.err.contains(words)) << outcome.err.toStdString();
  }
}

TEST(Cases, ALessonOfTheFirstFormatOpensWhole) {
  const Lesson lesson =
      readLesson(contentsOf(sourcePath("tests/data/format-1/everything.lesson")).toStdString());
  ASSERT_EQ(lesson.steps.size(), 3);
  const LessonStep& first = lesson.steps[0];
  const Problem problem = readDikin(first.problem);
  EXPECT_TRUE(problem.options.theta == 0.3 && problem.layers && problem.camera && problem.start &&
              problem.constructions.size() == 1);
  EXPECT_TRUE(first.comparisons.size() == 1 && first.event == 3 &&
              first.paragraphs[0].ends_with("goes on.") && first.answer && !first.conclusion.empty());
  EXPECT_TRUE(lesson.steps[1].mu == 0.1 && lesson.steps[1].choices.size() == 2 &&
              lesson.steps[1].choices[0].isRight);
  EXPECT_TRUE(!lesson.steps[2].event && lesson.steps[2].goal);
}

// Each file lists commands, with the rows or keys that a separate implementation gives for them.
TEST(Textbook, TheBooksNumbersComeOut) {
  const QFileInfoList files = QDir(sourcePath("tests/data/textbook")).entryInfoList({"*.json"}) +
                              QDir(sourcePath("tests/data/primal-dual")).entryInfoList({"*.json"}) +
                              QDir(sourcePath("tests/data/curved")).entryInfoList({"*.json"});
  ASSERT_EQ(files.size(), 13);
  for (const QFileInfo& file : files) {
    for (const QJsonValue command :
         QJsonDocument::fromJson(contentsOf(file.filePath()))["commands"].toArray()) {
      QStringList words = command["words"].toVariant().toStringList();
      words.insert(1, file.filePath().replace(".json", ".dikin"));
      SCOPED_TRACE(words.join(' ').toStdString());
      const Outcome outcome = runDikin(words);
      const auto expectSame = [&](const QString& got, const QJsonValue& wanted) {
        const QStringList expected = exact(wanted).split(',');
        ASSERT_EQ(got.split(',').size(), expected.size());
        for (qsizetype k = 0; k < expected.size(); ++k) {
          const double value = expected[k].toDouble();
          EXPECT_NEAR(got.split(',')[k].toDouble(), value,
                      command["tolerance"].toDouble() * std::max(1.0, std::abs(value)));
        }
      };
      for (const QString& key : command["keys"].toObject().keys())
        expectSame(exact(outcome.json().value(key)), command["keys"][key]);
      for (qsizetype row = 0; row < command["rows"].toArray().size(); ++row) {
        for (const QString& key : command["rows"][row].toObject().keys())
          expectSame(outcome.csv().value(row)[key], command["rows"][row][key]);
      }
    }
  }
}

}  // namespace dikin
