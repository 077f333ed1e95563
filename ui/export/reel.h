#pragma once

#include "ui/export/figure.h"

namespace dikin {

inline constexpr double kShortestFilm = 0.5;  ///< In seconds, as is the next.
inline constexpr double kLongestFilm = 120;

/// The part of the scene's subject that a film shows, in beats, and how long that takes.
struct Clip {
  double first = 0;
  double last = kInfinity;
  std::optional<double> seconds;  ///< Otherwise it plays at the usual pace.
};

double usualSeconds(const Scene& scene, const Clip& clip);

/// The frames of a film. It reports its progress, and throws Cancelled if told to stop.
class Reel {
 public:
  Reel(const Scene& played, const Clip& clip, double framesPerSecond, const Monitor& monitor);

  [[nodiscard]] int count() const { return static_cast<int>(beats_.size()); }
  [[nodiscard]] const std::vector<double>& beats() const { return beats_; }
  [[nodiscard]] Figure still(int frame) const;
  /// One frame after another, with labels that do not jump. Paint each before asking for the next.
  Figure next();

 private:
  Scene scene_;
  const Monitor& monitor_;
  std::vector<double> beats_;
  PictureMemory memory_;
  int next_ = 0;
};

}  // namespace dikin
