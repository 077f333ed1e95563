#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string_view>

namespace dikin {

struct Cancelled : std::exception {};

/// Lets long work say how far it is, and be stopped from another thread.
struct Monitor {
  std::stop_token stop;
  std::function<void(std::string_view task, double fraction)> onProgress;

  void throwIfCancelled() const {
    if (stop.stop_requested()) throw Cancelled();
  }

  void report(std::string_view task, double fraction) const {
    throwIfCancelled();
    if (onProgress) onProgress(task, fraction);
  }
};

}  // namespace dikin
