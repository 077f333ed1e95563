#include "ui/export/tikz.h"

#include <QPen>

#include "core/notation/markup.h"
#include "ui/export/figure.h"
#include "ui/scene/polylines.h"

namespace dikin {
namespace {

constexpr double kPointsPerPixel = 0.615;

QString shortNumber(double value) {
  return QString::number(std::round(100 * value) / 100 + 0.0, 'g', 8);
}

QString inPoints(double pixels) {
  return shortNumber(pixels * kPointsPerPixel) + "pt";
}

QString coordinate(const QPointF& point) {
  return "(" + shortNumber(point.x()) + "," + shortNumber(point.y()) + ")";
}

class TikzWriter {
 public:
  explicit TikzWriter(const Drawing& drawing) : drawing_(drawing) {}

  QString run() {
    const QString whole =
        "(0,0) rectangle " + coordinate({drawing_.size.width(), drawing_.size.height()}) + ";\n";
    QString body = "  \\clip " + whole;
    if (drawing_.theme.isDark) body += "  \\fill[" + nameOf(drawing_.theme.paper()) + "] " + whole;
    for (const Mark& mark : drawing_.marks) {
      if (!mark.points.isEmpty()) body += mark.shape == Shape::Text ? label(mark) : shape(mark);
    }
    QString text = "\\begin{tikzpicture}[x=" + QString::number(kPointsPerPixel) + "pt, y=-" +
                   QString::number(kPointsPerPixel) +
                   "pt, line join=bevel, inner sep=0pt]\n"
                   "  \\def\\dikinglyph#1{\\ifdefined\\Umathcode#1\\else?\\fi}% For what only LuaLaTeX or "
                   "XeLaTeX can set.\n";
    for (const QString& colour : std::as_const(colours_))
      text += "  \\definecolor{c" + colour + "}{HTML}{" + colour + "}\n";
    return text + body + "\\end{tikzpicture}%\n";
  }

 private:
  QString nameOf(const QColor& colour) {
    const QString digits = colour.name().mid(1).toUpper();
    if (!colours_.contains(digits)) colours_ << digits;
    return "c" + digits;
  }

  void addPaint(QStringList& options, const QString& key, const QColor& colour) {
    if (colour.alpha() > 0) options << key + "=" + nameOf(colour);
    if (colour.alpha() > 0 && colour.alpha() < 255)
      options << key + " opacity=" + shortNumber(colour.alphaF());
  }

  QString shape(const Mark& mark) {
    constexpr double kUnseen = 0.05;  // In pixels.
    constexpr qsizetype kPointsOnALine = 6;
    const double scale = drawing_.theme.scale;
    QStringList options;
    addPaint(options, "draw", mark.ink.line);
    if (mark.shape != Shape::Line) addPaint(options, "fill", mark.ink.fill);
    if (mark.ink.line.alpha() > 0) options << "line width=" + inPoints(mark.ink.width * scale);
    QStringList dashes;
    for (const double length : QPen(mark.ink.style).dashPattern())
      dashes << (dashes.size() % 2 == 0 ? "on " : "off ") + inPoints(length * mark.ink.width * scale);
    if (!dashes.isEmpty()) options << "dash pattern=" + dashes.join(' ');
    if (mark.ink.style == Qt::DotLine) options << "line cap=rect";
    const bool isDot = mark.shape == Shape::Dot;
    const QPolygonF points = isDot ? mark.points : simplified(mark.points, kUnseen);
    QString path;
    for (qsizetype k = 0; k < points.size(); ++k) {
      path += (k > 0 && k % kPointsOnALine == 0 ? "\n    " : " ") + QString(k > 0 && !isDot ? "-- " : "") +
              coordinate(points[k]);
      if (isDot) path += " circle[radius=" + inPoints(mark.size * scale) + "]";
    }
    return "  \\path[" + options.join(", ") + "]" + path +
           (mark.shape == Shape::Area ? " -- cycle;\n" : ";\n");
  }

  QString label(const Mark& mark) {
    const QRectF box(mark.points[0], mark.points[1]);
    const double size = mark.size * drawing_.theme.scale;
    // Whole sizes, which every font has.
    const QString type = QString::number(std::lround(size * kPointsPerPixel));
    QStringList options{"anchor=base", "font=\\fontsize{" + type + "}{" + type + "}\\selectfont"};
    addPaint(options, "fill", mark.ink.fill);
    if (mark.ink.fill.alpha() > 0) options << "inner sep=1pt";
    options << "text=" + nameOf(mark.ink.line) << "text opacity=" + shortNumber(mark.ink.line.alphaF());
    // LaTeX's type is narrower, so a legend's entry keeps to its swatch.
    const bool isEntry = mark.tier == Tier::Notices && box.center().y() > drawing_.size.height() / 2;
    if (isEntry) options[0] = "anchor=base west";
    const QPointF at(isEntry ? box.left() + kTextPadding : box.center().x(), box.center().y() + 0.3 * size);
    return "  \\node[" + options.join(", ") + "] at " + coordinate(at) + " {" +
           QString::fromStdString(latexOfLabel(mark.text.toStdString(), mark.tier == Tier::Notices)) + "};\n";
  }

  const Drawing& drawing_;
  QStringList colours_;
};

}  // namespace

QByteArray tikzFigure(const Scene& scene, const QSize& size) {
  // \begin{document} makes \@nodocument harmless. Packages such as standalone redefine the more usual signs
  // of that.
  const QString opening = QString(R"(% Drawn by Dikin. Compile it alone, or \input it after \usepackage{tikz}.
\let\dikinend\relax
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}
  \usepackage[papersize={%1,%2}, margin=0pt]{geometry}
  \usepackage{tikz}
  \def\dikinend{\end{document}}
  \begin{document}\thispagestyle{empty}\noindent
\fi
)")
                              .arg(inPoints(size.width() + 1), inPoints(size.height() + 1));
  return (opening + TikzWriter(exportedDrawing(scene, size)).run() + "\\dikinend\n").toUtf8();
}

}  // namespace dikin
