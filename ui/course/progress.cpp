#include "ui/course/progress.h"

#include <QCryptographicHash>
#include <QDir>
#include <QHash>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/model/number_text.h"
#include "ui/document/user_files.h"
#include "ui/export/atomic_write.h"

namespace dikin {
namespace {

QString shortHash(const QByteArray& bytes) {
  return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().left(16);
}

std::string wordsOf(const LessonStep& step) {
  std::string words = step.title + '\n' + step.problem + step.prompt + '\n' +
                      step.answer.value_or(step.goal.value_or(Formula())).text;
  for (const Choice& choice : step.choices) words += (choice.isRight ? "\n+" : "\n-") + choice.text;
  return words;
}

/// The same words ask for another number if the playhead stands elsewhere, or another run is pinned.
std::string identityOf(const LessonStep& step) {
  std::string identity = wordsOf(step) + "\nat " + (step.event ? std::to_string(*step.event) : "end");
  if (step.isFreeText) identity += "\nin words";
  if (step.mu) identity += "\nat mu " + exactText(*step.mu);
  if (step.tolerance) identity += "\nwithin " + exactText(*step.tolerance);
  for (const Kept kept : step.kept) identity += kept == Kept::Region ? "\nkeep region" : "\nkeep objective";
  for (const std::string& comparison : step.comparisons) identity += "\ncompare " + comparison;
  return identity;
}

/// Steps that are alike in everything are told apart by their order.
QStringList keysBy(std::string (*identify)(const LessonStep&), const Lesson& lesson) {
  QStringList keys;
  QHash<QString, QString> lastKeyOfTwins;
  for (const LessonStep& step : lesson.steps) {
    const QString first = shortHash(QByteArray::fromStdString(identify(step)));
    QString& key = lastKeyOfTwins[first];
    key = key.isEmpty() ? first : shortHash(key.toUtf8());
    keys << key;
  }
  return keys;
}

/// The key of the saved answer to the step as it was before it was reworded. Empty if there is none.
QString keyOfFormer(const LessonStep& step, const Progress& progress, const QStringList& currentKeys) {
  if (step.formerTitle.empty()) return {};
  for (const QString& key : progress.questions) {
    const std::string question = progress.steps[key].record.question + ": ";
    if (!currentKeys.contains(key) && question.starts_with(step.formerTitle + ": ")) return key;
  }
  return {};
}

QDir progressFolder() {
  return dataFolder("progress");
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
    record.result = resultNamed(step["result"].toString().toStdString()).value_or(Result::Open);
    record.points = std::max(step["points"].toDouble(1), 0.0);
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
                             {"points", record.points},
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
  return keysBy(identityOf, lesson);
}

void adoptEarlierKeys(Progress& progress, const Lesson& lesson) {
  const QStringList firstKeys = keysBy(wordsOf, lesson);
  const QStringList keys = keysOf(lesson);
  for (qsizetype k = 0; k < keys.size(); ++k) {
    if (progress.steps.contains(keys[k])) continue;
    const QString earlier =
        progress.steps.contains(firstKeys[k]) ? firstKeys[k] : keyOfFormer(lesson.steps[k], progress, keys);
    if (earlier.isEmpty()) continue;
    progress.steps[keys[k]] = progress.steps.take(earlier);
    std::ranges::replace(progress.questions, earlier, keys[k]);
  }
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
