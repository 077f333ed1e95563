#pragma once

#include <span>
#include <string>
#include <string_view>

namespace dikin {

/// A choice of symbols, as a book makes it.
///
/// Our texts mark whatever depends on that choice: "⟨μ⟩ ⟨fell⟩ to 0.5". A notation is a table of wordings for
/// the marks. A mark that it does not list stands for itself.
class Notation {
 public:
  /// The paper's, in which the path's parameter μ falls.
  Notation();
  /// That of Boyd and Vandenberghe's Convex Optimization, in which t = 1/μ rises.
  static Notation withT();

  [[nodiscard]] bool invertsMu() const { return invertsMu_; }
  /// The number to show for μ; and the reverse, since that is the same map.
  [[nodiscard]] double of(double mu) const { return invertsMu_ ? 1 / mu : mu; }

  /// The text with every mark replaced. It must be ours, since a user's may hold the same brackets.
  [[nodiscard]] std::string write(std::string_view marked) const;

  bool operator==(const Notation& other) const { return wordings_.data() == other.wordings_.data(); }

  struct Wording {
    std::string_view mark;
    std::string_view text;
  };

 private:
  Notation(std::span<const Wording> wordings, bool inverts) : wordings_(wordings), invertsMu_(inverts) {}

  std::span<const Wording> wordings_;
  bool invertsMu_;
};

}  // namespace dikin
