#pragma once

#include <QString>
#include <atomic>
#include <exception>
#include <memory>
#include <mutex>

#include "core/model/problem.h"

namespace dikin {

/// A text with what it says, as the base of an edit.
struct Snapshot {
  QString text;
  std::shared_ptr<const Problem> problem;
};

/// A text that is read once, by whichever thread asks first. Any other waits for that one.
class ParsedText {
 public:
  explicit ParsedText(QString text) : snapshot_{std::move(text)} {}

  /// Whether the answers below come at once.
  [[nodiscard]] bool isDone() const { return isDone_; }
  /// Its problem is missing if the text cannot be read.
  [[nodiscard]] const Snapshot& snapshot();
  /// Throws the InputError of a text that cannot be read.
  [[nodiscard]] const Problem& problem();

 private:
  std::mutex mutex_;
  std::atomic<bool> isDone_ = false;
  Snapshot snapshot_;
  std::exception_ptr error_;
};

}  // namespace dikin
