#pragma once

#include <array>

namespace dikin {

/// The examples all have an optimum. These are the problems that a student writes by mistake.
inline constexpr std::array kAwkwardProblems{
    "maximize x + y\nx, y >= 0\n",
    "maximize x + y + z\nx, y, z >= 0\n",
    "maximize x + y\nx + y >= 6\n0 <= x, y <= 2\n",
    "maximize x + y\nx + y = 1\nx - y = 0\nx, y >= 0\n",
    "maximize x\nx + y <= 1\nx + y >= 1\nx, y >= 0\n",
    "minimize 0x\n0 <= x, y <= 1\n",
    "minimize x\n1 <= x <= 2\n",
    "minimize x^2 + y^2\n",
    "minimize x\nx^2 + y^2 <= 1\n(x - 3)^2 + y^2 <= 1\n",
    "minimize -y\nx^2 <= y\n",
    "maximize x + y\n1e6 x + y <= 1e-3\nx, y >= 0\n",
    "maximize x + 2y\nx + y + z = 1\nx, y, z >= 0\nstart x = 1, y = 1, z = 1\noptions method = "
    "infeasible-start\n",
    "minimize abs(x - 1) + abs(y)\n-2 <= x, y <= 2\n",
    "",
};

inline constexpr std::array kLines{
    "x + y <= 3",
    "x - y >= 1",
    "x + y >= 100",
    "x = 1",
    "x + y + z <= 2",
    "x^2 + y^2 <= 4",
    "0 <= z <= 1",
    "start x = 0.5, y = 0.5",
    "geodesic from (0.2, 0.3) to (0.7, 0.6)",
    "move from (0.2, 0.3) by (0.3, 0.1)",
    "triangle from (0.2, 0.2) to (0.8, 0.3) to (0.4, 0.8)",
    "mark mu = 1, 0.1",
    R"(label "$c_1$ here" at (0.5, 0.5))",
    R"(label "iterate" as "now" offset (60, 40))",
    "arrow from (0.1, 0.1) to optimum",
    "style print",
    "style path colour navy width 2 dashed",
    "camera play = geodesic, run-on",
    "options method = infeasible-start",
    "options method = simplex",
    "options barrier = log",
    "options theta = 0.99",
    "camera still",
};

inline constexpr std::array kScraps{"0", "1", "2", "7",  "-", "+",  ".", "e9",
                                    "x", "y", "(", "^2", "#", "<=", " ", "1/3"};

}  // namespace dikin
