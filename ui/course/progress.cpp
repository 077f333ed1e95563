#include "ui/course/progress.h"

#include <QCryptographicHash>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>

#include "ui/export/atomic_write.h"

namespace dikin {
namespace {

QString shortHash(const QByteArray& bytes) {
  return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().left(16);
}

QDir progressFolder() {
  return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/progress"};
}

QString progressFile(const QString& title) {
  return progressFolder().filePath(shortHash(title.toUtf8()) + ".json");
}

std::optional<Progress> readProgress(const QString& path) {
  QFile file(path);
  const QJsonObject json =
      file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.readAll()).object() : QJsonObject();
  if (!json["title"].isString()) return std::nullopt;
  Progress progress{.title = json["title"].toString(),
                    .questions = json["questions"].toVariant().toStringList(),
                    .place = json["place"].toInt()};
  const QJsonObject steps = json["steps"].toObject();
  for (const QString& key : steps.keys()) {
    const QJsonValue step = steps[key];
    StepRecord record{step["question"].toString().toStdString(), step["answer"].toString().toStdString(),
                      std::clamp(step["attempts"].toInt(), 0, 1'000'000)};
    for (const Result result : {Result::Wrong, Result::Right, Result::Shown}) {
      if (step["result"].toString().toStdString() == nameOf(result)) record.result = result;
    }
    progress.steps[key] = {record, step["text"].toString()};
  }
  return progress;
}

QByteArray jsonOf(const Progress& progress) {
  QJsonObject steps;
  for (const QString& key : progress.steps.keys()) {
    const auto [record, text] = progress.steps[key];
    steps[key] = QJsonObject{{"question", QString::fromStdString(record.question)},
                             {"answer", QString::fromStdString(record.answer)},
                             {"attempts", record.attempts},
                             {"result", QString::fromUtf8(nameOf(record.result))},
                             {"text", text}};
  }
  return QJsonDocument({{"title", progress.title},
                        {"questions", QJsonArray::fromStringList(progress.questions)},
                        {"place", progress.place},
                        {"steps", steps}})
      .toJson();
}

}  // namespace

int Progress::settledCount() const {
  return static_cast<int>(
      std::ranges::count_if(questions, [&](const QString& key) { return steps[key].record.isSettled(); }));
}

bool Progress::isBegun() const {
  return std::ranges::any_of(
      steps, [](const Step& step) { return !step.record.answer.empty() || step.record.attempts > 0; });
}

QStringList keysOf(const Lesson& lesson) {
  QStringList keys;
  for (const LessonStep& step : lesson.steps) {
    std::string identity = step.title + '\n' + step.problem + step.prompt + '\n' +
                           step.answer.value_or(step.goal.value_or(Formula())).text;
    for (const Choice& choice : step.choices) identity += (choice.isRight ? "\n+" : "\n-") + choice.text;
    QString key = shortHash(QByteArray::fromStdString(identity));
    while (keys.contains(key)) key = shortHash(key.toUtf8());
    keys << key;
  }
  return keys;
}

Progress progressOf(const QString& title) {
  return readProgress(progressFile(title)).value_or(Progress{title});
}

std::vector<Progress> allProgress() {
  std::vector<Progress> all;
  for (const QFileInfo& info : progressFolder().entryInfoList({"*.json"}, QDir::Files)) {
    if (std::optional<Progress> progress = readProgress(info.filePath())) all.push_back(*std::move(progress));
  }
  std::ranges::sort(all, {}, &Progress::title);
  return all;
}

std::optional<QString> changeProgress(const QString& title, const std::function<void(Progress&)>& change) {
  const QString file = progressFile(title);
  const std::optional<Progress> before = readProgress(file);
  const bool isDamaged = !before && QFile::exists(file) && QFile::rename(file, file + ".damaged");
  Progress progress = before.value_or(Progress{title});
  change(progress);
  progressFolder().mkpath(".");
  if (const auto failure = writeAtomically(file, jsonOf(progress)))
    return "Your answers cannot be kept in " + file + ": " + *failure;
  if (isDamaged)
    return "Your earlier answers to this lesson cannot be read. They are in " + file + ".damaged.";
  return std::nullopt;
}

}  // namespace dikin
