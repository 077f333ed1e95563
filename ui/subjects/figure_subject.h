#pragma once

#include "core/model/number_text.h"
#include "ui/scene/subject.h"

namespace dikin {

/// Plays one of the figures that the text asks for, at an even pace in that figure's own parameter.
template <typename Kind>
class FigureSubject : public Subject {
 public:
  using Subject::Subject;

  static const Kind& figure(const Scene& scene) {
    return *figureOf<Kind>(scene.study->figures, scene.view.figure);
  }

  [[nodiscard]] QString whyNot(const Study& study) const override {
    if (!study.hasRun() || !study.prepared.hasRegion()) return "This needs a problem that has an optimum.";
    return whyUnavailable(Layer::Geodesics, study);
  }
  [[nodiscard]] std::vector<std::size_t> figuresIn(const Study& study) const override {
    return placesOf<Kind>(study.figures);
  }

  [[nodiscard]] double lastBeat(const Scene& scene) const override { return course(scene).beats; }
  [[nodiscard]] double beatOf(const Scene& scene) const override {
    const Course whole = course(scene);
    return whole.beats * (along(scene) - whole.first) / (whole.last - whole.first);
  }
  void placeAt(Scene& scene, double beat) const override {
    const Course whole = course(scene);
    scene.along = std::lerp(whole.first, whole.last, beat / whole.beats);
  }

  [[nodiscard]] std::optional<Value> valueOf(const Scene& scene) const override {
    return Value{course(scene).name, along(scene)};
  }
  void placeAtValue(Scene& scene, double number) const override {
    const Course whole = course(scene);
    if (!(number >= whole.first && number <= whole.last)) {
      throw InputError(std::string(whole.name) + " must lie between " + roundedText(whole.first, 3) +
                       " and " + roundedText(whole.last, 3));
    }
    scene.along = number;
  }

 protected:
  /// The range of the parameter, and how long it takes to play.
  struct Course {
    const char* name = "t";
    double first = 0;
    double last = 1;
    double beats = 0;
  };
  [[nodiscard]] virtual Course course(const Scene& scene) const = 0;

  [[nodiscard]] double along(const Scene& scene) const {
    const Course whole = course(scene);
    return std::clamp(scene.along, whole.first, whole.last);
  }
};

}  // namespace dikin
