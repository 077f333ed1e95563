#include "core/study/explanation.h"

#include "core/study/moment.h"

namespace dikin {

Explanation explainEvent(const Study& study, std::size_t event, Notation notation) {
  const std::vector<Event>& events = study.run.events;
  Worksheet sheet(study.problem(), study.setup(), events[event],
                  event + 1 < events.size() ? &events[event + 1] : nullptr, study.run.epsilon, notation);
  sheet.setAlgorithm(study.method().algorithm);
  try {
    study.method().explain(sheet);
  } catch (const std::runtime_error&) {
    sheet.remark("Rounding errors hide the rest of this step.");
  }
  if (sheet.next == nullptr && !study.run.hasResult()) {
    sheet.remark("The problem is #, so the residuals can never both vanish.",
                 {std::string(nameOf(study.run.status))});
  } else if (sheet.next == nullptr) {
    sheet.remark(study.run.status == Status::Optimal ? "So the run ends here."
                                                     : "The run could not go on from here.");
  }
  if (!study.run.isCertified) sheet.remark("Convexity is not proved, so the gap is only an estimate.");
  return sheet.explanation();
}

Explanation explainPathPoint(const Study& study, double mu, Notation notation) {
  constexpr int kPointDigits = 9;
  const Event point{.mu = mu, .position = momentOnPath(study, mu).position};
  Worksheet sheet(study.problem(), study.setup(), point, nullptr, study.run.epsilon, notation);
  sheet.setAlgorithm(study.method().algorithm);
  writePhi(sheet);
  sheet.heading("On the central path");
  sheet.formula("⟨μ⟩ = #", {sheet.parameter(mu)});
  sheet.formula(R"(\term{path}{x⟨(μ)⟩} = #)", {math::column(point.position.x, kPointDigits)});
  sheet.formula(
      R"(\term{objective}{⟨#/μ⟩} = #)",
      {"∇f", math::column(objectiveDerivativesAt(*study.setup().objective, point.position.x).gradient / mu)});
  sheet.formula("∇B = #",
                {math::column(barrierDerivativesAt(*study.setup().barrier, point.position).gradient)});
  sheet.remark(study.setup().form->equalities.empty()
                   ? "They cancel, so $φ$ is least here."
                   : "Their sum is normal to the equalities, so $φ$ is least here.");
  return sheet.explanation();
}

}  // namespace dikin
