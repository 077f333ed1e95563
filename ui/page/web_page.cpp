#include "ui/page/web_page.h"

#include <QCryptographicHash>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

#include "core/notation/markup.h"
#include "ui/course/progress.h"
#include "ui/page/page_run.h"
#include "ui/page/page_step.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

QString pageResource(const QString& name) {
  QFile file(":/page/" + name);
  if (!file.open(QIODevice::ReadOnly))
    throw std::logic_error("the page's " + name.toStdString() + " is not built in");
  return QString::fromUtf8(file.readAll());
}

/// The modules as one, since a page cannot import from itself.
QString pageScript() {
  static const QRegularExpression kLinks("^(import .*\n|export )", QRegularExpression::MultilineOption);
  QString script;
  for (const char* name : {"elements.js", "picture.js", "player.js", "reply.js", "shelf.js", "homework.js",
                           "hand_in.js", "lesson.js", "main.js"})
    script += pageResource(name);
  return script.remove(kLinks);
}

QByteArray wholePage(const std::string& title, const Theme& theme, QJsonObject data) {
  data["title"] = QString::fromStdString(title);
  const QString script = pageScript();
  const QString hash =
      QString::fromLatin1(QCryptographicHash::hash(script.toUtf8(), QCryptographicHash::Sha256).toBase64());
  // With no < in it, no text can end the element that holds the data.
  const QString json =
      QString::fromUtf8(QJsonDocument(data).toJson(QJsonDocument::Compact)).replace('<', R"(\u003c)");
  // One call, so that a %1 in a title is not replaced in its turn.
  return pageResource("page.html")
      .arg(QString::fromStdString(escapedForHtml(title)), QString(theme.isDark ? "dark" : "light"), hash,
           pageResource("page.css"), json, script)
      .toUtf8();
}

}  // namespace

QByteArray runPage(const Scene& scene, const QString& text, const QSize& panel, const Monitor& monitor) {
  constexpr qsizetype kRunBudget = 2'400'000;  // By a cautious estimate: a page takes about half as much.
  const auto beat = static_cast<std::size_t>(subjectOf(scene).beatOf(scene));
  RunRequest request{
      .scene = scene, .text = text, .stops = beatStops(scene, beat), .panel = panel, .budget = kRunBudget};
  request.first = std::min<std::size_t>(
      std::ranges::find(request.stops, beat, &Stop::beat) - request.stops.begin(), request.stops.size() - 1);
  request.scene.overlay = {};
  const std::string& title = scene.study->problem().title;
  return wholePage(title.empty() ? "An interior point run" : title, scene.stageTheme(),
                   {{"run", pageRun(request, monitor)}});
}

void requireFitForPage(const Lesson& lesson) {
  if (lesson.steps.size() <= kMostStepsInPage) return;
  throw InputError("this lesson has " + std::to_string(lesson.steps.size()) +
                   " steps, and a web page can hold " + std::to_string(kMostStepsInPage) +
                   "; split it into several lessons");
}

QByteArray lessonPage(const Lesson& lesson, const Theme& theme, const QSize& panel, const Monitor& monitor) {
  requireFitForPage(lesson);
  QJsonArray steps;
  const QStringList keys = keysOf(lesson);
  for (qsizetype k = 0; k < keys.size(); ++k) {
    QJsonObject step = pageStep(lesson.steps[k], theme, panel, monitor);
    step["key"] = keys[k];
    steps << step;
  }
  return wholePage(lesson.title, theme, {{"steps", steps}});
}

}  // namespace dikin
