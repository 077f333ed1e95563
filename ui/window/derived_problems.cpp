#include "ui/window/derived_problems.h"

#include <QFileInfo>

#include "core/dual/dual_problem.h"
#include "core/dual/phase_one.h"
#include "core/dual/standard_form.h"
#include "core/prepare/point_checks.h"
#include "ui/scene/typography.h"
#include "ui/window/main_window.h"

namespace dikin {

DerivedProblems::DerivedProblems(MainWindow& window) : QObject(&window), window_(window) {
  Workspace& workspace = window.workspace();
  connect(&workspace, &Workspace::startDroppedOutside, this, &DerivedProblems::offerWayIn);
  connect(&workspace, &Workspace::statusChanged, this, [this, &workspace] {
    if (workspace.solver().isBusy()) return;
    if (const auto& diagnostic = workspace.diagnostic(); diagnostic && diagnostic->isOutsideStart)
      return offerWayIn({});
    if (offer_) offer_->deleteLater();
  });
}

void DerivedProblems::addActions(QMenu& menu) {
  menu.addSeparator();
  menu.addAction("&Write the dual", this, [this] { open("dual", writeDual); })
      ->setToolTip("Open the dual of this linear programme in a new window");
  menu.addAction("Write in sta&ndard form", this, [this] { open("standard", writeStandardForm); })
      ->setToolTip("Open this linear programme with slack variables, as Ax = b and x ≥ 0, in a new window");
  menu.addAction("Phase &I", this, [this] { openPhaseOne({}); })
      ->setToolTip("Open the problem of finding an interior point in a new window");
  handBack_ = menu.addAction("T&ake phase I's result as the start", this, &DerivedProblems::handBackStart);
  handBack_->setVisible(false);
}

MainWindow* DerivedProblems::openText(const QString& text, const QString& name) {
  auto* other = new MainWindow;
  other->setAttribute(Qt::WA_DeleteOnClose);
  other->workspace().document().reset(text, name);
  other->show();
  return other;
}

MainWindow* DerivedProblems::open(const QString& suffix, std::string (*write)(const Problem&),
                                  const std::optional<Vector>& start) {
  try {
    const Snapshot present = window_.workspace().snapshot();
    if (!present.problem) throw InputError("the text has an error");
    Problem problem = *present.problem;
    if (start) problem.start = {*start};
    return openText(
        QString::fromStdString(write(problem)),
        QFileInfo(window_.workspace().document().name()).completeBaseName() + "-" + suffix + ".dikin");
  } catch (const std::runtime_error& error) {
    window_.showNotice("It cannot be written: " + QString(error.what()) + ".");
    return nullptr;
  }
}

void DerivedProblems::openPhaseOne(const std::optional<Vector>& start) {
  MainWindow* other = open("phase-one", writePhaseOne, start);
  if (other == nullptr) return;
  DerivedProblems& there = other->derived();
  there.origin_ = &window_;
  there.handBack_->setVisible(true);
  there.offerResult("Phase I of " + window_.workspace().document().name() + ".");
}

void DerivedProblems::offerResult(const QString& message) {
  if (result_) result_->deleteLater();
  result_ = window_.showBanner(message, {{"Take as the start", [this] { handBackStart(); }}, {"Close", {}}});
}

void DerivedProblems::handBackStart() {
  try {
    const Workspace& phase = window_.workspace();
    if (!origin_) throw InputError("the problem's window was closed");
    if (!phase.isCurrent() || !origin_->workspace().snapshot().problem)
      throw InputError("one of the two texts has an error");
    origin_->workspace().edit("Start from phase I", [&](Problem& problem) {
      problem.start = {
          startFromPhaseOne(problem, *phase.scene().study, static_cast<std::size_t>(phase.scene().time))};
    });
  } catch (const InputError& error) {
    return offerResult("There is no start to take: " + QString(error.what()) + ".");
  }
  origin_->raise();
  origin_->activateWindow();
  window_.close();
}

void DerivedProblems::offerWayIn(const std::optional<Vector>& start) {
  Workspace& workspace = window_.workspace();
  std::vector<Banner::Offer> offers;
  if (const Method* method = workspace.problem() ? methodFromOutside(*workspace.problem()) : nullptr) {
    offers.push_back({QString::fromUtf8(method->title), [&workspace, method, start] {
                        workspace.edit("Start from outside", [&](Problem& problem) {
                          problem.options = method->adopt(problem.options);
                          if (start) problem.start = {*start};
                        });
                      }});
  }
  offers.push_back({"Phase I", [this, start] { openPhaseOne(start); }});
  offers.push_back({"Close", {}});
  if (offer_) {
    offer_->hide();
    offer_->deleteLater();
  }
  offer_ = window_.showBanner("This method must start strictly inside. To begin " +
                                  (start ? "at " + tupleText(*start) : "there") + ", use:",
                              offers);
}

}  // namespace dikin
