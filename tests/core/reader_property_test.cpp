#include <numeric>

#include "core/model/number_text.h"
#include "core/syntax/text.h"
#include "tests/core/support.h"

// One random linear programme is written in every notation by the code here, which shares nothing with the
// writers of the product.
namespace dikin {
namespace {

/// minimise cᵀx subject to Ax ≤ b and lower ≤ x ≤ upper
struct Programme {
  Vector c;
  Matrix a;
  Vector b;
  Vector lower;
  Vector upper;
};

Programme randomProgramme(Dice& dice) {
  const int variables = dice.whole(2, 4);
  const int rows = dice.whole(2, 4);
  const auto factor = [&] { return dice.whole(1, 18) / (dice.chance(0.5) ? 2.0 : -2.0); };
  Programme lp{Vector(variables), Matrix(rows, variables), Vector(rows), Vector(variables),
               Vector(variables)};
  for (Index j = 0; j < variables; ++j) {
    lp.c[j] = factor();
    lp.lower[j] = -dice.whole(0, 4);
    lp.upper[j] = dice.whole(1, 9);
    for (Index i = 0; i < rows; ++i) lp.a(i, j) = factor();
  }
  for (Index i = 0; i < rows; ++i) lp.b[i] = static_cast<double>(20 + 10 * i + dice.whole(0, 9));
  return lp;
}

using Words = std::vector<std::string>;

std::string joinedBy(const Words& words, const std::string& separator) {
  std::string text;
  for (const std::string& word : words) text += (&word == words.data() ? "" : separator) + word;
  return text;
}

Words numbered(const std::string& before, const std::string& after, Index count) {
  Words names;
  for (Index j = 1; j <= count; ++j)
    names.push_back(std::string(before).append(std::to_string(j)).append(after));
  return names;
}

std::string sumIn(const Words& names, const Vector& factors) {
  std::string text;
  for (Index j = 0; j < factors.size(); ++j) {
    const char* plus = j == 0 ? "" : " + ";
    const char* minus = j == 0 ? "-" : " - ";
    text += (factors[j] < 0 ? minus : plus) + exactText(std::abs(factors[j])) + " " + names[j];
  }
  return text;
}

std::string listOf(const Vector& numbers, const std::string& separator) {
  Words entries;
  for (const double number : numbers) entries.push_back(exactText(number));
  return joinedBy(entries, separator);
}

std::string gridOf(const Matrix& a, const std::string& inRow, const std::string& betweenRows) {
  Words rows;
  for (Index i = 0; i < a.rows(); ++i) rows.push_back(listOf(a.row(i), inRow));
  return joinedBy(rows, betweenRows);
}

/// The rows, and then the bounds.
Words relationsOf(const Programme& lp, const Words& names, const std::string& atMost) {
  Words relations;
  for (Index i = 0; i < lp.b.size(); ++i)
    relations.push_back(sumIn(names, lp.a.row(i)) + atMost + exactText(lp.b[i]));
  for (Index j = 0; j < lp.c.size(); ++j)
    relations.push_back(joinedBy({exactText(lp.lower[j]), names[j], exactText(lp.upper[j])}, atMost));
  return relations;
}

/// The notations that state one relation after another. `left` is the index of one to leave out.
Words textsWithRelations(const Programme& lp, std::optional<Index> left = {}) {
  const Words plain = numbered("x", "", lp.c.size());
  const Words latex = numbered("x_{", "}", lp.c.size());
  const auto all = [&](const Words& names, const std::string& atMost, const std::string& separator) {
    Words relations = relationsOf(lp, names, atMost);
    if (left) relations.erase(relations.begin() + *left);
    return joinedBy(relations, separator);
  };
  const std::string cost = sumIn(plain, lp.c);
  const std::string latexCost = sumIn(latex, lp.c);
  return {
      "minimize " + cost + "\nsubject to\n" + all(plain, " <= ", "\n"),
      "Minimizar z = " + cost + "\nsujeto a:\n" + all(plain, " ≤ ", ",\n") + ".",
      R"(\begin{align*} \min \quad & )" + latexCost + R"( \\ \text{s.t.} \quad & )" +
          all(latex, R"( &\le )", " \\\\\n") + R"(\end{align*})",
      "**Minimize** $" + latexCost + "$ **subject to**\n\n- $" + all(latex, R"( \leq )", "$\n- $") + "$\n",
      "min: " + cost + ";\n" + all(plain, " <= ", ";\n") + ";\n"};
}

Words textsWithMatrices(const Programme& lp) {
  const Words names = numbered("x", "", lp.c.size());
  const Words relations = relationsOf(lp, names, " <= ");
  const Words rows(relations.begin(), relations.begin() + lp.b.size());
  const Words bounds(relations.begin() + lp.b.size(), relations.end());
  const std::string data = "c = [" + listOf(lp.c, "; ") + "];\nA = [" + gridOf(lp.a, " ", "\n") +
                           "];\nb = [" + listOf(lp.b, "; ") + "];\nl = [" + listOf(lp.lower, "; ") +
                           "];\nu = [" + listOf(lp.upper, "; ") + "];\n";
  return {data + "min c'x\nAx <= b\nl <= x <= u", data + "x = linprog(c, A, b, [], [], l, u);",
          "import numpy as np\nA = np.array([[" + gridOf(lp.a.transpose(), ", ", "], [") +
              "]]).T\nlinprog([" + listOf(lp.c, ", ") + "], A_ub=A, b_ub=[" + listOf(lp.b, ", ") +
              "], bounds=list(zip([" + listOf(lp.lower, ", ") + "], [" + listOf(lp.upper, ", ") + "])))",
          "Minimize\n " + sumIn(names, lp.c) + "\nSubject To\n " + joinedBy(rows, "\n ") + "\nBounds\n " +
              joinedBy(bounds, "\n ") + "\nEnd\n"};
}

/// The variables may be in any order, which their names tell, and so may the rows, whose right-hand sides
/// rise.
void expectProgramme(const std::string& text, const Programme& lp, const Words& names) {
  SCOPED_TRACE(text);
  ASSERT_EQ(refusalOf([&] { readDikin(text); }), "accepted");
  Problem problem = readDikin(text);
  ASSERT_TRUE(problem.variableCount() == lp.c.size() && std::ssize(problem.rows) == lp.b.size());
  std::ranges::sort(problem.rows, {}, &Row::upper);

  bool isSame = problem.sense == Sense::Minimize;
  const Vector cost = affineForm(problem.objective, lp.c.size()).coefficients;
  for (Index k = 0; k < cost.size(); ++k) {
    const Range& variable = problem.variables[k];
    const Index j = std::ranges::find(names, variable.name) - names.begin();
    ASSERT_LT(j, cost.size());
    isSame &= cost[k] == lp.c[j] && variable.lower == lp.lower[j] && variable.upper == lp.upper[j];
    for (Index i = 0; i < lp.b.size(); ++i) {
      const Row& row = problem.rows[i];
      isSame &= row.coefficients[k] == lp.a(i, j) && row.upper == lp.b[i] && std::isinf(row.lower);
    }
  }
  EXPECT_TRUE(isSame) << plainText(problem);
}

template <typename List>
void shuffleWith(Dice& dice, List& list) {
  for (int k = static_cast<int>(list.size()) - 1; k > 0; --k) std::swap(list[k], list[dice.whole(0, k)]);
}

/// The problem and the notes, or the refusal.
std::string outcomeOfReading(const std::string& text) {
  std::string outcome;
  const std::string refusal = refusalOf([&] { outcome = writeDikin(readDikin(text)); });
  return outcome.empty() ? refusal : outcome;
}

}  // namespace

TEST(ReaderProperties, OneProblemGivesOneResultThroughEveryFrontEnd) {
  for (int seed = 0; seed < caseCount(40); ++seed) {
    Dice dice(seed);
    const Programme lp = randomProgramme(dice);
    for (const Words& texts : {textsWithRelations(lp), textsWithMatrices(lp)}) {
      for (const std::string& text : texts) expectProgramme(text, lp, numbered("x", "", lp.c.size()));
    }
  }
}

// Among the names are words of the other languages, and letters that mean something in other texts.
TEST(ReaderProperties, RenamingVariablesAndReorderingConstraintsChangeNothing) {
  Words names{"x",  "y",   "z",   "A",     "b",  "c",   "I", "T", "e", "y1", "u_2", "cost",
              "sa", "und", "per", "libre", "tr", "det", "λ", "n", "j", "R",  "t"};
  for (int seed = 0; seed < caseCount(300); ++seed) {
    Dice dice(seed);
    const Programme lp = randomProgramme(dice);
    shuffleWith(dice, names);
    Words relations = relationsOf(lp, names, " <= ");
    shuffleWith(dice, relations);
    expectProgramme("min " + sumIn(names, lp.c) + "\n" + joinedBy(relations, "\n"), lp, names);
  }
}

TEST(ReaderProperties, DeletingAnyRelationChangesTheProblem) {
  for (int seed = 0; seed < caseCount(15); ++seed) {
    Dice dice(seed);
    const Programme lp = randomProgramme(dice);
    const Words whole = textsWithRelations(lp);
    for (Index left = 0; left < lp.b.size() + lp.c.size(); ++left) {
      const Words shorter = textsWithRelations(lp, left);
      for (std::size_t k = 0; k < whole.size(); ++k)
        EXPECT_NE(outcomeOfReading(whole[k]), outcomeOfReading(shorter[k])) << shorter[k];
    }
  }
}

// The same for texts as people wrote them: each line with a relation is blanked in turn.
TEST(ReaderProperties, DeletingARelationFromASampleChangesTheProblemOrTheNotes) {
  int deletions = 0;
  for (const char* folder : {"notes", "pasted", "cases", "curved"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(std::filesystem::path(DIKIN_SOURCE) / "tests/data" / folder)) {
      if (file.path().extension() != ".dikin") continue;
      const std::string text = decodeText(readFileBytes(file.path())).text;
      if (refusalOf([&] { readDikin(text); }) != "accepted") continue;

      const std::string whole = outcomeOfReading(text);
      for (const std::string_view line : splitLines(text)) {
        const std::string_view code = line.substr(0, line.find_first_of("#%!"));
        const auto holds = [&](std::string_view sign) { return code.find(sign) != std::string_view::npos; };
        if (!std::ranges::any_of(std::array{"=", "≤", "≥", "⪰", "\\le", "\\ge", "\\succeq"}, holds) ||
            code.starts_with("\\ "))
          continue;
        const std::string shorter = std::string(text).erase(line.data() - text.data(), line.size());
        EXPECT_NE(outcomeOfReading(shorter), whole) << file.path() << ": " << line;
        ++deletions;
      }
    }
  }
  EXPECT_GT(deletions, 150);
}

}  // namespace dikin
