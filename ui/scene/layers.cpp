#include "ui/scene/layers.h"

#include <algorithm>
#include <vector>

namespace dikin {
namespace {

const std::vector<LayerInfo>& allLayers() {
  static const std::vector<LayerInfo> kAll = [] {
    std::vector<LayerInfo> all = {
#define DIKIN_LAYER(name, describe) describe(),
#include "ui/scene/layers.def"
#undef DIKIN_LAYER
    };
    for (std::size_t k = 0; k < all.size(); ++k) all[k].layer = static_cast<Layer>(k);
    return all;
  }();
  return kAll;
}

}  // namespace

const LayerInfo& infoOf(Layer layer) {
  return allLayers()[static_cast<std::size_t>(layer)];
}

std::span<const LayerInfo> switchableLayers() {
  static const std::vector<LayerInfo> kSwitchable = [] {
    std::vector<LayerInfo> layers = allLayers();
    std::erase_if(layers, [](const LayerInfo& info) { return info.key.empty(); });
    return layers;
  }();
  return kSwitchable;
}

std::span<const LayerInfo> layersByHeight() {
  static const std::vector<LayerInfo> kStacked = [] {
    std::vector<LayerInfo> layers = allLayers();
    std::erase_if(layers, [](const LayerInfo& info) { return info.draw == nullptr; });
    std::ranges::stable_sort(layers, {}, &LayerInfo::height);
    return layers;
  }();
  return kStacked;
}

Layer layerNamed(std::string_view key) {
  std::string keys;
  for (const LayerInfo& info : switchableLayers()) {
    if (info.key == key) return info.layer;
    keys += (keys.empty() ? "" : ", ") + std::string(info.key);
  }
  throw InputError("unknown layer '" + std::string(key) + "'; the layers are " + keys);
}

std::optional<Layer> layerOfTerm(std::string_view key) {
  for (const LayerInfo& info : allLayers()) {
    if (!key.empty() && (info.key == key || info.term == key)) return info.layer;
  }
  return std::nullopt;
}

LayerSet defaultLayers(const Study& study) {
  LayerSet layers;
  for (const LayerInfo& info : switchableLayers())
    layers.set(info.layer, info.isUsual != nullptr && info.isUsual(study));
  return layers;
}

QString whyUnavailable(Layer layer, const Study& study) {
  return infoOf(layer).whyNot != nullptr ? infoOf(layer).whyNot(study) : QString();
}

}  // namespace dikin
