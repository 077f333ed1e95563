#include "core/method/method.h"
#include "core/notation/math_writer.h"
#include "tests/ui/picture_support.h"
#include "tests/ui/soundness.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

struct Specimen {
  const char* name;
  const char* text;
  Status status;  ///< Under the default method.
};

std::ostream& operator<<(std::ostream& out, const Specimen& specimen) {
  return out << specimen.name;
}

constexpr std::array kSpecimens{
    Specimen{"Polygon", "max 3x + 5y\n3x + 2y <= 18\n0 <= x <= 4\n0 <= y <= 6", Status::Optimal},
    Specimen{"Interval", "min x\n1 <= x <= 2", Status::Optimal},
    Specimen{"Triangle", "max x + 2y\nx + y + z = 1\nx, y, z >= 0", Status::Optimal},
    Specimen{"Solid", "max x + y + 2z\nx + y + z <= 2\n0 <= x, y, z <= 1", Status::Optimal},
    Specimen{"Shadow", "max a + b + c + 2d\na + b + c + d <= 2\n0 <= a, b, c, d <= 1", Status::Optimal},
    Specimen{"OnePoint", "max x + y\nx + y = 1\nx - y = 0\nx, y >= 0", Status::Optimal},
    Specimen{"Disc", "max x + y\nx^2 + y^2 <= 1", Status::Optimal},
    Specimen{"Empty", "max x + y\nx + y >= 6\n0 <= x, y <= 2", Status::Infeasible},
    Specimen{"EmptySolid", "max x + y\nx + y + z >= 7\n0 <= x, y, z <= 2", Status::Infeasible},
    Specimen{"Quadrant", "max x + y\nx, y >= 0", Status::Unbounded},
    Specimen{"Octant", "max x + y + z\nx, y, z >= 0", Status::Unbounded},
    Specimen{"CutShort", "max 3x + 5y\n3x + 2y <= 18\n0 <= x, y <= 5\noptions theta = 1e-9, sigma = 0.999999",
             Status::IterationLimit},
    Specimen{"NoInterior", "max y\nx^2 + y^2 <= 1\n(x - 2)^2 + y^2 <= 1", Status::NumericalFailure},
};

/// Nothing if the method refuses the problem.
std::optional<Scene> sceneUnder(const Method& method, const Specimen& specimen) {
  try {
    return sceneOfText(specimen.text + std::string("\noptions method = ") + std::string(method.name));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Following the run, showing everything, and looking away from the specimen in each direction.
std::vector<Viewport> cameras() {
  std::vector<Viewport> all{{}, {.follow = false}};
  for (const Vector3& middle : {Vector3(-300, -200, 0), Vector3(300, -200, 0), Vector3(-2, 1e9, 0)})
    all.push_back({.follow = false, .window = around(middle, {1, 1, 1}), .pan = {middle.x(), 5}});
  return all;
}

/// The keys of the views that can show the study, after the ordinary picture's.
std::vector<std::string> viewsOf(const Study& study) {
  std::vector<std::string> keys{""};
  for (const ViewKind& kind : viewKinds()) {
    if (kind.whyNot(study).isEmpty()) keys.emplace_back(kind.key);
  }
  return keys;
}

void expectSoundPictures(Scene scene) {
  const double end = std::max(0.0, static_cast<double>(scene.study->run.events.size()) - 1);
  const std::array times{0.0, 0.37 * end, end};
  std::size_t count = 0;
  for (const std::string& view : viewsOf(*scene.study)) {
    for (const Viewport& camera : cameras()) {
      static_cast<Viewport&>(scene.view) = camera;
      scene.view.kind = view;
      scene.time = times[count++ % times.size()];
      EXPECT_EQ(flawOf(composePicture(scene, {640, 480}).drawing).toStdString(), "")
          << "view '" << view << "', picture " << count;
      EXPECT_FALSE(isGarbled(subjectOf(scene).sentence(scene)))
          << subjectOf(scene).sentence(scene).toStdString();
    }
  }
}

class EveryPicture : public testing::TestWithParam<Specimen> {};

TEST_P(EveryPicture, IsFiniteWithEveryLayerViewMethodAndCamera) {
  ASSERT_EQ(sceneOfText(GetParam().text).study->run.status, GetParam().status);
  LayerSet everyLayer;
  for (const LayerInfo& info : switchableLayers()) everyLayer.set(info.layer, true);

  for (const Method& method : allMethods()) {
    std::optional<Scene> scene = sceneUnder(method, GetParam());
    if (!scene) continue;
    SCOPED_TRACE(method.name);
    expectSoundPictures(*scene);
    scene->view.layers = everyLayer;
    expectSoundPictures(*scene);
  }
}

/// With a figure of each kind that the region has room for.
Scene withEveryFigure(Scene scene) {
  Problem problem = scene.study->written();
  for (const Subject* subject : allSubjects()) {
    if (!subject->whyNot(*scene.study).isEmpty()) continue;
    if (const auto added = suggestedFigure(scene, *subject)) problem.constructions.push_back(*added);
  }
  scene.study = std::make_shared<const Study>(makeStudy(problem));
  EXPECT_TRUE(placesOf<NoFigure>(scene.study->figures).empty());
  return scene;
}

void expectSoundSubject(const Scene& scene) {
  const Subject& subject = subjectOf(scene);
  EXPECT_EQ(flawOf(composePicture(scene, {640, 480}).drawing).toStdString(), "");
  EXPECT_FALSE(isGarbled(subject.sentence(scene))) << subject.sentence(scene).toStdString();
  for (const auto& [kind, text] : subject.explanation(scene).passages) {
    const std::string plain =
        kind == Explanation::Kind::Formula ? plainSentence("$" + text + "$") : plainSentence(text);
    EXPECT_FALSE(isGarbled(QString::fromStdString(plain)) || plain.find('\\') != std::string::npos) << plain;
  }
}

TEST_P(EveryPicture, IsFiniteWithEverySubject) {
  for (const char* barrier : {"hypercube", "log", "inverse"}) {
    const std::string text = GetParam().text + std::string("\noptions barrier = ") + barrier;
    if (GetParam().status != Status::Optimal || (readDikin(text).isCurved() && barrier != std::string("log")))
      continue;
    Scene scene = withEveryFigure(sceneOfText(text));
    scene.view.runsOn = true;

    for (const Subject* chosen : allSubjects()) {
      SCOPED_TRACE(barrier + (" " + std::string(chosen->about.key)));
      scene.view.subject = chosen->about.key;
      const Subject& subject = subjectOf(scene);
      subject.prepare(*scene.study, {});
      EXPECT_FALSE(isGarbled(QString::fromStdString(subject.csv(scene, CsvStyle::Standard))));
      for (const Plot* plot : plotsOf(scene)) EXPECT_FALSE(isGarbled(plot->chart(scene).title));

      for (const std::string& view : viewsOf(*scene.study)) {
        scene.view.kind = view;
        for (const double share : {0.0, 0.46, 1.0}) {
          subject.placeAt(scene, share * subject.lastBeat(scene));
          expectSoundSubject(scene);
        }
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Statuses, EveryPicture, testing::ValuesIn(kSpecimens),
                         [](const auto& test) { return std::string(test.param.name); });

}  // namespace
}  // namespace dikin
