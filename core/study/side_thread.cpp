#include "core/study/side_thread.h"

#include "core/linear/glpk_simplex.h"

namespace dikin {

void SideThread::post(std::function<void()> job) {
  {
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
  }
  posted_.notify_one();
}

void SideThread::serve(const std::stop_token& quit) {
  std::unique_lock lock(mutex_);
  while (posted_.wait(lock, quit, [this] { return !jobs_.empty(); })) {
    const std::function<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    lock.unlock();
    job();
    lock.lock();
  }
  GlpkSimplex::releaseThread();
}

}  // namespace dikin
