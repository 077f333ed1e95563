#include <QDir>
#include <QImageReader>
#include <QRegularExpression>
#include <QTest>
#include <QXmlStreamReader>

#include "core/lesson/lesson.h"
#include "core/method/method.h"
#include "core/method/option_table.h"
#include "tests/app/program.h"
#include "ui/scene/layers.h"
#include "ui/scene/viewport.h"

namespace dikin {

TEST(CommandLine, BadUsageAndBadInputExitWithTwo) {
  const QTemporaryDir folder;
  const QString good = fileWith(folder, "good.dikin", "max x\n0 <= x <= 1");
  const QList<std::pair<QStringList, QByteArray>> cases = {
      {{"solve", fileWith(folder, "bad.dikin", "max x\nx <= <= 1")}, "bad.dikin:2:6: "},
      {{"solve", good, "--theta", "1"}, "between 0 and 1"},
      {{"solve", folder.filePath("missing.dikin")}, "missing.dikin: "},
      {{"render", good, "--out", folder.filePath("a.png"), "--layers", "moon"}, "unknown layer"},
      {{"render", good, "--out", folder.filePath("nowhere/a.png")}, "cannot write"},
      {{"solve", good, "--csv", "--json"}, "--csv needs a value"},
      {{"solve", good, "--start=1,2"}, "--start needs 1 values"},
      {{"solve", good, "--start=2"}, "outside the region"},
      {{"solve", "own.lesson"}, "this is a lesson"},
      {{"solv"}, "no such file or command"},
      {{good, "-platform"}, "needs a value"},
      {{good, "-platform", "nonsense"}, "Could not find the Qt platform plugin \"nonsense\""},
      {{good}, "needs a display"}};
  for (const auto& [words, message] : cases) {
    const Outcome outcome = runDikin(words);
    EXPECT_TRUE(outcome.code == 2 && outcome.err.contains(message)) << outcome.err.toStdString();
  }
  EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 2);
}

TEST(CommandLine, TheWindowTakesQtsOwnOptions) {
  EXPECT_FALSE(runDikin({"-platform=nonsense"}).err.contains("needs a display"));

  // With no display, only the option lets the window start. It then notes that it has greeted its user.
  const QTemporaryDir home;
  QProcessEnvironment environment;
  environment.insert("DIKIN_HOME", home.path());
  QProcess window;
  window.setProcessEnvironment(environment);
  window.start(DIKIN_PROGRAM, {"-session", "10d_1", "-platform", "offscreen"});
  const auto hasGreeted = [&] { return contentsOf(home.filePath("dikin/dikin.ini")).contains("greeted"); };
  EXPECT_TRUE(
      QTest::qWaitFor([&] { return hasGreeted() || window.state() == QProcess::NotRunning; }, 120'000) &&
      hasGreeted())
      << window.readAllStandardError().toStdString();
  window.kill();
  window.waitForFinished();
}

TEST(CommandLine, AnswersOnOpenFlatAndDistantProblems) {
  const QTemporaryDir folder;
  const QString open = fileWith(folder, "open.dikin", "min x + y\nx + y >= 1");
  EXPECT_EQ(runDikin({"probe", open, "--at=10,21/2", "--mu", "1", "--json"}).json()["objective"].toDouble(),
            20.5);
  EXPECT_EQ(runDikin({"probe", fileWith(folder, "ray.dikin", "max x\nx >= 0"), "--at=1", "--mu", "1"}).code,
            1);
  const QString flat =
      fileWith(folder, "flat.dikin", "min x + y\nx + y = 1\nx, y >= 0\nstart x = 1/3, y = 2/3");
  EXPECT_NEAR(runDikin({"solve", flat, "--json"}).json()["bound"].toDouble(), 1, 1e-15);
  EXPECT_EQ(runDikin({"verify", fileWith(folder, "far.dikin", "min (x - 1000)^2 + (y + 3)^2")}).code, 0);
}

TEST(CommandLine, WritesTheDualAndPhaseOneAsProblems) {
  const QTemporaryDir folder;
  const auto valueOf = [&](const QString& command, const QByteArray& text) {
    const Outcome written = runDikin({command, fileWith(folder, "p.dikin", text)});
    return runDikin({"solve", fileWith(folder, "derived.dikin", written.out), "--json"})
        .json()["objective"]
        .toDouble(-99);
  };
  EXPECT_NEAR(valueOf("dual", "max 3x + 5y\n3x + 2y <= 18\n0 <= x <= 4\n0 <= y <= 6"), 36, 1e-4);
  EXPECT_NEAR(valueOf("phase-one", "max x\n0 <= x <= 4"), -2, 1e-5);
  const Outcome refused = runDikin({"dual", fileWith(folder, "q.dikin", "min x^2\nx >= 1")});
  EXPECT_TRUE(refused.code == 2 && refused.err.contains("linear")) << refused.err.toStdString();
}

TEST(CommandLine, JsonHasTheConstraintsOrFarkasWeights) {
  const QTemporaryDir folder;
  const auto solved = [&](const QByteArray& text) {
    return runDikin({"solve", fileWith(folder, "p.dikin", text), "--json"}).json();
  };
  std::map<QString, QJsonObject> inequalities;
  const QJsonObject optimal = solved("max 3x + 5y\nm: 3x + 2y <= 18\n0 <= x <= 4\n0 <= y <= 6");
  for (const QJsonValue side : optimal["constraints"].toArray())
    inequalities[side["name"].toString() + side["side"].toString()] = side.toObject();
  ASSERT_EQ(inequalities.size(), 5);
  EXPECT_NEAR(inequalities["mupper"]["multiplier"].toDouble(), 1, 1e-4);
  EXPECT_NEAR(inequalities["yupper"]["multiplier"].toDouble(), 3, 1e-4);
  EXPECT_NEAR(inequalities["xupper"]["slack"].toDouble(), 2, 1e-4);
  EXPECT_TRUE(inequalities["mupper"]["active"].toBool() && !inequalities["xupper"]["active"].toBool());

  std::map<QString, double> weights;
  for (const QJsonValue side : solved("max x\nm: 2x + y <= 1\nx >= 1\ny >= 0")["farkas"].toArray())
    weights[side["name"].toString()] = side["weight"].toDouble();
  EXPECT_EQ(weights, (std::map<QString, double>{{"m", 1}, {"x", 2}, {"y", 1}}));
}

TEST(CommandLine, SimplexVisitsEveryVertexOfTheKleeMintyExample) {
  const QString example = sourcePath("resources/examples/10-klee-minty.dikin");
  EXPECT_EQ(runDikin({"solve", example, "--method", "simplex", "--json"}).json()["newton_steps"].toInt(), 7);
}

TEST(CommandLine, CsvToStandardOutputIsAddedToALog) {
  const QTemporaryDir folder;
  const QString log = fileWith(folder, "log", "earlier\n");
  QProcess program;
  program.setStandardOutputFile(log, QIODevice::Append);
  program.start(DIKIN_PROGRAM,
                {"solve", fileWith(folder, "p.dikin", "max x\n0 <= x <= 1"), "--csv", "/dev/stdout"});
  ASSERT_TRUE(program.waitForFinished());
  const QByteArray logged = contentsOf(log);
  EXPECT_TRUE(logged.startsWith("earlier\n") && logged.contains(",mu,") && logged.contains("status: optimal"))
      << logged.toStdString();
}

TEST(Render, ShowsAViewAloneOrBesideAndSaysWhyNot) {
  const QTemporaryDir folder;
  const QString problem = fileWith(folder, "p.dikin", "max x + y\nx + y <= 5\n0 <= x, y <= 4");
  const auto render = [&](const QStringList& more) {
    return runDikin(QStringList{"render", problem, "--at", "20", "--out", folder.filePath("a.svg")} + more);
  };
  const auto views = [&](const QStringList& more) {
    EXPECT_EQ(render(more).code, 0);
    const QByteArray svg = contentsOf(folder.filePath("a.svg"));
    return std::pair(svg.contains("s frame"), svg.count(">x* = "));
  };
  EXPECT_EQ(views({}), std::pair(true, qsizetype(2)));
  EXPECT_EQ(views({"--view", "dikin"}), std::pair(true, qsizetype(1)));
  EXPECT_EQ(views({"--beside", "none"}), std::pair(false, qsizetype(1)));
  EXPECT_TRUE(render({"--view", "other"}).err.contains("dikin, close-up, slice, dual"));
  EXPECT_TRUE(render({"--beside", "dikin", "--method", "simplex"}).err.contains("keeps to the interior"));
}

TEST(Render, TheWholeFigureHasAllEllipsoidsAndNoZoom) {
  const QTemporaryDir folder;
  const QString problem = fileWith(folder, "p.dikin", "max x + 2y\nx + y <= 5\n0 <= x, y <= 4");
  const auto figure = [&](const QStringList& more) {
    EXPECT_EQ(runDikin(QStringList{"render", problem, "--out", folder.filePath("a.svg")} + more).code, 0);
    return contentsOf(folder.filePath("a.svg"));
  };
  const QByteArray zoomed = figure({"--at", "20"});
  const QByteArray whole = figure({"--at", "20", "--whole"});

  EXPECT_FALSE(zoomed.contains("Earlier ellipsoids") || zoomed.contains(">3<"));
  EXPECT_TRUE(whole.contains("Earlier ellipsoids") && whole.contains(">3<"));
}

TEST(Render, WritesEveryFormatAndKeepsTextAsText) {
  const QTemporaryDir folder;
  const QString problem = fileWith(folder, "p.dikin",
                                   "title <b>A & \"B\"</b>\nmax x + y + z\n\"<i>\": x + y + z <= 2\n0 <= x, "
                                   "y, z <= 1\noptions epsilon = 1, theta = 0.9");
  const auto render = [&](const QString& name, const QStringList& more = {}) {
    EXPECT_EQ(
        runDikin(QStringList{"render", problem, "--out", folder.filePath(name), "--size", "500x400"} + more)
            .code,
        0);
    return contentsOf(folder.filePath(name));
  };
  EXPECT_EQ(QImage::fromData(render("a.png")).size(), QSize(500, 400));
  for (const QByteArray& svg : {render("a.svg"), render("c.svg", {"--charts"})}) {
    QXmlStreamReader xml(svg);
    QString texts;
    while (!xml.atEnd()) texts += xml.readNext() == QXmlStreamReader::Characters ? xml.text().toString() : "";
    EXPECT_TRUE(!xml.hasError() && texts.contains("<b>A & \"B\"</b>") && !svg.contains("<image"))
        << svg.left(600).toStdString();
  }
  for (const QByteArray& pdf : {render("a.pdf"), render("c.pdf", {"--charts"})})
    EXPECT_TRUE(pdf.startsWith("%PDF") && !pdf.contains("/Subtype /Image"));
  render("a.gif");
  fileWith(folder, "frame-0399.png", "from a longer run");
  render("frame.png", {"--frames"});
  const qsizetype frames = QDir(folder.path()).entryList({"frame-*.png"}).size();
  EXPECT_GT(frames, 10);
  EXPECT_EQ(QImageReader(folder.filePath("a.gif")).imageCount(), frames);

  const QByteArray plain = render("a.png");
  qputenv("QT_SCALE_FACTOR", "2");
  EXPECT_TRUE(render("a.png") == plain);
  qunsetenv("QT_SCALE_FACTOR");
}

TEST(Manual, TheHelpAndTheManPageNameEveryOptionAndChoice) {
  const QString help = runDikin({"--help"}).out;
  const QString page = contentsOf(sourcePath("resources/dikin.1")).replace("\\-", "-");
  QStringList names;
  for (const Option& option : allOptions()) names << "--" + QString::fromUtf8(option.name);
  for (const Method& method : allMethods()) names << QString::fromUtf8(method.name);
  for (const LayerInfo& layer : switchableLayers()) names << QString::fromUtf8(layer.key);
  for (const ViewKind& view : viewKinds()) names << QString::fromUtf8(view.key);
  for (const QRegularExpressionMatch& flag : QRegularExpression("--[a-z0]+").globalMatch(help))
    names << flag.captured();
  for (const QString& name : names)
    EXPECT_TRUE(help.contains(name) && page.contains(name)) << name.toStdString();
}

// Problems in the manual are saved as problem.dikin, and each `dikin` command there is run on the latest.
TEST(Manual, ItsExamplesWork) {
  const QTemporaryDir folder;
  const QRegularExpression block("```(dikin|lesson|sh)\n([^`]*)```");
  int count = 0;
  const QStringList pages = QDir(sourcePath("docs")).entryList({"*.md"}) << "../README.md";
  for (const QString& page : pages) {
    for (const QRegularExpressionMatch& match : block.globalMatch(contentsOf(sourcePath("docs/" + page)))) {
      SCOPED_TRACE(match.captured().toStdString());
      ++count;
      if (match.captured(1) == "lesson") {
        EXPECT_FALSE(readLesson(match.captured(2).toStdString()).steps.empty());
      } else if (match.captured(1) == "dikin") {
        EXPECT_EQ(runDikin({"render", fileWith(folder, "problem.dikin", match.captured(2).toUtf8()), "--out",
                            folder.filePath("a.svg")})
                      .code,
                  0);
      }
      for (const QString& line : match.captured(2).split('\n').filter(QRegularExpression("^dikin "))) {
        EXPECT_EQ(runDikin(QProcess::splitCommand(line).mid(1), folder.path()).code, 0) << line.toStdString();
      }
    }
  }
  EXPECT_GE(count, 5);
}

}  // namespace dikin
