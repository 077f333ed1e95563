#include "core/linear/linear_oracle.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/primal_dual.h"
#include "core/method/recorder.h"
#include "core/method/worked_pair.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// What Karmarkar's method is told beforehand: the least f, by way of the multipliers that prove it.
class KnownOptimum {
 public:
  KnownOptimum(const Setup& setup, const Monitor& monitor) : multipliers_(Vector::Zero(setup.form->size())) {
    const LinearAnswer answer =
        LinearOracle(polyhedronOf(*setup.form), monitor).minimize(setup.objective->cost());
    if (answer.status != LinearStatus::Optimal)
      throw NumericalFailure("the optimal value could not be found");

    value_ = setup.objective->value(answer.x);
    for (Index i = 0; i < multipliers_.size(); ++i)
      multipliers_[i] = answer.multipliers[setup.form->coordinates[i].form];
  }

  [[nodiscard]] double value() const { return value_; }

  /// f − f* = Σ λᵢsᵢ, which keeps its digits however small it is.
  [[nodiscard]] double excessAt(const Position& position) const {
    double excess = 0;
    for (Index i = 0; i < multipliers_.size(); ++i) {
      if (multipliers_[i] != 0)
        excess += std::abs(multipliers_[i]) * position.slacks(i, multipliers_[i] > 0 ? 0 : 1);
    }
    return excess;
  }

  [[nodiscard]] Certificate certificateAt(const Newton& state) const {
    Certificate certificate;
    state.point().certifyMultipliers(multipliers_, state.gradient(), state.localGradient(), certificate);
    return certificate;
  }

 private:
  Vector multipliers_;  ///< One for each coordinate of the form.
  double value_ = 0;
};

double inequalityCountOf(const Setup& setup) {
  return setup.parameter;  // The log barrier's ν counts them.
}

double radiusFor(const Options& options, double m) {
  return options.fraction.value_or(kKarmarkarsFraction) / std::sqrt(m * (m - 1));
}

// The map takes x + d/τ to u = e/m + (Wd − (eᵀWd/m)e)/m, where Wd is the relative change in the slacks and
// τ = 1 + ∇Bᵀd/m. So the simplex measures d by Q = H − ∇B∇Bᵀ/m, and (f − f*)/Σv has the gradient
// g = c + (f − f*)∇B/m by d. The best d on a ball is along −Q⁻¹g.
Vector projectiveMove(const Newton& state, double excess, double m, double radius) {
  // Along these axes H is the identity, so Q is inverted by the Sherman–Morrison formula.
  const Matrix axes = state.unitAxes();
  const Vector push = axes.transpose() * state.point().barrier().gradient;
  const Vector gradient = axes.transpose() * state.localGradient() + excess / m * push;
  const Vector steepest = gradient + push * (push.dot(gradient) / (m - push.squaredNorm()));

  const Vector move = -m * radius / std::sqrt(gradient.dot(steepest)) * steepest;
  if (!move.allFinite()) throw NumericalFailure("rounding errors hide the projective step");
  return axes * move / (1 + push.dot(move) / m);
}

void requireBoundedRegion(const Setup& setup) {
  const Problem& problem = *setup.problem;
  const auto isWritten = [&](Inequality inequality) { return problem.has(inequality); };
  if (!setup.form->isOpen && std::ranges::all_of(slackFormOf(*setup.barrier).constraints, isWritten)) return;

  throw InputError(
      "Karmarkar's method needs a bounded region, and this one goes on for ever; add a constraint such as a "
      "bound on the sum of the variables, or use the method affine-scaling or potential-reduction",
      problem.lastOptionsPlace());
}

/// On the way, the multipliers are the estimate that affine scaling would make.
Event eventOnTheWay(EventKind kind, const Newton& state, double alpha) {
  const Matrix axes = state.unitAxes();
  const Vector slope = axes.transpose() * state.localGradient();
  const double steepness = slope.size() == 0 ? 0 : slope.stableNorm();
  const Vector downhill = steepness == 0 ? slope : Vector(-slope / steepness);
  return eventWithoutMu(kind, state, axes * downhill, steepness, alpha);
}

Trajectory runKarmarkar(const Setup& setup, const Options& options, const Monitor& monitor) {
  requireBoundedRegion(setup);
  const double m = inequalityCountOf(setup);

  Recorder recorder(options, monitor);
  Notes told;
  Trajectory run = recorder.run([&] {
    // With μ infinite, the Hessian is the barrier's alone.
    Newton state(*setup.objective, *setup.start, kInfinity);
    if (isConstantOnRegion(setup)) return recorder.record(eventOnTheWay(EventKind::Start, state, 0));

    const KnownOptimum optimum(setup, monitor);
    told.push_back({"Karmarkar's method must know the optimal value beforehand. It was given " +
                    roundedText(setup.objective->sign() * optimum.value() + 0.0, 10) +
                    ", which the simplex method found."});

    for (EventKind kind = EventKind::Start;; kind = EventKind::Step) {
      const double excess = optimum.excessAt(state.point().position());
      const double alpha = kind == EventKind::Start ? 0 : 1;
      const bool isLast = kind != EventKind::Start && excess <= recorder.epsilon() / 2;
      state.aim(projectiveMove(state, excess, m, radiusFor(options, m)));

      Event event = isLast ? eventOf(kind, state, optimum.certificateAt(state), alpha)
                           : eventOnTheWay(kind, state, alpha);
      event.mu = event.phi = event.decrement = kNotANumber;
      event.potential = m * std::log(excess) + event.barrier;
      recorder.record(std::move(event));
      if (recorder.last().gap <= recorder.epsilon()) return;

      state.step(1);
    }
  });

  run.notes.insert(run.notes.begin(), told.begin(), told.end());
  return run;
}

Potential karmarkarsPotential(const Setup& setup, const Event& event, const Options& /*options*/) {
  const double m = inequalityCountOf(setup);
  return {.rho = m, .gap = std::exp((event.potential - event.barrier) / m), .slope = setup.objective->cost()};
}

constexpr Quantity kKarmarkarsPotential{"potential", "potential Φ",
                                        [](const Event& event, const Options&) { return event.potential; }};

std::string narrateKarmarkar(const Transition& now) {
  return "Map x to the centre of the simplex, step downhill there, and map back. The potential falls by " +
         now.number(now.event.potential - now.next.potential, 3) + ", and " + now.change();
}

void explainKarmarkar(Worksheet& sheet) {
  const Event& event = sheet.event;
  const SlackForm form = slackFormOf(*sheet.setup.barrier);
  const Potential potential = karmarkarsPotential(sheet.setup, event, sheet.problem.options);
  const double m = potential.rho;
  const Vector slacks = slacksOf(form, event.position);

  writeObjective(sheet);
  writePoint(sheet);
  sheet.formula("s = #", {inequalityColumn(slacks)});
  if (!std::isnan(event.potential)) {
    sheet.formula(R"(f − f^* = #, \quad m = #)", {math::number(potential.gap), math::number(m)});
    sheet.formula(R"(\term{potential}{Φ} = m\ln(f − f^*) − Σ\ln sᵢ = #)", {math::number(event.potential)});
  }
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 3 : 0);
  if (!sheet.isAboutToMove()) return;

  const Vector ratios = slacksOf(form, sheet.next->position).cwiseQuotient(slacks);
  const Vector reached = ratios / ratios.sum();
  const double radius = radiusFor(sheet.problem.options, m);
  sheet.heading("In the simplex");
  sheet.remark(
      R"(A point with the slacks $s′$ goes to $u = v/Σvᵢ$, where $vᵢ = s′ᵢ/sᵢ$. So $x$ goes to the centre $e/m$, )"
      R"(and $(f − f^*)/Σvᵢ$ is linear in $u$. Within the image of the region, it falls fastest along)");
  sheet.formula("d = #", {inequalityColumn((reached.array() - 1 / m) / radius)});
  sheet.formula(
      R"(r = \frac{#}{\sqrt{m(m − 1)}} = #)",
      {math::number(sheet.problem.options.fraction.value_or(kKarmarkarsFraction)), math::number(radius)});
  sheet.formula("u = e/m + rd = #", {inequalityColumn(reached)});

  sheet.heading("Back in the region");
  sheet.remark("The new slacks are in proportion to $sᵢuᵢ$, and that fixes the point:");
  sheet.formula(R"(\term{newton}{p} = #)", {math::column(sheet.next->position.x - event.position.x)});
  sheet.formula(R"(\term{iterates}{x} ← x + \term{newton}{p} = #)",
                {math::column(sheet.next->position.x, 6)});
}

}  // namespace

Method karmarkar() {
  return {
      .name = "karmarkar",
      .title = "Karmarkar's projective method",
      .algorithm = {R"(while $\term{optimum}{\text{gap}} > ε$)", R"(  map $x$ to the centre of the simplex)",
                    R"(  step downhill there, within the inscribed ball)",
                    R"(  map back: $\term{iterates}{x} ← x + \term{newton}{p}$)"},
      .options = {"fraction", "epsilon"},
      .needs = {.degree = 1, .polyhedron = true, .barrier = &logBarrier()},
      .quantities = {kKarmarkarsPotential},
      .chart = QuantityChart{.title = "Potential Φ",
                             .explanation = "The function that each step lowers",
                             .series = {kKarmarkarsPotential}},
      .run = runKarmarkar,
      .narrate = narrateKarmarkar,
      .explain = explainKarmarkar,
      .potential = karmarkarsPotential};
}

}  // namespace dikin
