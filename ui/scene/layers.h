#pragma once

#include <QString>
#include <bitset>
#include <span>
#include <string_view>

#include "core/study/study.h"

namespace dikin {

struct Frame;
class Sketch;
class Swatch;

enum class Layer {
#define DIKIN_LAYER(name, describe) name,
#include "ui/scene/layers.def"
#undef DIKIN_LAYER
  Count
};

class LayerSet {
 public:
  LayerSet() = default;
  LayerSet(std::initializer_list<Layer> layers) {
    for (const Layer layer : layers) set(layer, true);
  }

  [[nodiscard]] bool has(Layer layer) const { return bits_[static_cast<std::size_t>(layer)]; }
  void set(Layer layer, bool isOn) { bits_[static_cast<std::size_t>(layer)] = isOn; }
  [[nodiscard]] LayerSet without(LayerSet others) const {
    others.bits_ = bits_ & ~others.bits_;
    return others;
  }
  bool operator==(const LayerSet&) const = default;

 private:
  std::bitset<static_cast<std::size_t>(Layer::Count)> bits_;
};

/// All that the rest of the program knows of a layer.
struct LayerInfo {
  std::string_view key;  ///< In files and on the command line. With none, the layer is always on.
  const char* title = "";
  const char* explanation = "";
  int height = 0;  ///< Within a tier, a higher layer lies on top.
  /// It draws nothing where it has nothing to show.
  void (*draw)(const Frame& frame, Sketch& sketch) = nullptr;
  void (*swatch)(Swatch& swatch) = nullptr;
  bool (*isUsual)(const Study& study) = nullptr;
  /// Why it has nothing to show for this study; empty if it has.
  QString (*whyNot)(const Study& study) = nullptr;
  /// If not given, it is in the legend whenever it is on.
  bool (*isInLegend)(const Study& study) = nullptr;
  bool isKeptClear = false;    ///< No label covers its lines, however faint.
  std::string_view term;       ///< What formulas call it, if it has no key.
  Layer layer = Layer::Count;  ///< Filled in by the table.
};

inline bool always(const Study& /*study*/) {
  return true;
}
inline bool never(const Study& /*study*/) {
  return false;
}

#define DIKIN_LAYER(name, describe) LayerInfo describe();
#include "ui/scene/layers.def"
#undef DIKIN_LAYER

const LayerInfo& infoOf(Layer layer);
std::span<const LayerInfo> switchableLayers();
/// Those that draw, the lowest first.
std::span<const LayerInfo> layersByHeight();
/// Throws InputError, without a place, for an unknown key.
Layer layerNamed(std::string_view key);

/// The layer that a formula's term stands for, if any.
std::optional<Layer> layerOfTerm(std::string_view key);

LayerSet defaultLayers(const Study& study);
QString whyUnavailable(Layer layer, const Study& study);

}  // namespace dikin
