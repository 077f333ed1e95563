#include "ui/scene/ticks.h"

#include <cmath>

#include "core/model/number_text.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

/// The number with the fewest digits in the interval.
double roundestIn(double low, double high) {
  if (low <= 0 && high >= 0) return 0;
  for (int digits = 1; digits < 16; ++digits) {
    const double rounded = parseNumber(roundedText((low + high) / 2, digits)).value_or(0);
    if (rounded >= low && rounded <= high) return rounded;
  }
  return (low + high) / 2;
}

}  // namespace

Ticks ticksFor(double low, double high, double count, const QString& name) {
  constexpr double kFinestPlainStep = 0.99e-3;  // Below 0.001, labels have too many zeros.
  constexpr double kOnTheEnd = 1e-9;            // Of a step: a tick at the very end is kept.
  Ticks ticks{.title = name};
  if (!(high > low) || !std::isfinite(high - low)) return ticks;
  const double step = roundUpNicely((high - low) / std::max(count, 1.5));
  const double largest = std::max(std::abs(low), std::abs(high));
  const bool isLong = step < kFinestPlainStep || largest >= 1e5 || largest > 5e3 * step;
  const double base = isLong && largest > 100 * step ? roundestIn(low, high) : 0;
  const int exponent = isLong ? static_cast<int>(std::floor(std::log10(step * 1.001))) : 0;
  if (base != 0) ticks.title += (base > 0 ? " − " : " + ") + numberText(std::abs(base), 15);
  if (exponent != 0)
    ticks.title = (ticks.title.contains(' ') ? "(" + ticks.title + ")" : ticks.title) + " / " +
                  powerOfTenText(exponent);
  const auto last = static_cast<long long>(std::floor((high - base) / step + kOnTheEnd));
  for (auto k = static_cast<long long>(std::ceil((low - base) / step - kOnTheEnd)); k <= last; ++k) {
    ticks.values.push_back(base + static_cast<double>(k) * step);
    ticks.texts.push_back(numberText(static_cast<double>(k) * step / std::pow(10.0, exponent), 6));
  }
  return ticks;
}

Ticks powerTicks(double low, double high, double count, const QString& name, int sign) {
  const auto step = static_cast<int>(std::max(1.0, roundUpNicely((high - low) / count)));
  const bool hasRoom = 2.5 * (high - low) <= count && std::max(-low, high) < 3;
  Ticks ticks{.title = name};
  for (int power = step * static_cast<int>(std::floor(low / step)); power <= high; power += step) {
    for (const double factor : hasRoom&& sign > 0 ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0}) {
      ticks.values.push_back(power + std::log10(factor));
      ticks.texts.push_back(std::abs(power) < 2 || hasRoom ? numberText(factor * std::pow(10.0, sign * power))
                                                           : powerOfTenText(sign * power));
    }
  }
  return ticks;
}

}  // namespace dikin
