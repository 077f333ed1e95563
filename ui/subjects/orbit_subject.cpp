#include "ui/scene/subject.h"

namespace dikin {
namespace {

/// The camera goes once round a solid, while the run stands where it is.
class OrbitSubject final : public Subject {
 public:
  OrbitSubject()
      : Subject({.key = "orbit",
                 .title = "Orbit",
                 .explanation = "Go once round the solid, at the present step of the run",
                 .table = "run",
                 .file = "trajectory",
                 .isAlwaysOffered = false,
                 .showsRun = true}) {}

  [[nodiscard]] QString whyNot(const Study& study) const override {
    return study.embedding.dimension == 3 ? "" : "Only a picture in three dimensions can be orbited.";
  }

  [[nodiscard]] double lastBeat(const Scene& /*scene*/) const override { return kBeats; }
  [[nodiscard]] double beatOf(const Scene& scene) const override { return scene.along / kDegreesPerBeat; }
  void placeAt(Scene& scene, double beat) const override { scene.along = kDegreesPerBeat * beat; }
  [[nodiscard]] double turn(const Scene& scene) const override { return scene.along; }

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    return runSubject().moment(scene);
  }
  [[nodiscard]] Extent wholeWindow(const Scene& scene, const Framing& fit,
                                   const Moment& moment) const override {
    return runSubject().wholeWindow(scene, fit, moment);
  }
  [[nodiscard]] Extent closeUp(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    return runSubject().closeUp(scene, fit, moment);
  }
  [[nodiscard]] SecondView secondView(const Scene& scene, const Moment& moment) const override {
    return runSubject().secondView(scene, moment);
  }

  [[nodiscard]] QString counter(const Scene& scene) const override { return runSubject().counter(scene); }
  [[nodiscard]] QString sentence(const Scene& scene) const override { return runSubject().sentence(scene); }
  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    return runSubject().explanation(scene);
  }
  [[nodiscard]] std::span<const Plot> plots() const override { return runSubject().plots(); }
  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    return runSubject().csv(scene, style);
  }

 private:
  static constexpr double kBeats = 12;
  static constexpr double kDegreesPerBeat = 360 / kBeats;
};

}  // namespace

const Subject& orbitSubject() {
  static const OrbitSubject kSubject;
  return kSubject;
}

}  // namespace dikin
