#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"

struct glp_prob;

namespace dikin {

enum class LinearStatus { Optimal, Infeasible, Unbounded, Unknown };

/// As many forms as there are variables, each held at a value: one of its sides, or 0 if it has none.
struct Basis {
  std::vector<Index> forms;
  Vector values;
};

/// GLPK's simplex method on a polyhedron in its natural units. Each call starts from the last basis.
class GlpkSimplex {
 public:
  explicit GlpkSimplex(const Polyhedron& polyhedron) : GlpkSimplex(polyhedron, naturalUnits(polyhedron)) {}
  GlpkSimplex(const Polyhedron& polyhedron, Vector units);

  LinearStatus minimize(const Vector& cost, const Monitor& monitor);

  /// Pivots by Dantzig's rule, one step at a time, and calls `visit` at every feasible vertex on the way,
  /// for as long as that returns true.
  void walk(const Vector& cost, const std::function<bool()>& visit, const Monitor& monitor);
  [[nodiscard]] Basis basis() const;
  [[nodiscard]] Vector point() const;
  [[nodiscard]] const Vector& units() const { return units_; }

  /// Frees what GLPK keeps for the calling thread. No GlpkSimplex may be alive in it.
  static void releaseThread();

 private:
  void setCost(const Vector& cost);

  Vector lower_;
  Vector upper_;
  Vector units_;
  Index variables_;
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp_;
};

}  // namespace dikin
