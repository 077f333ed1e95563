#pragma once

#include <gtest/gtest.h>

#include "core/io/readers.h"
#include "ui/scene/scene.h"

namespace dikin {

/// As the window would show the text, with its own `layers` and `camera` lines.
inline Scene sceneOfText(const std::string& text) {
  const Problem problem = readDikin(text);
  Scene scene{.view = viewOf(problem)};
  scene.study = std::make_shared<const Study>(makeStudy(problem, scene.view.shown));
  return scene;
}

inline std::vector<Mark> marksIn(const Scene& scene, Layer layer) {
  std::vector<Mark> marks = composePicture(scene, {1000, 800}).drawing.marks;
  std::erase_if(marks, [layer](const Mark& mark) { return mark.layer != layer; });
  return marks;
}

inline QStringList labelsIn(const Scene& scene, Layer layer) {
  QStringList texts;
  for (const Mark& mark : marksIn(scene, layer)) {
    if (mark.tier == Tier::Labels) texts << mark.text;
  }
  return texts;
}

}  // namespace dikin
