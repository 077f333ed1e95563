#include "core/notation/math_source.h"

#include <algorithm>
#include <cmath>

#include "core/model/number_text.h"
#include "core/notation/math_symbols.h"
#include "core/notation/math_writer.h"

namespace dikin::math {
namespace {

/// Typed data is shown in full.
constexpr int kDataDigits = 8;

/// About how many characters wide it is set.
std::size_t widthOf(const MathNode& node) {
  std::size_t width = node.role == MathRole::Binary ? 1 : 0;
  if (node.children.empty())
    return width + std::ranges::count_if(
                       node.text, [](char c) { return (static_cast<unsigned char>(c) & 0xc0U) != 0x80U; });
  for (const MathNode& child : node.children)
    width = node.role == MathRole::Fraction ? std::max(width, widthOf(child) + 1) : width + widthOf(child);
  return width;
}

std::string bracketed(const std::string& source) {
  return filled(R"(\left(#\right))", {source});
}

class ExpressionWriter {
 public:
  ExpressionWriter(const Expression& expression, const std::vector<Range>& variables,
                   std::span<const Parameter> parameters)
      : expression_(expression), nodes_(expression.nodes()), variables_(variables), parameters_(parameters) {}

  void collect(int index, bool isNegative, std::vector<WrittenSummand>& summands) const {
    const Expression::Node& node = nodes_[index];
    if (node.operation == Operation::Add || node.operation == Operation::Subtract) {
      collect(node.left, isNegative, summands);
      collect(node.right, isNegative != (node.operation == Operation::Subtract), summands);
    } else if (node.operation == Operation::Negate) {
      collect(node.left, !isNegative, summands);
    } else if (node.parameter >= 0 && node.parameter < std::ssize(parameters_)) {
      summands.push_back({name(parameters_[node.parameter].name), isNegative});
    } else if (node.operation == Operation::Constant) {
      summands.push_back({number(std::abs(node.value), kDataDigits), isNegative != (node.value < 0)});
    } else if (node.operation == Operation::Multiply) {
      const WrittenSummand left = factor(node.left);
      const WrittenSummand right = factor(node.right);
      const bool isOne = left.source == "1" && nodes_[node.right].degree > 0;
      const bool needsDot = right.source[0] >= '0' && right.source[0] <= '9';
      summands.push_back({(isOne ? "" : left.source + (needsDot ? "·" : " ")) + right.source,
                          isNegative != (left.isNegative != right.isNegative)});
    } else {
      summands.push_back({single(node), isNegative});
    }
  }

 private:
  [[nodiscard]] std::vector<WrittenSummand> partsOf(int index) const {
    std::vector<WrittenSummand> summands;
    collect(index, false, summands);
    return summands;
  }
  [[nodiscard]] std::string whole(int index) const { return sum(partsOf(index)); }
  [[nodiscard]] WrittenSummand factor(int index) const {
    const std::vector<WrittenSummand> parts = partsOf(index);
    return parts.size() == 1 ? parts[0] : WrittenSummand{bracketed(sum(parts))};
  }

  [[nodiscard]] std::string single(const Expression::Node& node) const {
    switch (node.operation) {
      case Operation::Variable:
        return name(variables_[node.left].name);
      case Operation::Divide:
        return filled(R"(\frac{#}{#})", {whole(node.left), whole(node.right)});
      case Operation::Power:
        return filled("{#}^{#}",
                      {nodes_[node.left].operation == Operation::Variable ? whole(node.left)
                                                                          : bracketed(whole(node.left)),
                       whole(node.right)});
      case Operation::Sqrt:
        return filled(R"(\sqrt{#})", {whole(node.left)});
      case Operation::Exp:
      case Operation::Log:
        return (node.operation == Operation::Exp ? R"(\exp)" : R"(\ln)") + bracketed(whole(node.left));
      default:
        return function(node);
    }
  }

  [[nodiscard]] std::string function(const Expression::Node& node) const {
    std::string list;
    for (const int argument : expression_.argumentsOf(static_cast<int>(&node - nodes_.data())))
      list += (list.empty() ? "" : ",") + whole(argument);
    if (node.operation == Operation::Abs) return filled(R"(\left|#\right|)", {list});
    if (node.operation == Operation::Norm) return filled(R"(\left\|#\right\|)", {bracketed(list)});
    return (node.operation == Operation::Max ? R"(\max)" : R"(\min)") + bracketed(list);
  }

  const Expression& expression_;
  const std::vector<Expression::Node>& nodes_;
  const std::vector<Range>& variables_;
  std::span<const Parameter> parameters_;
};

std::string withSign(const WrittenSummand& summand, bool isFirst) {
  if (summand.isNegative) return "−" + summand.source;
  return isFirst ? summand.source : "+" + summand.source;
}

std::string entriesOf(const Matrix& entries, int digits, bool hasGap) {
  constexpr double kSmallestPlainEntry = 1e-3;  // Smaller entries would begin with a row of zeros.
  constexpr double kLargestPlain = 1e5;
  const double largest = entries.size() > 0 ? entries.cwiseAbs().maxCoeff() : 0;
  const bool sharesPower =
      std::isfinite(largest) && largest > 0 &&
      (largest < (entries.cols() > 3 ? 0.1 : kSmallestPlainEntry) || largest >= kLargestPlain);
  const int power = sharesPower ? static_cast<int>(std::floor(std::log10(largest))) : 0;
  std::vector<std::vector<std::string>> rows;
  for (Index i = 0; i < entries.rows(); ++i) {
    if (hasGap && i + 1 == entries.rows()) rows.push_back({"⋮"});
    rows.emplace_back();
    for (const double entry : entries.row(i))
      rows.back().push_back(number(entry / std::pow(10.0, power), digits));
  }
  return (sharesPower ? "10^{" + std::to_string(power) + "}" : "") + grid(rows);
}

}  // namespace

std::string filled(std::string_view pattern, const std::vector<std::string>& arguments) {
  std::string source;
  auto argument = arguments.begin();
  for (const char c : pattern)
    source += c == '#' && argument != arguments.end() ? *argument++ : std::string(1, c);
  return source;
}

std::string number(double value, int digits) {
  if (std::isnan(value)) return R"(\text{none})";
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  std::string text = roundedText(std::abs(value), digits);
  if (std::abs(value) >= 1 && std::abs(value) < 1e6)
    text = roundedText(parseNumber(text).value_or(0), std::max(7, digits));
  if (const std::size_t mark = text.find('e'); mark != std::string::npos) {
    const std::string factor = text.substr(0, mark);
    text = (factor == "1" ? "" : factor + "{×}") + "10^{" + std::to_string(std::stoi(text.substr(mark + 1))) +
           "}";
  }
  return (value < 0 ? "−" : "") + text;
}

std::string name(const std::string& text) {
  const std::string first(firstCharacterOf(text));
  const std::string index =
      text.substr(std::min(text.size(), first.size() + (text[first.size()] == '_' ? 1 : 0)));
  const MathNode letter = parseMath(first);
  const bool isLetter = letter.children.size() == 1 && letter.children[0].role == MathRole::Letter;
  if (isLetter && text == first) return text;
  if (isLetter && !index.empty() && index.find_first_not_of("0123456789") == std::string::npos)
    return first + "_{" + index + "}";
  std::string escaped;
  for (const char c : text) escaped += std::string(c == '\\' || c == '}' || c == '$' ? "\\" : "") + c;
  return R"(\mathit{)" + escaped + "}";
}

std::string grid(const std::vector<std::vector<std::string>>& rows) {
  std::string source = R"(\begin{bmatrix})";
  for (const std::vector<std::string>& row : rows) {
    if (&row != rows.data()) source += R"(\\)";
    for (const std::string& cell : row) source += (&cell == row.data() ? " " : "&") + cell;
  }
  return source + R"(\end{bmatrix})";
}

std::string matrix(const Matrix& entries, int digits) {
  return entriesOf(entries, digits, false);
}

std::string column(const Vector& entries, int digits, Index most) {
  constexpr double kOnlyRounding = 1e-15;  // Of the largest entry.
  const Vector shown =
      (entries.array().abs() < kOnlyRounding * entries.lpNorm<Eigen::Infinity>()).select(0, entries);
  if (shown.size() <= most) return matrix(shown, digits);
  return entriesOf(Eigen::Vector3d(shown[0], shown[1], shown[shown.size() - 1]), digits, true);
}

std::string sum(const std::vector<WrittenSummand>& summands) {
  std::string source;
  for (const WrittenSummand& summand : summands) source += withSign(summand, source.empty());
  return source.empty() ? "0" : source;
}

std::string equation(const std::string& left, std::vector<WrittenSummand> summands) {
  constexpr std::size_t kLineWidth = 33;
  constexpr std::size_t kMostSummands = 14;
  if (summands.size() > kMostSummands) {
    summands.erase(summands.begin() + 3, summands.end() - 1);
    summands.insert(summands.end() - 1, {"⋯"});
  }
  std::string source;
  std::size_t width = 0;
  bool isBroken = false;
  for (const WrittenSummand& summand : summands) {
    const std::string next = withSign(summand, source.empty());
    const std::size_t added = widthOf(parseMath(next));
    if (width > 0 && width + added > kLineWidth) {
      source += R"(\\ &\quad{})";
      width = 1;
      isBroken = true;
    }
    source += next;
    width += added;
  }
  return isBroken ? filled(R"(\begin{aligned}#&{}=#\end{aligned})", {left, source})
                  : left + "=" + sum(summands);
}

std::vector<WrittenSummand> summandsOf(const AffineForm& form, const std::vector<Range>& variables) {
  std::vector<WrittenSummand> summands;
  for (Index j = 0; j < form.coefficients.size(); ++j) {
    const double size = std::abs(form.coefficients[j]);
    if (size == 0) continue;
    summands.push_back(
        {(size == 1 ? "" : number(size, kDataDigits)) + name(variables[j].name), form.coefficients[j] < 0});
  }
  if (form.constant == 0) return summands;
  const bool leads = form.constant > 0 && !summands.empty() && summands[0].isNegative;
  summands.insert(leads ? summands.begin() : summands.end(),
                  {number(std::abs(form.constant), kDataDigits), form.constant < 0});
  return summands;
}

std::vector<WrittenSummand> summandsOf(const Expression& expression, const std::vector<Range>& variables,
                                       std::span<const Parameter> parameters) {
  constexpr int kMostNodes = 120;
  std::vector<WrittenSummand> summands;
  if (expression.root() >= 0 && expression.root() < kMostNodes)
    ExpressionWriter(expression, variables, parameters).collect(expression.root(), false, summands);
  return summands;
}

}  // namespace dikin::math
