#include "core/dual/forces.h"

#include "core/algebra/decompositions.h"
#include "core/method/primal_dual.h"

namespace dikin {
namespace {

void addBarrierForces(const Setup& setup, const Moment& moment,
                      const std::function<void(Inequality, double)>& add) {
  const BarrierFamily& family = *setup.barrier->family;
  for (Index i = 0; i < setup.form->size(); ++i) {
    const IntervalBarrier& term = setup.barrier->intervals[i];
    const Index form = setup.form->coordinates[i].form;
    const double below = moment.position.slacks(i, 0);
    const double above = moment.position.slacks(i, 1);
    if (family.about.pairsBounds) {
      // The paper's term is no sum over its two sides, so the nearer one pushes for both.
      const double slope = term.jet(below, above).slope;
      add({form, slope > 0}, moment.mu * std::abs(slope));
      continue;
    }
    if (term.countsLower()) add({form, false}, -moment.mu * term.ofSlack(below).slope);
    if (term.countsUpper()) add({form, true}, -moment.mu * term.ofSlack(above).slope);
  }
}

}  // namespace

Forces forcesAt(const Study& study, const Moment& moment, bool isOnPath) {
  const Problem& problem = study.problem();
  Forces forces{.descent = -study.setup().objective->at(moment.position.x).gradient()};
  Vector sum = forces.descent;
  const auto add = [&](Inequality inequality, double strength) {
    forces.inequalities.push_back(
        {inequality, strength,
         (inequality.isUpper ? -strength : strength) * problem.normalOf(inequality.form)});
    sum += forces.inequalities.back().push;
  };
  const auto& own = study.run.events[moment.event].primalDual;
  if (own && !isOnPath) {
    const Eigen::ArrayXd& later = study.run.events[moment.next].primalDual->multipliers;
    for (Index k = 0; k < later.size(); ++k)
      add(own->form->constraints[k], std::lerp(own->multipliers[k], later[k], moment.blend));
  } else {
    addBarrierForces(study.setup(), moment, add);
    for (const auto& term : study.setup().barrier->curvedAt(moment.position)) {
      const Vector multipliers = -moment.mu * term->parts().slopes;
      forces.inequalities.push_back({{},
                                     term->multiplierOf(multipliers),
                                     term->jacobian().transpose() * multipliers,
                                     term->constraint()});
      sum += forces.inequalities.back().push;
    }
  }
  const Matrix normals =
      (own && !isOnPath ? own->form->equalities : slackFormOf(*study.setup().barrier).equalities).transpose();
  forces.reaction = Vector::Zero(sum.size());
  if (normals.cols() > 0) forces.reaction = -normals * shortestSolution(normals, sum);
  return forces;
}

}  // namespace dikin
