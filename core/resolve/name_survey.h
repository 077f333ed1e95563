#pragma once

#include "core/resolve/problem_builder.h"
#include "core/resolve/symbols.h"

namespace dikin {

/// Where and how each name that may be a variable is used. Its functions throw InputError.
class NameSurvey {
 public:
  NameSurvey(const SyntaxTree& tree, const Symbols& symbols);

  /// A name that stands only in its own bound is rarely meant as a variable. It becomes the family that it
  /// names (x or xj for x1, x2), or the variable that it misspells, with a note. Whether the clause had such
  /// a name.
  bool resolveStrayNames(Clause& clause, Account& account) const;

  /// Asks about two spellings that may be one variable.
  void compareSpellings(Account& account) const;
  /// Asks about a unit or a word that would be a variable, and about the 2e1 beside a variable e1.
  void checkVariables(const ProblemBuilder& builder, Account& account) const;

  [[nodiscard]] bool has(const std::string& name) const { return uses_.contains(name); }
  [[nodiscard]] SourcePlace firstPlaceOf(const std::string& name) const;

 private:
  struct Uses {
    SourcePlace first;
    bool isStray = true;       ///< It stands only in bounds.
    bool isAlwaysUnit = true;  ///< As in "<= 4 hours".
    std::set<int> lines;
    int count = 0;
  };

  void noticeNeighbours(const Node& product);
  void count(const Node& formula, bool isBound, const Node* unit = nullptr);
  void count(const std::string& name, SourcePlace place, bool isBound, bool isUnit);
  [[nodiscard]] std::vector<std::string> familyOf(const std::string& stem, const std::string& letters,
                                                  const std::vector<IndexRange>& ranges) const;
  [[nodiscard]] std::vector<std::string> listedIn(const Node& stray) const;
  [[nodiscard]] std::vector<std::string> meaningOf(const Node& stray,
                                                   const std::vector<IndexRange>& ranges) const;

  const Symbols& symbols_;
  std::map<std::string, Uses> uses_;
  std::vector<std::pair<std::string, std::string>> neighbours_;  ///< Names with only a space between them.
  std::map<std::string, Node> exponents_;  ///< Numbers such as 2e1, under the digits after the e.
};

}  // namespace dikin
