#pragma once

namespace dikin {

/// A number of 33 digits, where the machine has one. A parabola through years has a Hessian whose
/// eigenvalues are 27 orders apart.
#ifdef __SIZEOF_FLOAT128__
__extension__ using Wide = __float128;
#else
using Wide = long double;
#endif

}  // namespace dikin
