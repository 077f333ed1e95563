#pragma once

#ifndef __SIZEOF_FLOAT128__
#include <boost/multiprecision/cpp_bin_float.hpp>
#endif

namespace dikin {

/// IEEE's binary128, with 33 digits. A parabola through years has a Hessian whose eigenvalues are 27 orders
/// apart. Boost's type rounds exactly as the compiler's does, but is several times slower.
#ifdef __SIZEOF_FLOAT128__
__extension__ using Wide = __float128;
#else
using Wide = boost::multiprecision::cpp_bin_float_quad;
#endif

}  // namespace dikin
