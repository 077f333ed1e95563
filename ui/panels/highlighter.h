#pragma once

#include <QSyntaxHighlighter>

#include "ui/scene/theme.h"

namespace dikin {

class Highlighter : public QSyntaxHighlighter {
 public:
  using QSyntaxHighlighter::QSyntaxHighlighter;

  void setTheme(const Theme& theme);

 protected:
  void highlightBlock(const QString& text) override;

 private:
  Theme theme_;
};

}  // namespace dikin
