#pragma once

#include <optional>
#include <string>
#include <vector>

// When do two names look like one, and which names form a family such as x1, x2, x3?
namespace dikin {

/// A key that sorts x2 before x10.
std::string naturalKey(const std::string& name);

/// Equal for names that print alike or differ only in how an index is attached: x1, x_1, x[1], Cyrillic х1.
std::string lookOf(const std::string& name);

/// The same, and also blind to case and to l for 1.
std::string looseLookOf(const std::string& name);

/// The indices of `member` if it belongs to the family `stem`: (1, 2) for x_1_2, (12) for x12, none for x_A.
std::optional<std::vector<int>> indicesIn(const std::string& member, const std::string& stem);

/// The name before its index: x for x12, x_1 or x[1,2]. Empty if it has no index of digits.
std::string stemOf(const std::string& name);

inline constexpr std::string_view kIndexLetters = "ijklmnt";
/// The letters at the end of a name that could be its indices: ij for xij or x_ij, and none for a word.
std::string indexLettersOf(const std::string& name);

}  // namespace dikin
