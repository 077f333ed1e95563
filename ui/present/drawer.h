#pragma once

#include <QBoxLayout>
#include <QFrame>
#include <QTimer>

namespace dikin {

/// The controls that float over the stage in a presentation. They come up when the pointer moves, and go away
/// when they have not been used for a few seconds.
class Drawer : public QFrame {
 public:
  explicit Drawer(QWidget& stage);

  void setPresenting(bool isPresenting);
  void addButton(QWidget* button) { buttons_->addWidget(button); }
  /// Where the sliders and the method's options go while presenting.
  [[nodiscard]] QBoxLayout& sliderHome() const { return *sliders_; }
  [[nodiscard]] QBoxLayout& methodHome() const { return *method_; }

 protected:
  bool eventFilter(QObject* stage, QEvent* event) override;
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  void comeUp();
  void goAwayUnlessInUse();
  void takePlace();

  QBoxLayout* buttons_;
  QBoxLayout* sliders_;
  QBoxLayout* method_;
  QTimer idle_;
  bool isPresenting_ = false;
};

}  // namespace dikin
