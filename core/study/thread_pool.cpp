#include "core/study/thread_pool.h"

#include "core/linear/glpk_simplex.h"

namespace dikin {

ThreadPool::~ThreadPool() {
  {
    const std::scoped_lock lock(mutex_);
    isQuitting_ = true;
  }
  posted_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::post(std::function<void()> job) {
  {
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    if (busyThreads_ + jobs_.size() > threads_.size()) threads_.emplace_back([this] { serve(); });
  }
  posted_.notify_one();
}

void ThreadPool::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    posted_.wait(lock, [this] { return !jobs_.empty() || isQuitting_; });
    if (isQuitting_) break;

    std::function<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    ++busyThreads_;
    lock.unlock();
    job();
    job = nullptr;  // What it owns is freed outside the lock.
    lock.lock();
    --busyThreads_;
  }
  GlpkSimplex::releaseThread();
}

}  // namespace dikin
