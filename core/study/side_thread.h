#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <thread>

namespace dikin {

/// Works beside the thread that owns it. It stays, since a new thread often waits on its parent's core for
/// longer than a small job takes.
class SideThread {
 public:
  /// The work must own what it reads: a dropped future does not wait for it.
  template <typename Work>
  auto start(Work work) {
    const auto task = std::make_shared<std::packaged_task<decltype(work())()>>(std::move(work));
    auto result = task->get_future();
    post([task] { (*task)(); });
    return result;
  }

 private:
  void post(std::function<void()> job);
  void serve(const std::stop_token& quit);

  std::mutex mutex_;
  std::condition_variable_any posted_;
  std::deque<std::function<void()>> jobs_;
  std::jthread thread_{[this](const std::stop_token& quit) { serve(quit); }};
};

}  // namespace dikin
