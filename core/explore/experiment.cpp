#include "core/explore/experiment.h"

#include "core/explore/variants.h"
#include "core/method/option_table.h"
#include "core/model/limits.h"
#include "core/prepare/prepare.h"
#include "core/report/csv.h"
#include "core/study/random_problem.h"

namespace dikin {
namespace {

std::vector<std::string> piecesOf(const std::string& text, char separator) {
  std::vector<std::string> pieces(1);
  for (const char c : text) {
    if (c == separator) {
      pieces.emplace_back();
    } else if (c != ' ' || !pieces.back().empty()) {
      pieces.back() += c;
    }
  }
  for (std::string& piece : pieces) piece.erase(piece.find_last_not_of(' ') + 1);
  return pieces;
}

double valueIn(const std::string& word) {
  const std::optional<double> number = parseFraction(word);
  if (!number) throw InputError("expected a number, found '" + word + "'");
  return *number;
}

int wholeIn(const std::string& word, const std::string& what, int least, int most) {
  const double number = valueIn(word);
  if (number != std::floor(number) || number < least || number > most)
    throw InputError(what + " must be a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + word);
  return static_cast<int>(number);
}

std::vector<std::string> evenValues(const std::vector<std::string>& parts) {
  constexpr int kDigitsOfValue = 14;  // So that three tenths is 0.3.
  if (parts.size() != 3) throw InputError("a range is LOW:HIGH:COUNT, as in 0:4:9");
  const double low = valueIn(parts[0]);
  const double high = valueIn(parts[1]);
  const int count = wholeIn(parts[2], "the count", 1, kMostRunsOfExperiment);

  std::vector<std::string> values;
  for (int k = 0; k < count; ++k) {
    const double value = std::lerp(low, high, k / std::max(1.0, count - 1.0));
    const bool isZero = std::abs(value) < kRoundingTolerance * std::abs(high - low) && k > 0 && k + 1 < count;
    values.push_back(roundedText(isZero ? 0 : value, kDigitsOfValue));
  }
  return values;
}

int sizeIn(const std::string& word) {
  return wholeIn(word, "n", 1, limits::kRows / 2);
}

int seedIn(const std::string& word) {
  return wholeIn(word, "a seed", 0, std::numeric_limits<int>::max());
}

std::size_t runCountOf(const std::vector<Variation>& variations) {
  std::size_t count = 1;
  for (const Variation& variation : variations) count *= variation.values.size();
  return count;
}

/// The combination of that number, where the last variation changes fastest.
Settings combinationAt(const std::vector<Variation>& variations, std::size_t number) {
  Settings settings(variations.size());
  for (std::size_t k = variations.size(); k > 0; --k) {
    const auto& [name, values] = variations[k - 1];
    settings[k - 1] = {name, values[number % values.size()]};
    number /= values.size();
  }
  return settings;
}

}  // namespace

void Experiment::vary(const std::string& name, const std::string& values) {
  if (std::ranges::count(variations, name, &Variation::name) > 0) throw InputError(name + " is varied twice");
  const bool isOfRandom = isRandom && (name == kRandomSize || name == kRandomSeed);
  if (!isOfRandom) requireSettable(isRandom ? Problem() : problem, name);

  const bool isRange = values.find(':') != std::string::npos;
  Variation variation{name, isRange ? evenValues(piecesOf(values, ':')) : piecesOf(values, ',')};
  const Option* option = optionNamed(name);
  const bool isChoice = option != nullptr && option->choices != nullptr &&
                        std::ranges::count(problem.parameters, name, &Parameter::name) == 0;
  for (const std::string& value : variation.values) {
    Options checked = problem.options;
    isChoice ? setOption(checked, name, value) : void(valueIn(value));
    familyOf(checked);
    if (isOfRandom) name == kRandomSize ? sizeIn(value) : seedIn(value);
  }

  if (const std::size_t count = runCountOf(variations) * variation.values.size();
      count > kMostRunsOfExperiment)
    throw InputError("that makes " + std::to_string(count) + " runs, and the limit is " +
                     std::to_string(kMostRunsOfExperiment));
  variations.push_back(std::move(variation));
}

Problem Experiment::problemOf(const Settings& settings) const {
  if (!isRandom) return withSettings(problem, settings);

  int size = 2;
  int seed = 1;
  Settings options;
  for (const Setting& setting : settings) {
    if (setting.name == kRandomSize) {
      size = sizeIn(setting.value);
    } else if (setting.name == kRandomSeed) {
      seed = seedIn(setting.value);
    } else {
      options.push_back(setting);
    }
  }

  Problem random = randomPacking(size, seed);
  random.title = "Random problem " + std::to_string(seed) + " in " + std::to_string(size) + " variables";
  random.options = problem.options;
  random.options.mu0.reset();  // It was chosen for another problem's scale.
  random.ownBarrier = problem.ownBarrier;
  return withSettings(std::move(random), options);
}

RunSummary outcomeAt(const Experiment& experiment, const Settings& settings, const Monitor& monitor) {
  const std::vector<Range>& variables = experiment.problem.variables;
  RunSummary outcome{.settings = settings,
                     .x = Vector::Constant(experiment.isRandom ? 0 : std::ssize(variables), kNotANumber)};
  try {
    const Prepared prepared = prepare(experiment.problemOf(settings), monitor);
    const Trajectory run = solve(prepared, monitor);
    outcome.status = nameOf(run.status);
    if (!run.hasSucceeded()) outcome.cause = outcomeOf(run.notes);
    if (!run.hasResult()) return outcome;

    const Event& last = run.events.back();
    outcome.objective = last.objective;
    outcome.outerIterations = run.outerIterations;
    outcome.steps = run.newtonSteps;

    // A parameter that sets a size changes which variables there are.
    const std::vector<Range>& solved = prepared.written->variables;
    for (Index j = 0; j < outcome.x.size(); ++j) {
      const auto same = std::ranges::find(solved, variables[j].name, &Range::name);
      if (same != solved.end()) outcome.x[j] = last.position.x[same - solved.begin()];
    }
  } catch (const InputError& refusal) {
    outcome.status = "invalid";
    outcome.cause = refusal.what();
  } catch (const NumericalFailure& failure) {
    outcome.status = nameOf(Status::NumericalFailure);
    outcome.cause = failure.what();
  }
  return outcome;
}

std::vector<RunSummary> runExperiment(const Experiment& experiment, const Monitor& monitor) {
  const std::size_t count = runCountOf(experiment.variations);
  std::vector<RunSummary> outcomes;
  for (std::size_t k = 0; k < count; ++k) {
    monitor.report("Running the experiment", static_cast<double>(k) / static_cast<double>(count));
    outcomes.push_back(outcomeAt(experiment, combinationAt(experiment.variations, k), {monitor.stop}));
  }
  return outcomes;
}

std::string experimentCsv(const Experiment& experiment, const std::vector<RunSummary>& outcomes,
                          CsvStyle style) {
  const Names results{"status", "objective", "outer_iterations", "newton_steps"};
  Problem named;
  for (const Variation& variation : experiment.variations) named.variables.push_back({variation.name});
  if (!experiment.isRandom)
    std::ranges::copy(experiment.problem.variables, std::back_inserter(named.variables));
  Names names = variableColumns(named, results);
  std::set<std::string> taken(names.begin(), names.end());
  names.insert(names.begin() + std::ssize(experiment.variations), results.begin(), results.end());

  CsvWriter csv(style);
  csv.addAll(names);
  csv.addAll(laterColumns({"note"}, taken));
  csv.endRow();
  for (const RunSummary& outcome : outcomes) {
    for (const Setting& setting : outcome.settings) {
      const std::optional<double> number = parseFraction(setting.value);
      number ? csv.add(*number) : csv.add(setting.value);
    }
    csv.add(outcome.status);
    csv.addAll(std::array{outcome.objective, outcome.outerIterations, outcome.steps});
    csv.addAll(outcome.x);
    csv.addText(outcome.cause);
    csv.endRow();
  }
  return csv.take();
}

}  // namespace dikin
