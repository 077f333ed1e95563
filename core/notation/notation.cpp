#include "core/notation/notation.h"

#include <algorithm>
#include <array>
#include "core/model/input_error.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

// A # in a formula is filled in afterwards.
constexpr auto kWordingsWithMu = std::to_array<Notation::Wording>({
    {"value of μ", "μ"},
    {"#/μ", R"(\frac{#}{μ})"},
    {"sᵀλ/m", R"(\frac{sᵀλ}{m})"},
    {"ε/(6n)", R"(\frac{ε}{6n})"},
    {"ε/m", R"(\frac{ε}{m})"},
});

constexpr auto kWordingsWithT = std::to_array<Notation::Wording>({
    // Symbols
    {"μ", "t"},
    {"μ₀", "t₀"},
    {"value of μ", "1/t"},
    {"μ′", "1/t′"},
    {"(μ)", "*(t)"},
    {"(μ₀)", "*(t₀)"},
    {"0", "∞"},
    {"∞", "0"},
    // Products and quotients
    {"σμ", "σ/t"},
    {"γμ", "γ/t"},
    {"2μ", "(2/t)"},
    {"μ/s", "1/(ts)"},
    {"μ/sᵢ", "1/(tsᵢ)"},
    {"μ₀/sᵢ", "1/(t₀sᵢ)"},
    {"μ′/μ", "t/t′"},
    {"/μ", "·t"},
    {"f/μ", "t·f"},
    {"#/μ", R"(t\,#)"},
    {"sᵀλ/m", R"(\frac{m}{sᵀλ})"},
    {"ε/(6n)", R"(\frac{6n}{ε})"},
    {"ε/m", R"(\frac{m}{ε})"},
    {"(1 − #)", R"(\frac{1}{1 − #})"},
    {"(1 − θ)μ", "t/(1 − θ)"},
    // Relations and verbs
    {">", "<"},
    {"≤", "≥"},
    {"μ ≤ ε/(6n)", "t ≥ 6n/ε"},
    {"fell", "rose"},
    {"falls", "rises"},
    {"reduce", "raise"},
    {"reduction multiplies", "outer iteration divides"},
});

// Boyd and Vandenberghe add νᵀ(Ax − b) to the Lagrangian, where we subtract it.
constexpr auto kWordingsWithNu = std::to_array<Notation::Wording>({
    {"y", "ν"},
    {"− Aᵀy", "+ Aᵀν"},
    {"Aᵀy", "−Aᵀν"},
    {"s, λ, y", "s, λ, ν"},
    {"p", "Δx"},
});

// For min cᵀx with Ax = b and x ≥ 0, whose dual is Aᵀy + s = c with s ≥ 0.
constexpr auto kWordingsOfStandardForm = std::to_array<Notation::Wording>({
    {"sᵢ", "xᵢ"},
    {"λ", "s"},
    {"λᵢ", "sᵢ"},
    {"m", "n"},
    {"p", "Δx"},
    {"sλ", "xs"},
    {"sᵢλᵢ", "xᵢsᵢ"},
    {"s₁λ₁", "x₁s₁"},
    {"s₂λ₂", "x₂s₂"},
    {"sᵀλ", "xᵀs"},
    {"s∘λ", "XSe"},
    {"ΔsᵢΔλᵢ", "ΔxᵢΔsᵢ"},
    {"s, λ", "x, s"},
    {"s, λ, y", "y, s"},
    {"μ/s", "μ/x"},
    {"μ/sᵢ", "μ/xᵢ"},
    {"μ₀/sᵢ", "μ₀/xᵢ"},
    {"sᵀλ/m", R"(\frac{xᵀs}{n})"},
});

// Wright's λ belongs to the equalities, so it can serve only where our λ has become s.
constexpr auto kWordingsOfWright = std::to_array<Notation::Wording>({
    {"y", "λ"},
    {"s, λ, y", "λ, s"},
});

constexpr auto kBooks = std::to_array<Notation::Book>({
    {.key = "auto",
     .title = "Standard form where it applies",
     .parameter = kWordingsWithMu,
     .usesStandardForm = true},
    {.key = "paper", .title = "The paper's, with Gx + s = h", .parameter = kWordingsWithMu},
    {.key = "standard",
     .title = "Standard form, with (x, y, s)",
     .parameter = kWordingsWithMu,
     .usesStandardForm = true},
    {.key = "wright",
     .title = "Wright's, with (x, λ, s)",
     .parameter = kWordingsWithMu,
     .letters = kWordingsOfWright,
     .usesStandardForm = true},
    {.key = "boyd",
     .title = "Boyd and Vandenberghe's, with t = 1/μ, λ and ν",
     .parameter = kWordingsWithT,
     .letters = kWordingsWithNu,
     .invertsMu = true,
     .negatesEqualityMultipliers = true},
});

}  // namespace

std::span<const Notation::Book> Notation::books() {
  return kBooks;
}

const Notation::Book& Notation::bookNamed(std::string_view key) {
  std::vector<std::string> keys;
  for (const Book& book : books()) {
    if (book.key == key) return book;
    keys.emplace_back(book.key);
  }
  throw InputError("unknown notation '" + std::string(key) + "'; the choices are " + listText(keys));
}

std::string_view Notation::wordingOf(std::string_view mark) const {
  using Table = std::span<const Wording>;
  const Table letters = isStandardForm_ || !book_->usesStandardForm ? book_->letters : Table();
  const Table form = isStandardForm_ ? Table(kWordingsOfStandardForm) : Table();

  for (const Table table : {letters, form, book_->parameter}) {
    const auto wording = std::ranges::find(table, mark, &Wording::mark);
    if (wording != table.end()) return wording->text;
  }
  return mark;
}

std::string Notation::write(std::string_view marked) const {
  constexpr std::string_view kOpening = "⟨";
  constexpr std::string_view kClosing = "⟩";
  std::string text;
  while (true) {
    const std::size_t start = marked.find(kOpening);
    const std::size_t end = marked.find(kClosing, start);
    if (end == std::string_view::npos) return text.append(marked);

    const std::string_view mark = marked.substr(start + kOpening.size(), end - start - kOpening.size());
    text.append(marked.substr(0, start)).append(wordingOf(mark));
    marked.remove_prefix(end + kClosing.size());
  }
}

}  // namespace dikin
