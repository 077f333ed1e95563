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

  using OnFailure = std::function<void(const QString& reason)>;

  /// `onFailure` is delivered in place of the result of a job that throws.
  Worker(QObject* owner, OnFailure onFailure) : QObject(owner), onFailure_(std::move(onFailure)) {}
  ~Worker() override;

  /// Waits as long as `patience` for the result, so that a quick job looks immediate.
  void start(Job job, std::chrono::milliseconds patience = {});
  void cancel();
  [[nodiscard]] bool isBusy() const { return isBusy_; }

 signals:
  void progressed(const QString& task, double fraction);

 private:
  void serve();
  Delivery run(const Job& job, const StopFlag& stop);
  void deliver();

  OnFailure onFailure_;
  bool isBusy_ = false;
  std::mutex mutex_;  ///< Guards the next four.
  Job waiting_;
  Delivery finished_;
  StopFlag stop_;  ///< Of the latest job.
  bool isQuitting_ = false;
  std::condition_variable changed_;
  std::thread thread_;
};

}  // namespace dikin
