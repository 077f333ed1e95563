#include "core/prepare/affine_bounds.h"

#include "core/model/limits.h"
#include "core/prepare/path_finder.h"

namespace dikin {

double lowerBoundOn(const Expression& function, const Problem& problem, const Vector& x, double enough,
                    const Monitor& monitor) {
  constexpr double kShareOfFirstValue = 1e-9;
  const double accuracy =
      kShareOfFirstValue * (std::abs(Derivatives(function, x).value()) + x.norm() + limits::kSmallestNumber);
  Problem lowest = problem;
  lowest.sense = Sense::Minimize;
  lowest.objective = function;

  const PathFinder finder(std::make_shared<const Problem>(lowest),
                          findInterior(polyhedronOf(problem), monitor).polyhedron, monitor);
  const std::optional<Descent> descent =
      finder.descendInOpen(finder.boxAround(x), x, [&](const Descent& sofar) {
        return sofar.last().value < enough || (sofar.samples.size() > 2 && sofar.last().gap <= accuracy);
      });
  if (!descent || descent->last().value < enough) return -kInfinity;

  // A bound that cannot be told from zero is zero, as for x on a disc that touches the axis.
  const auto& [position, mu, value, gap] = descent->last();
  return value > 0 && value < gap && gap <= accuracy ? 0 : value - gap;
}

}  // namespace dikin
