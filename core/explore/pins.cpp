#include "core/explore/pins.h"

#include "core/edit/gestures.h"
#include "core/explore/variants.h"
#include "core/io/readers.h"
#include "core/model/limits.h"
#include "core/prepare/point_checks.h"
#include "core/study/same_bounds.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// Without what only adds to its picture.
Problem bare(Problem problem) {
  problem.pins.clear();
  problem.furtherStarts.clear();
  problem.marks.clear();
  problem.labels.clear();
  problem.arrows.clear();
  problem.styles.clear();
  problem.layers.reset();
  problem.camera.reset();
  return problem;
}

std::string linesOfPin(std::string text) {
  bool isQuoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    isQuoted = isQuoted != (text[at] == '"');
    if (!isQuoted && text.compare(at, 2, "//") == 0) text.replace(at, 2, "\n");
  }
  return text;
}

Pin pinOfText(std::string_view text) {
  Pin pin;
  for (std::string_view line : splitLines(text)) {
    line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
    if (!line.empty() && line != "subject to") pin.text.append(pin.text.empty() ? "" : " // ").append(line);
  }
  return pin;
}

}  // namespace

Pin frozenPin(Problem problem) {
  constexpr std::size_t kLongestPin = 200'000;
  problem.title.clear();
  problem.notes.clear();
  problem.constructions.clear();
  Pin pin = pinOfText(writeDikin(bare(std::move(problem))));
  if (pin.text.size() > kLongestPin)
    throw InputError("this problem is too large to be copied into a pin line");
  return pin;
}

void addPin(Problem& problem, Pin pin) {
  if (problem.otherRunCount() >= limits::kOtherRuns && !problem.pins.empty())
    problem.pins.erase(problem.pins.begin());
  if (problem.otherRunCount() < limits::kOtherRuns) problem.pins.push_back(std::move(pin));
}

void replacePins(Problem& problem, const std::vector<Pin>& pins) {
  problem.pins.clear();
  for (const Pin& pin : pins) addPin(problem, pin);
}

Problem problemOfPin(const Problem& problem, const Pin& pin, const Monitor& monitor) {
  if (!pin.text.empty()) {
    Problem own = bare(readDikin(linesOfPin(pin.text)));
    const bool isAlike = std::ranges::equal(own.variables, problem.variables, {}, &Range::name, &Range::name);
    if (isAlike) own.constructions = problem.constructions;
    return own;
  }

  Problem variant = bare(withSettings(problem, pin.settings));
  if (variant.start && hasInnerStart(variant) && !isInteriorTo(variant, variant.start->x))
    variant.start.reset();
  return pin.hasSameBounds ? withBoundsOfLift(variant, monitor).value_or(variant) : variant;
}

Problem problemFromStart(Problem problem, const WrittenPoint& start) {
  problem.start = start;
  return bare(std::move(problem));
}

}  // namespace dikin
