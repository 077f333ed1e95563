#include "ui/scene/typography.h"

#include <QRegularExpression>
#include <array>
#include <cmath>

#include "core/method/method.h"
#include "core/metric/local_metric.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

constexpr qsizetype kLongestFormula = 30;

QString inDigits(const QString& number, const QString& digits) {
  QString text;
  for (const QChar c : number) text += c.isDigit() ? digits[c.digitValue()] : QChar(u'⁻');
  return text;
}

QString shortened(const QString& text) {
  return text.size() > kLongestFormula ? text.left(kLongestFormula - 1) + "…" : text;
}

QString sumText(const Problem& problem, const Vector& coefficients) {
  QString text;
  for (Index j = 0; j < coefficients.size() && text.size() <= kLongestFormula; ++j) {
    const double factor = coefficients[j];
    if (factor == 0) continue;
    if (!text.isEmpty()) text += factor < 0 ? " − " : " + ";
    if (text.isEmpty() && factor < 0) text = "−";
    const QString name = symbolText(problem.variables[j].name);
    if (std::abs(factor) != 1) text += numberText(std::abs(factor), 5) + (name.size() > 3 ? " " : "");
    text += name;
  }
  return text.isEmpty() ? "0" : text;
}

}  // namespace

QString powerOfTenText(int exponent) {
  return "10" + inDigits(QString::number(exponent), "⁰¹²³⁴⁵⁶⁷⁸⁹");
}

QString numberText(double value, int digits) {
  if (std::isnan(value)) return "–";
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  std::string plain = roundedText(std::abs(value), digits);
  if (std::abs(value) >= 1 && std::abs(value) < 1e6)
    plain = roundedText(parseNumber(plain).value_or(0), std::max(7, digits));
  const QStringList parts = QString::fromStdString(plain).split('e');
  const QString sign = value < 0 ? "−" : "";
  if (parts.size() == 1) return sign + parts[0];
  return sign + (parts[0] == "1" ? "" : parts[0] + "×") + powerOfTenText(parts[1].toInt());
}

QString degreesText(double radians) {
  return numberText(std::round(10 * degreesOf(radians)) / 10 + 0.0) + "°";
}

QString tupleText(const Vector& point, int digits) {
  constexpr Index kMostEntries = 6;
  QStringList entries;
  for (const double value : point.head(std::min(point.size(), kMostEntries)))
    entries << numberText(value, digits);
  if (point.size() > kMostEntries) entries << "…";
  return point.size() == 1 ? entries[0] : "(" + entries.join(", ") + ")";
}

QString symbolText(const std::string& name) {
  static const QRegularExpression kIndexed("^(\\p{L})_?([0-9]+)$");
  const QString text = QString::fromStdString(name);
  if (!text.isEmpty() && !text.back().isDigit()) return shortened(text);
  const QRegularExpressionMatch match = kIndexed.match(text);
  return shortened(match.hasMatch() ? match.captured(1) + inDigits(match.captured(2), "₀₁₂₃₄₅₆₇₈₉") : text);
}

QString constraintText(const Problem& problem, Inequality inequality, bool isEquality) {
  const QString relation = inequality.isUpper ? " ≤ " : " ≥ ";
  QString formula = sumText(problem, problem.normalOf(inequality.form)) + (isEquality ? " = " : relation) +
                    numberText(problem.level(inequality), 6);
  if (inequality.form < problem.variableCount()) return formula;
  const Row& row = problem.rows[inequality.form - problem.variableCount()];
  QString name = shortened(QString::fromStdString(row.name));
  if (formula.size() + (row.isNamed ? name.size() : 0) > kLongestFormula) return name;
  return row.isNamed ? name + ": " + formula : formula;
}

QString constraintText(const Problem& problem, const CurvedConstraint& constraint) {
  constexpr std::size_t kMostNodes = 60;
  static const QRegularExpression kIndexed(R"((?<![\p{L}_])(?!e)\p{L}_?[0-9]{1,9}(?![\p{L}\w]))");
  static const QRegularExpression kPower(R"(\^([0-9])(?![0-9.]))");
  QString name = shortened(QString::fromStdString(constraint.name));
  if (constraint.left.nodes().size() + constraint.right.nodes().size() + constraint.entries.size() >
      kMostNodes)
    return name;
  QString formula = QString::fromStdString(curvedFormula(constraint, problem));
  // A name in quotes may hold any of these signs.
  if (!formula.contains('"')) {
    formula.replace(" >= ", constraint.isMatrix() ? " ⪰ " : " ≥ ")
        .replace(" <= ", constraint.isMatrix() ? " ⪯ " : " ≤ ");
    formula.replace("e-", "e\n").replace('-', u'−').replace('\n', '-').replace('*', u'·');
    for (QRegularExpressionMatch match; formula.contains(kIndexed, &match);)
      formula.replace(match.capturedStart(), match.capturedLength(),
                      symbolText(match.captured().toStdString()));
    for (QRegularExpressionMatch match; formula.contains(kPower, &match);)
      formula.replace(match.capturedStart(), 2, inDigits(match.captured(1), "⁰¹²³⁴⁵⁶⁷⁸⁹"));
  }
  if (formula.size() + (constraint.isNamed ? name.size() : 0) > kLongestFormula + 6) return name;
  return constraint.isNamed ? name + ": " + formula : formula;
}

QString addedBoundText(const Problem& problem, const AddedBound& added) {
  const QString sum = sumText(problem, problem.normalOf(added.inequality.form));
  return (sum.size() > kLongestFormula ? symbolText(problem.form(added.inequality.form).name) : sum) +
         (added.inequality.isUpper ? " ≤ " : " ≥ ") + numberText(added.level, 6);
}

QString barrierText(const Prepared& prepared) {
  constexpr std::size_t kMostListed = 12;
  QString text = QString::fromUtf8(familyOf(prepared.problem->options).about.formula);
  const std::vector<AddedBound> added =
      prepared.hasRegion() ? countedAddedBounds(*prepared.setup.barrier) : std::vector<AddedBound>();
  if (!added.empty()) text += "\nBesides the written constraints, it has:";
  for (std::size_t k = 0; k < std::min(added.size(), kMostListed); ++k)
    text += "\n    " + addedBoundText(*prepared.problem, added[k]);
  return added.size() > kMostListed ? text + "\n    …" : text;
}

QString withWeight(const QString& text, const Weight& weight) {
  return weight.isWritten() ? text + ", weight " + numberText(weight.value, 5) : text;
}

QString withCopies(const QString& text, int copies) {
  if (copies == 0) return {};
  return copies == 1 ? text : text + "  ×" + QString::number(copies);
}

QString objectiveText(const Problem& problem) {
  const QString sense = problem.sense == Sense::Maximize ? "max " : "min ";
  const QString name = problem.objectiveName.empty() ? (problem.sense == Sense::Maximize ? "objective" : "f")
                                                     : symbolText(problem.objectiveName);
  if (problem.objective.degree() > 1) return sense + name;
  const AffineForm form = affineForm(problem.objective, problem.variableCount());
  const QString formula = sumText(problem, form.coefficients);
  return sense + (formula.size() > kLongestFormula || form.constant != 0 ? name : formula);
}

}  // namespace dikin
