#pragma once

#include "core/algebra/symmetric.h"
#include "core/model/unit_form.h"

namespace dikin {

/// A symmetric matrix as V·Λ·Vᵀ, with each eigenvalue held as its distances to the two ends of its interval.
struct Spectrum {
  Matrix vectors;
  Slacks values;  ///< In rising order.
};

/// The spectrum of Λ + `change`, where Λ has these values; the vectors are in Λ's basis.
/// Jacobi's rotations keep the relative precision of an eigenvalue near either end, which QR steps would not.
Spectrum perturbed(const Slacks& values, Matrix change);

/// The linear map from the entries of a symmetric X to those of VᵀXV.
Matrix turningOf(const Matrix& vectors);

/// How far the eigenvalues of the matrix with these entries reach outside [0, 1]; negative if they are
/// inside.
double spectralExcess(const Vector& entries);

}  // namespace dikin
