#include "core/notation/notation.h"

#include <algorithm>
#include <array>

namespace dikin {
namespace {

// A # in a formula is filled in afterwards.
constexpr auto kWordingsWithMu = std::to_array<Notation::Wording>({
    {"value of μ", "μ"},
    {"#/μ", R"(\frac{#}{μ})"},
    {"sᵀλ/m", R"(\frac{sᵀλ}{m})"},
    {"ε/(6n)", R"(\frac{ε}{6n})"},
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

}  // namespace

Notation::Notation() : Notation(kWordingsWithMu, false) {}

Notation Notation::withT() {
  return {kWordingsWithT, true};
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
    const auto wording = std::ranges::find(wordings_, mark, &Wording::mark);
    text.append(marked.substr(0, start)).append(wording != wordings_.end() ? wording->text : mark);
    marked.remove_prefix(end + kClosing.size());
  }
}

}  // namespace dikin
