#include "core/frontends/tex_commands.h"

#include <array>

#include "core/notation/math_symbols.h"

namespace dikin {
namespace {

// clang-format off
constexpr auto kTexRoles = std::to_array<std::pair<TexRole, std::string_view>>({
    {TexRole::Unseen,
     " displaystyle textstyle scriptstyle limits nolimits nonumber notag hline toprule midrule bottomrule noindent"
     " centering big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr middle arg bf rm it sf tt em tiny small"
     " footnotesize normalsize large Large medskip smallskip bigskip therefore ! / $ mathbf boldsymbol bm vec pmb"
     " underline mathop mathrel mathbin boxed mathcal mathnormal substack ensuremath allowdisplaybreaks xspace bold"
     " overrightarrow mathclap smash "},
    {TexRole::UnseenWithArgument,
     " label tag phantom vphantom hphantom color textcolor vspace documentclass usepackage ref eqref cite cline footnote "},
    {TexRole::ThinSpace, " , ; : > thinspace space "},
    {TexRole::WideSpace, " quad qquad enspace hfill "},
    {TexRole::RowEnd, R"( \ cr newline item par )"},
    {TexRole::Text,
     " text textrm textbf textup textnormal textsf texttt textsc emph mbox hbox mathrm mathsf mathtt operatorname"
     " intertext section subsection subsubsection paragraph "},
    {TexRole::Name, " mathit textit "}});

constexpr auto kTexSynonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"leqslant", "≤"}, {"geqslant", "≥"}, {"leqq", "≤"}, {"geqq", "≥"}, {"preccurlyeq", "⪯"}, {"succcurlyeq", "⪰"},
    {"lt", "<"}, {"gt", ">"}, {"ast", "*"}, {"star", "*"}, {"div", "/"}, {"dotsc", "…"}, {"dotsb", "…"}, {"vert", "|"},
    {"lvert", "|"}, {"rvert", "|"}, {"Vert", "‖"}, {"lVert", "‖"}, {"rVert", "‖"}, {"|", "‖"}, {"intercal", "T"},
    {"prime", "'"}, {"longrightarrow", "→"}, {"Rightarrow", "→"}, {"longmapsto", "→"}, {"mapsto", "→"}, {"colon", ":"},
    {"mid", ":"}, {"coloneqq", "="}, {"triangleq", "="}, {"equiv", "="}, {"lbrack", "["}, {"rbrack", "]"},
    {"lbrace", "{"}, {"rbrace", "}"}, {"{", "{"}, {"}", "}"}, {"vartheta", "θ"}, {"varrho", "ρ"}, {"Re", "ℝ"},
    {"inf", "min"}, {"sup", "max"}, {"sum", "∑"}, {"min", "min"}, {"max", "max"}, {"log", "log"}, {"ln", "ln"},
    {"exp", "exp"}, {"det", "det"}, {"sin", "sin"}, {"cos", "cos"}, {"tan", "tan"}});
// clang-format on

bool isNameListed(const std::string& name, std::string_view list) {
  return Tex{0, name}.isListed(list);
}

}  // namespace

TexCommand meaningOf(const Tex& command) {
  if (command.is(" ")) return {TexRole::ThinSpace};
  for (const auto& [role, names] : kTexRoles) {
    if (command.isListed(names)) return {role};
  }
  for (const auto& [name, text] : kTexSynonyms) {
    if (command.is(name)) return {TexRole::Characters, text};
  }

  const MathSymbol* symbol = symbolByLatex("\\" + command.command);
  if (symbol == nullptr || symbol->role == MathRole::Function) return {};
  return {TexRole::Characters, symbol->text};
}

bool isLayoutEnvironment(const std::string& name) {
  return isNameListed(name,
                      " align aligned alignat alignedat array subarray cases dcases rcases displaymath "
                      "eqnarray equation flalign "
                      "gather gathered math matrix smallmatrix multline split ");
}

bool isMatrixEnvironment(const std::string& name) {
  return isNameListed(name, " bmatrix pmatrix Bmatrix bsmallmatrix psmallmatrix ");
}

bool isProseEnvironment(const std::string& name) {
  return isNameListed(name,
                      " document center subequations example exercise problem frame block itemize enumerate "
                      "tabular table quote ");
}

}  // namespace dikin
