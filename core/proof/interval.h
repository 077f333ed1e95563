#pragma once

#include <boost/numeric/interval.hpp>
#include <cmath>

#include "core/model/expression.h"

namespace dikin {

/// Rounds outward by each result's exact error. Boost's own policies switch the processor's rounding mode,
/// which optimisers and the maths library ignore.
struct OutwardRounding {
  using unprotected_rounding = OutwardRounding;

  static double add_down(double a, double b);
  static double mul_down(double a, double b);
  static double div_down(double a, double b);
  static double add_up(double a, double b) { return -add_down(-a, -b); }
  static double sub_down(double a, double b) { return add_down(a, -b); }
  static double sub_up(double a, double b) { return -add_down(-a, b); }
  static double mul_up(double a, double b) { return -mul_down(-a, b); }
  static double div_up(double a, double b) { return -div_down(-a, b); }
  static double conv_down(double value) { return value; }
  static double conv_up(double value) { return value; }
};

using Interval = boost::numeric::interval<
    double, boost::numeric::interval_lib::policies<OutwardRounding,
                                                   boost::numeric::interval_lib::checking_base<double>>>;

inline bool isZero(const Interval& interval) {
  return interval.lower() == 0 && interval.upper() == 0;
}

/// An operation's value and its partial derivatives by its left and right operand, over all their values.
struct Partials {
  Interval value;
  Interval l, r;
  Interval ll, lr, rr;
};

/// Everything is the whole line where the operation may be undefined.
Partials partialsOf(const std::vector<Expression::Node>& nodes, int node, const Interval& left,
                    const Interval& right);

}  // namespace dikin
