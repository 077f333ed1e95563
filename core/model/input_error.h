#pragma once

#include <stdexcept>
#include <string>

namespace dikin {

/// A stretch of a text. Lines and columns count from 1, columns in code points; line 0 means nowhere.
struct SourcePlace {
  int line = 0;
  int column = 0;
  int length = 0;

  bool operator==(const SourcePlace&) const = default;
};

/// Something the user wrote that cannot be used, with where and why.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause, SourcePlace place = {})
      : std::runtime_error(cause), place_(place) {}

  [[nodiscard]] SourcePlace place() const { return place_; }

 private:
  SourcePlace place_;
};

/// A computation that double precision cannot carry further.
class NumericalFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace dikin
