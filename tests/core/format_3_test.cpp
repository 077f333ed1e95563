#include <filesystem>

#include "core/lesson/mark_sheet.h"
#include "tests/core/support.h"

// The samples are as version 0.3.0 saved them, and must never be changed.

namespace dikin {
namespace {

std::filesystem::path savedSample(const char* name) {
  return std::filesystem::path(DIKIN_SOURCE) / "tests/data" / name;
}

}  // namespace

TEST(Format3, AProblemOpensWhole) {
  const Problem problem = readDikin(readFileBytes(savedSample("format-3/everything.dikin")));
  const std::string written = writeDikin(problem);
  for (const char* part : {"parameter a = 2 in 0..4", "weight", "barrier b(s)", "start x = 3", "Bold steps",
                           "move from", "triangle from", "mark mu", "the optimum", "at iterate", "arrow from",
                           "style slide", "colour navy", "notation = boyd"})
    EXPECT_NE(written.find(part), std::string::npos) << part << " is missing from\n" << written;
  EXPECT_NEAR(solve(prepare(problem)).events.back().objective, 9, 1e-4);  // At (1, 4).
}

TEST(Format3, ALessonAndADeckOpenWhole) {
  const Lesson lesson = readLesson(readFileBytes(savedSample("format-3/everything.lesson")));
  ASSERT_EQ(lesson.steps.size(), 3);
  EXPECT_EQ(lesson.steps[0].formerTitle, "A number");
  EXPECT_EQ(lesson.steps[1].points, 2.5);
  EXPECT_TRUE(lesson.steps[1].isFreeText);

  const Lesson deck = readLesson(readFileBytes(savedSample("format-3/deck.lesson")));
  ASSERT_TRUE(deck.isDeck);
  EXPECT_EQ(deck.steps.at(0).lastEvent, 5);
}

TEST(Format3, HandInsOfTheWindowAndOfAPageAreCollected) {
  for (const char* name : {"progress-2/answers.csv", "progress-2/page-answers.csv"}) {
    MarkSheet sheet;
    sheet.collect(savedSample(name));
    const std::string table = sheet.csv(CsvStyle::Standard);
    EXPECT_TRUE(table.ends_with(",2,7.5,1,2,,\"One row, and four bounds.\",\r\n")) << table;
  }
}

}  // namespace dikin
