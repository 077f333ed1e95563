#pragma once

#include <gmpxx.h>

#include "core/algebra/wide.h"

namespace dikin {

using Rational = mpq_class;

struct TypedNumber {
  Rational value;
  bool isAsTyped = true;  ///< Otherwise it has too many digits to be anything but rounded.
};

/// What was typed to give this finite number: a decimal such as 0.1, or a fraction such as 1/3.
TypedNumber typedNumber(double number);

/// The cost of one operation on it, in machine words.
inline long sizeOf(const Rational& number) {
  return static_cast<long>(mpz_size(number.get_num_mpz_t()) + mpz_size(number.get_den_mpz_t()));
}

Wide widened(const Rational& number);
inline double rounded(const Rational& number) {
  return static_cast<double>(widened(number));
}

}  // namespace dikin
