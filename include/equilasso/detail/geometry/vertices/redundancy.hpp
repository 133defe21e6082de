#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/vertices/bounding_box.hpp"
#include "equilasso/detail/geometry/vertices/reduced_polytope.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Removes the redundant rows from a simplex. Most rows of a typical polytope are, and every one
/// that stays costs time at every vertex. Three tests are tried, the cheapest first: the row's
/// slack on a bounding box, a bound from the present basis, and a linear program for the row.
class RedundancyFilter {
 public:
  RedundancyFilter(const Polytope& polytope, Simplex& simplex)
      : polytope_(polytope),
        simplex_(simplex),
        tableau_(simplex.tableau()),
        is_essential_(polytope.a.rows()),
        box_(simplex.dimension()),
        least_slacks_(columns::padded(polytope.a.rows())),
        residual_(simplex.dimension() + 1),
        greatest_slacks_(polytope.a.rows()) {}

  /// Call first. `optimal` means that the polytope is bounded.
  EQUILASSO_COLD LinearStatus find_bounding_box(Monitor& monitor) {
    return box_.measure(simplex_, [&](const std::vector<double>& objective) {
      monitor.poll();
      const LinearStatus status = simplex_.maximize(objective.data());
      if (status != LinearStatus::optimal) return status;
      if (simplex_.has_free_column()) return LinearStatus::unbounded;
      mark_facets();
      return status;
    });
  }

  /// Returns false if rounding left the simplex without a vertex.
  EQUILASSO_NOINLINE bool remove_redundant_rows(Monitor& monitor) {
    remove_by_box();
    // Keeping a redundant row costs only time, so the search ends when it would cost more. A few
    // pivots a row are always worth it: a row that touches would make the polytope degenerate.
    constexpr Index work_budget = 200'000'000;
    const Index pivot_work = 1 + tableau_.size() * simplex_.dimension();
    Index pivots_left =
        std::max(work_budget / pivot_work, 4 * std::min(tableau_.size(), 8 * simplex_.dimension()));
    for (;;) {
      const Index position = remove_by_basis();
      if (position == none || pivots_left <= 0) return true;
      monitor.poll();
      const Index before = simplex_.pivots();
      decide_by_program(position);
      if (simplex_.has_free_column() && (!simplex_.recover() || simplex_.has_free_column())) {
        return false;
      }
      mark_facets();
      pivots_left -= simplex_.pivots() - before + 1;
    }
  }

  EQUILASSO_COLD ReducedPolytope result(double noise) const {
    ReducedPolytope reduced{.polytope = polytope_, .essential = tableau_.size(), .noise = noise};
    for (Index p = 0; p < tableau_.size(); ++p) reduced.rows.push_back(tableau_.row(p));
    sort(reduced.rows);
    for (const Index row : touching_) reduced.rows.push_back(row);
    const Indices basis = reduced.basis_of(simplex_);
    reduced.extent = tableau_.extent();
    for (Index j = 0; j < simplex_.dimension(); ++j) {
      if (simplex_.is_fixed(j)) reduced.fixed.push_back(basis[j]);
      reduced.extent[j] = box_.extent(j, reduced.extent[j]);
    }
    Indices equalities = polytope_.equalities;
    sort(equalities);
    for (Index p = 0; p < std::ssize(reduced.rows); ++p) {
      if (contains(equalities, reduced.rows[p])) reduced.equalities.push_back(p);
    }
    return reduced;
  }

 private:
  static constexpr Index none = -1;
  /// A slack that stays above this is never tight, even at the largest noise that is allowed.
  static constexpr double clearance = 1e-7;

  /// Equalities in the basis are essential. So is each basic row of a simple vertex: it is a facet.
  EQUILASSO_NOINLINE void mark_facets() {
    Index tight = 0;
    for (Index p = 0; p < tableau_.size(); ++p) tight += tableau_.slacks()[p] < clearance ? 1 : 0;
    for (Index c = 0; c < simplex_.dimension(); ++c) {
      if (tight > simplex_.dimension() && !simplex_.is_fixed(c)) continue;
      is_essential_[tableau_.row(tableau_.basic_row(c))] = 1;
    }
  }

  /// The least (sign -1) or greatest (sign 1) slack of a row on the bounding box.
  double slack_on_box(Index position, double sign) const {
    double slack = tableau_.data(simplex_.dimension())[position];
    for (Index j = 0; j < simplex_.dimension(); ++j) {
      slack -= sign * box_.least(j, -sign * tableau_.data(j)[position]);
    }
    return slack;
  }

  /// An upper bound on a slack. It is cached for as long as the rows keep their scale.
  double greatest_slack(Index position) {
    double& cached = greatest_slacks_[tableau_.row(position)];
    if (cached < 0) cached = std::max(0.0, slack_on_box(position, 1));
    return cached;
  }

  void clear_cache_if_rescaled() {
    if (extent_of_cache_ == tableau_.extent()) return;
    extent_of_cache_ = tableau_.extent();
    std::fill(greatest_slacks_.begin(), greatest_slacks_.end(), -1.0);
  }

  /// A lower bound on a slack that holds however inexact the tableau is. Its rates serve only as
  /// multipliers of the basic rows. What that combination leaves of the row is computed from the
  /// data, and bounded on the box.
  EQUILASSO_NOINLINE double safe_least_slack(Index position) {
    // Any multipliers give a valid bound, so those that are rounding error are left out.
    constexpr double negligible_rate = 1e-13;
    // The error of subtracting a row, for each unit of its multiplier.
    constexpr double rounding_error = 100 * epsilon;
    const Index dimension = simplex_.dimension();
    clear_cache_if_rescaled();
    for (Index j = 0; j <= dimension; ++j) residual_[j] = tableau_.data(j)[position];
    double least = 0;
    for (Index c = 0; c < dimension; ++c) {
      const Index basic = tableau_.basic_row(c);
      const double rate = tableau_.rates(c)[position];
      if (basic == none || std::abs(rate) < negligible_rate) continue;
      for (Index j = 0; j <= dimension; ++j) residual_[j] -= rate * tableau_.data(j)[basic];
      if (rate < 0 && !simplex_.is_fixed(c)) least += rate * greatest_slack(basic);
      least -= rounding_error * std::abs(rate);
    }
    for (Index j = 0; j < dimension; ++j) least += box_.least(j, residual_[j]);
    return least + residual_[dimension];
  }

  void remove_by_box() {
    for (Index p = tableau_.size() - 1; p >= 0; --p) {
      if (slack_on_box(p, -1) > clearance && tableau_.column_of(p) == none) simplex_.remove(p);
    }
  }

  /// Removes each row that the present basis proves never tight: if the slack of column c's basic
  /// row is at most s_c, then slack + sum_c min(rate_c, 0) s_c bounds the row's slack below.
  /// Returns the undecided row that is nearest to such a proof, or none.
  Index remove_by_basis() {
    const Index size = columns::padded(tableau_.size());
    clear_cache_if_rescaled();
    std::copy_n(tableau_.slacks(), size, least_slacks_.data());
    for (Index c = 0; c < simplex_.dimension(); ++c) {
      if (simplex_.is_fixed(c)) continue;
      columns::add_negative_part(least_slacks_.data(), greatest_slack(tableau_.basic_row(c)),
                                 tableau_.rates(c), size);
    }
    Index next = none;
    double best = -infinity;
    for (Index p = tableau_.size() - 1; p >= 0; --p) {
      if (least_slacks_[p] > clearance && safe_least_slack(p) > clearance) {
        if (next == tableau_.size() - 1) next = p;  // The last row moves to the freed position.
        simplex_.remove(p);
      } else if (is_essential_[tableau_.row(p)] == 0) {
        const double nearness = least_slacks_[p] / (std::abs(tableau_.slacks()[p]) + clearance);
        if (nearness <= best) continue;
        best = nearness;
        next = p;
      }
    }
    return next;
  }

  /// Minimises a row's slack subject to all other rows. The row is essential if the slack can be
  /// made negative. The program stops just short of that, so the point stays in the polytope.
  void decide_by_program(Index position) {
    const Index row = tableau_.row(position);
    simplex_.restart();
    for (const Index limit = simplex_.pivot_limit(); simplex_.pivots() < limit;) {
      // The slack of a basic row falls backwards along its own column.
      const Index own_column = tableau_.column_of(position);
      const bool is_basic = own_column != none;
      if (is_basic && simplex_.is_fixed(own_column)) break;
      const Index column = is_basic ? own_column : simplex_.price_slack(position, -1);
      if (column == none) {
        if (!(safe_least_slack(position) > clearance)) touching_.push_back(row);
        simplex_.remove(position);
        return;
      }
      const Simplex::Step step = simplex_.ratio_test(column, is_basic ? -1 : 1, position);
      const double fall = step.length * std::abs(tableau_.rates(column)[position]);
      if (!(tableau_.slacks()[position] - fall >= -Simplex::tolerance)) break;
      simplex_.pivot(step.position, column);
      if (is_basic) simplex_.restart();
    }
    is_essential_[row] = 1;
  }

  const Polytope& polytope_;
  Simplex& simplex_;
  const Tableau<double>& tableau_;
  Indices is_essential_;  // 0 or 1, by the caller's row numbers.
  Indices touching_;
  BoundingBox box_;
  std::vector<double> least_slacks_;     // Scratch of remove_by_basis.
  std::vector<double> residual_;         // Scratch of safe_least_slack.
  std::vector<double> greatest_slacks_;  // By the caller's row numbers; -1 if not known.
  std::vector<double> extent_of_cache_;
};

}  // namespace equilasso::detail
