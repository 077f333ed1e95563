#include "tests/core/support.h"

namespace dikin {
namespace {

/// The value of a formula, as the script gives it to linprog for its costs.
Vector matlabCosts(const std::string& statements) {
  const Problem problem = readDikin(statements + ";\nx = linprog(f);");
  return affineForm(problem.objective, problem.variableCount()).coefficients;
}

Vector pythonCosts(const std::string& statements) {
  const Problem problem = readDikin("import numpy as np\n" + statements + "\nlinprog(c)");
  return affineForm(problem.objective, problem.variableCount()).coefficients;
}

using ScriptValues = std::vector<std::pair<std::string, std::vector<double>>>;
using ScriptRefusals = std::vector<std::pair<std::string, std::string>>;

void expectCosts(Vector (*costsOf)(const std::string&), const ScriptValues& values,
                 const ScriptRefusals& refusals) {
  for (const auto& value : values) {
    Vector costs;
    EXPECT_EQ(refusalOf([&] { costs = costsOf(value.first); }), "accepted") << value.first;
    EXPECT_EQ(std::vector(costs.begin(), costs.end()), value.second) << value.first;
  }
  for (const auto& refusal : refusals)
    EXPECT_TRUE(isRefused([&] { costsOf(refusal.first); }, refusal.second)) << refusal.first;
}

}  // namespace

TEST(Scripts, MatlabIsWorkedOutAsMatlabWould) {
  expectCosts(matlabCosts,
              {{"f = [2^3^2, -2^2, 2^-1]", {64, -4, 0.5}},
               {"f = [1 -2, 3 - 4]", {1, -2, -1}},
               {"A = [1; 2]*[3 4]; f = [1 1]*A", {9, 12}},
               {"A = [1 2] + [10; 20]; f = [A(2), A(1, 2)]", {21, 12}},
               {"f = (1:3).^2 ./ [1 2 3]", {1, 2, 3}},
               {"[m, n] = size(ones(2, 3)); f = [m n length(zeros(4, 2)) numel(eye(2))]", {2, 3, 4, 4}},
               {"f = kron([1 2], [1 10])", {1, 10, 2, 20}},
               {"f = [1 2]; for k = 1:3, g = k; end", {1, 2}}},
              {{"f = [1 2]*[3 4]", "the sizes do not fit: 1×2 and 1×2"},
               {"f = [1 2]/[3 4]", "a division by a matrix"},
               {"f = [1 1]*eye(2)^2", "the power of a matrix"},
               {"f = [1 2]; if true\n f = [3 4];\n end", "2:2: nothing is executed"},
               {"f = [1 2]; load data", "nothing is executed"},
               {"f = sum(ones(2))", "sum takes a vector"}});
}

TEST(Scripts, PythonIsWorkedOutAsNumPyWould) {
  expectCosts(pythonCosts,
              {{"c = [7 % 4, -7 % 4, -7 // 2, 2**3**2, -2**2]", {3, 1, -4, 512, -4}},
               {"c = [1, 2] * 2 + [3]", {1, 2, 1, 2, 3}},
               {"c = np.array([1, 2]) * 2 + [3]", {5, 7}},
               {"A = np.ones((2, 1)) @ np.array([[1, 2]])\nc = np.ones(2) @ A", {2, 4}},
               {"A = np.array([[1, 2, 3]])\nm, n = A.shape\nc = [len(A), m, n, A[0][-1], A.T[1, 0]]",
                {1, 1, 3, 3, 2}},
               {"c = np.array([[1, 2], [3, 4]]).flatten()", {1, 2, 3, 4}},
               {"v = 5\nc = [-v for v in range(1, 3)] + [v]", {-1, -2, 5}},
               {"c = np.hstack([np.zeros(1), -np.ones(2)])", {0, -1, -1}}},
              {{"c = -[1, 2]", "Python cannot compute this with a list"},
               {"c = [2^3]", "^ is no power"},
               {"c = np.array([1.5, 2], dtype=int)", "with this dtype"},
               {"c = [1, 2]\nc.append(3)", "3:1: nothing is executed"},
               {"c = [1, 2]\nd = c\nd[0] = 5", "4:1: nothing is executed"},
               {"c = np.ones(2)\nc *= 2", "nothing is executed"},
               {"def bump():\n  c[0] = 2\nc = [1, 2]\nbump()", "nothing is executed"},
               {"c = [1]\nfor k in range(2):\n  c = c + [k]", "nothing is executed"}});
}

TEST(Scripts, WhatIsNotReadIsAccountedFor) {
  const Problem problem = readDikin(
      "from scipy.optimize import linprog\n"
      "def main():\n"
      "    c = [1, 2]\n"
      "    A_eq = [[1, 1]]\n"
      "    first = linprog(c)\n"
      "    second = linprog(c, A_eq=A_eq, b_eq=[1])\n");
  EXPECT_TRUE(problem.rows.empty());
  EXPECT_TRUE(hasNote(problem.notes, "A_eq is defined on line 4 but is not used"));
  EXPECT_TRUE(hasNote(problem.notes, "calls linprog again on line 6. Only the first call was read."));

  std::vector<int> greyLines;
  greyLines.reserve(problem.leftOut.size());
  for (const SourcePlace place : problem.leftOut) greyLines.push_back(place.line);
  EXPECT_EQ(greyLines, (std::vector{1, 2, 4, 6}));
}

TEST(Scripts, AShortOneCannotTakeLong) {
  std::string doubling = "c = [1]\n";
  for (int k = 0; k < 60; ++k) doubling += "c = c + c\n";
  EXPECT_TRUE(isRefused([&] { pythonCosts(doubling); }, "too much to work out"));
  EXPECT_TRUE(isRefused([] { matlabCosts("f = zeros(1e9, 1)"); }, "too large"));
}

}  // namespace dikin
