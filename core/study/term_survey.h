#pragma once

#include "core/barrier/family.h"

namespace dikin {

/// One term b of a barrier, measured at many points as Theorem 4.1 does by proof. Its argument is the slack,
/// or the coordinate z between 0 and 1.
struct TermSurvey {
  struct Sample {
    double argument = 0;
    double value = 0;
    double concordance = 0;  ///< |b‴|/(2b″^(3/2)), which is at most 1 if b is self-concordant.
    double parameter = 0;    ///< b′²/b″, whose supremum is ν.
  };

  struct Peak {
    double value = 0;
    double argument = 0;
    bool isStillRising = false;  ///< It lies at an end of the range, and has not levelled off there.
  };

  std::vector<Sample> samples;
  Peak concordance;
  Peak parameter;
};

/// With `isOfCoordinate`, the term is that of the interval from 0 to 1, where both bounds count.
TermSurvey surveyOfTerm(const BarrierFamily& family, bool isOfCoordinate);

}  // namespace dikin
