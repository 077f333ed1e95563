#include <algorithm>
#include <utility>

#include "core/frontends/linprog.h"
#include "core/frontends/script_statements.h"
#include "core/frontends/transcription.h"
#include "core/model/number_text.h"
#include "core/resolve/directives.h"
#include "core/resolve/evaluator.h"
#include "core/syntax/parser.h"

namespace dikin {
namespace {

/// It only imports, prints, plots or tidies up.
bool isIdleStatement(const TokenLine& statement) {
  return statement[0].isOneOf({"import", "from",      "print", "display", "disp",   "fprintf",
                               "clear",  "clearvars", "clc",   "close",   "format", "tic",
                               "toc",    "pkg",       "hold",  "grid",    "figure", "plot",
                               "plt",    "warning",   "more",  "pass"}) &&
         !(statement.size() > 1 && statement[1].is("="));
}

/// The index of the last `=` outside all brackets, or 0.
std::size_t placeOfAssignment(const TokenLine& statement) {
  std::size_t place = 0;
  int depth = 0;
  for (std::size_t k = 0; k < statement.size(); ++k) {
    depth += static_cast<int>(statement[k].opens()) - static_cast<int>(statement[k].closes());
    if (depth == 0 && statement[k].is("=")) place = k;
  }
  return place;
}

/// The names on the left of `a = …`, `m, n = …` or `[m, n] = …`; none for anything else.
std::vector<std::string> plainTargetsOf(const TokenLine& statement) {
  std::span<const Token> left(statement.data(), placeOfAssignment(statement));
  if (left.size() > 2 && left.front().opens() && left.back().closes())
    left = left.subspan(1, left.size() - 2);

  std::vector<std::string> names;
  for (const Token& token : left) {
    if (token.kind != TokenKind::Name && !token.isAmong({",", "~"})) return {};
    if (!token.is(",")) names.push_back(token.text);
  }
  return names;
}

/// Follows the assignments that lead to the call. Whatever another statement may have changed has no value
/// from there on, so the data are either exactly the script's or refused.
class ScriptReader {
 public:
  ScriptReader(ScriptText script, Account& account)
      : script_(std::move(script)), account_(account), evaluator_(script_.language) {}

  ProblemBuilder run(const std::vector<Parameter>& parameters) {
    for (const Parameter& parameter : parameters)
      evaluator_.bind(parameter.name, numberDatum(parameter.value));

    const auto isCall = [](const ScriptStatement& each) {
      return !each.isHeader() && placeOfLinprog(each.tokens) < each.tokens.size();
    };
    const std::vector<ScriptStatement>& statements = script_.statements;
    const auto call = std::find_if(statements.begin(), statements.end(), isCall);
    if (call == statements.end()) throw InputError("there is no call of linprog to read", {1, 1, 0});
    const std::span<const ScriptStatement> later(call + 1, statements.end());

    for (int block = call->block; block != 0; block = script_.outerBlocks[block]) blocksOfCall_.insert(block);
    for (const ScriptStatement& statement : std::span(statements.begin(), call)) follow(statement, later);

    const TokenLine arguments(
        call->tokens.begin() + static_cast<std::ptrdiff_t>(placeOfLinprog(call->tokens)), call->tokens.end());
    ProblemBuilder builder = readLinprogCall(arguments, script_.language, evaluator_, account_);
    accountForAssignments(sourcesOf(arguments));
    accountForRest(later, std::find_if(later.begin(), later.end(), isCall));
    builder.problem().parameters = parameters;
    return builder;
  }

 private:
  struct Assignment {
    const TokenLine* statement = nullptr;
    std::vector<std::size_t> sources;  ///< The earlier assignments whose names it mentions.
  };

  [[nodiscard]] std::vector<std::size_t> sourcesOf(std::span<const Token> formula) const {
    std::vector<std::size_t> sources;
    for (std::size_t k = 0; k < formula.size(); ++k) {
      const bool isKeyword = k + 1 < formula.size() && formula[k + 1].is("=");
      const auto found = latest_.find(formula[k].text);
      if (formula[k].kind == TokenKind::Name && !isKeyword && found != latest_.end())
        sources.push_back(found->second);
    }
    return sources;
  }

  void follow(const ScriptStatement& statement, std::span<const ScriptStatement> later) {
    const TokenLine& tokens = statement.tokens;
    if (isIdleStatement(tokens)) return account_.leaveOut(tokens, Account::Omission::Layout);
    if (statement.isHeader()) return enterBlock(statement, later);

    const bool isExecuted = blocksOfCall_.contains(statement.block);
    if (isExecuted && mayChangeAnything(tokens)) forgetAll(tokens);
    const std::vector<std::string> targets = plainTargetsOf(tokens);
    if (isExecuted && !targets.empty()) return assign(tokens, targets);

    skip(tokens);
    // A call in Python may change all that it mentions, as np.fill_diagonal(A, 1) does.
    const bool changesInPlace = script_.language == Language::Python && targets.empty();
    const std::size_t assignment = placeOfAssignment(tokens);
    const bool isPythonCall = changesInPlace && assignment == 0 && tokens.size() > 1;
    for (const Token& token : std::span(tokens).first(isPythonCall ? tokens.size() : assignment)) {
      if (token.kind == TokenKind::Name) forget(token.text, tokens, changesInPlace);
    }
  }

  void enterBlock(const ScriptStatement& header, std::span<const ScriptStatement> later) {
    const TokenLine& tokens = header.tokens;
    skip(tokens);
    const bool isFunction = tokens[0].isOneOf({"def", "function"});
    if (tokens[0].isWord("def") && tokens.size() > 1) ownFunctions_.insert(tokens[1].text);

    for (const Token& token : std::span(tokens).subspan(1)) {
      if (!isFunction && (!tokens[0].isOneOf({"for", "parfor"}) || token.isWord("in") || token.is("=")))
        break;
      if (token.kind == TokenKind::Name) forget(token.text, tokens, false);
    }

    // A Python function runs when it is called, and so sees what the lines after it assign.
    const bool holdsCall = blocksOfCall_.contains(header.openedBlock);
    if (!tokens[0].isWord("def") || !holdsCall || std::exchange(isInFunction_, true)) return;
    for (const ScriptStatement& statement : later) {
      if (statement.block == header.block && placeOfAssignment(statement.tokens) > 0)
        forget(statement.tokens[0].text, statement.tokens, false);
    }
  }

  [[nodiscard]] bool mayChangeAnything(const TokenLine& statement) const {
    const bool isOtherScript = script_.language == Language::Matlab && statement.size() == 1 &&
                               statement[0].isName() && !evaluator_.names().contains(statement[0].text);
    const bool loads =
        statement[0].isOneOf({"load", "eval", "exec", "run", "global"}) && placeOfAssignment(statement) == 0;
    return isOtherScript || loads ||
           std::any_of(statement.begin(), statement.end(),
                       [this](const Token& token) { return ownFunctions_.contains(token.text); });
  }

  void skip(const TokenLine& statement) {
    account_.leaveOut(statement, Account::Omission::Layout);
    skippedLines_.insert(statement[0].place.line);
  }

  void forget(const std::string& name, const TokenLine& statement, bool withAliases) {
    const auto refusal = [&](const std::string& changed) {
      return InputError("nothing is executed here, and this may change " + changed +
                            ". Before linprog, only assignments such as A = [1, 2] are read",
                        statement[0].place);
    };
    if (withAliases && !latest_.contains(name)) return;
    evaluator_.bind(name, refusal(name));
    if (!withAliases) return;

    // After B = A, the two are one array in Python.
    for (std::vector<std::string> open{name}; !open.empty();) {
      const std::set<std::string> aliases = std::exchange(aliases_[open.back()], {});
      open.pop_back();
      for (const std::string& alias : aliases) evaluator_.bind(open.emplace_back(alias), refusal(alias));
    }
  }

  void linkAliases(const std::string& first, const std::string& second) {
    aliases_[first].insert(second);
    aliases_[second].insert(first);
  }

  void forgetAll(const TokenLine& statement) {
    for (const auto& [name, assignment] : std::exchange(latest_, {})) forget(name, statement, false);
  }

  void assign(const TokenLine& statement, const std::vector<std::string>& targets) {
    const TokenLine formula(statement.begin() + static_cast<std::ptrdiff_t>(placeOfAssignment(statement)) + 1,
                            statement.end());
    assignments_.push_back({&statement, sourcesOf(formula)});
    for (const Token& token : formula) {
      if (token.kind == TokenKind::Name && latest_.contains(token.text)) linkAliases(targets[0], token.text);
    }
    for (const std::string& target : targets) linkAliases(targets[0], target);

    try {
      std::vector<Datum> values = valuesOf(formula, targets.size(), statement[0].place);
      for (std::size_t k = 0; k < targets.size(); ++k) evaluator_.bind(targets[k], std::move(values[k]));
    } catch (const InputError& error) {
      placedAt(statement[0].place, [this] { evaluator_.requireWorkLeft(); });
      for (const std::string& target : targets) evaluator_.bind(target, error);
    }
    for (const std::string& target : targets) latest_[target] = assignments_.size() - 1;
  }

  std::vector<Datum> valuesOf(const TokenLine& formula, std::size_t count, SourcePlace place) {
    if (formula.empty()) throw InputError("this assignment has no value", place);
    TokenCursor tokens(formula);
    std::vector<Datum> values;
    do {
      values.push_back(evaluator_.evaluate(FormulaParser(tokens, script_.language).formula()));
    } while (tokens.takeIf(","));
    if (!tokens.atEnd()) tokens.fail("the data to end");

    return placedAt(place, [&] {
      if (count == 1) return values.size() == 1 ? values : std::vector{listDatum(values)};
      // Of the functions known here, MATLAB's size alone has several results.
      if (formula[0].isWord("size")) values[0].dimensions = 1;
      if (values.size() == 1) values = itemsOf(values[0]);
      if (values.size() != count) throw InputError("there are not as many values as names here");
      return values;
    });
  }

  void accountForAssignments(std::vector<std::size_t> open) {
    std::vector<bool> isUsed(assignments_.size());
    while (!open.empty()) {
      const std::size_t k = open.back();
      open.pop_back();
      if (!isUsed[k]) open.insert(open.end(), assignments_[k].sources.begin(), assignments_[k].sources.end());
      isUsed[k] = true;
    }

    for (std::size_t k = 0; k < assignments_.size(); ++k) {
      if (isUsed[k]) continue;
      const TokenLine& statement = *assignments_[k].statement;
      account_.leaveOut(statement, Account::Omission::Layout);
      account_.note(plainTargetsOf(statement)[0] + " is defined on line " +
                    std::to_string(statement[0].place.line) + " but is not used, so it was left out.");
    }
  }

  void accountForRest(std::span<const ScriptStatement> later,
                      std::span<const ScriptStatement>::iterator secondCall) {
    if (secondCall != later.end()) {
      account_.note("The script calls linprog again on line " +
                    std::to_string(secondCall->tokens[0].place.line) + ". Only the first call was read.");
    }
    for (const ScriptStatement& statement : later)
      account_.leaveOut(statement.tokens, Account::Omission::Layout);
    if (!later.empty()) account_.note("What follows the call of linprog was left out.");
    if (skippedLines_.empty()) return;

    std::vector<std::string> numbers;
    for (const int line : skippedLines_) numbers.push_back(std::to_string(line));
    account_.note("Nothing is executed here, so the statements on line" +
                  std::string(numbers.size() > 1 ? "s " : " ") + listText(numbers) +
                  " were left out. The data of linprog do not depend on them.");
  }

  ScriptText script_;
  Account& account_;
  ScriptEvaluator evaluator_;
  std::set<int> blocksOfCall_{0};
  bool isInFunction_ = false;
  std::set<std::string> ownFunctions_;
  std::vector<Assignment> assignments_;
  std::map<std::string, std::size_t> latest_;  ///< The assignment that each name has its value from.
  std::map<std::string, std::set<std::string>> aliases_;
  std::set<int> skippedLines_;
};

/// Those of our own `parameter` lines that the script mentions. It must leave their values alone.
std::vector<Parameter> parametersIn(const ScriptText& script, const std::vector<TokenLine>& directives) {
  Account unused;
  std::vector<Parameter> parameters = parametersOf(parseStatements(directives, unused), unused);
  std::set<std::string> mentioned;
  for (const ScriptStatement& statement :
       parameters.empty() ? std::span<const ScriptStatement>() : script.statements) {
    for (const Token& token : statement.tokens) mentioned.insert(token.text);
    for (const std::string& target : plainTargetsOf(statement.tokens)) {
      if (std::ranges::count(parameters, target, &Parameter::name) > 0)
        throw InputError(target + " is a parameter, so delete this assignment", statement.tokens[0].place);
    }
  }
  std::erase_if(parameters, [&](const Parameter& parameter) { return !mentioned.contains(parameter.name); });
  return parameters;
}

}  // namespace

Transcription transcribeScript(std::string_view text) {
  Transcription transcription;
  ScriptText script = splitScript(text, transcription.transcript);
  const std::vector<Parameter> parameters = parametersIn(script, transcription.transcript.lines);
  transcription.builder = ScriptReader(std::move(script), transcription.transcript.account).run(parameters);
  return transcription;
}

}  // namespace dikin
