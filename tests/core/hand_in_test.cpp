#include <random>

#include "core/lesson/mark_sheet.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

constexpr const char* kHandInHeader = "lesson,question,answer,attempts,result,student,date,points,score\r\n";

/// Without the byte order mark and the first row.
std::string rowsOfMarks(const MarkSheet& sheet) {
  const std::string csv = sheet.csv(CsvStyle::Standard);
  return csv.substr(csv.find('\n') + 1);
}

}  // namespace

TEST(Score, IsFullAtTheFirstAttemptAndHalfAtTheSecond) {
  const auto scoreAfter = [](int attempts, Result result) {
    return StepRecord{"Q", "1", attempts, result, 4}.score();
  };
  EXPECT_EQ(scoreAfter(1, Result::Right), 4);
  EXPECT_EQ(scoreAfter(2, Result::Right), 2);
  EXPECT_EQ(scoreAfter(3, Result::Right), 0);
  EXPECT_EQ(scoreAfter(2, Result::Shown), 0);
  EXPECT_EQ(scoreAfter(1, Result::Written), std::nullopt);
}

TEST(HandInFile, TypedTextStaysTextAtAnySeparator) {
  const HandIn handIn{"@Student",
                      "2026-01-02 03:04",
                      {{"=Lesson", {"Why, \"so\"?", "=A1", 0}},
                       {"μ", {"Q", "1/3", 2, Result::Shown}},
                       {"μ", {"Q", "-0.5", 2, Result::Right, 3}},
                       {"μ", {"φ;@A1", "x; \"-A1\"\t+1", 1, Result::Written}}}};
  EXPECT_EQ(handInCsv(handIn),
            std::string("\uFEFF") + kHandInHeader +
                "'=Lesson,\"Why, \"\"so\"\"?\",'=A1,0,not answered,'@Student,2026-01-02 03:04,1,0\r\n"
                "μ,Q,'1/3,2,answer shown,'@Student,2026-01-02 03:04,1,0\r\n"
                "μ,Q,-0.5,2,right,'@Student,2026-01-02 03:04,3,1.5\r\n"
                "μ,φ;'@A1,\"x; \"\"'-A1\"\"\t'+1\",1,to be marked,'@Student,2026-01-02 03:04,1,\r\n");
}

TEST(HandInFile, AnyAnswerIsReadBackAsItWasWritten) {
  const std::array<std::string, 8> pieces{"a", ",", "\"", "\n", ";", "μ", " ", "1"};
  std::mt19937 random(7);
  for (int trial = 0; trial < 300; ++trial) {
    std::string answer = "=";
    for (int k = 0; k < 8; ++k) answer += pieces[random() % pieces.size()];
    answer += '.';
    const HandIn read = readHandIn(handInCsv({"A", "", {{"L", {"Q", answer, 1, Result::Written}}}}));
    ASSERT_EQ(read.answers.size(), 1);
    EXPECT_EQ(read.answers[0].record.answer, answer);
  }
}

TEST(HandInFile, IsReadAfterASpreadsheetHasSavedIt) {
  for (const char* text :
       {"lesson;question;answer;attempts;result;student;date;points;score\nL;Q;1;2;right;Ren\xE9;2.1.26;3;1,"
        "5\n;;;;\n",
        "Week "
        "1\n\nlesson,question,answer,attempts,result,student,score\nL,Q,1,2,right,René\u00A0,1.5\nTotal,,,,,,"
        "1.5\n",
        "sep=;\r\nStudent;Score;Lesson;Question;Answer;Attempts;Result\r\nRené;1,5;L;Q;1;2;Right\r\n",
        "lesson\tquestion\tanswer\tattempts\tresult\tstudent\tscore\rL\tQ\t1\t2\tright\tRené\t1.5",
        "lesson,question,answer,attempts,result,student,score\n\"L,\"\"Q, too\"\",1,2,right,René,1.5\"\n"}) {
    const HandIn read = readHandIn(text);
    EXPECT_EQ(read.student, "René") << text;
    ASSERT_EQ(read.answers.size(), 1) << text;
    EXPECT_EQ(read.answers[0].score, 1.5) << text;
  }
}

TEST(HandInFile, AFaultIsNamedWithItsLine) {
  const std::string good = std::string(kHandInHeader) + "L,Q,\"two\nlines\",1,right,A,,1,1\n";
  for (const auto& [row, expected] : std::initializer_list<std::pair<const char*, const char*>>{
           {"L,Q,1,1,rig", "4:1: the result should be"},
           {"L,\"Q,1", "4:1: a quotation mark is never closed"},
           {"L,Q,1,many,right,A", "4:1: the column 'attempts' should hold a number"},
           {"L,Q,1,1,right,B", "4:1: the name of the student differs"}}) {
    const std::string refusal = refusalOf([&, row = row] { readHandIn(good + row); });
    EXPECT_TRUE(refusal.starts_with(expected)) << refusal;
  }
  EXPECT_TRUE(refusalOf([] { readHandIn("x,y\n1,2\n"); }).starts_with("1:1: this is not a hand-in"));
}

TEST(MarkSheet, HasARowForEachStudentAndAColumnForEachQuestion) {
  MarkSheet sheet;
  sheet.add("b.csv", {"B", "2", {{"L", {"The ?: Why?", "1", 2, Result::Right, 4}}, {"L", {"Words", "", 0}}}});
  sheet.add("a.csv",
            {"A",
             "1",
             {{"L", {"The ν", "", 0, Result::Open, 4}}, {"L", {"Words: Say.", "=so", 1, Result::Written}}}});
  sheet.add("a2.csv", {"A", "3", {{"M", {"Q: Is it?", "yes", 1, Result::Right}}}});
  EXPECT_EQ(sheet.csv(CsvStyle::Standard),
            "\uFEFFstudent,file,date,score,points,unmarked,L: The ν,L: Words,L: Words (answer),M: Q\r\n"
            "A,\"a.csv, a2.csv\",3,1,6,1,,,'=so,1\r\n"
            "B,b.csv,2,2,6,0,2,,,\r\n");
  EXPECT_TRUE(sheet.warnings().empty());
}

TEST(MarkSheet, ALessonThatIsHandedInTwiceGetsTwoRowsAndAWarning) {
  MarkSheet sheet;
  sheet.add("first.csv", {"A", "", {{"L", {"Q", "1", 1, Result::Wrong}}}});
  sheet.add("second.csv", {"A", "", {{"L", {"Q", "2", 1, Result::Right}}}});
  EXPECT_EQ(rowsOfMarks(sheet), "A,first.csv,,0,1,0,0\r\nA,second.csv,,1,1,0,1\r\n");
  ASSERT_EQ(sheet.warnings().size(), 1);
  EXPECT_EQ(sheet.warnings()[0].file, "second.csv");
}

TEST(MarkSheet, ReadsTheHandInsOfTheReleaseAndNamesTheOtherFiles) {
  MarkSheet sheet;
  sheet.collect(std::filesystem::path(DIKIN_SOURCE) / "tests/data/progress-1");
  EXPECT_EQ(sheet.rowCount(), 2);
  ASSERT_EQ(sheet.failures().size(), 2);
  EXPECT_TRUE(sheet.failures()[0].file.ends_with(".json")) << sheet.failures()[0].file;
}

}  // namespace dikin
