#pragma once

#include <QThreadPool>
#include <future>
#include <memory>

namespace dikin {

/// One thread that stays, so that its fonts and buffers are ready for the next frame.
QThreadPool& secondCore();

/// Starts a share of a frame's work there.
template <typename Work>
auto onSecondCore(Work work) {
  const auto task = std::make_shared<std::packaged_task<decltype(work())()>>(std::move(work));
  secondCore().start([task] { (*task)(); });
  return task->get_future();
}

}  // namespace dikin
