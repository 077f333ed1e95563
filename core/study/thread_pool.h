#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace dikin {

/// Starts each job at once, and adds a thread if none is idle. The threads stay, since a new thread often
/// waits on its parent's core for longer than a small job takes.
class ThreadPool {
 public:
  ThreadPool() = default;
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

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
  void serve();

  std::mutex mutex_;  ///< Guards all that follows.
  std::condition_variable posted_;
  std::deque<std::function<void()>> jobs_;
  std::vector<std::thread> threads_;
  std::size_t busyThreads_ = 0;
  bool isQuitting_ = false;
};

}  // namespace dikin
