#include "core/notation/math_symbols.h"

#include <algorithm>
#include <array>

namespace dikin {
namespace {

using enum MathRole;

// Of two with the same text, the first is written.
// clang-format off
constexpr auto kMathSymbols = std::to_array<MathSymbol>({
    {R"(\alpha)", "α", Letter}, {R"(\beta)", "β", Letter}, {R"(\gamma)", "γ", Letter},
    {R"(\delta)", "δ", Letter}, {R"(\varepsilon)", "ε", Letter}, {R"(\epsilon)", "ε", Letter},
    {R"(\eta)", "η", Letter}, {R"(\theta)", "θ", Letter}, {R"(\kappa)", "κ", Letter},
    {R"(\lambda)", "λ", Letter}, {R"(\mu)", "μ", Letter}, {R"(\nu)", "ν", Letter}, {R"(\xi)", "ξ", Letter},
    {R"(\pi)", "π", Letter}, {R"(\rho)", "ρ", Letter}, {R"(\sigma)", "σ", Letter}, {R"(\tau)", "τ", Letter},
    {R"(\varphi)", "φ", Letter}, {R"(\phi)", "φ", Letter}, {R"(\psi)", "ψ", Letter},
    {R"(\omega)", "ω", Letter}, {R"(\Gamma)", "Γ", Upright}, {R"(\Delta)", "Δ", Upright},
    {R"(\Lambda)", "Λ", Upright}, {R"(\Phi)", "Φ", Upright}, {R"(\nabla)", "∇", Upright},
    {R"(\partial)", "∂", Upright}, {R"(\infty)", "∞", Upright}, {R"(\|)", "‖", Upright},
    {R"(\dots)", "…", Upright}, {R"(\ldots)", "…", Upright}, {R"(\cdots)", "⋯", Upright},
    {R"(\vdots)", "⋮", Upright}, {R"(\top)", "T", Upright}, {R"(\bullet)", "•", Upright},
    {R"(\prime)", "′", Upright}, {R"(\%)", "%", Upright}, {R"(\$)", "$", Upright}, {R"(\#)", "#", Upright},
    {R"(\&)", "&", Upright}, {R"(\_)", "_", Upright}, {R"(\sum)", "∑", Function},
    {R"(\sum)", "Σ", Function}, {R"(\prod)", "∏", Function}, {R"(\ln)", "ln", Function},
    {R"(\log)", "log", Function}, {R"(\exp)", "exp", Function}, {R"(\min)", "min", Function},
    {R"(\max)", "max", Function}, {R"(\det)", "det", Function}, {"+", "+", Binary}, {"-", "−", Binary},
    {R"(\pm)", "±", Binary}, {R"(\times)", "×", Binary}, {R"(\cdot)", "·", Binary},
    {R"(\circ)", "∘", Binary}, {"=", "=", Relation}, {"<", "<", Relation}, {">", ">", Relation},
    {R"(\le)", "≤", Relation}, {R"(\leq)", "≤", Relation}, {R"(\ge)", "≥", Relation},
    {R"(\geq)", "≥", Relation}, {R"(\ne)", "≠", Relation}, {R"(\neq)", "≠", Relation},
    {R"(\approx)", "≈", Relation}, {R"(\leftarrow)", "←", Relation}, {R"(\gets)", "←", Relation},
    {R"(\to)", "→", Relation}, {R"(\rightarrow)", "→", Relation}, {R"(\in)", "∈", Relation},
    {R"(\succeq)", "⪰", Relation}, {R"(\preceq)", "⪯", Relation}, {R"(\succ)", "≻", Relation},
    {R"(\prec)", "≺", Relation}, {",", ",", Comma}, {";", ";", Comma}, {":", ":", Comma}, {"(", "(", Open},
    {"[", "[", Open}, {R"(\{)", "{", Open}, {R"(\lceil)", "⌈", Open}, {R"(\langle)", "⟨", Open},
    {")", ")", Close}, {"]", "]", Close}, {R"(\})", "}", Close}, {R"(\rceil)", "⌉", Close},
    {R"(\rangle)", "⟩", Close}, {R"(\lfloor)", "⌊", Open}, {R"(\rfloor)", "⌋", Close},
    {R"(\zeta)", "ζ", Letter}, {R"(\chi)", "χ", Letter}, {R"(\ell)", "ℓ", Letter},
    {R"(\Theta)", "Θ", Upright}, {R"(\Pi)", "Π", Upright}, {R"(\Sigma)", "Σ", Upright},
    {R"(\Psi)", "Ψ", Upright}, {R"(\Omega)", "Ω", Upright}, {R"(\forall)", "∀", Upright},
    {R"(\exists)", "∃", Upright}, {R"(\star)", "⋆", Upright}, {R"(\lim)", "lim", Function},
    {R"(\inf)", "inf", Function}, {R"(\sup)", "sup", Function}, {R"(\arg)", "arg", Function},
    {R"(\cap)", "∩", Binary}, {R"(\cup)", "∪", Binary}, {R"(\subset)", "⊂", Relation},
    {R"(\subseteq)", "⊆", Relation}, {R"(\notin)", "∉", Relation}, {R"(\mid)", "∣", Relation},
    {R"(\perp)", "⊥", Relation}, {R"(\Rightarrow)", "⇒", Relation}, {R"(\Leftrightarrow)", "⇔", Relation},
});

constexpr auto kAccents = std::to_array<MathAccent>({
    {R"(\bar)", "¯", "\u0304"}, {R"(\overline)", "‾", "\u0305"}, {R"(\hat)", "^", "\u0302"},
    {R"(\tilde)", "~", "\u0303"}, {R"(\dot)", "˙", "\u0307"}, {R"(\ddot)", "¨", "\u0308"},
});
// clang-format on

/// Each character is followed by its script.
std::string_view scriptPairs(bool isUpper) {
  return isUpper ? "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹−⁻+⁺(⁽)⁾Tᵀdᵈkᵏnⁿ" : "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉iᵢjⱼkₖmₘnₙ";
}

std::string_view partnerOf(std::string_view character, bool isUpper, bool isScript) {
  for (std::string_view rest = scriptPairs(isUpper); !rest.empty();) {
    const std::string_view ordinary = firstCharacterOf(rest);
    const std::string_view script = firstCharacterOf(rest.substr(ordinary.size()));
    if (character == (isScript ? script : ordinary)) return isScript ? ordinary : script;
    rest.remove_prefix(ordinary.size() + script.size());
  }
  return {};
}

const MathSymbol* symbolWith(std::string_view MathSymbol::*field, std::string_view value) {
  const auto symbol = std::ranges::find(kMathSymbols, value, field);
  return symbol == kMathSymbols.end() ? nullptr : &*symbol;
}

}  // namespace

const MathSymbol* symbolByLatex(std::string_view latex) {
  return symbolWith(&MathSymbol::latex, latex);
}

const MathSymbol* symbolByText(std::string_view text) {
  return text == "T" ? nullptr : symbolWith(&MathSymbol::text, text);
}

const MathAccent* accentByLatex(std::string_view latex) {
  const auto accent = std::ranges::find(kAccents, latex, &MathAccent::latex);
  return accent == kAccents.end() ? nullptr : &*accent;
}

std::string_view unscripted(std::string_view character, bool isUpper) {
  return character.size() > 1 && character[0] != '\\' ? partnerOf(character, isUpper, true)
                                                      : std::string_view();
}

std::string_view scripted(std::string_view character, bool isUpper) {
  return partnerOf(character, isUpper, false);
}

std::string_view firstCharacterOf(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xc0U) == 0x80U) ++length;
  return text.substr(0, length);
}

}  // namespace dikin
