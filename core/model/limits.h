#pragma once

#include <cstddef>

namespace dikin::limits {

inline constexpr int kVariables = 500;
inline constexpr int kRows = 500;
inline constexpr std::size_t kFileBytes = 5'000'000;
inline constexpr int kNesting = 200;
inline constexpr int kMatrixSize = 10;
/// Pinned runs and further starts, together.
inline constexpr std::size_t kOtherRuns = 16;
/// The variables of each smooth constraint, the entries of each norm and those of each matrix, together.
inline constexpr int kCurvedParts = 3000;

/// A run records at most this many events, and fewer where they would hold more than kRecordedNumbers.
inline constexpr std::size_t kEvents = 20'000;
inline constexpr std::size_t kRecordedNumbers = 8'000'000;

/// The Hessian holds squares of 1/μ and of every number in the problem, and they must not overflow.
inline constexpr double kSmallestMu = 1e-100;
inline constexpr double kLargestMu = 1e100;
inline constexpr double kLargestNumber = 1e50;
inline constexpr double kSmallestNumber = 1e-50;

}  // namespace dikin::limits
