#pragma once

#include "ui/scene/scene.h"

// The names by which runs are told apart in pictures, charts and tables.
namespace dikin {

/// The method with the options that set a run apart: "Long step θ=0.7, log".
QString runTitle(const Options& options);

/// If that name is taken, as when only the problem differs, it gets a number.
QString unusedRunName(const QString& title, const std::vector<PinnedRun>& pinned);

/// Of the scene's own run, which may have the same options as a pinned one.
QString nameOfPresentRun(const Scene& scene);

}  // namespace dikin
