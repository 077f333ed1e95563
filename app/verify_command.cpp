#include <cmath>
#include <iostream>

#include "app/commands.h"
#include "core/model/number_text.h"
#include "core/notation/math_writer.h"
#include "core/theory/claim.h"

namespace dikin {

int verifyCommand(const Arguments& arguments) {
  const Study study = makeStudy(arguments.problem());
  QJsonArray claims;
  bool isSound = true;
  for (const ClaimReport& claim : checkClaims(study)) {
    const Finding finding = claim.overall();
    isSound = isSound && (claim.isAsPrinted() || finding.verdict != Verdict::Fails);
    claims.append(
        QJsonObject{{"name", QString::fromUtf8(claim.name)},
                    {"verdict", QString::fromUtf8(nameOf(finding.verdict))},
                    {"as_printed", claim.isAsPrinted()},
                    {"formula", QString::fromStdString(plainSentence(claim.formula))},
                    {"identity", claim.isIdentity},
                    {"left", finding.left},
                    {"right", finding.right},
                    {"remark", QString::fromUtf8(finding.remark.data(), std::ssize(finding.remark))}});
    if (arguments.has("json")) continue;
    std::cout << claim.name << ": " << nameOf(finding.verdict) << "\n    " << plainSentence(claim.formula)
              << '\n';
    if (!std::isnan(finding.left) && !std::isnan(finding.right)) {
      std::cout << "    " << roundedText(finding.left, 9)
                << (finding.verdict == Verdict::Fails ? " not " : " ") << claim.relation << ' '
                << roundedText(finding.right, 9) << '\n';
    }
    if (!finding.remark.empty()) std::cout << "    (" << finding.remark << ")\n";
  }
  if (arguments.has("json"))
    printJson({{"status", QString::fromUtf8(nameOf(study.run.status))}, {"claims", claims}});
  if (!study.run.hasResult())
    reportAt(arguments.file(), study.prepared.culprit(), outcomeOf(study.run.notes));
  return isSound ? kExitSuccess : kExitNoOptimum;
}

}  // namespace dikin
