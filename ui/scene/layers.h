#pragma once

#include <QString>
#include <bitset>
#include <span>
#include <string_view>

#include "core/study/study.h"

namespace dikin {

enum class Layer {
  Axes,
  Box,
  Region,
  Labels,
  Objective,
  Levels,
  Path,
  Iterates,
  Newton,
  Ellipsoid,
  Optimum,
  Geodesics,
  Neighbourhood,
  Field,
  Fan,
  Ball,
  Legend,
  // These cannot be switched: they are there when they have something to show.
  Pinned,
  Probe,
  Surface,
  Verdict,
  Handles,
};
inline constexpr std::size_t kSwitchableLayers = static_cast<std::size_t>(Layer::Legend) + 1;

class LayerSet {
 public:
  LayerSet() = default;
  LayerSet(std::initializer_list<Layer> layers) {
    for (const Layer layer : layers) set(layer, true);
  }

  [[nodiscard]] bool has(Layer layer) const { return bits_[static_cast<std::size_t>(layer)]; }
  void set(Layer layer, bool isOn) { bits_[static_cast<std::size_t>(layer)] = isOn; }
  bool operator==(const LayerSet&) const = default;

 private:
  std::bitset<static_cast<std::size_t>(Layer::Handles) + 1> bits_;
};

struct LayerInfo {
  Layer layer;
  std::string_view key;  ///< In files and on the command line.
  const char* title;
  const char* explanation;
};

std::span<const LayerInfo> switchableLayers();
/// Throws InputError, without a place, for an unknown key.
Layer layerNamed(std::string_view key);

LayerSet defaultLayers(const Study& study);
/// Why the layer has nothing to show for this study; empty if it has.
QString whyUnavailable(Layer layer, const Study& study);

}  // namespace dikin
