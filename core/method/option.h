#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/algebra/algebra.h"
#include "core/model/options.h"

namespace dikin {

/// All that the rest of the program knows of an option. The reader, the writer, the command line and its
/// help, the window's panel and the lessons follow from it.
struct Option {
  std::string_view name;    ///< In files, in lessons and on the command line.
  std::string_view symbol;  ///< This and the help may hold the marks of a Notation.
  std::string_view help;
  /// What holds if nothing is chosen, unless that is simply the value in Options.
  std::string_view usual;

  /// Where its value is kept. A method's own option has no member, and is kept by name in Options::own.
  std::variant<std::monostate, std::string Options::*, double Options::*, std::optional<double> Options::*,
               std::vector<double> Options::*>
      member;

  struct Choice {
    std::string_view name;
    std::string_view title;
    std::string_view explanation;
    std::string_view group;  ///< Its heading, in a long list.
  };
  /// Null if its value is a number, or a list of numbers.
  std::vector<Choice> (*choices)() = nullptr;

  enum class Range { Positive, ProperFraction, Any };
  Range range = Range::Positive;
  std::string_view reasonForRange;  ///< The end of the sentence that refuses a value.

  std::string_view forShorterRun;  ///< What to try if a run is too long, such as "a larger θ".
  bool namesRun = true;            ///< Whether a run's title gives it.
  bool isMu = false;               ///< Whether the window shows it as the notation shows μ.

  [[nodiscard]] bool isList() const { return std::holds_alternative<std::vector<double> Options::*>(member); }
  [[nodiscard]] bool isNumber() const { return choices == nullptr && !isList(); }
};

}  // namespace dikin
