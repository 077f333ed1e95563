#pragma once

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <map>

#include "ui/document/workspace.h"

namespace dikin {

/// Controls for the document's `options` and `start` lines.
class MethodPanel : public QWidget {
  Q_OBJECT

 public:
  explicit MethodPanel(Workspace& workspace);

  /// By the options' names, `start` and `mu`. False if no control is left.
  bool offerOnly(std::function<bool(const std::string& name)> isOffered);

 private:
  /// A control's label and tip, with the marks of a Notation.
  struct Wording {
    QWidget* control;
    QString label;
    QString tip;
  };

  QComboBox* choice(const Option& option);
  QLineEdit* field(const Option& option);
  void setOptionText(const Option& option, const QString& value);
  [[nodiscard]] QString shownText(const Options& options, const Option& option) const;
  void edit(const QString& action, const Workspace::Change& change);
  static void fill(QComboBox& box, const std::vector<Option::Choice>& choices);
  void showNotation();
  void showMethodsFor(const Problem& problem);
  void showSteps(const Options& options);
  void showControlsFor(const Options& options);
  void refresh();

  Workspace& workspace_;
  std::map<std::string, QComboBox*> choices_;
  std::map<const Option*, QLineEdit*> fields_;
  std::map<QWidget*, QLabel*> labels_;
  std::vector<Wording> wordings_;
  QStringList algorithms_;  ///< Of each method, in the present notation.
  std::vector<QWidget*> shown_;
  std::function<bool(const std::string&)> isOffered_ = [](const std::string&) { return true; };
  QGridLayout* grid_ = nullptr;
  Notation notation_;
  const Method* stepsOf_ = nullptr;
  QLineEdit* start_;
  QLabel* message_;
};

}  // namespace dikin
