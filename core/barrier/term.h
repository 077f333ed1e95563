#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/barrier/interval_barrier.h"
#include "core/model/problem.h"

namespace dikin {

/// One term T of a barrier, at a point x. To add a term, begin with SimpleTerm, which derives all of this
/// from T, ∇T and ∇²T. The functions here are for a term that must stay exact within 10⁻¹² of its boundary.
///
/// Such a term speaks in its *parts* z = Rx: linear functions, chosen anew at each point, in which its
/// Hessian is diagonal. With the parts' slopes g and curvatures d,
///
///     ∇T = Rᵀg   and   ∇²T = Rᵀ·diag(d)·R.
///
/// The barrier's Hessian is then factored from the rows √dᵢ·Rᵢ and never formed, so that large curvatures do
/// not swamp small ones. For the line x + αp, the *velocity* is Rp.
class BarrierTerm {
 public:
  virtual ~BarrierTerm() = default;
  [[nodiscard]] virtual std::unique_ptr<BarrierTerm> clone() const = 0;

  [[nodiscard]] virtual double parameter() const = 0;  ///< Its share of ν.
  [[nodiscard]] virtual std::vector<WrittenTerm> written(const Problem& problem) const = 0;
  /// Otherwise its Dikin ellipsoid may leave its set.
  [[nodiscard]] virtual bool isSelfConcordant() const { return true; }
  /// Which of the problem's curved constraints it belongs to, if any.
  [[nodiscard]] virtual std::optional<std::size_t> constraint() const { return std::nullopt; }
  /// Why x is not strictly inside its set, as the end of a sentence; empty if it is.
  [[nodiscard]] virtual std::string faultAt(const Vector& x) const = 0;

  /// `known`, unless empty, is slacks() at x, which can be more precise than x itself.
  virtual void moveTo(const Vector& x, const Slacks& known) = 0;
  /// Its distances to its boundary. It has the same number at every point.
  [[nodiscard]] virtual const Slacks& slacks() const = 0;

  struct Parts {
    double value = 0;
    Vector slopes;
    Vector curvatures;
  };
  [[nodiscard]] virtual Parts parts() const = 0;
  /// R
  [[nodiscard]] virtual Matrix jacobian() const = 0;

  /// The α at which the line leaves the set; infinite if it never does.
  [[nodiscard]] virtual double longestStep(const Vector& velocity) const = 0;
  /// T(x + αp), with its derivatives by α.
  [[nodiscard]] virtual Jet along(const Vector& velocity, double alpha) const = 0;
  /// The derivatives of slacks() by α.
  [[nodiscard]] virtual Vector slackDerivatives(const Vector& velocity) const = 0;
  /// `x` is where the step leads, as far as the variables can tell.
  virtual void advance(const Vector& velocity, double alpha, const Vector& x) = 0;
  /// The vector t with ∇³T[p, p] = Rᵀt, which the geodesic equation needs. By default it is not known.
  [[nodiscard]] virtual Vector thirdDerivative(const Vector& velocity) const {
    return Vector::Constant(velocity.size(), kNotANumber);
  }

  /// The term's share of the duality gap, for multipliers y on its parts: the greatest yᵀR(x − x′) over all
  /// x′ in its set. If that is infinite, it first replaces y by multipliers close by for which it is not.
  [[nodiscard]] virtual double gapFor(Vector& multipliers) const = 0;
  /// What such multipliers make it worth to loosen its constraint by one.
  [[nodiscard]] virtual double multiplierOf(const Vector& /*multipliers*/) const { return kNotANumber; }

  /// A term whose parts determine x holds it more precisely near its boundary than the variables can.
  class Chart {
   public:
    virtual ~Chart() = default;
    [[nodiscard]] virtual Vector x() const = 0;
    [[nodiscard]] virtual Vector directionOf(const Vector& velocity) const = 0;
    /// The same linear function, by the parts.
    [[nodiscard]] virtual Vector multipliersOf(const Vector& cost) const = 0;
  };
  [[nodiscard]] virtual const Chart* chart() const { return nullptr; }
};

using BarrierTerms = std::vector<std::shared_ptr<const BarrierTerm>>;

#define DIKIN_TERMS(make) BarrierTerms make(const Problem& problem, const BarrierFamily& family);
#include "core/barrier/terms.def"
#undef DIKIN_TERMS

}  // namespace dikin
