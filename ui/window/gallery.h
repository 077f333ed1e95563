#pragma once

#include <QAbstractButton>
#include <QDialog>

#include "ui/document/library.h"
#include "ui/present/thumbnails.h"

namespace dikin {

/// The examples by topic, each with a picture and a line on what it shows.
class Gallery : public QDialog {
 public:
  Gallery(const Theme& theme, QWidget* parent);

  /// Once the dialog is accepted.
  [[nodiscard]] const BuiltIn& chosen() const { return examples_[chosen_]; }

 private:
  void showPictures();

  std::vector<BuiltIn> examples_ = galleryExamples();
  std::vector<QAbstractButton*> cards_;
  Thumbnails thumbnails_;
  std::size_t chosen_ = 0;
};

}  // namespace dikin
