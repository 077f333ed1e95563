#pragma once

#include <set>

#include "core/syntax/account.h"
#include "core/syntax/tree.h"

namespace dikin {

/// Reads the constraints and definitions that stand on one line. Its functions throw InputError.
///
///     clauses = { heading | separator | clause | ranges }
///     clause  = [ label ":" ] member ending [ "," "weight" formula ]
///     ending  = relation member { relation member } | "∈" set | words such as "free"
///     member  = formula | name { "," name }
class ClauseParser {
 public:
  /// `parameters` are the names that stand for numbers. The clauses are added to `clauses`.
  ClauseParser(TokenCursor& tokens, const std::set<std::string>& parameters, std::vector<Clause>& clauses,
               Account& account);

  /// Reads to the end of the line.
  void run();

  /// Whether a word or a wide space ends the formula that has been read so far.
  [[nodiscard]] bool endsFormula() const;
  /// Whether a relation is still to come in this line.
  [[nodiscard]] bool relationFollows() const { return tokens_.position() < afterLastRelation_; }

 private:
  // clause_parser.cpp
  bool takeSeparator();
  bool takeHeading();
  void clause();
  std::string label();
  [[nodiscard]] bool weightFollows() const;
  void chain(Clause& clause);
  Node member(const Clause& clause);
  [[nodiscard]] bool endsMember(const Clause& clause, std::size_t start, bool isSigned);
  [[nodiscard]] bool isConstant(const Node& node) const;
  [[nodiscard]] std::size_t bareNameLength(std::size_t ahead) const;
  [[nodiscard]] std::size_t linkLength(std::size_t ahead) const;
  std::optional<Node> bareList(bool mayBeList);
  [[nodiscard]] std::pair<std::size_t, bool> leadOfRange() const;
  [[nodiscard]] std::optional<std::size_t> rangeAhead() const;
  void ranges(std::size_t ahead);

  // set_parser.cpp
  [[nodiscard]] bool setFollows(std::size_t ahead = 0) const;
  [[nodiscard]] std::size_t restrictionLength(std::size_t ahead = 0) const;
  void restriction(Clause& clause);
  void set(Clause& clause);
  void interval(Clause& clause);
  void space(Clause& clause);

  TokenCursor& tokens_;
  const std::set<std::string>& parameters_;
  std::vector<Clause>& clauses_;
  Account& account_;
  std::size_t afterLastRelation_ = 0;
  std::size_t firstWithoutRange_;  ///< The clauses from here on are those that a range applies to.
  std::set<std::string> indices_;  ///< The letters that stand as indices in this line.
  bool hasSubscripts_ = false;
  bool isInRanges_ = false;
  int depth_ = 0;
  std::span<const Token> left_;  ///< The member before the latest relation,
  Token relation_;               ///< and that relation.
};

Relation relationOf(const Token& token);

}  // namespace dikin
