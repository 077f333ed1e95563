#pragma once

#include <QAbstractScrollArea>

#include "ui/typeset/page.h"

namespace dikin {

/// Shows a page: as tall as that is, like a label, or with scroll bars.
class PageView : public QAbstractScrollArea {
  Q_OBJECT

 public:
  enum class Kind { Label, Scrolling };
  explicit PageView(Kind kind = Kind::Label, int margin = 0);

  void setParagraphs(std::vector<Paragraph> paragraphs);
  /// With formulas between dollar signs.
  void setSentence(const QString& sentence, const QColor& colour, bool isBold = false);
  void light(const QColor& accent, std::function<bool(const std::string& key)> isLit = {});

  [[nodiscard]] const std::vector<Paragraph>& paragraphs() const { return paragraphs_; }
  [[nodiscard]] QString text() const { return plainTextOf(paragraphs_); }
  /// Where the first term with this key is in the viewport; null if there is none.
  [[nodiscard]] QRectF boxOf(const std::string& key) const;

  [[nodiscard]] int heightForWidth(int width) const override;
  [[nodiscard]] QSize sizeHint() const override {
    return {200, kind_ == Kind::Label ? heightForWidth(std::max(width(), 200)) : 100};
  }
  [[nodiscard]] QSize minimumSizeHint() const override { return {0, 0}; }

 signals:
  /// Empty when the pointer leaves a term.
  void termPointed(const std::string& key);
  void clicked();

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  void breakLines();
  void pointAt(const std::string& key);
  [[nodiscard]] QPoint origin() const;

  Kind kind_;
  int margin_;
  std::vector<Paragraph> paragraphs_;
  Page page_;
  QColor accent_;
  std::function<bool(const std::string& key)> isLit_;
  std::string pointed_;
};

}  // namespace dikin
