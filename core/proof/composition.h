#pragma once

#include <vector>

#include "core/model/expansion.h"
#include "core/proof/ranges.h"

namespace dikin {

/// Proves parts of an expression convex by the rules for composing convex functions.
class CompositionRules {
 public:
  /// The arguments must outlive this object.
  CompositionRules(const Expression& expression, const Ranges& ranges, Expansion& expansion);

  [[nodiscard]] bool isConvex(const Summand& summand) const;
  /// Its quadratic summands are judged together.
  [[nodiscard]] bool isConvexSum(const std::vector<Summand>& summands);

 private:
  /// What is proved of a function g. The last two are about ln|g|, and hold only where g keeps its sign.
  struct Curvature {
    bool isConvex = false;
    bool isConcave = false;
    bool isLogConvex = false;
    bool isLogConcave = false;

    [[nodiscard]] Curvature times(double sign) const;
  };

  struct Factor {
    int node = 0;
    double power = 1;
  };

  /// sign·Π factorᵖ, up to a positive constant. The sign is right if every power is whole.
  struct Product {
    std::vector<Factor> factors;
    double sign = 1;
  };

  [[nodiscard]] double signOf(int node) const;
  [[nodiscard]] Curvature ofNode(int node);
  [[nodiscard]] Curvature ofSize(int node) const;
  [[nodiscard]] Curvature ofProduct(int node);
  [[nodiscard]] Curvature ofPowers(const std::vector<Factor>& factors);
  [[nodiscard]] Curvature ofEntropy(int weight, int argument);
  [[nodiscard]] Product productAt(int node) const;
  [[nodiscard]] bool isSquaredNorm(int node);
  [[nodiscard]] bool areProportional(int first, int second);
  void regroup(int node);

  const std::vector<Expression::Node>& nodes_;
  const Ranges& ranges_;
  Expansion& expansion_;
  Vector origin_;
  std::vector<Curvature> curvatures_;
};

}  // namespace dikin
