#pragma once

#include <QString>
#include <vector>

namespace dikin {

/// Round values along an axis. Far in, where they would need many digits, they count from a round value in a
/// power of ten, and the axis's title says so: (x − 2)/10⁻⁷.
struct Ticks {
  std::vector<double> values;
  std::vector<QString> texts;
  QString title;
};

Ticks ticksFor(double low, double high, double count, const QString& name);

/// For an axis of exponents. With `sign` −1, the value k stands for 10⁻ᵏ.
Ticks powerTicks(double low, double high, double count, const QString& name, int sign = 1);

}  // namespace dikin
