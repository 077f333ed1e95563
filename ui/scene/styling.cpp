#include "ui/scene/styling.h"

#include <array>

namespace dikin {
namespace {

constexpr auto kReadyStyles = std::to_array<ReadyStyle>({
    {"screen", "Screen", "The usual colours and type", Look::Screen, 1},
    {"slide", "Slide", "Large type, thick lines and few labels", Look::Slide, 1.4},
    {"print", "Print", "Black and white, with the serif mathematics of a book", Look::Print, 1.2},
});

const ReadyStyle* readyStyleNamed(std::string_view key) {
  const auto style = std::ranges::find(readyStyles(), key, &ReadyStyle::key);
  return style == readyStyles().end() ? nullptr : &*style;
}

void requireStyleName(const std::string& name) {
  if (name == kGridPart || name == kExtensionsPart || name == kLevelPart ||
      name == infoOf(Layer::Annotations).term)
    return;
  try {
    layerNamed(name);
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) +
                     ". A style line can also name grid, extensions, level or annotations, or choose screen, "
                     "slide or print");
  }
}

/// A rim in the paper's colour sets a shape off from what is behind it, and stays as it is.
void recolour(QColor& colour, const QColor& wanted, const Theme& theme) {
  if (colour.alpha() > 0 && colour.rgb() != theme.paper().rgb()) colour = faded(wanted, colour.alphaF());
}

}  // namespace

std::span<const ReadyStyle> readyStyles() {
  return kReadyStyles;
}

void chooseReadyStyle(Problem& problem, const ReadyStyle& style) {
  std::erase_if(problem.styles,
                [](const WrittenStyle& each) { return readyStyleNamed(each.subject) != nullptr; });
  if (style.look != Look::Screen) problem.styles.push_back({.subject = std::string(style.key)});
}

std::string_view styleNameOf(const Mark& mark) {
  if (!mark.ink.part.empty()) return mark.ink.part;
  const Layer layer = mark.leadsTo != Layer::Count ? mark.leadsTo : mark.layer;
  return layer == Layer::Annotations ? infoOf(layer).term : infoOf(layer).key;
}

Styling::Styling(const Problem& problem) : ready_(kReadyStyles.data()) {
  for (const WrittenStyle& written : problem.styles) {
    try {
      read(written);
    } catch (const InputError& error) {
      throw InputError(error.what(), written.place);
    }
  }

  // Without colours, dashes must tell the curves apart.
  if (ready_->look != Look::Print) return;
  for (const auto& [name, dashes] : {std::pair("path", Qt::DashLine), {"geodesics", Qt::DashDotLine}})
    layers_[name].dashes = layers_[name].dashes.value_or(dashes);
}

void Styling::read(const WrittenStyle& written) {
  if (const ReadyStyle* ready = readyStyleNamed(written.subject)) {
    if (!written.colour.empty() || written.width != 1 || !written.dashes.empty() || written.isHidden)
      throw InputError("a ready style takes no settings; give them to a layer, as in: style path width 2");
    ready_ = ready;
    return;
  }

  requireStyleName(written.subject);
  LayerStyle style{QColor(QString::fromStdString(written.colour)), written.width, {}, written.isHidden};
  if (!written.colour.empty() && !style.colour.isValid())
    throw InputError("'" + written.colour +
                     R"(' is no colour; write a name such as navy, or a code such as "#0072b2")");
  if (written.dashes == "solid") style.dashes = Qt::SolidLine;
  if (written.dashes == "dashed") style.dashes = Qt::DashLine;
  if (written.dashes == "dotted") style.dashes = Qt::DotLine;
  layers_[written.subject] = style;
}

Theme Styling::appliedTo(Theme theme) const {
  theme.look = ready_->look;
  theme.scale = std::max(theme.scale, ready_->scale);
  if (theme.look == Look::Print) theme.isDark = false;
  return theme;
}

bool Styling::hides(std::string_view name) const {
  const auto style = layers_.find(name);
  return style != layers_.end() && style->second.isHidden;
}

void Styling::restyle(Drawing& drawing) const {
  if (layers_.empty() && ready_->look == Look::Screen) return;
  std::erase_if(drawing.marks,
                [&](const Mark& mark) { return mark.tier < Tier::Inset && hides(styleNameOf(mark)); });
  for (Mark& mark : drawing.marks) {
    if (mark.tier < Tier::Inset) restyle(mark, styleNameOf(mark), drawing.theme);
  }
}

void Styling::restyle(Mark& mark, std::string_view name, const Theme& theme) const {
  constexpr double kThickeningOnSlides = 1.15;
  Ink& ink = mark.ink;
  if (theme.look == Look::Slide && !ink.isRuled) ink.width *= kThickeningOnSlides;

  const auto found = layers_.find(name);
  if (found == layers_.end()) return;
  const LayerStyle& style = found->second;

  if (style.colour.isValid()) {
    recolour(ink.line, style.colour, theme);
    recolour(ink.fill, style.colour, theme);
  }

  // Dots, stars and leaders keep their thin, whole outlines.
  const bool isSymbol = mark.shape == Shape::Dot || (mark.shape == Shape::Area && mark.tier == Tier::Points);
  if (isSymbol || mark.leadsTo != Layer::Count) return;
  ink.width *= style.width;
  ink.isWash = false;  // A thinner or dashed outline may no longer hide the fill's edge.
  // In a solid, a line that is broken already says that it is hidden.
  const bool mayBreak = ink.style == Qt::SolidLine && ink.line.rgb() != theme.paper().rgb();
  if (style.dashes && (mayBreak || style.dashes == Qt::SolidLine)) ink.style = *style.dashes;
}

}  // namespace dikin
