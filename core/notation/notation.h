#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

namespace dikin {

/// A choice of symbols, as a book makes it.
///
/// Our texts mark whatever depends on that choice: "⟨μ⟩ ⟨fell⟩ to 0.5". A notation has tables of wordings for
/// the marks. A mark that none of them lists stands for itself.
class Notation {
 public:
  struct Wording {
    std::string_view mark;
    std::string_view text;
  };

  struct Book {
    std::string_view key;  ///< In files.
    std::string_view title;
    std::span<const Wording> parameter;  ///< For μ and all that is made of it.
    std::span<const Wording> letters;    ///< For the multipliers of the equalities.
    bool invertsMu = false;
    bool negatesEqualityMultipliers = false;
    bool usesStandardForm = false;  ///< Where a problem has that form.
  };
  /// The first is the usual one.
  static std::span<const Book> books();
  /// Throws InputError, without a place.
  static const Book& bookNamed(std::string_view key);

  Notation() : Notation(books()[0], false) {}
  /// Only a problem in standard form can take the letters of that form, in which our s is x and our λ is s.
  Notation(const Book& book, bool isProblemStandard)
      : book_(&book), isStandardForm_(book.usesStandardForm && isProblemStandard) {}

  [[nodiscard]] const Book& book() const { return *book_; }
  [[nodiscard]] bool isStandardForm() const { return isStandardForm_; }
  [[nodiscard]] bool invertsMu() const { return book_->invertsMu; }
  /// The number to show for μ; and the reverse, since that is the same map.
  [[nodiscard]] double of(double mu) const { return invertsMu() ? 1 / mu : mu; }
  /// What our y is multiplied by to give ⟨y⟩.
  [[nodiscard]] double equalitySign() const { return book_->negatesEqualityMultipliers ? -1 : 1; }

  /// The text with every mark replaced. It must be ours, since a user's may hold the same brackets.
  [[nodiscard]] std::string write(std::string_view marked) const;

  bool operator==(const Notation&) const = default;

 private:
  [[nodiscard]] std::string_view wordingOf(std::string_view mark) const;

  const Book* book_;
  bool isStandardForm_;
};

}  // namespace dikin
