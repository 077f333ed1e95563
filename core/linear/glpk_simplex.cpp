#include "core/linear/glpk_simplex.h"

#include <glpk.h>

#include <array>
#include <cmath>

#include "core/linear/pivots.h"

namespace dikin {
namespace {

int boundType(double lower, double upper) {
  if (lower == upper) return GLP_FX;
  if (std::isfinite(lower)) return std::isfinite(upper) ? GLP_DB : GLP_LO;
  return std::isfinite(upper) ? GLP_UP : GLP_FR;
}

glp_smcp quietSettings() {
  // A hundredth of its default, so that few pivots are left to mend.
  constexpr double kGlpkTolerance = 1e-9;
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.tol_bnd = kGlpkTolerance;
  settings.tol_dj = kGlpkTolerance;
  return settings;
}

/// GLPK numbers from 1.
int ordinal(Index index) {
  return static_cast<int>(index) + 1;
}

}  // namespace

GlpkSimplex::GlpkSimplex(const Polyhedron& polyhedron, Vector units)
    : lower_(polyhedron.lower),
      upper_(polyhedron.upper),
      units_(std::move(units)),
      variables_(polyhedron.variableCount()),
      lp_(glp_create_prob(), glp_delete_prob) {
  constexpr double kNegligibleEntry = 1e-14;  // In natural units; GLPK would pivot on it.
  glp_term_out(GLP_OFF);
  const Index rows = polyhedron.rows.rows();
  if (variables_ > 0) glp_add_cols(lp_.get(), static_cast<int>(variables_));
  if (rows > 0) glp_add_rows(lp_.get(), static_cast<int>(rows));
  for (Index i = 0; i < polyhedron.formCount(); ++i) {
    const auto setBounds = i < variables_ ? glp_set_col_bnds : glp_set_row_bnds;
    setBounds(lp_.get(), ordinal(i < variables_ ? i : i - variables_), boundType(lower_[i], upper_[i]),
              lower_[i] / units_[i], upper_[i] / units_[i]);
  }
  std::vector<int> columns;
  std::vector<double> entries;
  for (Index i = 0; i < rows; ++i) {
    columns.assign(1, 0);
    entries.assign(1, 0);
    for (Index j = 0; j < variables_; ++j) {
      if (polyhedron.rows(i, j) == 0) continue;
      const double entry = polyhedron.rows(i, j) * units_[j] / units_[variables_ + i];
      // GLPK aborts on entries far beyond its tolerances; the caller checks the basis on the true data.
      if (std::abs(entry) < kNegligibleEntry) continue;
      columns.push_back(ordinal(j));
      entries.push_back(std::clamp(entry, -1e14, 1e14));
    }
    glp_set_mat_row(lp_.get(), ordinal(i), static_cast<int>(columns.size()) - 1, columns.data(),
                    entries.data());
  }
  if (variables_ > kMostVariablesOfASmallProblem && rows > 0) glp_adv_basis(lp_.get(), 0);
}

void GlpkSimplex::setCost(const Vector& cost) {
  const Vector scaled = cost.cwiseProduct(units_.head(variables_)).stableNormalized();
  for (Index j = 0; j < variables_; ++j) glp_set_obj_coef(lp_.get(), ordinal(j), scaled[j]);
}

void GlpkSimplex::walk(const Vector& cost, const std::function<bool()>& visit, const Monitor& monitor) {
  constexpr int kMostPivots = 50'000;
  setCost(cost);
  // With no entries at all, GLPK would jump to the optimum without pivots.
  if (glp_get_num_nz(lp_.get()) == 0 && variables_ > 0) {
    constexpr std::array kFirstColumn{0, 1};
    constexpr std::array kOne{0.0, 1.0};
    glp_set_mat_row(lp_.get(), glp_add_rows(lp_.get(), 1), 1, kFirstColumn.data(), kOne.data());
  }
  glp_smcp settings = quietSettings();
  settings.pricing = GLP_PT_STD;
  settings.r_test = GLP_RT_STD;
  settings.it_lim = 1;
  if (glp_warm_up(lp_.get()) != 0) return;
  for (int outcome = GLP_EITLIM, pivots = 0; pivots < kMostPivots; ++pivots) {
    if (glp_get_prim_stat(lp_.get()) == GLP_FEAS && !visit()) return;
    if (outcome != GLP_EITLIM) return;
    monitor.throwIfCancelled();
    const int before = glp_get_it_cnt(lp_.get());
    outcome = glp_simplex(lp_.get(), &settings);
    // The status of a basis at which the search was cut short is only known once it is evaluated afresh.
    if (glp_get_it_cnt(lp_.get()) == before || glp_warm_up(lp_.get()) != 0) return;
  }
}

LinearStatus GlpkSimplex::minimize(const Vector& cost, const Monitor& monitor) {
  setCost(cost);
  glp_smcp settings = quietSettings();
  // Short bursts keep Cancel prompt, and their number stops a cycle.
  settings.it_lim = 200;
  const Index bursts = 2 + lower_.size() / 4;
  int outcome = GLP_EITLIM;
  for (Index burst = 0; burst < bursts && outcome == GLP_EITLIM; ++burst) {
    monitor.throwIfCancelled();
    outcome = glp_simplex(lp_.get(), &settings);
  }
  if (outcome != 0) {
    if (outcome != GLP_EITLIM) glp_std_basis(lp_.get());
    return LinearStatus::Unknown;
  }
  switch (glp_get_status(lp_.get())) {
    case GLP_OPT:
      return LinearStatus::Optimal;
    case GLP_NOFEAS:
      return LinearStatus::Infeasible;
    case GLP_UNBND:
      return LinearStatus::Unbounded;
    default:
      return LinearStatus::Unknown;
  }
}

Basis GlpkSimplex::basis() const {
  Basis basis{{}, Vector(variables_)};
  for (Index i = 0; i < lower_.size(); ++i) {
    const int state = i < variables_ ? glp_get_col_stat(lp_.get(), ordinal(i))
                                     : glp_get_row_stat(lp_.get(), ordinal(i - variables_));
    if (state == GLP_BS) continue;
    const double side = state == GLP_NU ? upper_[i] : lower_[i];
    basis.values[std::ssize(basis.forms)] = state == GLP_NF ? 0 : side;
    basis.forms.push_back(i);
  }
  return basis;
}

Vector GlpkSimplex::point() const {
  Vector x(variables_);
  for (Index j = 0; j < variables_; ++j) x[j] = glp_get_col_prim(lp_.get(), ordinal(j)) * units_[j];
  return x;
}

void GlpkSimplex::releaseThread() {
  glp_free_env();
}

}  // namespace dikin
