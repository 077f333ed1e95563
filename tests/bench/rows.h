#pragma once

#include <benchmark/benchmark.h>
#include <glpk.h>

#include <memory>

#include "core/model/problem.h"

namespace dikin {

inline constexpr const char* kHexagon =
    "maximize x + 2y\n2x + y <= 4\n2x - y <= 4\n-2x + y <= 4\n-2x - y <= 4\nup: y <= 2\ndown: -y <= 2\n-3 <= "
    "x, y <= 3\n";

using GlpkProblem = std::unique_ptr<glp_prob, void (*)(glp_prob*)>;
/// For a problem whose variables have lower bounds, and whose rows have an upper side.
GlpkProblem glpkProblemOf(const Problem& problem);

void interiorBaseline(benchmark::State& state);
void solveRow(benchmark::State& state);
void pathRow(benchmark::State& state);
void sparseBaseline(benchmark::State& state);
void sparseRow(benchmark::State& state);

// These report the counter "frame": the plain plot its median frame, and the others their 95th percentile.
void plainPlotBaseline(benchmark::State& state);
void flatFrameRow(benchmark::State& state);
void besideFrameRow(benchmark::State& state);
void solidFrameRow(benchmark::State& state);
void dragRow(benchmark::State& state);
void curvedDragRow(benchmark::State& state);
void curvedOrbitRow(benchmark::State& state);
void geodesicDragRow(benchmark::State& state);
void sliderRow(benchmark::State& state);

/// Time and peak memory for a dense random problem with half as many rows as variables.
void reportSize(int variables, bool isGlpk);
/// Over 10,000 edits, and then its CPU time when idle.
void reportWindowMemory();
/// A line of /proc/self/status in MB, or zero where there is none.
double megabytesOf(const char* field);

}  // namespace dikin
