#pragma once

#include <map>
#include <span>

#include "ui/scene/drawing.h"

namespace dikin {

struct ReadyStyle {
  std::string_view key;  ///< In a `style` line.
  const char* title;
  const char* explanation;
  Look look;
  double scale;  ///< Of type and lines.
};

std::span<const ReadyStyle> readyStyles();

/// Makes it the problem's one ready style.
void chooseReadyStyle(Problem& problem, const ReadyStyle& style);

/// What a `style` line calls the layer, or the part of one, that the mark belongs to. Empty if it has no
/// name.
std::string_view styleNameOf(const Mark& mark);

/// How the problem's `style` lines have it drawn.
class Styling {
 public:
  /// Throws InputError, at the line's place, for a layer or a colour that does not exist.
  explicit Styling(const Problem& problem);

  [[nodiscard]] const ReadyStyle& ready() const { return *ready_; }
  [[nodiscard]] Theme appliedTo(Theme theme) const;
  [[nodiscard]] bool hides(std::string_view name) const;

  void restyle(Drawing& drawing) const;
  /// For a mark that only stands for a layer, as in the legend.
  void restyle(Mark& mark, std::string_view name, const Theme& theme) const;

 private:
  struct LayerStyle {
    QColor colour;  ///< Not valid if the usual one holds.
    double width = 1;
    std::optional<Qt::PenStyle> dashes;
    bool isHidden = false;
  };

  void read(const WrittenStyle& written);

  const ReadyStyle* ready_;
  std::map<std::string, LayerStyle, std::less<>> layers_;
};

}  // namespace dikin
