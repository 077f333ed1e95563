#include "ui/typeset/formula.h"

#include <algorithm>

#include <cmath>

#include "core/notation/math_writer.h"

namespace dikin {
namespace {

// Lengths are in ems.
constexpr double kAxisHeight = 0.26;  ///< Of a minus sign and a fraction's bar.
constexpr double kRuleWidth = 0.055;
constexpr double kScriptSize = 0.72;
constexpr double kSmallestPixels = 8;

/// Sets the nodes of one size.
class Compositor {
 public:
  explicit Compositor(double pixels, bool isScript = false)
      : em_(std::max(pixels, kSmallestPixels)), isScript_(isScript) {}

  [[nodiscard]] SetFormula set(const MathNode& node) const {
    switch (node.role) {
      case MathRole::Row:
        return row(node.children);
      case MathRole::Fraction:
        return fraction(node);
      case MathRole::Root:
        return root(set(node.children[0]));
      case MathRole::Accent:
        return accented(node);
      case MathRole::Scripts:
        return scripts(node);
      case MathRole::Fenced:
        return fenced(node.children[0].text, set(node.children[1]), node.children[2].text);
      case MathRole::Grid:
        return grid(node);
      case MathRole::Term:
        return term(node);
      case MathRole::Space:
        return {.width = em_ * (node.text == R"(\quad)" ? 1 : 0.2)};
      default:
        return word(node.text, node.role == MathRole::Letter || node.role == MathRole::Name);
    }
  }

 private:
  [[nodiscard]] SetFormula word(const std::string& source, bool isItalic) const {
    const QString text = QString::fromStdString(source);
    if (text.isEmpty()) return {};
    SetFormula line{.ascent = 0.72 * em_, .descent = 0.22 * em_};
    // A number goes digit by digit, since few numbers recur.
    const bool isNumber =
        text.front().isDigit() && std::ranges::all_of(text, [](QChar c) { return c.isDigit() || c == '.'; });
    const qsizetype length = isNumber ? 1 : text.size();
    for (qsizetype from = 0; from < text.size(); from += length) {
      line.glyphs.push_back(
          {shaped(text.sliced(from, length), static_cast<int>(std::lround(em_)), isItalic), {line.width, 0}});
      line.width += line.glyphs.back().shape->width;
    }
    return line;
  }

  /// The space between the node at `index` and the one before it.
  [[nodiscard]] static double spaceBefore(const std::vector<MathNode>& nodes, std::size_t index) {
    const auto roleOf = [](const MathNode& node) {
      return node.role == MathRole::Scripts ? node.children[0].role : node.role;
    };
    const MathRole left = roleOf(nodes[index - 1]);
    const MathRole right = roleOf(nodes[index]);
    const auto isOperator = [&](std::size_t k) {
      return nodes[k].role == MathRole::Binary && !isSign(nodes, k);
    };
    if (left == MathRole::Relation || right == MathRole::Relation) return 0.27;
    if (isOperator(index - 1) || isOperator(index)) return 0.2;
    if (left == MathRole::Function) return right == MathRole::Open || right == MathRole::Fenced ? 0 : 0.16;
    if (left == MathRole::Open || right == MathRole::Close || right == MathRole::Comma) return 0;
    return left == MathRole::Comma || right == MathRole::Function ||
                   (right == MathRole::Name && left != MathRole::Binary)
               ? 0.16
               : 0;
  }

  [[nodiscard]] SetFormula row(const std::vector<MathNode>& nodes) const {
    SetFormula line;
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      if (k > 0 && !isScript_) line.width += em_ * spaceBefore(nodes, k);
      line.append(set(nodes[k]));
    }
    return line;
  }

  [[nodiscard]] SetFormula::Stroke stroke(const QPolygonF& points) const {
    SetFormula::Stroke line{.width = kRuleWidth * em_};
    line.path.addPolygon(points);
    return line;
  }

  [[nodiscard]] SetFormula fraction(const MathNode& node) const {
    const Compositor smaller(0.92 * em_, isScript_);
    const SetFormula above = smaller.set(node.children[0]);
    const SetFormula below = smaller.set(node.children[1]);
    const double bar = -kAxisHeight * em_;
    SetFormula whole{.width = std::max(above.width, below.width) + 0.4 * em_};
    whole.strokes = {stroke({{QPointF(0.1 * em_, bar), QPointF(whole.width - 0.1 * em_, bar)}})};
    whole.place(above, {(whole.width - above.width) / 2, bar - 0.1 * em_ - above.descent});
    whole.place(below, {(whole.width - below.width) / 2, bar + 0.12 * em_ + below.ascent});
    return whole;
  }

  [[nodiscard]] SetFormula root(SetFormula inner) const {
    const double top = -inner.ascent - 0.1 * em_;
    const double bottom = inner.descent;
    SetFormula whole{.width = 0.62 * em_, .ascent = 0.08 * em_ - top};
    whole.append(std::move(inner));
    whole.strokes.push_back(
        stroke({{QPointF(0.05 * em_, bottom - 0.42 * em_), QPointF(0.16 * em_, bottom - 0.5 * em_),
                 QPointF(0.33 * em_, bottom), QPointF(0.58 * em_, top), QPointF(whole.width, top)}}));
    whole.width += 0.08 * em_;
    return whole;
  }

  /// Drawn, since a font's accents neither widen nor follow a letter's slant.
  [[nodiscard]] SetFormula accented(const MathNode& node) const {
    SetFormula whole = set(node.children[0]);
    const bool isLow = std::string_view("a c e g m n o p q r s u v w x y z α γ ε η μ ν π ρ σ τ ω")
                           .find(plainOf(node.children[0])) != std::string_view::npos;
    const double bottom = -(isLow ? 0.46 * em_ : whole.ascent) - 0.1 * em_;
    const double top = bottom - 0.13 * em_;
    const double level = (top + bottom) / 2;
    const double middle = whole.width / 2 + 0.06 * em_;
    const double half = std::max(0.15 * em_, whole.width / 2 - 0.07 * em_);
    const auto dotAt = [&](double x) {
      SetFormula::Stroke dot{.width = kRuleWidth * em_};
      dot.path.addEllipse(QPointF(x, level), dot.width / 2, dot.width / 2);
      whole.strokes.push_back(dot);
    };

    if (node.text == R"(\hat)") {
      whole.strokes.push_back(
          stroke({{QPointF(middle - half, bottom), QPointF(middle, top), QPointF(middle + half, bottom)}}));
    } else if (node.text == R"(\tilde)") {
      QPainterPath& wave = whole.strokes.emplace_back(stroke({{QPointF(middle - half, bottom)}})).path;
      wave.cubicTo(middle - half / 3, top - 0.15 * em_, middle + half / 3, bottom + 0.15 * em_, middle + half,
                   top);
    } else if (node.text == R"(\dot)") {
      dotAt(middle);
    } else if (node.text == R"(\ddot)") {
      for (const double side : {-1, 1}) dotAt(middle + side * 0.1 * em_);
    } else {
      whole.strokes.push_back(stroke({{QPointF(middle - half, level), QPointF(middle + half, level)}}));
    }
    whole.ascent = std::max(whole.ascent, 0.05 * em_ - top);
    return whole;
  }

  [[nodiscard]] SetFormula scripts(const MathNode& node) const {
    const Compositor reduced(kScriptSize * em_, true);
    SetFormula whole = set(node.children[0]);
    const double right = whole.width;
    const bool hasBoth = !node.children[1].isEmpty() && !node.children[2].isEmpty();
    const double drop = std::max(whole.descent - 0.03 * em_, (hasBoth ? 0.28 : 0.18) * em_);
    const double rise = std::max(whole.ascent - 0.35 * em_, 0.38 * em_);
    if (!node.children[1].isEmpty()) whole.place(reduced.set(node.children[1]), {right, drop});
    if (!node.children[2].isEmpty()) whole.place(reduced.set(node.children[2]), {right, -rise});
    whole.width += 0.04 * em_;
    return whole;
  }

  /// Drawn, since a font's brackets do not grow.
  [[nodiscard]] SetFormula fence(const std::string& sign, double half) const {
    if (half < 0.7 * em_ || sign.empty()) return word(sign, false);
    const double top = -kAxisHeight * em_ - half;
    const double bottom = top + 2 * half;
    SetFormula drawn{0.38 * em_, -top, bottom};
    const bool isLeft = sign == "(" || sign == "[";
    const double tip = (isLeft ? 0.34 : 0.04) * em_;
    const double back = drawn.width - tip + (isLeft ? 0.08 : -0.08) * em_;
    if (sign == "(" || sign == ")") {
      drawn.strokes = {stroke({{QPointF(tip, top)}})};
      drawn.strokes[0].path.quadTo(2 * back - tip, (top + bottom) / 2, tip, bottom);
    } else if (sign == "[" || sign == "]") {
      drawn.strokes = {
          stroke({{QPointF(tip, top), QPointF(back, top), QPointF(back, bottom), QPointF(tip, bottom)}})};
    } else if (sign == "|" || sign == "‖") {
      for (const double x : sign == "|" ? std::vector{0.19} : std::vector{0.11, 0.27})
        drawn.strokes.push_back(stroke({{QPointF(x * em_, top), QPointF(x * em_, bottom)}}));
    } else {
      drawn = {};
      drawn.append(Compositor(2 * half).word(sign, false), kAxisHeight * (em_ - 2 * half));
    }
    return drawn;
  }

  [[nodiscard]] SetFormula fenced(const std::string& left, SetFormula inner, const std::string& right) const {
    const double half = std::max(inner.ascent - kAxisHeight * em_, inner.descent + kAxisHeight * em_);
    SetFormula whole = fence(left, half);
    whole.append(std::move(inner));
    whole.append(fence(right, half));
    return whole;
  }

  [[nodiscard]] SetFormula grid(const MathNode& node) const {
    const bool isMatrix = node.text == "bmatrix";
    std::vector<std::vector<SetFormula>> cells;
    std::vector<double> widths;
    for (const MathNode& line : node.children) {
      cells.emplace_back();
      widths.resize(std::max(widths.size(), line.children.size()));
      for (std::size_t j = 0; j < line.children.size(); ++j) {
        MathNode cell = line.children[j];
        // LaTeX puts an empty group after the & of an alignment, so that a relation there keeps its space.
        if (!isMatrix && j % 2 == 1) cell.children.insert(cell.children.begin(), MathNode());
        widths[j] = std::max(widths[j], cells.back().emplace_back(set(cell)).width);
      }
    }
    SetFormula body;
    for (std::vector<SetFormula>& cellsOfLine : cells) {
      SetFormula line{.ascent = 0.72 * em_, .descent = 0.22 * em_};
      double left = isMatrix ? 0.05 * em_ : 0;
      for (std::size_t j = 0; j < cellsOfLine.size(); ++j) {
        const double spare = widths[j] - cellsOfLine[j].width;
        line.place(std::move(cellsOfLine[j]),
                   {left + spare * (isMatrix ? 0.5 : static_cast<double>(j % 2 == 0)), 0});
        left += widths[j] + (isMatrix ? 0.75 * em_ : 0);
      }
      const double baseline =
          &cellsOfLine == cells.data() ? 0 : body.descent + (isMatrix ? 0.16 : 0.25) * em_ + line.ascent;
      body.place(std::move(line), {0, baseline});
    }
    if (!isMatrix) return body;
    SetFormula centred;
    const double rise = (body.descent - body.ascent) / 2 + kAxisHeight * em_;
    centred.append(std::move(body), rise);
    centred.width += 0.05 * em_;
    centred.ascent += 0.06 * em_;
    return fenced("[", std::move(centred), "]");
  }

  [[nodiscard]] SetFormula term(const MathNode& node) const {
    SetFormula inner = set(node.children[0]);
    inner.terms.push_back({node.text, {0, -inner.ascent, inner.width, inner.ascent + inner.descent}});
    return inner;
  }

  double em_;
  bool isScript_;
};

}  // namespace

void SetFormula::place(SetFormula part, const QPointF& at) {
  width = std::max(width, at.x() + part.width);
  ascent = std::max(ascent, part.ascent - at.y());
  descent = std::max(descent, part.descent + at.y());
  for (PlacedText& each : part.glyphs) glyphs.emplace_back(std::move(each)).at += at;
  for (Stroke& each : part.strokes) strokes.emplace_back(std::move(each)).path.translate(at);
  for (Term& each : part.terms) terms.emplace_back(std::move(each)).box.translate(at);
}

void SetFormula::paint(QPainter& painter, const QColor& colour) const {
  painter.setPen(colour);
  paintGlyphs(painter, glyphs);
  for (const Stroke& each : strokes)
    painter.strokePath(each.path, QPen(colour, each.width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
}

SetFormula setFormula(const std::string& source, double pixels) {
  return Compositor(pixels).set(parseMath(source));
}

}  // namespace dikin
