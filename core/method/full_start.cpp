#include "core/method/full_start.h"

#include "core/algebra/decompositions.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr const char* kOthersWouldWork = "; the methods infeasible-start and mehrotra can start there";

Vector checkedList(const std::vector<double>& given, Index count, const std::string& option,
                   const std::string& owners, SourcePlace place) {
  if (std::ssize(given) == count) return Eigen::Map<const Vector>(given.data(), count);
  if (count == 0) throw InputError("the problem has no " + owners + ", so leave out " + option, place);

  throw InputError(option + " needs " + std::to_string(count) + (count == 1 ? " value" : " values") +
                       ", one for each " + owners + " in the order in which Explain lists them, but has " +
                       std::to_string(given.size()),
                   place);
}

/// The first residual that is more than the rounding of a typed number, given the sizes of its terms.
std::optional<Index> firstMiss(const Vector& residuals, const Vector& terms) {
  for (Index k = 0; k < residuals.size(); ++k) {
    if (std::abs(residuals[k]) > kTypedEquality * terms[k]) return k;
  }
  return std::nullopt;
}

}  // namespace

bool hasFullStart(const Options& options) {
  return !options.startSlacks.empty() || !options.startMultipliers.empty() ||
         !options.startEqualityMultipliers.empty();
}

void takeGivenParts(PrimalDualPoint& point, const SlackForm& form, const Options& options,
                    SourcePlace place) {
  const Index inequalities = form.levels.size();
  if (!options.startSlacks.empty())
    point.slacks = checkedList(options.startSlacks, inequalities, "start-slack", "inequality", place);
  if (!options.startMultipliers.empty())
    point.multipliers =
        checkedList(options.startMultipliers, inequalities, "start-lambda", "inequality", place);
  if (!options.startEqualityMultipliers.empty())
    point.equalityMultipliers =
        checkedList(options.startEqualityMultipliers, form.values.size(), "start-y", "equality", place);
}

void requireFeasiblePair(const PrimalDualPoint& point, const SlackForm& form, const Vector& gradient,
                         const Problem& problem, SourcePlace place) {
  const Vector push = gradient + form.inequalities.transpose() * point.multipliers.matrix();
  PrimalDualPoint whole = point;
  if (whole.equalityMultipliers.size() < form.values.size())
    whole.equalityMultipliers = Qr(form.equalities.transpose()).solve(push);
  const Residuals residuals = residualsAt(form, whole, gradient);

  const Vector slackTerms = form.inequalities.cwiseAbs() * point.x.cwiseAbs() + form.levels.cwiseAbs();
  if (const std::optional<Index> k = firstMiss(residuals.inequalities, slackTerms)) {
    throw InputError("this method needs a feasible start, but start-slack gives " +
                         inequalityText(problem, form.constraints[*k]) + " the slack " +
                         roundedText(point.slacks[*k]) + ", and its slack at x is " +
                         roundedText(point.slacks[*k] - residuals.inequalities[*k], 12) + kOthersWouldWork,
                     place);
  }

  const Vector dualTerms = gradient.cwiseAbs() +
                           form.inequalities.cwiseAbs().transpose() * point.multipliers.matrix() +
                           form.equalities.cwiseAbs().transpose() * whole.equalityMultipliers.cwiseAbs();
  if (const std::optional<Index> j = firstMiss(residuals.dual, dualTerms)) {
    throw InputError("this method needs a feasible start, but the multipliers miss the dual constraint of " +
                         problem.variables[*j].name + " by " + roundedText(std::abs(residuals.dual[*j])) +
                         kOthersWouldWork,
                     place);
  }
}

void requireWithin(const Neighbourhood& neighbourhood, const PrimalDualPoint& point, SourcePlace place) {
  if (point.slacks.size() == 0) return;
  const double measure = neighbourhood.measure(point.slacks * point.multipliers);
  if (neighbourhood.isWide ? measure >= neighbourhood.width : measure <= neighbourhood.width) return;

  const std::string fault = neighbourhood.isWide
                                ? "the least product of a slack and its multiplier is " +
                                      roundedText(measure) + "μ, and must be at least "
                                : "the products of the slacks and their multipliers differ from μ by " +
                                      roundedText(measure) + "μ in norm, and may differ by at most ";
  throw InputError("the start is outside this method's neighbourhood of the path: " + fault +
                       roundedText(neighbourhood.width) + "μ; the method potential-reduction can start there",
                   place);
}

}  // namespace dikin
