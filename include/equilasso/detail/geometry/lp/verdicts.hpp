#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/exact/exact_simplex.hpp"
#include "equilasso/detail/geometry/lp/simplex.hpp"

// The simplex method's verdicts rest on tolerances. Here they are checked against the data, and
// decided in exact arithmetic where they are in doubt. `noise` is the relative error of the data.
namespace equilasso::detail {

/// The noise that linear programs assume: that of numbers that were computed.
inline constexpr double program_noise = 1e-13;

/// Whether the direction of a column violates no row by more than noise in the row could explain.
EQUILASSO_COLD inline bool is_ray(const Simplex& simplex, Index column, double noise) {
  const Tableau<double>& tableau = simplex.tableau();
  const bool is_line = tableau.basic_row(column) == Simplex::none;
  for (Index p = 0; p < tableau.size(); ++p) {
    double rate = 0;
    double terms = 0;
    for (Index j = 0; j < tableau.dimension(); ++j) {
      const double term = tableau.data(j)[p] * tableau.direction(column)[j];
      rate += term;
      terms += std::abs(term);
    }
    const double violation = is_line || simplex.is_equality(p) ? std::abs(rate) : -rate;
    if (!(violation <= noise * terms)) return false;
  }
  return true;
}

/// Whether phase one's verdict of `infeasible` has a Farkas certificate, to within the noise: the
/// row that it could not satisfy, less a combination of the basic rows, has no coordinate left.
EQUILASSO_COLD inline bool has_farkas_certificate(const Simplex& simplex, double noise) {
  // Any multipliers may serve, so those that are rounding error are left out.
  constexpr double negligible_rate = 1e-13;
  if (simplex.phase_one_status() != LinearStatus::infeasible) return false;
  if (simplex.is_barely_infeasible()) return false;
  const Tableau<double>& tableau = simplex.tableau();
  const Index violated = simplex.violated_row();
  for (Index j = 0; j < tableau.dimension(); ++j) {
    double residual = tableau.data(j)[violated];
    double terms = std::abs(residual);
    for (Index c = 0; c < tableau.dimension(); ++c) {
      const double rate = tableau.rates(c)[violated];
      if (tableau.basic_row(c) == Simplex::none || std::abs(rate) < negligible_rate) continue;
      if (rate > 0 && !simplex.is_fixed(c)) continue;
      const double term = rate * tableau.data(j)[tableau.basic_row(c)];
      residual -= term;
      terms += std::abs(term);
    }
    if (!(std::abs(residual) <= noise * terms)) return false;
  }
  return true;
}

/// Solves a program exactly, from the basis at which a simplex stands. Returns `stalled` if that
/// would take too long. Sets `point` if the status is `optimal` or `unbounded`.
EQUILASSO_COLD inline LinearStatus maximize_exactly(const Polytope& polytope,
                                                    const Simplex& simplex, const double* objective,
                                                    double noise, double* point) {
  constexpr double most_work = 2e8;
  Indices basic_rows;
  for (const Index position : simplex.tableau().basis()) {
    if (position != Simplex::none) basic_rows.push_back(simplex.tableau().row(position));
  }
  const IntegerPolytope integers = to_integers(polytope);
  ExactSimplex exact(integers, most_work);
  LinearStatus status = exact.find_vertex(basic_rows);
  // Noise lets parallel rows that contradict each other meet very far away. It shows by a wedge
  // that no other row closes. Then, or if the exact answer is out of reach, a certificate decides.
  if (status != LinearStatus::infeasible && has_farkas_certificate(simplex, noise)) {
    if (status == LinearStatus::optimal) status = exact.check_bounded();
    if (status != LinearStatus::optimal) return LinearStatus::infeasible;
  }
  if (status != LinearStatus::optimal) return status;
  std::vector<double> form(integers.dimension + 1);
  std::copy_n(objective, integers.dimension, form.data() + 1);
  status = exact.maximize(to_integers(form));
  if (status != LinearStatus::stalled) round_point(exact.point(), point);
  return status;
}

/// Whether a polytope for which phase one found no point is empty.
EQUILASSO_COLD inline bool is_surely_empty(const Polytope& polytope, const Simplex& simplex,
                                           double noise) {
  std::vector<double> zero(simplex.dimension());
  return maximize_exactly(polytope, simplex, zero.data(), noise, zero.data()) ==
         LinearStatus::infeasible;
}

/// What maximize_checked found, besides the point.
struct CheckedStatus {
  LinearStatus status = LinearStatus::stalled;
  bool has_point = false;
  bool is_exact = false;  ///< If so, the simplex may stand somewhere else.
};

/// Maximises in floating point, and again exactly if the result is in doubt.
EQUILASSO_NOINLINE inline CheckedStatus maximize_checked(const Polytope& polytope, Simplex& simplex,
                                                         const double* objective, double* point) {
  // With multipliers above this, rounding alone can move the maximum by 1e-10 of its scale.
  constexpr double ill_conditioned = 1e6;
  const LinearStatus status = simplex.maximize(objective);
  const bool has_point = simplex.phase_one_status() == LinearStatus::optimal;
  std::copy_n(simplex.tableau().point(), simplex.dimension(), point);
  const bool is_optimal = status == LinearStatus::optimal;
  if (is_optimal && simplex.multiplier_sum() < ill_conditioned) return {status, true};
  if (status == LinearStatus::unbounded && is_ray(simplex, simplex.ray_column(), program_noise)) {
    return {status, true};
  }
  const LinearStatus exact = maximize_exactly(polytope, simplex, objective, program_noise, point);
  if (exact == LinearStatus::optimal || exact == LinearStatus::unbounded)
    return {exact, true, true};
  // A point that satisfies all rows to within the tolerance stands.
  if (is_optimal) return {status, true};
  return {exact, has_point && exact == LinearStatus::stalled};
}

}  // namespace equilasso::detail
