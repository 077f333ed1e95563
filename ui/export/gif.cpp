#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "ui/export/animation.h"

namespace dikin {
namespace {

constexpr int kCentisecondsPerFrame = 6;

/// One table of colours for all frames, so that nothing flickers.
class Palette {
 public:
  static constexpr int kUnchanged = 255;

  /// Each next colour is the one that is worst served so far, weighted by how common it is.
  explicit Palette(const std::vector<QImage>& samples) : nearest_(kCells, -1) {
    std::vector<double> counts(kCells);
    std::vector<QRgb> examples(kCells);
    QRgb previous = 0;
    for (const QImage& image : samples) {
      for (const QRgb pixel : pixelsOf(image)) {
        // A cell's example is the colour of long runs, which are the flat areas.
        if (counts[cellOf(pixel)]++ == 0 || pixel == previous) examples[cellOf(pixel)] = pixel;
        previous = pixel;
      }
    }
    std::vector<int> cells(kCells);
    std::iota(cells.begin(), cells.end(), 0);
    std::erase_if(cells, [&](int cell) { return counts[cell] == 0; });
    std::vector<double> need(kCells, kInfinity);
    while (colours_.size() < kUnchanged) {
      const QRgb chosen =
          examples[*std::ranges::max_element(cells, {}, [&](int cell) { return need[cell]; })];
      colours_.push_back(chosen);
      for (const int cell : cells)
        need[cell] = std::min(need[cell], std::sqrt(counts[cell]) * distance(chosen, examples[cell]));
    }
  }

  static std::span<const QRgb> pixelsOf(const QImage& image) {
    return {reinterpret_cast<const QRgb*>(image.constBits()),
            static_cast<std::size_t>(image.width()) * image.height()};
  }

  GifPixelType indexOf(QRgb pixel) {
    int& index = nearest_[cellOf(pixel)];
    if (index < 0)
      index = static_cast<int>(
          std::ranges::min_element(colours_, {}, [&](QRgb colour) { return distance(colour, pixel); }) -
          colours_.begin());
    return static_cast<GifPixelType>(index);
  }

  [[nodiscard]] std::array<GifColorType, 256> table() const {
    std::array<GifColorType, 256> table{};
    std::ranges::transform(colours_, table.begin(), [](QRgb colour) {
      return GifColorType{static_cast<GifByteType>(qRed(colour)), static_cast<GifByteType>(qGreen(colour)),
                          static_cast<GifByteType>(qBlue(colour))};
    });
    return table;
  }

 private:
  static constexpr int kCells = 1 << 18;
  static int cellOf(QRgb pixel) { return qRed(pixel) / 4 << 12 | qGreen(pixel) / 4 << 6 | qBlue(pixel) / 4; }
  static double distance(QRgb a, QRgb b) {
    return Eigen::Vector3i(qRed(a) - qRed(b), qGreen(a) - qGreen(b), qBlue(a) - qBlue(b)).squaredNorm();
  }

  std::vector<QRgb> colours_;
  std::vector<int> nearest_;
};

int appendTo(GifFileType* gif, const GifByteType* bytes, int count) {
  static_cast<QByteArray*>(gif->UserData)->append(reinterpret_cast<const char*>(bytes), count);
  return count;
}

void require(int outcome) {
  if (outcome == GIF_ERROR) throw std::runtime_error("the animation could not be encoded");
}

void putHeader(GifFileType* gif, const QSize& size, const Palette& palette) {
  const std::unique_ptr<ColorMapObject, void (*)(ColorMapObject*)> map(
      GifMakeMapObject(256, palette.table().data()), GifFreeMapObject);
  EGifSetGifVersion(gif, true);
  require(EGifPutScreenDesc(gif, size.width(), size.height(), 8, 0, map.get()));
  constexpr std::array<GifByteType, 3> kLoopForEver = {1, 0, 0};
  require(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
  require(EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0"));
  require(EGifPutExtensionBlock(gif, kLoopForEver.size(), kLoopForEver.data()));
  require(EGifPutExtensionTrailer(gif));
}

}  // namespace

QByteArray animatedGif(const Scene& played, const Clip& clip, const FigureSize& size,
                       const Monitor& monitor) {
  Reel reel(played, clip, 100.0 / kCentisecondsPerFrame, monitor);
  const int count = reel.count();
  std::vector<QImage> samples;
  for (const int frame : {0, count / 8, count / 2, count - 1})
    samples.push_back(figureImage(reel.still(frame), size));
  Palette palette(samples);

  QByteArray bytes;
  std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(
      EGifOpen(&bytes, appendTo, nullptr), [](GifFileType* file) { EGifCloseFile(file, nullptr); });
  require(gif ? GIF_OK : GIF_ERROR);
  putHeader(gif.get(), size.pixels(), palette);
  std::vector<GifPixelType> shown(Palette::pixelsOf(samples[0]).size(), Palette::kUnchanged);
  std::vector<GifPixelType> changes(shown.size());
  for (int frame = 0; frame < count; ++frame) {
    const QImage image = figureImage(reel.next(), size);
    const std::span<const QRgb> pixels = Palette::pixelsOf(image);
    for (std::size_t k = 0; k < shown.size(); ++k) {
      const GifPixelType index = palette.indexOf(pixels[k]);
      changes[k] = std::exchange(shown[k], index) == index ? Palette::kUnchanged : index;
    }
    const bool isAtRest = frame == 0 || frame + 1 == count;
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, isAtRest ? 120 : kCentisecondsPerFrame,
                                       Palette::kUnchanged};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    require(EGifPutExtension(gif.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));
    require(EGifPutImageDesc(gif.get(), 0, 0, image.width(), image.height(), false, nullptr));
    require(EGifPutLine(gif.get(), changes.data(), static_cast<int>(changes.size())));
  }
  gif.reset();
  return bytes;
}

}  // namespace dikin
