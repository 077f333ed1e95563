#pragma once

#include <QFrame>
#include <functional>
#include <vector>

namespace dikin {

/// A line above the stage that offers something without getting in the way. Any of its buttons closes it.
class Banner : public QFrame {
 public:
  struct Offer {
    QString text;
    std::function<void()> take;
  };

  Banner(const QString& message, const std::vector<Offer>& offers);
};

}  // namespace dikin
