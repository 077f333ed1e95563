#pragma once

#include <QHash>
#include <QJsonObject>

#include "ui/scene/drawing.h"

namespace dikin {

/// Drawings one after another, as a page replays them. resources/page/types.js describes the data.
class Film {
 public:
  void add(const Drawing& drawing);

  [[nodiscard]] QJsonObject packed(int framesPerStop) const;
  [[nodiscard]] qsizetype packedSize() const;

 private:
  [[nodiscard]] QByteArray json() const;
  qsizetype styleOf(const Mark& mark, const Theme& theme);

  QSizeF size_;
  QByteArray frames_;
  QByteArray styles_;
  QHash<QByteArray, qsizetype> styleNumbers_;
};

/// Deflated, and in base 64.
QString packedText(const QByteArray& json);

}  // namespace dikin
