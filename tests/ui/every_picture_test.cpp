#include "core/method/method.h"
#include "tests/ui/picture_support.h"
#include "tests/ui/soundness.h"
#include "ui/scene/narration.h"

namespace dikin {
namespace {

struct Subject {
  const char* name;
  const char* text;
  Status status;  ///< Under the default method.
};

std::ostream& operator<<(std::ostream& out, const Subject& subject) {
  return out << subject.name;
}

constexpr std::array kSubjects{
    Subject{"Polygon", "max 3x + 5y\n3x + 2y <= 18\n0 <= x <= 4\n0 <= y <= 6", Status::Optimal},
    Subject{"Interval", "min x\n1 <= x <= 2", Status::Optimal},
    Subject{"Triangle", "max x + 2y\nx + y + z = 1\nx, y, z >= 0", Status::Optimal},
    Subject{"Solid", "max x + y + 2z\nx + y + z <= 2\n0 <= x, y, z <= 1", Status::Optimal},
    Subject{"Shadow", "max a + b + c + 2d\na + b + c + d <= 2\n0 <= a, b, c, d <= 1", Status::Optimal},
    Subject{"OnePoint", "max x + y\nx + y = 1\nx - y = 0\nx, y >= 0", Status::Optimal},
    Subject{"Disc", "max x + y\nx^2 + y^2 <= 1", Status::Optimal},
    Subject{"Empty", "max x + y\nx + y >= 6\n0 <= x, y <= 2", Status::Infeasible},
    Subject{"EmptySolid", "max x + y\nx + y + z >= 7\n0 <= x, y, z <= 2", Status::Infeasible},
    Subject{"Quadrant", "max x + y\nx, y >= 0", Status::Unbounded},
    Subject{"Octant", "max x + y + z\nx, y, z >= 0", Status::Unbounded},
    Subject{"CutShort", "max 3x + 5y\n3x + 2y <= 18\n0 <= x, y <= 5\noptions theta = 1e-9, sigma = 0.999999",
            Status::IterationLimit},
    Subject{"NoInterior", "max y\nx^2 + y^2 <= 1\n(x - 2)^2 + y^2 <= 1", Status::NumericalFailure},
};

/// Nothing if the method refuses the problem.
std::optional<Scene> sceneUnder(const Method& method, const Subject& subject) {
  try {
    return sceneOfText(subject.text + std::string("\noptions method = ") + std::string(method.name));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Following the run, showing everything, and looking away from the subject in each direction.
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
      EXPECT_FALSE(isGarbled(narrationOf(scene))) << narrationOf(scene).toStdString();
    }
  }
}

class EveryPicture : public testing::TestWithParam<Subject> {};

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

INSTANTIATE_TEST_SUITE_P(Statuses, EveryPicture, testing::ValuesIn(kSubjects),
                         [](const auto& test) { return std::string(test.param.name); });

}  // namespace
}  // namespace dikin
