#include "core/study/explanation.h"

namespace dikin {

Explanation explainEvent(const Study& study, std::size_t event, Notation notation) {
  const std::vector<Event>& events = study.run.events;
  Worksheet sheet(study.problem(), study.setup(), events[event],
                  event + 1 < events.size() ? &events[event + 1] : nullptr, study.run.epsilon, notation);
  sheet.addLines(study.method().algorithm);
  try {
    study.method().explain(sheet);
  } catch (const std::runtime_error&) {
    sheet.remark("Rounding errors hide the rest of this step.");
  }
  if (sheet.next == nullptr && !study.run.hasResult()) {
    sheet.remark("The problem is #, so the residuals can never both vanish.",
                 {std::string(nameOf(study.run.status))});
  } else if (sheet.next == nullptr) {
    sheet.remark(study.run.hasSucceeded() ? "The stopping rule is met, so the run ends here."
                                          : "The run could not go on from here.");
  }
  if (!study.run.isCertified) sheet.remark("Convexity is not proved, so the gap is only an estimate.");
  return sheet.explanation();
}

}  // namespace dikin
