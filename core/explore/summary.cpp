#include "core/explore/summary.h"

namespace dikin {

std::vector<ResultCurve> resultCurves(const std::vector<RunSummary>& outcomes,
                                      const std::function<double(const RunSummary&)>& result, bool hasSeeds) {
  using Results = std::vector<std::pair<double, std::size_t>>;
  std::vector<ResultCurve> curves;
  std::vector<std::map<double, Results>> gathered;
  for (std::size_t k = 0; k < outcomes.size(); ++k) {
    const RunSummary& outcome = outcomes[k];
    Settings others(outcome.settings.begin() + 1, outcome.settings.end());
    std::erase_if(others, [&](const Setting& setting) { return hasSeeds && setting.name == kRandomSeed; });

    const std::size_t curve = std::ranges::find(curves, others, &ResultCurve::settings) - curves.begin();
    if (curve == curves.size()) {
      curves.push_back({others});
      gathered.emplace_back();
    }
    const std::optional<double> at = parseFraction(outcome.settings[0].value);
    if (at && outcome.cause.empty() && std::isfinite(result(outcome)))
      gathered[curve][*at].emplace_back(result(outcome), k);
  }

  for (std::size_t curve = 0; curve < curves.size(); ++curve) {
    for (auto& [at, results] : gathered[curve]) {
      std::ranges::sort(results);
      const auto& below = results[(results.size() - 1) / 2];
      const auto& above = results[results.size() / 2];
      curves[curve].points.push_back(
          {at, (below.first + above.first) / 2, results.front().first, results.back().first, below.second});
    }
  }
  return curves;
}

}  // namespace dikin
