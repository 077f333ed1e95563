#pragma once

#include <atomic>
#include <memory>
#include <mutex>

namespace dikin {

/// A result that few pictures need, and that is therefore made on demand, once. Copies share it, and any
/// thread may ask for it.
template <typename Value>
class Lazy {
 public:
  /// If `make` throws, the next call tries again.
  template <typename Make>
  const Value& get(Make make) const {
    const std::scoped_lock lock(state_->making);
    if (!state_->value) state_->value = std::make_shared<const Value>(make());
    state_->made = state_->value.get();
    return *state_->value;
  }

  /// Null until it has been made. This never waits.
  [[nodiscard]] const Value* ifMade() const { return state_->made; }

 private:
  struct State {
    std::mutex making;
    std::shared_ptr<const Value> value;
    std::atomic<const Value*> made = nullptr;
  };

  std::shared_ptr<State> state_ = std::make_shared<State>();
};

}  // namespace dikin
