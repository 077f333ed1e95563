#include "core/syntax/latex_writer.h"

#include <algorithm>
#include <cctype>

#include "core/algebra/symmetric.h"
#include "core/model/number_text.h"
#include "core/notation/math_symbols.h"
#include "core/notation/math_writer.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

struct TexPiece {
  std::string text;
  bool isSum = false;   ///< Or it begins with a sign.
  bool isBase = false;  ///< It can take a power as it is.

  std::string grouped(bool needsBrackets) && {
    return needsBrackets ? R"(\left()" + text + R"(\right))" : std::move(text);
  }
};

std::string latexOfNumber(double value) {
  if (std::isinf(value)) return value > 0 ? R"(\infty)" : R"(-\infty)";
  std::string text = exactText(value);
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  return text.substr(0, mark) + R"( \cdot 10^{)" + std::to_string(std::stoi(text.substr(mark + 1))) + "}";
}

/// 3x, where that reads back as meant.
std::string timesNumber(const std::string& number, const std::string& factor) {
  if (number == "-1") return "-" + factor;
  const bool needsDot = number.ends_with('}') || std::isdigit(static_cast<unsigned char>(factor[0])) != 0 ||
                        factor.starts_with(R"(\frac)");
  return number + (needsDot ? R"( \cdot )" : (factor[0] == 'e' || factor[0] == 'E' ? R"(\,)" : "")) + factor;
}

TexPiece latexOfOperation(const Expression::Node& node, const Expression::Node& first, TexPiece left,
                          TexPiece right) {
  switch (node.operation) {
    case Operation::Add:
    case Operation::Subtract: {
      const bool isSum = right.isSum;
      return {std::move(left.text.append(node.operation == Operation::Add ? " + " : " - ")
                            .append(std::move(right).grouped(isSum))),
              true};
    }
    case Operation::Multiply: {
      const bool isNegative = left.text[0] == '-';
      const bool isNumber = first.degree == 0 && parseNumber(left.text).has_value();
      const bool isLeftSum = left.isSum && !isNumber && first.operation != Operation::Negate;
      const bool isRightSum = right.isSum;
      const std::string factor = std::move(right).grouped(isRightSum);
      return {isNumber ? timesNumber(left.text, factor)
                       : std::move(left).grouped(isLeftSum) + R"( \cdot )" + factor,
              isNegative && !isLeftSum};
    }
    case Operation::Divide:
      return {R"(\frac{)" + left.text + "}{" + right.text + "}"};
    case Operation::Power: {
      const bool isBase = left.isBase;
      return {std::move(left).grouped(!isBase) + "^{" + right.text + "}"};
    }
    case Operation::Negate: {
      const bool isSum = left.isSum;
      return {"-" + std::move(left).grouped(isSum), true};
    }
    case Operation::Sqrt:
      return {R"(\sqrt{)" + left.text + "}"};
    case Operation::Abs:
      return {R"(\left|)" + left.text + R"(\right|)", false, true};
    case Operation::Exp:
    case Operation::Log:
      return {(node.operation == Operation::Exp ? R"(\exp)" : R"(\ln)") + std::move(left).grouped(true)};
    default: {
      const bool isNorm = node.operation == Operation::Norm;
      const std::string opening =
          isNorm ? R"(\left\|()" : (node.operation == Operation::Max ? R"(\max\left()" : R"(\min\left()");
      const std::string closing = isNorm ? R"()\right\|)" : R"(\right))";
      if (first.operation == node.operation) {
        left.text.resize(left.text.size() - closing.size());
      } else {
        left.text.insert(0, opening);
      }
      return {std::move(left.text.append(node.right < 0 ? "" : ", ").append(right.text).append(closing))};
    }
  }
}

class ProblemTypesetter {
 public:
  explicit ProblemTypesetter(const Problem& problem) : problem_(problem) {
    for (const Range& variable : problem.variables) names_.push_back(latexOfName(variable.name));
  }

  std::string run() {
    std::vector<std::string> constraints;
    for (const CurvedConstraint& each : problem_.curved)
      constraints.push_back(labelled(each.isNamed, each.name, curved(each) + weight(each.weight)));
    for (const Row& each : problem_.rows)
      constraints.push_back(labelled(each.isNamed, each.name, row(each) + weight(each.weight)));
    for (std::size_t j = 0; j < names_.size(); ++j) {
      const Range& variable = problem_.variables[j];
      if (std::isfinite(variable.lower) || std::isfinite(variable.upper))
        constraints.push_back(between(variable, names_[j]) + weight(variable.weight));
    }
    if (problem_.matrix)
      constraints.push_back(R"(0 \preceq )" + latexOfName(problem_.matrix->name) + R"( \preceq I)");
    std::string text = "\\begin{align*}\n  \\text{" +
                       std::string(problem_.sense == Sense::Maximize ? "maximize" : "minimize") +
                       "}\\quad & ";
    if (!problem_.objectiveName.empty()) text += latexOfName(problem_.objectiveName) + " = ";
    text += formula(problem_.objective);
    for (const std::string& constraint : constraints)
      text.append(" \\\\\n  ")
          .append(&constraint == constraints.data() ? R"(\text{subject to}\quad )" : "")
          .append("& ")
          .append(constraint);
    return text + "\n\\end{align*}\n" + directives();
  }

 private:
  static std::string labelled(bool isNamed, const std::string& name, const std::string& constraint) {
    return isNamed ? latexOfName(name) + R"(\colon )" + constraint : constraint;
  }

  [[nodiscard]] std::string weight(const Weight& given) const {
    return given.isWritten() ? R"(,\ \text{weight}\ )" + formula(given.written()) : "";
  }

  [[nodiscard]] std::string between(const Range& range, const std::string& middle) const {
    if (std::isinf(range.lower)) return middle + R"( \le )" + formula(range.written(true));
    if (std::isinf(range.upper)) return middle + R"( \ge )" + formula(range.written(false));
    return formula(range.written(false)) + R"( \le )" + middle + R"( \le )" + formula(range.written(true));
  }

  [[nodiscard]] std::string formula(const Expression& expression) const {
    const std::vector<Expression::Node>& nodes = expression.nodes();
    std::vector<TexPiece> pieces(nodes.size());
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      const Expression::Node& node = nodes[k];
      if (const Parameter* parameter = problem_.parameterOf(node)) {
        pieces[k] = {latexOfName(parameter->name), false, true};
      } else if (node.operation == Operation::Constant) {
        const std::string number = latexOfNumber(node.value);
        pieces[k] = {number, node.value < 0, node.value >= 0 && !number.ends_with('}')};
      } else if (node.operation == Operation::Variable) {
        pieces[k] = {names_[node.left], false, true};
      } else if (node.operation == Operation::Multiply && nodes[node.left].degree == 0 &&
                 pieces[node.left].text == "1") {
        pieces[k] = std::move(pieces[node.right]);
      } else {
        pieces[k] = latexOfOperation(node, nodes[node.left], std::move(pieces[node.left]),
                                     node.right < 0 ? TexPiece() : std::move(pieces[node.right]));
      }
    }
    return pieces.empty() ? "0" : pieces.back().text;
  }

  [[nodiscard]] std::string row(const Row& row) const {
    const std::string sum = formula(writtenSum(row, problem_));
    if (row.isWrittenAsEquality()) return sum + " = " + formula(row.written(false));
    // A bare variable would be read as a bound.
    const bool isBare = !row.isNamed && std::ranges::count(names_, sum) > 0;
    return between(row, isBare ? R"(1 \cdot )" + sum : sum);
  }

  [[nodiscard]] std::string curved(const CurvedConstraint& constraint) const {
    if (!constraint.isMatrix())
      return formula(constraint.left) + (constraint.isGreater ? R"( \ge )" : R"( \le )") +
             formula(constraint.right);
    const Index count = std::ssize(constraint.entries);
    const Matrix places = symmetricOf(Vector::LinSpaced(count, 0, static_cast<double>(count - 1)));
    std::string text = R"(\begin{bmatrix} )";
    for (Index k = 0; k < places.size(); ++k)
      text.append(k == 0 ? "" : (k % places.rows() == 0 ? R"( \\ )" : " & "))
          .append(formula(constraint.entries[std::lround(places(k))]));
    return text + R"( \end{bmatrix} )" + (constraint.isGreater ? R"(\succeq 0)" : R"(\preceq 0)");
  }

  [[nodiscard]] std::string directives() const {
    std::string text;
    const std::string plain = writeDikin(problem_);
    for (const std::string_view line : splitLines(plain)) {
      if (isDirectiveText(line) && !line.starts_with(' ')) text.append("% dikin: ").append(line).append("\n");
    }
    return text;
  }

  const Problem& problem_;
  std::vector<std::string> names_;
};

}  // namespace

std::string latexOfName(const std::string& name) {
  constexpr std::size_t kLongestSymbol = 20;
  const std::string first(firstCharacterOf(name));
  const std::string rest = name.substr(first.size());
  const MathSymbol* greek = first.size() > 1 ? symbolByText(first) : nullptr;
  const bool isLetter = greek != nullptr
                            ? greek->role == MathRole::Letter
                            : first.size() == 1 && std::isalpha(static_cast<unsigned char>(first[0])) != 0;
  const bool hasIndexList = rest.starts_with('[') && rest.ends_with(']') &&
                            rest.find(',') != std::string::npos && rest.find(",,") == std::string::npos &&
                            rest[1] != ',' && !rest.ends_with(",]");
  const std::string index = hasIndexList ? rest.substr(1, rest.size() - 2) : rest;
  const bool isIndex =
      index.find_first_not_of(hasIndexList ? "0123456789," : "0123456789") == std::string::npos;
  if (isLetter && rest.size() < kLongestSymbol && isIndex) {
    const std::string letter = greek != nullptr ? std::string(greek->latex) : first;
    if (!index.empty()) return letter + "_{" + index + "}";
    return greek != nullptr ? letter + " " : letter;
  }

  // In \textit, a word such as `free` would be read as that word, and one in brackets as a remark.
  const TokenLine words = tokenize(name, 1).tokens;
  const bool isWord = phraseAt(words).has_value() || words.size() != 1 || isReservedWord(name);
  const std::string text = escapedForLatex(name);
  return (isWord ? R"(\mathit{)" : R"(\textit{)") + text + "}";
}

std::string latexOfProblem(const Problem& problem) {
  return ProblemTypesetter(problem).run();
}

}  // namespace dikin
