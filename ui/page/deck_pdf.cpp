#include "ui/page/deck_pdf.h"

#include "ui/course/step_scene.h"
#include "ui/course/step_texts.h"
#include "ui/scene/painting.h"
#include "ui/typeset/page.h"

namespace dikin {

Figure slideFigure(const LessonStep& slide, const Theme& theme, const Monitor& monitor) {
  Scene scene;
  try {
    scene = sceneOfStep(slide, theme, monitor);
  } catch (const InputError& error) {
    throw InputError("in the slide '" + slide.title + "': " + error.what(), slide.placeOf(error.place()));
  }

  const Theme shown = scene.stageTheme();
  const Study* pinned = scene.pinned.empty() ? nullptr : scene.pinned[0].study.get();
  const Lookup values = lookupIn(quantitiesAtStep(slide, *scene.study, pinned));
  std::vector<Paragraph> words{
      {.spans = spansToSet(slide.title), .colour = shown.ink(), .isBold = true, .size = 1.3}};
  for (const std::string& text : slide.paragraphs)
    words.push_back({.spans = spansToSet(filledText(text, values).toStdString()), .colour = shown.ink()});

  const auto paint = [scene, words, shown](QPainter& painter, const QSizeF& size) {
    constexpr double kMargin = 16;
    const Page page(words, Theme().font(15), size.width() - 2 * kMargin);
    const double top = std::min(kMargin / 2 + page.size().height(), size.height() / 2);

    painter.fillRect(QRectF({}, size), shown.paper());
    painter.translate(0, top);
    paintDrawing(painter, exportedPicture(scene, {size.width(), size.height() - top}).drawing);
    painter.translate(kMargin, kMargin / 2 - top);
    page.paint(painter, page.area(), shown.newton());
  };
  return {QString::fromStdString(slide.title), shown.paper(), paint};
}

QByteArray deckPdf(const Lesson& deck, const Theme& theme, const FigureSize& size, const Monitor& monitor) {
  const auto count = static_cast<int>(deck.steps.size());
  const auto pageOf = [&](int page) {
    monitor.report("Drawing the slides", static_cast<double>(page) / count);
    Figure figure = slideFigure(deck.steps[page], theme, monitor);
    figure.title = QString::fromStdString(deck.title);
    return figure;
  };
  return pdfPages(count, pageOf, size);
}

}  // namespace dikin
