#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <string_view>

namespace dikin {

struct Cancelled : std::exception {};

/// One thread raises it to ask another to stop, and all its copies share one state. It does the job of
/// std::stop_token, which libc++ lacks before version 20.
class StopFlag {
 public:
  /// A flag that is constructed by default stays down for ever.
  static StopFlag raisable() {
    StopFlag flag;
    flag.isRaised_ = std::make_shared<std::atomic<bool>>(false);
    return flag;
  }

  void raise() const {
    if (isRaised_) *isRaised_ = true;
  }
  [[nodiscard]] bool isRaised() const { return isRaised_ && *isRaised_; }

 private:
  std::shared_ptr<std::atomic<bool>> isRaised_;
};

/// Lets long work say how far it is, and be stopped from another thread.
struct Monitor {
  StopFlag stop;
  std::function<void(std::string_view task, double fraction)> onProgress;

  void throwIfCancelled() const {
    if (stop.isRaised()) throw Cancelled();
  }

  void report(std::string_view task, double fraction) const {
    throwIfCancelled();
    if (onProgress) onProgress(task, fraction);
  }
};

}  // namespace dikin
