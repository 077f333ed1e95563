#include "core/frontends/linprog.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/resolve/evaluator.h"

namespace dikin {
namespace {

class LinprogCall {
 public:
  LinprogCall(const TokenLine& call, Language language, ScriptEvaluator& evaluator)
      : tokens_(call), place_(call[0].place), language_(language), evaluator_(evaluator) {
    for (const char* name : isPython() ? std::vector{"c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds"}
                                       : std::vector{"f", "A", "b", "Aeq", "beq", "lb", "ub"})
      arguments_.push_back({.name = name, .place = place_});
  }

  ProblemBuilder run() {
    readArguments();
    addObjective(arguments_[0]);
    addRows(arguments_[1], arguments_[2], false);
    addRows(arguments_[3], arguments_[4], true);
    if (isPython()) {
      placedAt(arguments_[5].place, [this] { addSciPyBounds(arguments_[5]); });
    } else {
      addMatlabBounds(arguments_[5], false);
      addMatlabBounds(arguments_[6], true);
    }
    return std::move(builder_);
  }

 private:
  struct Argument {
    std::string name;
    Datum value;
    SourcePlace place;
    bool isGiven = false;
  };

  [[nodiscard]] bool isPython() const { return language_ == Language::Python; }
  [[nodiscard]] Index variableCount() { return builder_.problem().variableCount(); }

  void readArguments() {
    tokens_.skip(1);
    if (!tokens_.isClosed()) throw InputError("this bracket is never closed", tokens_.peek().place);
    tokens_.skip(1);
    for (std::size_t position = 0; !tokens_.peek().is(")"); ++position) {
      const Token& first = tokens_.peek();
      std::string name = position < arguments_.size() ? arguments_[position].name : "options";
      if (isPython() && tokens_.peek(1).is("=")) {
        name = first.text;
        tokens_.skip(2);
      }
      readArgument(name, first.place);
      if (!tokens_.takeIf(",")) break;
    }
    tokens_.expect(")");
  }

  void readArgument(const std::string& name, SourcePlace first) {
    const auto argument = std::find_if(arguments_.begin(), arguments_.end(),
                                       [&](const Argument& each) { return each.name == name; });
    if (argument != arguments_.end()) {
      if (std::exchange(argument->isGiven, true)) throw InputError(name + " is given twice", first);
      argument->value = evaluator_.evaluate(FormulaParser(tokens_, language_).formula());
      argument->place = tokens_.placeSince(first);
      return;
    }

    if (name == "integrality" && tokens_.peek().text != "None")
      throw InputError("variables are continuous here; leave out 'integrality' to solve the relaxation",
                       first);
    const bool concernsSolver =
        name == "options" || name == "method" || name == "callback" || name == "x0" || name == "integrality";
    if (!concernsSolver) throw InputError("linprog has no argument '" + name + "'", first);
    if (tokens_.peek().isAmong({"*", "^"})) tokens_.fail("an argument that is written out");
    while (!tokens_.atEnd() && !tokens_.peek().isAmong({",", ")"})) tokens_.skip(tokens_.behind(0));
  }

  static Matrix numbersOf(const Argument& argument) {
    if (argument.value.isNone()) return {};
    Matrix numbers = placedAt(argument.place, [&] { return asArray(argument.value).numbers; });
    if (numbers.hasNaN())
      throw InputError(argument.name + " has an entry that is not a number", argument.place);
    return numbers;
  }

  static bool isVector(const Matrix& numbers) { return std::min(numbers.rows(), numbers.cols()) == 1; }

  void addObjective(const Argument& argument) {
    const Matrix costs = numbersOf(argument);
    if (!isVector(costs)) throw InputError("the first argument must be the vector of costs", argument.place);
    for (Index j = 0; j < costs.size(); ++j) {
      const int variable = builder_.variable("x" + std::to_string(j + 1), argument.place);
      builder_.addObjectiveTerm(requireUsableNumber(costs(j), argument.place), variable);
    }
    builder_.problem().objectivePlace = argument.place;
  }

  void addRows(const Argument& left, const Argument& right, bool areEqualities) {
    const Matrix rows = numbersOf(left);
    const Matrix levels = numbersOf(right);
    if (rows.size() == 0 && levels.size() == 0) return;
    const SourcePlace place = left.isGiven ? left.place : right.place;
    if (rows.cols() != variableCount() || rows.rows() != levels.size() || !isVector(levels)) {
      throw InputError(left.name + " is " + arrayDatum(rows).shape() + " and " + right.name + " has " +
                           std::to_string(levels.size()) + " entries. It needs a row for each of them, and " +
                           std::to_string(variableCount()) + " columns",
                       place);
    }

    for (Index i = 0; i < rows.rows(); ++i) {
      Row& row = builder_.addRow("", place);
      row.coefficients = rows.row(i);
      row.upper = levels(i);
      if (areEqualities) row.lower = levels(i);
    }
  }

  void setBound(Index variable, bool isUpper, double level, SourcePlace place) {
    if (std::isnan(level)) throw InputError("a bound is not a number", place);
    Range& range = builder_.problem().variables[variable];
    (isUpper ? range.upper : range.lower) = level;
    (isUpper ? range.upperPlace : range.lowerPlace) = place;
  }

  void addMatlabBounds(const Argument& argument, bool isUpper) {
    const Matrix levels = numbersOf(argument);
    if (levels.size() != 0 && levels.size() != variableCount())
      throw InputError(argument.name + " needs one entry for each of the " + std::to_string(variableCount()) +
                           " variables",
                       argument.place);
    for (Index j = 0; j < levels.size(); ++j) setBound(j, isUpper, levels(j), argument.place);
  }

  /// They are one pair for all variables, or a pair for each. None stands for no bound.
  void addSciPyBounds(const Argument& argument) {
    std::vector<Datum> pairs = argument.value.isNone() ? std::vector<Datum>() : itemsOf(argument.value);
    if (pairs.empty()) pairs = {numberDatum(0), Datum()};
    if (!pairs[0].isList() && pairs[0].dimensions == 0) pairs = {listDatum(pairs)};

    for (Index j = 0; j < variableCount(); ++j) {
      const bool isCountRight = pairs.size() == 1 || std::ssize(pairs) == variableCount();
      const std::vector<Datum> ends = isCountRight ? itemsOf(pairs[j % pairs.size()]) : std::vector<Datum>();
      if (ends.size() != 2)
        throw InputError("bounds needs one pair, or one for each of the " + std::to_string(variableCount()) +
                         " variables");
      setBound(j, false, ends[0].isNone() ? -kInfinity : asNumber(ends[0]), argument.place);
      setBound(j, true, ends[1].isNone() ? kInfinity : asNumber(ends[1]), argument.place);
    }
  }

  TokenCursor tokens_;
  SourcePlace place_;
  Language language_;
  ScriptEvaluator& evaluator_;
  std::vector<Argument> arguments_;
  ProblemBuilder builder_{-kInfinity};
};

}  // namespace

ProblemBuilder readLinprogCall(const TokenLine& call, Language language, ScriptEvaluator& evaluator,
                               Account& account) {
  account.noteReading(language == Language::Python ? "This was read as the data of SciPy's linprog, whose "
                                                     "variables are at least 0 unless bounds are given."
                                                   : "This was read as the data of MATLAB's linprog, whose "
                                                     "variables are free unless bounds are given.");
  return LinprogCall(call, language, evaluator).run();
}

}  // namespace dikin
