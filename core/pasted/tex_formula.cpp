#include "core/pasted/tex_formula.h"

#include <algorithm>
#include <cctype>

#include "core/model/limits.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/nesting.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

bool takeIf(TexSpan& tokens, std::string_view text) {
  const bool isThere = !tokens.empty() && tokens[0].is(text);
  if (isThere) tokens = tokens.subspan(1);
  return isThere;
}

std::string textOf(TexSpan tokens) {
  std::string text;
  for (const Tex& token : tokens) text += token.is("{") || token.is("}") ? "" : token.text;
  return text;
}

bool areDigits(TexSpan tokens) {
  return !tokens.empty() && std::ranges::all_of(tokens, &Tex::isDigit);
}

/// Whether the text ends in a number that is no divisor, exponent or part of a name.
bool endsInFactor(const std::string& text) {
  const std::size_t start = text.find_last_not_of("0123456789.") + 1;
  if (start == text.size()) return false;
  const std::size_t before = start == 0 ? std::string::npos : text.find_last_not_of(' ', start - 1);
  return before == std::string::npos ||
         (text[before] != '/' && std::string_view(" +-*(=").find(text[start - 1]) != std::string_view::npos);
}

/// A sum covers the product after it.
std::size_t summandEnd(TexSpan tokens) {
  std::size_t at = 0;
  for (std::string bar; at < tokens.size(); at = behind(tokens, at)) {
    const Tex& token = tokens[at];
    const bool isAfterOperator = at == 0 || tokens[at - 1].isAmong({"*", "/", "^"});
    if (token.isAmong({"|", "‖"})) {
      const bool isFollowed = at + 1 < tokens.size() && !tokens[at + 1].isSign() &&
                              !tokens[at + 1].isRelation() && !tokens[at + 1].isAmong({"^", "_"});
      if (bar.empty() && at > 0 && !isFollowed) break;
      bar = bar.empty() ? token.text : (bar == token.text ? "" : bar);
    }
    if (bar.empty() && ((token.isSign() && !isAfterOperator) || token.isRelation() || token.nesting() < 0 ||
                        token.isAmong({",", ";", R"(\quad)"}) || token.isHeading() ||
                        (token.is(".") && at + 1 == tokens.size())))
      break;
  }
  return at;
}

}  // namespace

SourceLine FormulaTranslator::translate(TexSpan formula, const Indices& indices) {
  line_ = {.number = formula[0].place.line};
  indices_ = indices;
  summed_.clear();
  write(formula);
  return std::move(line_);
}

void FormulaTranslator::emit(const std::string& text, const Tex& at) {
  if ((work_ += text.size()) > 4 * limits::kFileBytes || line_.text.size() > limits::kFileBytes)
    throw InputError("written out, the problem is too large", at.place);
  line_.text += text;
  line_.origins.insert(line_.origins.end(), codePoints(text).size(), at.place);
}

void FormulaTranslator::write(TexSpan tokens) {
  if (tokens.empty()) return;
  if (depth_++ > limits::kNesting) refuseNesting(tokens[0].place);
  work_ += tokens.size() / 4;
  while (!tokens.empty()) {
    const Tex& first = tokens[0];
    const bool isBracket = first.kind == TexKind::Begin || first.is("⟨");
    const TexSpan whole = tokens.first(isBracket ? behind(tokens, 0) : 1);
    tokens = tokens.subspan(whole.size());
    if (isBracket) {
      first.is("⟨") ? innerProduct(whole) : matrix(whole);
    } else if (first.isLetter() || first.kind == TexKind::Name || first.kind == TexKind::Words ||
               first.is("ℝ")) {
      name(first, tokens);
    } else if (first.kind == TexKind::Command) {
      command(first, tokens);
    } else if (first.kind == TexKind::Character) {
      character(first, tokens);
    } else {
      emit(" ", first);
    }
  }
  --depth_;
}

void FormulaTranslator::writeInBrackets(TexSpan tokens, const Tex& at) {
  emit("(", at);
  write(tokens);
  emit(")", tokens.empty() ? at : tokens.back());
}

void FormulaTranslator::character(const Tex& first, TexSpan& rest) {
  if (first.is("^")) return power(first, rest);
  if (first.is("{") || first.is("}")) return;
  if (first.is("_")) throw InputError("only a letter can have an index", first.place);
  if (first.is("ℤ"))
    throw InputError("variables are continuous here; leave this out to solve the relaxation", first.place);
  if (first.is("∀"))
    throw InputError(R"(this range is not understood; write one such as j = 1, \dots, 3)", first.place);
  if (first.is("𝕊")) throw InputError(R"(write the matrix out in a bmatrix, with \succeq 0)", first.place);
  // As one number, 2.5 \cdot 10^{-7} keeps its last digit.
  if (first.is("*") && rest.size() > 3 && textOf(rest.first(3)) == "10^" && endsInFactor(line_.text)) {
    TexSpan after = rest.subspan(3);
    const TexSpan exponent = takeArgument(after, first);
    if (areDigits(exponent.subspan(!exponent.empty() && exponent[0].is("-") ? 1 : 0))) {
      rest = after;
      return emit("e" + textOf(exponent) + " ", first);
    }
  }
  // 10\,000 is one number.
  const bool goesOn = first.isDigit() && !line_.text.empty() &&
                      std::isdigit(static_cast<unsigned char>(line_.text.back())) != 0;
  emit((first.isAfterSpace && !goesOn ? " " : "") + first.text, first);
  if (!first.is("‖") || !takeIf(rest, "_")) return;
  const std::string order = textOf(takeArgument(rest, first));
  emit("_" + (order == "∞" ? "inf" : order) + " ", first);
}

void FormulaTranslator::power(const Tex& first, TexSpan& rest) {
  const TexSpan exponent = takeArgument(rest, first);
  const std::string text = textOf(exponent);
  if (text == "T" || text == "'") return emit("^T ", first);
  if (text == "+" || text == "-" || text == "*")
    throw InputError("a raised " + text + " is no power; give this variable a name of its own", first.place);
  if (exponent.size() > 2 && exponent[0].is("(") && areDigits(exponent.subspan(1, exponent.size() - 2)))
    throw InputError("is this a power or an index? Write an index below, and a power without brackets",
                     first.place);
  emit("^", first);
  writeInBrackets(exponent, first);
}

std::string FormulaTranslator::subscript(TexSpan tokens, const Tex& at) {
  if (tokens.empty()) throw InputError("this index is empty", at.place);
  std::vector<std::string> parts;
  const bool hasCommas = std::ranges::any_of(tokens, [](const Tex& token) { return token.is(","); });
  while (!tokens.empty()) {
    TexSpan part(tokens.begin(), std::ranges::find(tokens, ",", &Tex::text));
    std::optional<int> value = areDigits(part) ? std::nullopt : wholeNumber(part, indices_);
    // The 1j of a_{1j} is two indices, and the 2j + 1 of x_{2j+1} is one.
    const bool hasSign = std::ranges::any_of(part, &Tex::isSign);
    if (!hasSign && !areDigits(part) && !hasCommas) {
      part = part.first(1);
      value = wholeNumber(part, indices_);
    }
    if (hasSign && !value)
      throw InputError("the index " + textOf(part) + " has no value from 0 up; give it a written range",
                       at.place);
    if (!value && summed_.contains(textOf(part)))
      throw InputError("the sum over " + textOf(part) + " ends before this; put what it covers in brackets",
                       at.place);
    parts.push_back(value ? std::to_string(*value) : textOf(part));
    tokens = tokens.subspan(part.size());
    takeIf(tokens, ",");
  }
  const auto isNumber = [](const std::string& part) {
    return !part.empty() && part.find_first_not_of("0123456789") == std::string::npos;
  };
  const bool isList =
      parts.size() > 1 && std::ranges::all_of(parts, isNumber) &&
      (hasCommas || std::ranges::any_of(parts, [](const std::string& part) { return part.size() > 1; }));
  std::string text;
  for (const std::string& part : parts) text += (isList && !text.empty() ? "," : "") + part;
  if (isList) return "[" + text + "]";
  return text.find_first_not_of("0123456789ijkmn") == std::string::npos ? text : "_" + text;
}

void FormulaTranslator::name(const Tex& first, TexSpan& rest) {
  std::string text = first.text;
  if (first.kind == TexKind::Words && (isKnownPhrase(text) || isReservedWord(text)))
    return first.isSense() ? function(first, rest) : emit(" " + text + " ", first);
  if (first.kind == TexKind::Words && text.find_first_of(" .(") != std::string::npos &&
      (rest.empty() || !rest[0].is(":")))
    throw InputError("the words '" + text + "' are not understood; put a remark after % or in brackets",
                     first.place);
  std::size_t length = 0;
  while (first.isLetter() && length < rest.size() && !rest[length].isAfterSpace && rest[length].isLetter())
    text += rest[length++].text;
  const auto isOwnFactor = [this](const Tex& letter) {
    return letters_.contains(letter.text) || indices_.contains(letter.text);
  };
  const bool hasIndex = length < rest.size() && rest[length].is("_");
  if (length > 0 && length < 3 && !isReservedWord(text) &&
      ((length == 1 && hasIndex) ||
       (isOwnFactor(first) && std::ranges::all_of(rest.first(length), isOwnFactor)))) {
    text = first.text;
    length = 0;
  }
  while (first.isLetter() && length < rest.size() && !rest[length].isAfterSpace && rest[length].isDigit())
    text += rest[length++].text;
  rest = rest.subspan(length);
  if (const auto index = indices_.find(text); index != indices_.end())
    return emit("(+" + std::to_string(index->second) + ")", first);
  // The e of 1e-3 must stay beside its number.
  const bool isExponent = (first.is("e") || first.is("E")) && !first.isAfterSpace && !line_.text.empty() &&
                          std::isdigit(static_cast<unsigned char>(line_.text.back())) != 0 &&
                          (rest.empty() || !rest[0].is("_"));
  // x^2_1 is x_1^2.
  TexSpan behindPower = rest;
  if (takeIf(behindPower, "^")) takeArgument(behindPower, first);
  if (behindPower.size() < rest.size() && !behindPower.empty() && behindPower[0].is("_")) {
    const TexSpan raised = rest.first(rest.size() - behindPower.size());
    indexed(text, first, rest = behindPower.subspan(1));
    return write(raised);
  }
  if (!takeIf(rest, "_"))
    return emit(
        (isExponent ? "" : " ") + (first.kind == TexKind::Character || text == "e" ? text : nameText(text)),
        first);
  indexed(text, first, rest);
}

void FormulaTranslator::indexed(const std::string& stem, const Tex& first, TexSpan& rest) {
  const TexSpan index = takeArgument(rest, first);
  if (first.is("ℝ")) return emit("ℝ+", first);
  const std::string text = stem + subscript(index, first);
  const bool isBeforeIndexed =
      rest.size() > 1 && rest[0].isLetter() && rest[0].text != stem && rest[1].is("_");
  const bool isRunning =
      std::ranges::any_of(index, [this](const Tex& token) { return indices_.contains(token.text); });
  if (isBeforeIndexed && (isRunning || std::string_view("abcABC").find(stem) != std::string_view::npos))
    pasted_.coefficients.try_emplace(text, first.place);
  emit(" " + nameText(text), first);
  emit(rest.empty() || rest[0].is("'") ? "" : " ", index.back());
}

void FormulaTranslator::fraction(const Tex& first, TexSpan& rest) {
  const TexSpan above = takeArgument(rest, first);
  const TexSpan below = takeArgument(rest, first);
  if (areDigits(above) && areDigits(below) && !line_.text.empty() &&
      std::isdigit(static_cast<unsigned char>(line_.text.back())) != 0)
    throw InputError(R"(is this a mixed number or a product? Write one fraction, or put \cdot before it)",
                     first.place);
  emit("(", first);
  writeInBrackets(above, first);
  emit("/", first);
  writeInBrackets(below, first);
  emit(")", below.empty() ? first : below.back());
}

void FormulaTranslator::function(const Tex& first, TexSpan& rest) {
  std::string word = first.text.substr(first.kind == TexKind::Command ? 1 : 0);
  if (takeIf(rest, "_")) {
    const std::string base = textOf(takeArgument(rest, first));
    if (word != "log" || (base != "2" && base != "10" && base != "e"))
      throw InputError(word == "log" ? "a logarithm's base can be 2, 10 or e"
                                     : "write the arguments of " + word + " out, in brackets",
                       first.place);
    word += base == "e" ? "" : base;
  }
  const TexSpan root =
      word == "sqrt" && !rest.empty() && rest[0].is("[") ? rest.first(behind(rest, 0)) : TexSpan();
  rest = rest.subspan(root.size());
  emit(root.empty() ? " " + word + " " : "(", first);
  if (word == "sqrt" || (!first.isSense() && !rest.empty() && rest[0].is("{")))
    writeInBrackets(takeArgument(rest, first), first);
  if (root.empty()) return;
  emit("^(1/", first);
  write(root);
  emit("))", first);
}

void FormulaTranslator::sum(const Tex& first, TexSpan& rest) {
  TexSpan below;
  TexSpan above;
  for (int script = 0; script < 2; ++script) {
    if (takeIf(rest, "_")) below = takeArgument(rest, first);
    if (takeIf(rest, "^")) above = takeArgument(rest, first);
  }
  std::vector<TexRange> ranges = takeRanges(below, indices_);
  const std::optional<int> last = wholeNumber(above, indices_);
  if (ranges.size() != 1 || !below.empty() || ranges[0].values.empty() || (!above.empty() && !last)) {
    throw InputError((above.empty() || last ? "" : "the limit " + textOf(above) + " has no value: ") +
                         R"(a sum needs one written range, as in \sum_{j=1}^{3})",
                     first.place);
  }
  TexRange& range = ranges[0];
  if (last) range.values = valuesBetween(range.values[0], *last, 1, range.place);
  const TexSpan summand = rest.first(summandEnd(rest));
  rest = rest.subspan(summand.size());
  const Indices outer = indices_;
  emit(range.values.empty() ? "(+0" : "(", first);
  for (const int& value : range.values) {
    indices_[range.letter] = value;
    emit(&value == range.values.data() ? "" : " + ", first);
    write(summand);
  }
  emit(")", summand.empty() ? first : summand.back());
  indices_ = outer;
  summed_.insert(range.letter);
}

void FormulaTranslator::command(const Tex& first, TexSpan& rest) {
  if (first.isAmong({R"(\frac)", R"(\tfrac)", R"(\dfrac)", R"(\nicefrac)"})) return fraction(first, rest);
  if (first.isAmong({R"(\sqrt)", R"(\log)", R"(\ln)", R"(\exp)", R"(\min)", R"(\max)"}))
    return function(first, rest);
  if (first.is(R"(\sum)")) return sum(first, rest);
  if (first.is(R"(\{)")) return emit(line_.text.ends_with("∈") ? "{" : "(", first);
  if (first.is(R"(\})")) return emit(")", first);
  throw InputError("the macro " + first.text + " is not known here; write out what it stands for",
                   first.place);
}

void FormulaTranslator::matrix(TexSpan whole) {
  TexSpan cells = whole.subspan(1, std::max<std::size_t>(whole.size(), 2) - 2);
  emit("[", whole[0]);
  while (!cells.empty()) {
    std::size_t end = 0;
    while (end < cells.size() && !cells[end].is("&") && cells[end].kind != TexKind::RowEnd)
      end = behind(cells, end);
    const std::size_t start = line_.text.size();
    if (end == 0) throw InputError("this entry of the matrix is empty", cells[0].place);
    writeInBrackets(cells.first(end), cells[0]);
    const bool isNumber =
        std::all_of(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(end), [](const Tex& token) {
          return token.isDigit() || token.isAmong({",", "-"});
        });
    if (const std::size_t comma = line_.text.find(',', start); isNumber && comma != std::string::npos)
      line_.text.replace(comma, 1, ".");
    if (end + 1 < cells.size()) emit(cells[end].is("&") ? ", " : "; ", cells[end]);
    cells = cells.subspan(std::min(end + 1, cells.size()));
  }
  emit("]", whole.back());
}

void FormulaTranslator::innerProduct(TexSpan whole) {
  std::size_t comma = 1;
  while (comma < whole.size() && !whole[comma].is(",")) comma = behind(whole, comma);
  if (comma + 2 >= whole.size())
    throw InputError("an inner product needs two vectors, with a comma between them", whole[0].place);
  writeInBrackets(whole.subspan(1, comma - 1), whole[0]);
  emit("^T ", whole[comma]);
  writeInBrackets(whole.subspan(comma + 1, whole.size() - comma - 2), whole[comma]);
}

}  // namespace dikin
