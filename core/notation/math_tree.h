#pragma once

#include <string>
#include <string_view>
#include <vector>

// Formulas are written in a small part of LaTeX, in which a symbol may also stand as itself: `\mu` or μ, `^2`
// or ².
namespace dikin {

enum class MathRole {
  // These have a text.
  Letter,    ///< Italic.
  Upright,   ///< A number, or a sign such as ∇.
  Name,      ///< Italic, of several letters.
  Function,  ///< ln
  Text,
  Binary,
  Relation,
  Comma,
  Open,
  Close,
  Space,  ///< Its text is the command.
  // These have children.
  Row,
  Fraction,
  Root,
  Accent,   ///< A mark over its one child. Its text is the command.
  Scripts,  ///< The base, the lower script and the upper one; a missing script is an empty row.
  Fenced,   ///< The left fence, the content and the right fence.
  Grid,     ///< Rows of cells. Its text is "bmatrix" or "aligned".
  Term,     ///< `\term{key}{…}`: something that the picture shows too. Its text is the key.
};

struct MathNode {
  MathRole role = MathRole::Row;
  std::string text;
  std::vector<MathNode> children;

  [[nodiscard]] bool isEmpty() const { return role == MathRole::Row && children.empty(); }
};

/// It refuses nothing: what it does not know stands as it was typed.
MathNode parseMath(std::string_view source);

/// A piece of a sentence: words, or a formula that stood between dollar signs.
struct TextSpan {
  std::string text;
  bool isMath = false;

  bool operator==(const TextSpan&) const = default;
};

/// A formula begins after a `$` with no space behind it, and ends at one with no space before it and no
/// number behind it. So prices stay prices; and `\$` is always a dollar sign.
std::vector<TextSpan> spansOf(std::string_view sentence);
/// The same for typesetting. Two formulas with only a blank between them would run together, so they get a
/// wide space. A sentence of formulas alone is a display, and is returned without its blanks.
std::vector<TextSpan> spansToSet(std::string_view sentence);
bool isDisplay(const std::vector<TextSpan>& spans);

/// The commands in the sentence's formulas that are not known here, and so will stand as they were typed.
std::vector<std::string> unknownCommandsIn(std::string_view sentence);

/// The text as a sentence in which nothing is taken for a formula.
std::string withoutMath(std::string_view text);

}  // namespace dikin
