#include "core/lesson/marking.h"
#include "core/lesson/quantities.h"
#include "core/lesson/sameness.h"
#include "core/report/csv.h"
#include "core/study/growth.h"
#include "tests/core/support.h"

namespace dikin {

TEST(LessonFiles, FaultsAreNamedWithTheirLine) {
  const std::string head = "lesson L\nproblem\n  max x\nstep S\n";
  for (const auto& [rest, expected] : std::initializer_list<std::pair<const char*, const char*>>{
           {"run ls", "5:1: unknown keyword 'run'"},
           {"ask Why?", "4:1: 'ask' needs"},
           {"because so", "5:1: 'because' must follow"},
           {"keep calm", "5:1: a task can keep"},
           {"points -1", "5:1: expected a number of points"},
           {"write Why?\nanswer 1", "4:1: 'write' asks"},
           {"within much", "5:1: expected a number"},
           {"say A\noptions theta = 7", "6:1: "},
           {"say A\ncompare theta = 7", "6:1: "},
           {"problem\n  max x\n\n  x <= 1\n  x <= <= 2", "9:1: "}}) {
    EXPECT_TRUE(refusalOf([&, rest = rest] { readLesson(head + rest); }).starts_with(expected)) << rest;
  }
  EXPECT_EQ(refusalOf([&] { readLesson(head + "say {mu"); }), "5:1: a '{' has no '}'");
  const Lesson lesson = readLesson(head + "say {best_x} {next_mu}\nsay {best_y}\ndo It\nuntil stepz < 3");
  ASSERT_EQ(lesson.warnings.size(), 2);
  EXPECT_TRUE(lesson.warnings[0].place.line == 6 && lesson.warnings[1].cause.starts_with("'stepz'"));
}

TEST(LessonFiles, EveryQuantityIsKnownToTheReaderAndNoneHidesAVariable) {
  const Study study =
      makeStudy(readDikin("max sigma + 2y\ncap: sigma + y <= 3\n0 <= sigma, y <= 2\nstart sigma = 1, y = "
                          "1\ngeodesic from (1, 1) to (1, 0.5)"));
  const Quantities all = quantitiesOf(study, &study, 0, {});
  for (const auto& [name, value] : all) EXPECT_TRUE(isQuantity(name, study.written())) << name;
  EXPECT_EQ(all.at("sigma"), 1);
  EXPECT_NEAR(all.at("slack_cap"), 1, 1e-12);
  EXPECT_NEAR(all.at("price_cap"), 1, 1e-6);
}

TEST(Marking, NumbersAreReadAsStudentsTypeThem) {
  for (const char* half : {"0.5", "0,5", "1/2", ".5", "5e-1", "1 − 1/2", "sqrt(1/4)"})
    EXPECT_EQ(valueOfReply(half), 0.5) << half;
  for (const char* nonsense : {"half", "1/0", "1,500", "0.5 0.5", "=1"})
    EXPECT_THROW(valueOfReply(nonsense), InputError) << nonsense;
}

TEST(Marking, ARegionIsItsPointsHoweverItIsWritten) {
  const auto isSame = [](const std::string& other) {
    return haveSameRegion(readDikin("max x\nx + y <= 2\nx, y >= 0"), readDikin("min y + x\n" + other));
  };
  EXPECT_TRUE(isSame("2x + 2y <= 4\nx <= 2\nx - y <= 7\n-x <= 0\ny >= 0"));
  for (const char* other :
       {"x + y <= 2.001\nx, y >= 0", "x + y <= 2\nx, y >= 0\nx <= 1.9", "x + y <= 2\nx >= 0",
        "x + y <= 2\nx, y >= 0\nx^2 <= 1", "x + y <= -1\nx, y >= 0", "x + y + z <= 2\nx, y, z >= 0"})
    EXPECT_FALSE(isSame(other)) << other;
}

TEST(Growth, ShortStepsGoWithTheRootOfTheSizeAndLongOnesHardlyGrow) {
  const std::vector<GrowthPoint> points = stepsAgainstSize({});
  for (const GrowthPoint& point : points) {
    // From μ = 10 down to ε/(6n), which is 10⁻⁵/6.
    EXPECT_NEAR(point.shortSteps / (9 * std::sqrt(point.inequalities) * std::log(6e6)), 1, 0.05);
    EXPECT_LT(point.longSteps, point.shortSteps / 20);
  }
  EXPECT_LT(points.back().longSteps, 4 * points.front().longSteps);
}

TEST(LessonText, AnyKindOfSpaceEndsAKeyword) {
  EXPECT_EQ(readLesson("lesson\u00A0A box\nproblem\n\u00A0min x\nstep\u2009One\n").steps.at(0).title, "One");
}

TEST(HandIn, AVariablesNameHoldsNoFormulaEither) {
  const Prepared prepared = prepare(readDikin("max \"a;=1+1,=2\"\n0 <= \"a;=1+1,=2\" <= 1"));
  const Trajectory run = solve(prepared);
  EXPECT_EQ(trajectoryCsv(prepared, run).find(";="), std::string::npos);
  EXPECT_EQ(trajectoryCsv(prepared, run, CsvStyle::Semicolons).find(",="), std::string::npos);
}

}  // namespace dikin
