#include "core/resolve/resolver.h"

#include <algorithm>
#include <cmath>

#include "core/model/number_text.h"
#include "core/resolve/constraints.h"
#include "core/resolve/directives.h"
#include "core/resolve/likely_slips.h"
#include "core/resolve/name_survey.h"
#include "core/resolve/shapes.h"
#include "core/resolve/writing_out.h"
#include "core/syntax/formula_parser.h"
#include "core/syntax/parser.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

bool speaksOfAllVariables(const Clause& clause) {
  return std::any_of(clause.members.begin(), clause.members.end(),
                     [](const Node& member) { return member.kind == Node::Kind::AllVariables; });
}

bool isWeightedBound(const Clause& clause) {
  return clause.weight && clause.label.empty() &&
         std::any_of(clause.members.begin(), clause.members.end(), isBareList);
}

/// Beside `matrix X`, the row 0 ⪯ X ⪯ I says nothing new.
bool restatesMatrixInterval(const Clause& clause, const MatrixVariable& matrix) {
  const auto rankOf = [&](const Node& member) {
    if (member.kind == Node::Kind::Number && member.value == 0) return 1;
    if (member.isName() && member.text == matrix.name) return 2;
    return member.isName("I") ? 3 : -3;
  };
  for (std::size_t k = 0; k < clause.relations.size(); ++k) {
    const int rise = rankOf(clause.members[k + 1]) - rankOf(clause.members[k]);
    if (!clause.relations[k].isConic || rise != static_cast<int>(clause.relations[k].direction)) return false;
  }
  return !clause.relations.empty();
}

class Resolver {
 public:
  Resolver(Transcript transcript, ProblemBuilder builder)
      : transcript_(std::move(transcript)), account_(transcript_.account), builder_(std::move(builder)) {}

  Problem run() {
    tree_ = parseStatements(std::move(transcript_.lines), account_);
    if (!tree_.objective && problem().objectivePlace.line == 0) refuseMissingObjective();
    settleNames();

    const NameSurvey survey(tree_, symbols_);
    survey.compareSpellings(account_);
    addObjective();
    addClauses(survey);
    applySettings(tree_, evaluator_, builder_);

    survey.checkVariables(builder_, account_);
    checkFreeVariables();
    if (const auto& matrix = problem().matrix) requireMatrixProblem(*matrix, survey);
    addImpliedSigns();
    completeOrder();
    applyStart(tree_, order_, evaluator_, builder_);

    accountForUnused();
    problem().title = transcript_.title;
    problem().parameters = symbols_.parameters;
    Problem finished = builder_.finish(order_);
    account_.addTo(finished);
    return finished;
  }

 private:
  Problem& problem() { return builder_.problem(); }

  [[noreturn]] static void refuseMissingObjective() {
    throw InputError("there is no objective; begin with a line such as: maximize 3x + 5y", {1, 1, 0});
  }

  void settleNames() {
    symbols_.parameters = parametersOf(tree_, account_);
    for (const Parameter& used : problem().parameters)
      symbols_.parameters.at(symbols_.parameterIndex(used.name)).isUsedByValue = true;
    writeOut(tree_, symbols_.parameters, account_);
    order_ = declareVariables(tree_, symbols_, builder_);
    if (const auto& matrix = problem().matrix)
      std::erase_if(tree_.clauses,
                    [&](const Clause& clause) { return restatesMatrixInterval(clause, *matrix); });

    takeDefinitions(tree_, symbols_, account_);
    settleConstants(tree_, symbols_, account_);
    settleShapes(tree_, symbols_);
  }

  void addObjective() {
    if (!tree_.objective) return;
    const WrittenObjective& written = *tree_.objective;
    problem().objective = evaluator_.scalar(written.formula, "the objective");
    problem().sense = written.sense;
    problem().sensePlace = written.sensePlace;
    problem().objectivePlace = written.formula.place;
    problem().objectiveEnd = written.formula.last;
    if (written.name)
      problem().objectiveName = (written.name->isName() ? *written.name : written.name->operands[0]).text;
  }

  void addClauses(const NameSurvey& survey) {
    const Node none;
    const Node& objective = tree_.objective ? tree_.objective->formula : none;
    // "All variables" can only be read once they are known.
    std::stable_partition(tree_.clauses.begin(), tree_.clauses.end(), std::not_fn(speaksOfAllVariables));
    // Whether a weighted bound must become a row depends on all the others.
    std::stable_partition(tree_.clauses.begin(), tree_.clauses.end(), std::not_fn(isWeightedBound));

    for (Clause& clause : tree_.clauses) {
      const bool isOfGroup = survey.resolveStrayNames(clause, account_) || speaksOfAllVariables(clause);
      for (Node& member : clause.members) {
        if (member.kind == Node::Kind::AllVariables) member = allVariables(survey, member.place);
      }
      addClause(clause, objective, evaluator_, builder_);
      if (isOfGroup) groupClauses_.insert(&clause);
    }
    if (evaluator_.hasMultipliedOut())
      account_.noteReading("The matrices were multiplied out. A vector x has the entries x1, x2, …");
  }

  Node allVariables(const NameSurvey& survey, SourcePlace place) {
    std::vector<Node> names;
    for (const Range& variable : problem().variables) {
      if (survey.has(variable.name)) names.emplace_back(nameNode(variable.name, place)).isQuoted = true;
    }
    if (names.empty()) throw InputError("the problem has no variables", place);
    return nodeOf(Node::Kind::List, std::move(names));
  }

  /// Calls `visit` with each variable of the clauses that only compare names with numbers, and with its name.
  template <typename Visit>
  void forEachBoundedVariable(const Visit& visit) {
    for (const Clause& clause : tree_.clauses) {
      if (!isPlainBound(clause, symbols_.parameters)) continue;
      for (const Node& member : clause.members) {
        for (const Node& name : isBareList(member) ? itemsOf(member) : std::span<const Node>()) {
          if (const std::optional<int> variable = builder_.findVariable(name.text))
            visit(clause, name, *variable);
        }
      }
    }
  }

  /// A bound on all variables may not have been meant for one that is called free.
  void checkFreeVariables() {
    forEachBoundedVariable([this](const Clause& clause, const Node& name, int variable) {
      const Range& range = problem().variables[variable];
      if (!clause.domain || !clause.relations.empty() || clause.domain->size > 0 || range.lower != 0) return;
      const bool isFromGroup =
          std::any_of(groupClauses_.begin(), groupClauses_.end(),
                      [&](const Clause* group) { return group->place == range.lowerPlace; });

      const std::string conflict = name.text + " is called free, but line " +
                                   std::to_string(range.lowerPlace.line) + " makes it at least 0";
      if (isFromGroup && !groupClauses_.contains(&clause))
        throw InputError(conflict + "; list only the others there", name.place);
      if (clause.domain->isCalledFree && !problem().isLiteral) throw InputError(conflict, name.place);
      if (clause.domain->isCalledFree) account_.note(conflict + ", and that bound is kept.");
    });
  }

  void requireMatrixProblem(const MatrixVariable& matrix, const NameSurvey& survey) {
    for (int j = 0; j < problem().variableCount(); ++j) {
      if (std::find(order_.begin(), order_.end(), j) != order_.end()) continue;
      const std::string& name = problem().variables[j].name;
      throw InputError("'" + name + "' is no entry of " + matrix.name + ", such as " + matrix.name +
                           "11, and a problem with a matrix has no other variables",
                       survey.firstPlaceOf(name).line > 0 ? survey.firstPlaceOf(name) : matrix.place);
    }
    if (problem().objective.degree() > 1)
      throw InputError("with a matrix, the objective must be linear", problem().objectivePlace);
    if (!problem().curved.empty()) {
      throw InputError("beside 'matrix " + matrix.name +
                           "' the constraints must be linear; a matrix inequality such as [a, b; b, c] >= 0 "
                           "mixes with any",
                       problem().curved[0].place);
    }
  }

  /// In a solver's text, a variable is at least 0 unless it is called free or has a lower bound, even −∞.
  void addImpliedSigns() {
    if (transcript_.solver.empty()) return;
    std::set<int> freed;
    forEachBoundedVariable([&](const Clause& clause, const Node&, int variable) {
      const auto isMinusInfinity = [](const Node& member) {
        return member.kind == Node::Kind::Signed && member.operands[0].link == Link::Minus &&
               member.operands[0].isInfinity();
      };
      if (clause.domain || std::any_of(clause.members.begin(), clause.members.end(), isMinusInfinity))
        freed.insert(variable);
    });

    std::vector<std::string> bounds;
    for (int j = 0; j < problem().variableCount(); ++j) {
      Range& variable = problem().variables[j];
      if (tree_.objective && std::isinf(variable.lower) && variable.upper >= 0 && !freed.contains(j))
        variable.lower = 0;
      if (variable.lower == 0 && variable.lowerPlace.line == 0 && variable.upper >= 0)
        bounds.push_back(variable.name + " ≥ 0");
    }
    account_.markNotLiteral();
    if (bounds.empty()) return;
    account_.note("This reads as text for " + transcript_.solver + ", so it implies " + listText(bounds) +
                  ". To lift such a bound, declare the variable free.");
  }

  SourcePlace firstConstraintOn(int variable) {
    for (const CurvedConstraint& constraint : problem().curved) {
      if (constraint.mentions(variable)) return constraint.place;
    }
    for (const Row& row : problem().rows) {
      if (variable < row.coefficients.size() && row.coefficients[variable] != 0) return row.lowerPlace;
    }
    const Range& range = problem().variables[variable];
    return std::isfinite(range.lower) ? range.lowerPlace : range.upperPlace;
  }

  /// The variable that was made of the objective's name, as in `max z = …` with `z <= 20`, if any.
  std::optional<int> substituteObjective() {
    const std::string& name = problem().objectiveName;
    const std::optional<int> variable = builder_.findVariable(name);
    if (!tree_.objective || !variable || problem().objective.mentions(*variable) ||
        symbols_.declared.contains(name))
      return std::nullopt;

    const auto isInCurve = [&](const CurvedConstraint& each) { return each.mentions(*variable); };
    if (problem().objective.degree() > 1 || problem().objective.hasParameter() ||
        std::any_of(problem().curved.begin(), problem().curved.end(), isInCurve)) {
      throw InputError(name +
                           " names the objective, and can stand for it only where both are linear and have "
                           "plain numbers; write it out here",
                       firstConstraintOn(*variable));
    }
    builder_.substitute(*variable, affineForm(problem().objective, problem().variableCount()));
    account_.noteReading(name + " in a constraint was read as the objective, whose name it is.");
    return variable;
  }

  /// After those that a line lists, the variables come in natural order.
  void completeOrder() {
    const std::optional<int> substituted = substituteObjective();
    if (order_.empty() && tree_.objective) noteLikelySlips(builder_);

    std::map<std::string, int> unlisted;
    for (int j = 0; j < problem().variableCount(); ++j) {
      if (std::find(order_.begin(), order_.end(), j) == order_.end() && j != substituted)
        unlisted.emplace(naturalKey(problem().variables[j].name), j);
    }
    for (const auto& [key, variable] : unlisted) order_.push_back(variable);
    if (order_.empty()) throw InputError("the problem has no variables", problem().objectivePlace);
  }

  void accountForUnused() {
    for (const Parameter& parameter : symbols_.parameters) {
      if (!evaluator_.hasUsed(parameter.name) && !parameter.isUsedByValue)
        account_.note("The parameter " + parameter.name + " is not used.");
    }

    // An unused definition must be sound too: its fault may be the reason why it is not used.
    ProblemBuilder scratch(-kInfinity);
    Evaluator spare(symbols_, scratch);
    for (const auto& [name, definition] : symbols_.definitions) {
      if (evaluator_.hasUsed(name) || definition.isOnlyName) continue;
      spare.evaluate(definition.value);
      account_.note(name + " is defined on line " + std::to_string(definition.place.line) +
                    " but is not used, so it was left out.");
      account_.leaveOut(definition.place, definition.last);
    }
  }

  Transcript transcript_;
  Account& account_;
  ProblemBuilder builder_;
  SyntaxTree tree_;
  Symbols symbols_;
  Evaluator evaluator_{symbols_, builder_};
  std::vector<int> order_;
  std::set<const Clause*> groupClauses_;  ///< Those about a whole family of variables, such as x ≥ 0.
};

}  // namespace

Problem resolve(Transcript transcript, ProblemBuilder builder) {
  return Resolver(std::move(transcript), std::move(builder)).run();
}

Expression readFormula(TokenCursor& tokens, ProblemBuilder& builder) {
  Symbols none;
  return Evaluator(none, builder).scalar(FormulaParser(tokens).formula(), "this");
}

Expression readConstant(TokenCursor& tokens, const std::vector<Parameter>& parameters) {
  Symbols symbols{.parameters = parameters};
  ProblemBuilder scratch(-kInfinity);
  return Evaluator(symbols, scratch).constant(FormulaParser(tokens).formula());
}

}  // namespace dikin
