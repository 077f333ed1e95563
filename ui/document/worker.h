#pragma once

#include <QObject>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "core/model/monitor.h"

namespace dikin {

/// Runs one job at a time off the interface thread. A new job cancels the old one, whose result is never
/// delivered.
class Worker : public QObject {
  Q_OBJECT

 public:
  /// A job computes on the worker's thread, and returns what is then to be done on the interface's.
  using Delivery = std::function<void()>;
  using Job = std::function<Delivery(const Monitor&)>;

  ~Worker() override;

  /// Waits as long as `patience` for the result, so that a quick job looks immediate.
  void start(Job job, std::chrono::milliseconds patience = {});
  void cancel();
  [[nodiscard]] bool isBusy() const { return isBusy_; }

 signals:
  void progressed(const QString& task, double fraction);
  void failed(const QString& reason);

 private:
  void serve(const std::stop_token& quit);
  Delivery run(const Job& job, const std::stop_token& stop);
  void deliver();

  bool isBusy_ = false;
  std::mutex mutex_;  ///< Guards the next three.
  Job waiting_;
  Delivery finished_;
  std::stop_source stop_;
  std::condition_variable_any changed_;
  std::jthread thread_;
};

}  // namespace dikin
