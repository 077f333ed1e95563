#pragma once

#include <QCommandLineParser>
#include <optional>
#include <stdexcept>
#include <string>

#include "core/prepare/prepare.h"

namespace dikin {

enum ExitCode { kExitSuccess = 0, kExitNoOptimum = 1, kExitBadInput = 2 };

/// A fault in the command line itself, as opposed to one in the file.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One command's arguments. Everything here throws UsageError for what it cannot use.
class Arguments {
 public:
  /// `flags` take no value and `valued` take one. The options shared by all commands are always known.
  Arguments(QStringList words, const QStringList& flags, QStringList valued);

  [[nodiscard]] bool has(const QString& name) const { return parser_.isSet(name); }
  [[nodiscard]] QString text(const QString& name) const;
  /// Of an option that may be repeated.
  [[nodiscard]] QStringList texts(const QString& name) const;
  [[nodiscard]] Vector numbers(const QString& name) const;
  [[nodiscard]] Vector mus(const QString& name) const;
  [[nodiscard]] int count(const QString& name, int least, int most) const;

  /// Those that Qt itself reads, such as -platform and -session, with their values.
  [[nodiscard]] const QStringList& qtOptions() const { return qtOptions_; }

  [[nodiscard]] QStringList files() const { return parser_.positionalArguments(); }
  /// Empty if none was given.
  [[nodiscard]] QString file() const { return parser_.positionalArguments().value(0); }

  /// The shared options that were given, by name.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> overrides() const;

  /// The file's problem with the overrides applied. Throws InputError.
  [[nodiscard]] Problem problem() const;
  /// The file's text, with the values of --set in its parameter lines. Throws InputError.
  [[nodiscard]] std::string fileText() const;
  void setParametersOf(Problem& problem) const;
  /// Puts the options and the start that were given in the place of the problem's.
  void applyTo(Problem& problem) const;

 private:
  QCommandLineParser parser_;
  QStringList qtOptions_;
};

}  // namespace dikin
