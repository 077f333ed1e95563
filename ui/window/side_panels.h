#pragma once

#include <QBoxLayout>
#include <QTabWidget>

#include "ui/course/parts.h"
#include "ui/document/workspace.h"

namespace dikin {

class ComparePanel;
class Drawer;
class ExplainPanel;
class LessonPanel;
class MethodPanel;
class PlotsPanel;
class SlidersPanel;
class TextEditor;

/// The two columns beside the stage, and which of their panels are there.
class SidePanels : public QObject {
  Q_OBJECT

 public:
  SidePanels(Workspace& workspace, LessonPanel* lesson, QObject* parent);

  [[nodiscard]] QWidget* left() const { return left_->parentWidget(); }
  [[nodiscard]] QWidget* right() const { return right_->parentWidget(); }
  [[nodiscard]] QTabWidget& problemTabs() const { return *problemTabs_; }
  [[nodiscard]] QTabWidget& resultTabs() const { return *resultTabs_; }
  [[nodiscard]] ExplainPanel& explain() const { return *explain_; }
  [[nodiscard]] ComparePanel& compare() const { return *compare_; }
  [[nodiscard]] TextEditor& editor() const { return *editor_; }
  void goToText(SourcePlace place = {});

  struct Arrangement {
    Parts parts;
    bool hasLesson = false;
    bool isPresenting = false;
    bool presentsTab = false;
    Drawer* drawer = nullptr;  ///< It takes the sliders and the method while presenting.
  };
  /// Returns whether the left column has anything to show.
  bool arrange(const Arrangement& wanted);

 signals:
  /// The text calls for other panels, so they must be arranged again.
  void outdated();

 private:
  void houseControls(QBoxLayout& forSliders, QBoxLayout& forMethod);

  Workspace& workspace_;
  TextEditor* editor_;
  ExplainPanel* explain_;
  PlotsPanel* plots_;
  ComparePanel* compare_;
  QTabWidget* problemTabs_;
  QTabWidget* resultTabs_;
  QWidget* messages_;
  SlidersPanel* sliders_;
  MethodPanel* method_;
  QWidget* layers_;
  QBoxLayout* left_;
  QBoxLayout* right_;
  QBoxLayout* inLesson_;
  bool hasOwnBarrier_ = false;
};

}  // namespace dikin
