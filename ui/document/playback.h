#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <optional>

namespace dikin {

/// The playhead, whose time counts its subject's beats. Its clock runs only while something moves.
class Playback : public QObject {
  Q_OBJECT

 public:
  Playback();

  [[nodiscard]] double time() const { return std::min(wanted_, last_); }
  [[nodiscard]] double last() const { return last_; }
  /// Where it will stand once the step that is under way has ended.
  [[nodiscard]] double destination() const { return goal_.value_or(time()); }
  [[nodiscard]] bool isPlaying() const { return isPlaying_; }

  /// The playhead keeps its beat in a subject of another length; at the end, it stays at the end.
  void setLast(double last);
  /// For a scene that is there already: it neither pauses nor tells anyone.
  void catchUp(double time);

  void setPlaying(bool isPlaying);
  void setSpeed(double speed) { speed_ = speed; }
  void setLooping(bool isLooping) { isLooping_ = isLooping; }
  /// Pauses there.
  void seek(double time);
  /// Glides to the next whole beat, forwards for 1 and backwards for −1.
  void step(int direction);
  /// What the clock does when so much time has passed.
  void advance(double seconds);

 signals:
  void timeChanged();
  void playingChanged(bool isPlaying);

 private:
  void moveTo(double time);
  void startClock();

  double wanted_ = 0;
  double last_ = 0;
  double speed_ = 1;
  double rested_ = 0;
  std::optional<double> goal_;
  bool isPlaying_ = false;
  bool isLooping_ = false;
  QTimer timer_;
  QElapsedTimer clock_;
};

}  // namespace dikin
