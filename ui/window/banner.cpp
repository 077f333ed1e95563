#include "ui/window/banner.h"

#include "ui/panels/widgets.h"

namespace dikin {

Banner::Banner(const QString& message, const std::vector<Offer>& offers) {
  setObjectName("banner");
  // A style sheet would keep the text's colour when the theme changes.
  QPalette tint;
  tint.setColor(QPalette::Window, QColor(86, 180, 233, 60));
  setPalette(tint);
  setAutoFillBackground(true);
  QBoxLayout* row = stacked(QBoxLayout::LeftToRight, {}, 4);
  row->addWidget(plainLabel(message), 1);
  for (const Offer& offer : offers) {
    row->addWidget(pushButton(offer.text, offer.text, [this, take = offer.take] {
      hide();
      if (take) take();
      deleteLater();
    }));
  }
  setLayout(row);
}

}  // namespace dikin
