#include "ui/window/gallery.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollArea>

#include "ui/panels/widgets.h"

namespace dikin {
namespace {

constexpr int kCardsInRow = 4;
constexpr int kCardMargin = 8;

class Card : public QAbstractButton {
 public:
  explicit Card(const BuiltIn& example) : summary_(example.summary) {
    setText(example.title);
    setAccessibleDescription(summary_);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setFixedSize(kThumbnailSize + QSize(2 * kCardMargin, 2 * kCardMargin + 5 * fontMetrics().lineSpacing()));
  }

 protected:
  void keyPressEvent(QKeyEvent* event) override {
    event->key() == Qt::Key_Return ? click() : QAbstractButton::keyPressEvent(event);
  }

  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const bool isLit = underMouse() || hasFocus();
    painter.setPen(QPen(palette().color(isLit ? QPalette::Highlight : QPalette::Mid), isLit ? 2 : 1));
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 6, 6);
    painter.drawPixmap(QRect({kCardMargin, kCardMargin}, kThumbnailSize), icon().pixmap(2 * kThumbnailSize));

    QRect room = rect().adjusted(kCardMargin + 2, kCardMargin + kThumbnailSize.height(), -kCardMargin, 0);
    QRect title;
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(palette().text().color());
    painter.drawText(room, Qt::TextWordWrap, text(), &title);

    room.setTop(title.bottom() + 3);
    painter.setFont(font());
    painter.setPen(palette().placeholderText().color());
    painter.drawText(room, Qt::TextWordWrap, summary_);
  }

 private:
  QString summary_;
};

QLabel* topicHeading(const QString& topic) {
  QLabel* heading = plainLabel(topic);
  QFont type = heading->font();
  type.setBold(true);
  type.setPointSizeF(1.25 * type.pointSizeF());
  heading->setFont(type);
  heading->setContentsMargins(2, 14, 0, 2);
  return heading;
}

}  // namespace

Gallery::Gallery(const Theme& theme, QWidget* parent) : QDialog(parent), thumbnails_(theme, nullptr) {
  setWindowTitle("Examples");
  auto* grid = new QGridLayout;
  int row = -1;
  int column = 0;
  for (std::size_t k = 0; k < examples_.size(); ++k, ++column) {
    const bool opensTopic = k == 0 || examples_[k].chapter != examples_[k - 1].chapter;
    if (opensTopic) grid->addWidget(topicHeading(examples_[k].chapter), ++row, 0, 1, kCardsInRow);
    if (opensTopic || column == kCardsInRow) std::tie(row, column) = std::pair(row + 1, 0);

    grid->addWidget(cards_.emplace_back(new Card(examples_[k])), row, column);
    connect(cards_.back(), &QAbstractButton::clicked, this, [this, k] {
      chosen_ = k;
      accept();
    });
  }

  auto* area = described(new QScrollArea, "Examples", {});
  area->setWidget(holding(grid));
  area->setAlignment(Qt::AlignHCenter);
  area->setFrameShape(QFrame::NoFrame);
  setLayout(stacked(QBoxLayout::TopToBottom, {area}));
  resize(area->widget()->width() + 24, 720);

  connect(&thumbnails_, &Thumbnails::drawn, this, &Gallery::showPictures);
  showPictures();
}

void Gallery::showPictures() {
  for (std::size_t k = 0; k < cards_.size(); ++k)
    cards_[k]->setIcon(thumbnails_.of({.problem = examples_[k].text.toStdString(), .event = 2}));
}

}  // namespace dikin
