#pragma once

#include <map>
#include <set>
#include <variant>

#include "core/frontends/script_value.h"

namespace dikin {

/// Works out the formulas of a script exactly as its language would, or refuses them.
class ScriptEvaluator {
 public:
  explicit ScriptEvaluator(Language language) : language_(language) {}

  /// Throws InputError.
  Datum evaluate(const Node& node);

  /// A name whose value is not known holds the error that its use will give. Options and the like need not be
  /// understood, as long as linprog's data do not depend on them.
  using Binding = std::variant<Datum, InputError>;
  void bind(const std::string& name, Binding binding) { names_.insert_or_assign(name, std::move(binding)); }
  [[nodiscard]] const std::map<std::string, Binding>& names() const { return names_; }

  /// Throws InputError once the script has asked for too much arithmetic.
  void requireWorkLeft() { work_.spend(0); }

 private:
  Datum dispatch(const Node& node);
  Datum named(const Node& node);
  Datum chain(const Node& node);
  Datum power(const Node& node);
  Datum list(const Node& node);
  Datum comprehension(const Node& node);
  Datum matrix(const Node& node);
  Datum span(const Node& node);
  Datum attribute(const Node& node);
  Datum application(const Node& node);
  Datum entry(const Datum& whole, std::span<const Node> indices);
  Datum call(const std::string& name, std::vector<Datum> arguments, const Node& application);
  [[nodiscard]] bool isModule(const Node& node) const;

  Language language_;
  std::map<std::string, Binding> names_;
  WorkLimit work_;
};

}  // namespace dikin
