#pragma once

#include "core/model/monitor.h"
#include "core/model/problem.h"
#include "core/report/csv_writer.h"

namespace dikin {

inline constexpr std::size_t kMostRunsOfExperiment = 10'000;

// Of random problems, these two are varied as if they were parameters.
inline constexpr std::string_view kRandomSize = "n";
inline constexpr std::string_view kRandomSeed = "seed";

/// A parameter or an option, with the values that it takes in turn.
struct Variation {
  std::string name;
  std::vector<std::string> values;
};

/// One run for each combination of the variations' values.
struct Experiment {
  Problem problem;
  bool isRandom = false;  ///< Then the problem gives only its options to random ones.
  std::vector<Variation> variations;

  /// `values` is LOW:HIGH:COUNT, or a list with commas. Throws InputError, without a place.
  void vary(const std::string& name, const std::string& values);

  /// `settings` has one value for each variation. Throws InputError.
  [[nodiscard]] Problem problemOf(const Settings& settings) const;
};

/// How one run ended. What it does not have is not a number.
struct RunSummary {
  Settings settings;
  std::string status;  ///< A run's status, or "invalid" if the problem or the settings were refused.
  std::string cause;   ///< Why it has no optimum.
  double objective = kNotANumber;
  double outerIterations = kNotANumber;
  double steps = kNotANumber;
  Vector x;  ///< One entry for each variable of the experiment's own problem; none if it is random.
};

/// The first variation changes slowest. A run that fails is an outcome like any other.
std::vector<RunSummary> runExperiment(const Experiment& experiment, const Monitor& monitor = {});

/// The same for one run.
RunSummary outcomeAt(const Experiment& experiment, const Settings& settings, const Monitor& monitor);

std::string experimentCsv(const Experiment& experiment, const std::vector<RunSummary>& outcomes,
                          CsvStyle style = CsvStyle::Standard);

}  // namespace dikin
