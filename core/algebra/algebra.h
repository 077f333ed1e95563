#pragma once

#include <Eigen/Core>
#include <limits>

namespace dikin {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

/// A sum smaller than this share of its terms is taken for zero: typed decimals are not exact in binary.
inline constexpr double kRoundingTolerance = 2e-14;

/// A point that a user types meets an equality if it does so to this share of its terms: nine digits.
inline constexpr double kTypedEquality = 1e-9;

/// A function of one variable at one point.
struct Jet {
  double value = 0;
  double slope = 0;
  double curvature = 0;
};

}  // namespace dikin
