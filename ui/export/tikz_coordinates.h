#pragma once

#include "ui/scene/projector.h"

namespace dikin {

/// With so many decimals at most, and with no exponent, which TeX cannot read.
QString tikzNumber(double value, int decimals = 2);
QString tikzLength(double pixels);

/// The coordinates of a TikZ figure. They are the problem's own wherever TeX's arithmetic can hold those.
class TikzCoordinates {
 public:
  explicit TikzCoordinates(const Projector& projector);

  /// For the tikzpicture: its x and y.
  [[nodiscard]] QString options() const;
  /// Lines that tell the reader what the coordinates mean. For a solid, they define \dikinpoint.
  [[nodiscard]] QString preamble() const { return preamble_; }
  [[nodiscard]] QString of(const QPointF& pixel) const;

 private:
  void useFlat(const Projector& projector);
  void useSolid(const Projector& projector);

  QPointF origin_;  ///< In pixels, as is the next.
  QPointF unit_;
  QString preamble_;
};

}  // namespace dikin
