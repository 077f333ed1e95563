#pragma once

#include <gtest/gtest.h>
#include <algorithm>
#include <cstdlib>
#include <functional>
#include <random>

#include "core/edit/rewrite.h"
#include "core/io/readers.h"
#include "core/prepare/prepare.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {

inline constexpr const char* kPolygon =
    "maximize 3x + 5y\nst\n3x + 2y <= 18\ny - x <= 5\nx + y >= 1\n0 <= x <= 4\n0 <= y <= 6\n";

inline Vector vectorOf(std::initializer_list<double> values) {
  return Vector::Map(values.begin(), std::ssize(values));
}

inline Trajectory runOf(const std::string& text) {
  return solve(prepare(readDikin(text)));
}

/// "line:column: cause" of the InputError that `work` throws, or "accepted".
template <typename Work>
std::string refusalOf(Work work) {
  try {
    work();
    return "accepted";
  } catch (const InputError& error) {
    return std::to_string(error.place().line) + ":" + std::to_string(error.place().column) + ": " +
           error.what();
  }
}

template <typename Work>
testing::AssertionResult isRefused(Work work, const std::string& words) {
  const std::string refusal = refusalOf(work);
  return testing::AssertionResult(refusal.find(words) != std::string::npos) << refusal;
}

inline testing::AssertionResult hasNote(const std::vector<std::string>& notes, const std::string& words) {
  const auto holdsThem = [&](const std::string& note) { return note.find(words) != std::string::npos; };
  return testing::AssertionResult(std::ranges::any_of(notes, holdsThem)) << testing::PrintToString(notes);
}

inline testing::AssertionResult hasNote(const Notes& notes, const std::string& words) {
  return hasNote(sentencesOf(notes), words);
}

/// The problem as text, without the reader's notes.
inline std::string plainText(Problem problem) {
  problem.notes.clear();
  return writeDikin(problem);
}

/// Not a number unless the status is optimal.
inline double optimumOf(const Problem& problem) {
  const Trajectory run = solve(prepare(problem));
  return run.status == Status::Optimal ? run.events.back().objective : kNotANumber;
}

/// The text after a change to its problem.
inline std::string edited(const std::string& text, const std::function<void(Problem&)>& change) {
  const Problem before = readDikin(text);
  Problem after = before;
  change(after);
  return rewrite(text, before, after);
}

/// How many random cases to try: the quick count, or DIKIN_CASES for a long run.
inline int caseCount(int quick) {
  const char* wanted = std::getenv("DIKIN_CASES");
  return wanted != nullptr ? std::atoi(wanted) : quick;
}

class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}
  int whole(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  double real(double least, double most) {
    return least + (most - least) * static_cast<double>(engine_()) / 4294967296.0;
  }
  bool chance(double probability) { return real(0, 1) < probability; }
  Vector reals(Index count, double least, double most) {
    Vector values(count);
    for (double& value : values) value = real(least, most);
    return values;
  }

 private:
  std::mt19937 engine_;
};

inline Vector randomWholes(Dice& dice, Index count, int size) {
  return dice.reals(count, -size - 0.5, size + 0.5).array().round() + 0.0;
}

/// A row that mostly holds at the point, and now and then depends on the problem's other rows.
inline Row randomRow(Dice& dice, const Problem& problem, const Vector& point, bool isBoxed) {
  Row row{{.name = "r" + std::to_string(problem.rows.size() + 1)}, randomWholes(dice, point.size(), 4)};
  const auto earlier = [&] {
    return problem.rows[dice.whole(0, static_cast<int>(problem.rows.size()) - 1)].coefficients;
  };
  if (!problem.rows.empty() && dice.chance(0.3)) {
    row.coefficients = earlier();
    row.coefficients += dice.whole(-2, 1) * earlier();
  }
  const double level = row.coefficients.dot(point) + (!isBoxed && dice.chance(0.12) ? dice.whole(-6, 6) : 0);
  const int kind = dice.whole(0, 6);
  if (kind <= 3) row.lower = level - (kind == 0 ? 0 : dice.whole(0, 3));
  if (kind >= 3 || kind == 0) row.upper = level + (kind == 0 ? 0 : dice.whole(0, 3));
  return row;
}

/// A small problem in whole numbers. Many are degenerate, rank-deficient, open or empty.
inline Problem randomProblem(Dice& dice, bool isBoxed = false) {
  Problem problem{.sense = dice.chance(0.5) ? Sense::Maximize : Sense::Minimize};
  const auto wholes = [&](Index count, int size) { return randomWholes(dice, count, size); };
  const Vector point = wholes(dice.whole(1, 5), 3);
  for (Index j = 0; j < point.size(); ++j) {
    Range variable{.name = "x" + std::to_string(j + 1)};
    if (isBoxed || dice.chance(0.75)) variable.lower = point[j] - dice.whole(isBoxed ? 1 : 0, 4);
    if (isBoxed || dice.chance(0.5)) variable.upper = point[j] + dice.whole(0, 4);
    problem.variables.push_back(variable);
  }
  for (int i = dice.whole(0, 6); i > 0; --i) problem.rows.push_back(randomRow(dice, problem, point, isBoxed));
  problem.objective = linearExpression(
      {!problem.rows.empty() && dice.chance(0.2) ? problem.rows[0].coefficients : wholes(point.size(), 5),
       0});
  return problem;
}

}  // namespace dikin
