#include <Eigen/Cholesky>
#include <cmath>

#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

using Array = Eigen::ArrayXd;

/// A change in x, in local coordinates, with the changes in every side's slack and dual variable.
struct Change {
  Vector x;
  Array slacks;
  Array duals;
};

/// The longest step, 1 at most, that covers no more than `share` of the way to zero.
double stepWithin(const Array& values, const Array& changes, double share) {
  return values.size() == 0 ? 1 : share / std::max(share, (-changes / values).maxCoeff());
}

/// The Newton equations of ∇f = Σ dualᵢ·normalᵢ and slackᵢ·dualᵢ = targetᵢ, over the sides that count.
class OptimalitySystem {
 public:
  OptimalitySystem(const Barrier& barrier, const Newton& state)
      : state_(state), point_(state.point()), rates_(point_.coordinateRates()) {
    for (Index i = 0; i < rates_.rows(); ++i) {
      if (barrier.intervals[i].countsLower()) sides_.push_back({i, false});
      if (barrier.intervals[i].countsUpper()) sides_.push_back({i, true});
    }
    normals_.resize(std::ssize(sides_), rates_.cols());
    slacks_.resize(std::ssize(sides_));
    for (Index k = 0; k < slacks_.size(); ++k) {
      const auto [coordinate, isUpper] = sides_[k];
      normals_.row(k) = (isUpper ? -1.0 : 1.0) * rates_.row(coordinate);
      slacks_[k] = point_.position().slacks(coordinate, isUpper ? 1 : 0);
    }
  }

  [[nodiscard]] const Array& slacks() const { return slacks_; }

  void factor(const Array& duals) {
    duals_ = duals;
    Matrix hessian = normals_.transpose() * (duals / slacks_).matrix().asDiagonal() * normals_;
    if (isWide()) return state_.factorWithObjective(hessian, 1, wideFactor_);
    if (!state_.objective().isLinear()) hessian += state_.localHessian();
    factor_.compute(hessian);
  }

  [[nodiscard]] Change solve(const Array& targets) const {
    Change change{normals_.transpose() * (targets / slacks_).matrix() - state_.localGradient()};
    if (isWide()) {
      wideFactor_.solveInPlace(change.x);
    } else {
      change.x = factor_.solve(Vector(change.x));
    }
    if (!change.x.allFinite()) throw NumericalFailure("the primal-dual direction overflows");
    change.slacks = normals_ * change.x;
    change.duals = (targets - duals_ * change.slacks) / slacks_ - duals_;
    return change;
  }

  [[nodiscard]] Certificate certificate() const {
    Vector prices = Vector::Zero(rates_.rows());
    for (Index k = 0; k < slacks_.size(); ++k)
      prices[sides_[k].form] += sides_[k].isUpper ? -duals_[k] : duals_[k];
    Certificate certificate;
    point_.certifyPrices(std::move(prices), state_.gradient(), state_.localGradient(), certificate);
    return certificate;
  }

 private:
  [[nodiscard]] bool isWide() const { return state_.objective().wide() != nullptr; }

  const Newton& state_;
  const BarrierPoint& point_;
  Matrix rates_;
  std::vector<Side> sides_;  ///< Here `form` numbers the coordinates.
  Matrix normals_;
  Array slacks_;
  Array duals_;
  Eigen::LDLT<Matrix> factor_;
  Cholesky wideFactor_;
};

Trajectory runMehrotra(const Setup& setup, const Options& options, const Monitor& monitor) {
  constexpr double kShareOfTheWay = 0.99;
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton state(*setup.objective, *setup.start, firstMu(setup, options));
    Array duals = state.mu() / OptimalitySystem(*setup.barrier, state).slacks();
    double alpha = 0;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Newton) {
      OptimalitySystem system(*setup.barrier, state);
      const Array& slacks = system.slacks();
      const auto meanOf = [&](const Array& products) {
        return products.size() > 0 ? products.mean() : state.mu();
      };
      const double mu = meanOf(slacks * duals);
      if (!(mu > limits::kSmallestMu)) throw NumericalFailure("μ fell below 1e-100");
      system.factor(duals);

      // How far the predictor gets decides how much centring the corrector needs.
      const Change predictor = system.solve(Array::Zero(duals.size()));
      const double predictedMu =
          meanOf((slacks + stepWithin(slacks, predictor.slacks, 1) * predictor.slacks) *
                 (duals + stepWithin(duals, predictor.duals, 1) * predictor.duals));
      const double centring = std::min(1.0, std::pow(predictedMu / mu, 3));
      Change change = system.solve(centring * mu - predictor.slacks * predictor.duals);
      // Far from the path the second-order term can block the step; plain centring cannot.
      if (std::min(stepWithin(slacks, change.slacks, 1), stepWithin(duals, change.duals, 1)) < 0.2) {
        change = system.solve(Array::Constant(duals.size(), std::max(centring, 0.3) * mu));
      }

      state.setMu(mu);
      state.aim(change.x);
      Event event = eventOf(kind, state, system.certificate(), alpha);
      event.predictor = state.point().directions() * predictor.x;
      recorder.record(std::move(event));
      if (recorder.last().gap <= recorder.epsilon() || isConstantOnRegion(setup)) return;

      alpha = stepWithin(slacks, change.slacks, kShareOfTheWay);
      double dualAlpha = stepWithin(duals, change.duals, kShareOfTheWay);
      // A curved f ties the duals to x, so both must take the same step.
      if (!setup.objective->isLinear()) alpha = dualAlpha = std::min(alpha, dualAlpha);
      duals += dualAlpha * change.duals;
      state.step(alpha);
    }
  });
}

std::string narrateMehrotra(const Transition& now) {
  return "The predictor aims at μ = 0 and the corrector bends it towards the path; a step of α = " +
         now.number(now.next.alpha, 3) + " takes μ from " + now.mu(now.event.mu) + " to " +
         now.mu(now.next.mu) + ".";
}

}  // namespace

Method mehrotra() {
  return {.name = "primal-dual",
          .title = "Primal-dual",
          .algorithm = {"while the gap may exceed ε", "    predict: the Newton direction to sᵢλᵢ = 0",
                        "    correct it towards the path, the more the sooner it is blocked",
                        "    move x and λ, 99% of the way to a side at most"},
          .options = {"mu0", "epsilon"},
          .needs = {.degree = 2, .polyhedron = true, .barrier = &kLogBarrier},
          .holds = {.barrier = true, .mu = true, .predictor = true},
          .run = runMehrotra,
          .narrate = narrateMehrotra};
}

}  // namespace dikin
