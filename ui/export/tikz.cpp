#include "ui/export/tikz.h"

#include <QMap>
#include <QPen>

#include "core/notation/markup.h"
#include "ui/export/figure.h"
#include "ui/export/tikz_coordinates.h"
#include "ui/scene/polylines.h"

namespace dikin {
namespace {

/// TikZ's keys with their values. Every mark has all the keys, so that it can be written as a change to a
/// style.
using TikzOptions = QMap<QString, QString>;

QString tikzNameOf(const Mark& mark) {
  const std::string_view name = styleNameOf(mark);
  return name.empty() ? "other" : QString::fromUtf8(name);
}

/// Those of `options` that differ from `usual`.
QStringList changesTo(const TikzOptions& usual, const TikzOptions& options) {
  QStringList changes;
  for (auto entry = options.begin(); entry != options.end(); ++entry) {
    if (entry.value() != usual.value(entry.key())) changes << entry.key() + "=" + entry.value();
  }
  return changes;
}

class TikzWriter {
 public:
  explicit TikzWriter(const Picture& picture) : drawing_(picture.drawing), coordinates_(picture.projector) {}

  QString run() {
    chooseStyles();
    const QString whole = coordinates_.of({}) + " rectangle " +
                          coordinates_.of({drawing_.size.width(), drawing_.size.height()}) + ";\n";
    QString body = "  \\clip " + whole;
    if (drawing_.theme.isDark) body += "  \\fill[" + nameOf(drawing_.theme.paper(), "paper") + "] " + whole;
    for (const Mark& mark : drawing_.marks) {
      if (!mark.points.isEmpty()) body += mark.shape == Shape::Text ? label(mark) : shape(mark);
    }

    return "\\begin{tikzpicture}[" + coordinates_.options() + ", line join=bevel, inner sep=0pt]\n" +
           coordinates_.preamble() + definitions() + body + "\\end{tikzpicture}%\n";
  }

 private:
  /// A layer's style is the ink of its most prominent mark.
  void chooseStyles() {
    QMap<QString, std::pair<double, const Mark*>> best;
    for (const Mark& mark : drawing_.marks) {
      if (mark.shape == Shape::Text) continue;
      const QSizeF extent = mark.points.boundingRect().size();
      const bool isRim = mark.ink.line.rgb() == drawing_.theme.paper().rgb();
      const double prominence =
          isRim ? 0 : (1 + extent.width() + extent.height()) * mark.ink.width * mark.ink.line.alphaF();
      auto& [most, leading] = best[tikzNameOf(mark)];
      if (leading == nullptr || prominence > most) std::tie(most, leading) = std::pair(prominence, &mark);
    }
    for (auto entry = best.begin(); entry != best.end(); ++entry)
      styles_[entry.key()] = optionsOf(*entry->second);
  }

  [[nodiscard]] QString definitions() const {
    const TikzOptions plain{{"draw", "none"},      {"draw opacity", "1"}, {"fill", "none"},
                            {"fill opacity", "1"}, {"dash pattern", ""},  {"line cap", "butt"}};
    QString text =
        "  \\def\\dikinglyph#1{\\ifdefined\\Umathcode#1\\else?\\fi}% For what only LuaLaTeX or XeLaTeX can "
        "set.\n";
    for (auto colour = colours_.begin(); colour != colours_.end(); ++colour)
      text += "  \\definecolor{" + colour.key() + "}{HTML}{" + colour.value() + "}\n";

    text += "  \\tikzset{\n";
    for (auto style = styles_.begin(); style != styles_.end(); ++style)
      text += "    dikin " + style.key() + "/.style={" + changesTo(plain, style.value()).join(", ") + "},\n";
    return text + R"(    dikin label/.style={anchor=base},
    dikin small/.style={anchor=base, font=\footnotesize},
    dikin title/.style={anchor=base, font=\large}}
)";
  }

  /// Each layer has its own colours, so that changing one leaves the other layers alone.
  QString nameOf(const QColor& colour, const QString& layer) {
    const QString digits = colour.name().mid(1).toUpper();
    for (int number = 1;; ++number) {
      QString name = "dikin-" + layer + (number > 1 ? "-" + QString::number(number) : "");
      if (!colours_.contains(name)) colours_[name] = digits;
      if (colours_[name] == digits) return name;
    }
  }

  TikzOptions optionsOf(const Mark& mark) {
    TikzOptions options;
    const auto addPaint = [&](const QString& key, const QColor& colour) {
      options[key] = colour.alpha() > 0 ? nameOf(colour, tikzNameOf(mark)) : "none";
      if (colour.alpha() > 0) options[key + " opacity"] = tikzNumber(colour.alphaF());
    };
    addPaint("draw", mark.ink.line);
    addPaint("fill", mark.shape == Shape::Line ? QColor(Qt::transparent) : mark.ink.fill);
    if (mark.ink.line.alpha() == 0) return options;

    const double width = mark.ink.width * drawing_.theme.scale;
    QStringList dashes;
    for (const double length : QPen(mark.ink.style).dashPattern())
      dashes << (dashes.size() % 2 == 0 ? "on " : "off ") + tikzLength(length * width);
    options["line width"] = tikzLength(width);
    options["dash pattern"] = dashes.join(' ');
    options["line cap"] = mark.ink.style == Qt::DotLine ? "rect" : "butt";
    return options;
  }

  QString shape(const Mark& mark) {
    constexpr double kUnseen = 0.05;  // In pixels.
    constexpr qsizetype kPointsOnALine = 6;
    QStringList options = changesTo(styles_[tikzNameOf(mark)], optionsOf(mark));
    options.prepend("dikin " + tikzNameOf(mark));

    const bool isDot = mark.shape == Shape::Dot;
    const QPolygonF points = isDot ? mark.points : simplified(mark.points, kUnseen);
    QString path;
    for (qsizetype k = 0; k < points.size(); ++k) {
      path += (k > 0 && k % kPointsOnALine == 0 ? "\n    " : " ") + QString(k > 0 && !isDot ? "-- " : "") +
              coordinates_.of(points[k]);
      if (isDot) path += " circle[radius=" + tikzLength(mark.size * drawing_.theme.scale) + "]";
    }
    return "  \\path[" + options.join(", ") + "]" + path +
           (mark.shape == Shape::Area ? " -- cycle;\n" : ";\n");
  }

  /// Its type is the document's, or a relative size of that.
  QString label(const Mark& mark) {
    constexpr double kLabelType = 13;
    const QRectF box(mark.points[0], mark.points[1]);
    const QString layer = tikzNameOf(mark);
    QStringList options{mark.size < kLabelType ? "dikin small"
                                               : (mark.size > kLabelType ? "dikin title" : "dikin label")};
    options << "text=" + nameOf(mark.ink.line, layer);
    if (mark.ink.fill.alpha() > 0)
      options << "fill=" + nameOf(mark.ink.fill, layer)
              << "fill opacity=" + tikzNumber(mark.ink.fill.alphaF()) << "inner sep=1pt";
    if (mark.ink.fill.alpha() > 0 || mark.ink.line.alpha() < 255)
      options << "text opacity=" + tikzNumber(mark.ink.line.alphaF());

    // The document's type has another width, so a text holds on to the side that faces what it names.
    const bool isEntry = mark.tier == Tier::Notices && box.center().y() > drawing_.size.height() / 2;
    const bool isNamed = !mark.tag.isEmpty();
    QPointF at(box.center().x(), box.center().y() + 0.3 * mark.size * drawing_.theme.scale);
    if (isEntry || (isNamed && mark.tag.anchor.x() < box.left())) {
      options << "anchor=base west";
      at.setX(box.left() + kTextPadding);
    } else if (isNamed && mark.tag.anchor.x() > box.right()) {
      options << "anchor=base east";
      at.setX(box.right() - kTextPadding);
    }

    const std::string text = mark.text.toStdString();
    const std::string latex = mark.wording == Wording::Own
                                  ? latexOfOwnLabel(text)
                                  : latexOfLabel(spansOfLabel(text, mark.tier == Tier::Notices));
    return "  \\node[" + options.join(", ") + "] at " + coordinates_.of(at) + " {" +
           QString::fromStdString(latex) + "};\n";
  }

  const Drawing& drawing_;
  TikzCoordinates coordinates_;
  QMap<QString, QString> colours_;  ///< Six hexadecimal digits for each name.
  QMap<QString, TikzOptions> styles_;
};

}  // namespace

QByteArray tikzFigure(const Scene& scene, const QSizeF& layout) {
  // \begin{document} makes \@nodocument harmless. Packages such as standalone redefine the more usual signs
  // of that.
  const QString opening = QString(R"(% Drawn by Dikin. Compile it alone, or \input it after \usepackage{tikz}.
% Labels of your own may also need amsmath and amssymb.
\let\dikinend\relax
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}
  \usepackage[papersize={%1,%2}, margin=0pt]{geometry}
  \usepackage{tikz,amsmath,amssymb}
  \def\dikinend{\end{document}}
  \begin{document}\thispagestyle{empty}\noindent
\fi
)")
                              .arg(tikzLength(layout.width() + 1), tikzLength(layout.height() + 1));
  const Picture picture = exportedPicture(scene, layout);
  return (opening + TikzWriter(picture).run() + "\\dikinend\n").toUtf8();
}

}  // namespace dikin
