#include "app/arguments.h"

#include <QRegularExpression>
#include <cmath>

#include "core/edit/rewrite.h"
#include "core/io/readers.h"
#include "core/method/method.h"
#include "core/method/option_table.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/text.h"
#include "ui/document/library.h"

namespace dikin {

namespace {

/// Takes Qt's own options out of `words`. A desktop passes some of them, as when it restores a session.
QStringList takeQtOptions(QStringList& words) {
  static const QStringList kFlags{"reverse", "widgetcount", "nograb", "dograb"};
  static const QStringList kValued{
      "platform", "platformtheme", "platformpluginpath", "plugin",       "session",     "style", "stylesheet",
      "display",  "geometry",      "qwindowgeometry",    "qwindowtitle", "qwindowicon", "title", "icon",
      "name",     "visual"};
  static const QRegularExpression kOption("^--?([a-z]+)(?:=(.*))?$");

  QStringList taken;
  for (qsizetype k = 0; k < words.size() && words[k] != "--";) {
    const QRegularExpressionMatch option = kOption.match(words[k]);
    const QString name = option.captured(1);
    if (!kFlags.contains(name) && !kValued.contains(name)) {
      ++k;
      continue;
    }
    words.removeAt(k);
    taken << "-" + name;
    if (kFlags.contains(name)) continue;
    if (!option.hasCaptured(2) && k == words.size())
      throw UsageError("-" + name.toStdString() + " needs a value");
    taken << (option.hasCaptured(2) ? option.captured(2) : words.takeAt(k));
  }
  return taken;
}

/// A number or a fraction, as the value of this option.
double numberIn(const QString& word, const QString& option) {
  const auto part = [&](const QString& digits) {
    return parseNumber(digits.trimmed().toStdString()).value_or(kNotANumber);
  };
  const double value = part(word.section('/', 0, 0)) / (word.contains('/') ? part(word.section('/', 1)) : 1);
  if (!(std::abs(value) <= limits::kLargestMu))
    throw UsageError(("--" + option + ": expected a number, found '" + word + "'").toStdString());
  return value;
}

}  // namespace

Arguments::Arguments(QStringList words, const QStringList& flags, QStringList valued)
    : qtOptions_(takeQtOptions(words)) {
  for (const Option& option : allOptions()) valued << QString::fromUtf8(option.name);
  valued << "start"
         << "set";
  for (const QString& name : flags) parser_.addOption(QCommandLineOption(name));
  for (const QString& name : valued) parser_.addOption({name, "", "value"});
  if (!parser_.parse(QStringList("dikin") + words)) throw UsageError(parser_.errorText().toStdString());
  for (const QString& name : valued) {
    if (parser_.value(name).startsWith("--")) throw UsageError("--" + name.toStdString() + " needs a value");
  }
  Options checked;
  for (const auto& [name, value] : overrides()) {
    try {
      setOption(checked, name, value);
    } catch (const InputError& error) {
      throw UsageError("--" + name + ": " + error.what());
    }
  }
}

QString Arguments::text(const QString& name) const {
  return texts(name).back();
}

QStringList Arguments::texts(const QString& name) const {
  if (!has(name)) throw UsageError("--" + name.toStdString() + " is required");
  return parser_.values(name);
}

Vector Arguments::numbers(const QString& name) const {
  const QStringList words = text(name).split(',');
  Vector values(words.size());
  for (Index i = 0; i < values.size(); ++i) values[i] = numberIn(words[i], name);
  return values;
}

Vector Arguments::mus(const QString& name) const {
  Vector values = numbers(name);
  if (values.minCoeff() < limits::kSmallestMu) {
    throw UsageError("--" + name.toStdString() + " must be positive (from 1e-100 to 1e100)");
  }
  return values;
}

int Arguments::count(const QString& name, int least, int most) const {
  bool isNumber = false;
  const int value = text(name).toInt(&isNumber);
  if (isNumber && value >= least && value <= most) return value;
  throw UsageError(
      QString("--%1 must be a whole number from %2 to %3").arg(name).arg(least).arg(most).toStdString());
}

std::vector<std::pair<std::string, std::string>> Arguments::overrides() const {
  std::vector<std::pair<std::string, std::string>> given;
  for (const Option& option : allOptions()) {
    const std::string_view name = option.name;
    if (has(QString::fromUtf8(name))) given.emplace_back(name, text(QString::fromUtf8(name)).toStdString());
  }
  return given;
}

Problem Arguments::problem() const {
  if (file().isEmpty()) throw UsageError("a problem file is required");
  if (isLessonFile(file()))
    throw InputError("this is a lesson, not a problem; open it in the window, or render it as .html");
  Problem problem = loadProblem(file().toStdU16String());
  if (has("set")) problem = readDikin(fileText());
  applyTo(problem);
  return problem;
}

std::string Arguments::fileText() const {
  std::string text = decodeText(readFileBytes(file().toStdU16String())).text;
  if (!has("set")) return text;
  const Problem written = loadProblem(file().toStdU16String());
  Problem edited = written;
  setParametersOf(edited);
  return rewrite(text, written, edited);
}

void Arguments::setParametersOf(Problem& problem) const {
  for (const QString& setting : parser_.values("set")) {
    if (!setting.contains('=')) throw UsageError("--set needs a name and a value, as in --set a=2");
    try {
      setParameter(problem, setting.section('=', 0, 0).trimmed().toStdString(),
                   numberIn(setting.section('=', 1), "set"));
    } catch (const InputError& error) {
      throw UsageError(std::string("--set: ") + error.what());
    }
  }
}

void Arguments::applyTo(Problem& problem) const {
  for (const auto& [name, value] : overrides()) {
    setOption(problem.options, name, value);
    problem.formulas.erase(settingKey("options", name));
  }
  // The file's step was chosen for the file's method.
  if (has("method") && !has("step")) problem.options = methodOf(problem.options).adopt(problem.options);
  if (!has("start")) return;
  const Vector x = numbers("start");
  if (x.size() != problem.variableCount())
    throw UsageError("--start needs " + std::to_string(problem.variableCount()) +
                     " values, one for each variable");
  problem.start = {x};
  for (const Range& variable : problem.variables) problem.formulas.erase(settingKey("start", variable.name));
}

}  // namespace dikin
