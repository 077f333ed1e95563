#include "ui/document/worker.h"

#include <cmath>
#include <utility>

#include "core/linear/glpk_simplex.h"

namespace dikin {

Worker::~Worker() {
  cancel();
  {
    const std::scoped_lock lock(mutex_);
    isQuitting_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void Worker::start(Job job, std::chrono::milliseconds patience) {
  cancel();
  if (!thread_.joinable()) thread_ = std::thread([this] { serve(); });
  isBusy_ = true;
  std::unique_lock lock(mutex_);
  waiting_ = std::move(job);
  stop_ = StopFlag::raisable();
  changed_.notify_all();
  if (patience.count() == 0 || !changed_.wait_for(lock, patience, [this] { return finished_ != nullptr; }))
    return;
  lock.unlock();
  deliver();
}

void Worker::cancel() {
  const std::scoped_lock lock(mutex_);
  stop_.raise();
  waiting_ = nullptr;
  finished_ = nullptr;
  isBusy_ = false;
}

void Worker::deliver() {
  std::unique_lock lock(mutex_);
  const Delivery delivery = std::exchange(finished_, nullptr);
  lock.unlock();
  if (!delivery) return;
  isBusy_ = false;
  delivery();
}

Worker::Delivery Worker::run(const Job& job, const StopFlag& stop) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kReportInterval(100);
  auto nextReport = Clock::now() + kReportInterval;
  const auto report = [&](std::string_view task, double fraction) {
    if (Clock::now() < nextReport) return;
    nextReport = Clock::now() + kReportInterval;
    QMetaObject::invokeMethod(
        this,
        [this, stop, fraction, text = QString::fromUtf8(task)] {
          if (isBusy_ && !stop.isRaised())
            emit progressed(text, std::isfinite(fraction) ? std::clamp(fraction, 0.0, 1.0) : 0);
        },
        Qt::QueuedConnection);
  };
  try {
    return job({stop, report});
  } catch (const std::exception& error) {
    return [this, reason = QString::fromUtf8(error.what())] { onFailure_(reason); };
  }
}

void Worker::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [this] { return waiting_ != nullptr || isQuitting_; });
    if (isQuitting_) break;

    const Job job = std::exchange(waiting_, nullptr);
    const StopFlag stop = stop_;
    lock.unlock();
    Delivery delivery = run(job, stop);
    lock.lock();
    if (stop.isRaised()) continue;
    finished_ = std::move(delivery);
    changed_.notify_all();
    QMetaObject::invokeMethod(this, &Worker::deliver, Qt::QueuedConnection);
  }
  GlpkSimplex::releaseThread();
}

}  // namespace dikin
