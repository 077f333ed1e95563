#include <algorithm>
#include <map>

#include "core/frontends/tex_scanner.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

struct Macro {
  int arguments = 0;
  std::optional<std::vector<Tex>> firstArgument;  ///< Its default, if it is optional.
  std::vector<Tex> body;
};

std::vector<Tex> copyOf(TexSpan tokens) {
  return {tokens.begin(), tokens.end()};
}

std::vector<Tex> texOf(std::string_view text) {
  Transcript unused;
  std::vector<Tex> tokens = scanTex(text, unused);
  tokens.pop_back();
  return tokens;
}

class MacroExpander {
 public:
  // Many lecture notes have these, always with the same meaning.
  MacroExpander() {
    for (const auto& [name, meaning] :
         {std::pair("st", R"(\text{ s.t. })"), {"maxi", R"(\max)"}, {"mini", R"(\min)"}, {"amp", "&"}})
      macros_[name].body = texOf(meaning);
  }

  void expand(TexSpan rest, int depth) {
    while (!rest.empty()) {
      const Tex& token = rest[0];
      rest = rest.subspan(1);
      const auto macro = token.isCommand() ? macros_.find(token.command) : macros_.end();
      if (macro != macros_.end()) {
        if (depth > limits::kNesting) refuseEndless(token);
        expand(meaningOf(macro->second, token, rest), depth + 1);
      } else if (!token.isCommand() || !takeDefinition(token, rest)) {
        expanded_.push_back(token);
      }
    }
  }

  std::vector<Tex> result() { return std::move(expanded_); }

 private:
  [[noreturn]] static void refuseEndless(const Tex& macro) {
    throw InputError("this macro expands to too much, or never stops expanding", macro.place);
  }

  static std::string takeName(TexSpan& rest, const Tex& keyword) {
    if (!rest.empty() && rest[0].is(U'*')) rest = rest.subspan(1);
    TexSpan name = takeArgument(rest, keyword);
    skipSpaces(name);
    if (name.empty() || !name[0].isCommand())
      throw InputError("\\" + keyword.command + " needs the name of a macro", keyword.place);
    skipSpaces(rest);
    return name[0].command;
  }

  static Macro takeNewCommand(TexSpan& rest, const Tex& keyword) {
    Macro macro;
    if (const std::optional<TexSpan> count = takeOption(rest)) {
      const std::string digit = lettersOf(*count);
      if (digit.size() != 1 || digit[0] < '0' || digit[0] > '9')
        throw InputError("a macro can have up to 9 arguments", keyword.place);
      macro.arguments = digit[0] - '0';
    }
    if (const std::optional<TexSpan> first = takeOption(rest)) macro.firstArgument = copyOf(*first);
    macro.body = copyOf(takeArgument(rest, keyword));
    return macro;
  }

  static Macro takeDef(TexSpan& rest, const Tex& keyword) {
    Macro macro;
    for (; rest.size() > 1 && rest[0].is(U'#'); rest = rest.subspan(2)) ++macro.arguments;
    skipSpaces(rest);
    if (rest.empty() || !rest[0].is(U'{'))
      throw InputError(R"(a \def is read only with plain arguments, as in \def\twice#1{2(#1)})",
                       keyword.place);
    macro.body = copyOf(takeArgument(rest, keyword));
    return macro;
  }

  /// `pattern` has a question mark for each argument of the declaration.
  static Macro takeDeclaration(TexSpan& rest, const Tex& keyword, std::string_view pattern, int arguments) {
    Macro macro{arguments};
    for (const Tex& token : texOf(pattern)) {
      const TexSpan part = token.is(U'?') ? takeArgument(rest, keyword) : TexSpan(&token, 1);
      macro.body.insert(macro.body.end(), part.begin(), part.end());
    }
    return macro;
  }

  bool takeDefinition(const Tex& keyword, TexSpan& rest) {
    if (keyword.isListed(" newcommand renewcommand providecommand ")) {
      const std::string name = takeName(rest, keyword);
      macros_[name] = takeNewCommand(rest, keyword);
    } else if (keyword.isListed(" def gdef ")) {
      const std::string name = takeName(rest, keyword);
      macros_[name] = takeDef(rest, keyword);
    } else if (keyword.is("DeclareMathOperator")) {
      const std::string name = takeName(rest, keyword);
      macros_[name] = takeDeclaration(rest, keyword, R"(\operatorname{?})", 0);
    } else if (keyword.is("DeclarePairedDelimiter")) {
      const std::string name = takeName(rest, keyword);
      macros_[name] = takeDeclaration(rest, keyword, "?#1?", 1);
    } else {
      return false;
    }
    return true;
  }

  /// The macro's body, with the arguments that follow it in their places.
  std::vector<Tex> meaningOf(const Macro& macro, const Tex& use, TexSpan& rest) {
    constexpr std::size_t kMostExpandedTokens = 1'000'000;
    std::vector<TexSpan> arguments;
    if (macro.firstArgument) arguments.push_back(takeOption(rest).value_or(*macro.firstArgument));
    while (std::ssize(arguments) < macro.arguments) arguments.push_back(takeArgument(rest, use));

    std::vector<Tex> meaning;
    for (std::size_t k = 0; k < macro.body.size(); ++k) {
      const bool isArgument = macro.body[k].is(U'#') && k + 1 < macro.body.size();
      const std::size_t number = isArgument ? macro.body[k + 1].character - '1' : arguments.size();
      if (number < arguments.size()) {
        meaning.insert(meaning.end(), arguments[number].begin(), arguments[number].end());
        ++k;
      } else {
        meaning.emplace_back(macro.body[k]).place = use.place;
      }
      if (work_ + meaning.size() > kMostExpandedTokens) refuseEndless(use);
    }
    work_ += meaning.size() + 1;
    return meaning;
  }

  std::map<std::string, Macro> macros_;
  std::vector<Tex> expanded_;
  std::size_t work_ = 0;
};

}  // namespace

std::vector<Tex> expandMacros(const std::vector<Tex>& tokens) {
  MacroExpander expander;
  expander.expand(tokens, 0);
  return expander.result();
}

}  // namespace dikin
