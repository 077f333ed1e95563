#include "core/notation/notation.h"

#include "core/study/explanation.h"
#include "tests/core/support.h"

namespace dikin {

TEST(Notation, ReplacesMarksAndNothingElse) {
  constexpr std::string_view kMarked = "⟨μ⟩ ⟨fell⟩, and the variable μ fell too";
  EXPECT_EQ(Notation().write(kMarked), "μ fell, and the variable μ fell too");
  EXPECT_EQ(Notation(Notation::bookNamed("boyd"), false).write(kMarked),
            "t rose, and the variable μ fell too");
}

TEST(Notation, NoMethodSpeaksOfMuWhenTheReaderHasChosenT) {
  const Notation notation = Notation(Notation::bookNamed("boyd"), false);
  const auto word = [](auto... /*arguments*/) { return std::string("1"); };
  for (const Method& method : allMethods()) {
    const Study study = makeStudy(readDikin(kPolygon + ("options method = " + std::string(method.name))));
    const std::vector<Event>& events = study.run.events;
    std::string said;
    for (const std::string_view line : method.algorithm) said += notation.write(line);
    for (std::size_t k = 0; k + 1 < std::min<std::size_t>(events.size(), 8); ++k) {
      said += notation.write(
          method.narrate({events[k], events[k + 1], study.problem().options, word, word, word}));
      for (const Explanation::Passage& passage : explainEvent(study, k, notation).passages)
        said += passage.text;
    }
    EXPECT_EQ(said.find("μ"), std::string::npos) << said;
    EXPECT_EQ(said.find("⟨"), std::string::npos) << said;
  }
}

}  // namespace dikin
