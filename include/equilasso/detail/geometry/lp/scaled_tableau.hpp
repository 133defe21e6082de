#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/lp/extent.hpp"
#include "equilasso/detail/geometry/lp/tableau.hpp"
#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// A tableau that looks after its own scale and accuracy. It widens the extent of each coordinate
/// as the point moves, and can be refactorised: computed anew from the data, for the same basis.
/// Equalities enter the basis first and never leave it.
class ScaledTableau {
 public:
  static constexpr Index none = -1;
  /// The feasibility tolerance: a slack this small may be the rounding error of a few hundred
  /// pivots, and counts as 0.
  static constexpr double tolerance = 1e-12;
  /// The pivot tolerance: a rate this small, along an edge of length 1, counts as 0. A pivot on it
  /// would give a basis that is singular but for rounding.
  static constexpr double smallest_pivot = 1e-11;

  EQUILASSO_COLD explicit ScaledTableau(const Polytope& polytope)
      : tableau_(polytope, indices_below(polytope.a.rows()), ExtentGuess::of(polytope)),
        is_equality_(polytope.a.rows()),
        is_fixed_(dimension()),
        inverse_extent_(columns::padded(dimension())),
        true_slacks_(columns::padded(tableau_.size())) {
    for (const Index row : polytope.equalities) is_equality_[row] = 1;
    set_extent(tableau_.extent());
  }

  const Tableau<double>& tableau() const { return tableau_; }
  Index dimension() const { return tableau_.dimension(); }
  bool has_free_column() const { return tableau_.column_of(none) != none; }
  bool is_equality(Index position) const { return is_equality_[tableau_.row(position)] != 0; }

  /// Whether a column's basic row is an equality, so that the point must not move along it.
  bool is_fixed(Index column) const { return is_fixed_[column] != 0; }

  /// The length of a column's direction, with each coordinate in units of its extent.
  double edge_length(Index column) const {
    const double* direction = tableau_.direction(column);
    Lanes sum{};
    for (Index j = 0; j < std::ssize(inverse_extent_); j += lane_count) {
      const Lanes part = load(direction + j) * load(inverse_extent_.data() + j);
      sum += part * part;
    }
    return std::sqrt(sum_of(sum));
  }

 protected:
  EQUILASSO_NOINLINE void set_extent(std::vector<double> extent) {
    balance(extent);
    for (Index j = 0; j < dimension(); ++j) inverse_extent_[j] = 1 / extent[j];
    if (extent != tableau_.extent()) tableau_.rescale(std::move(extent));
  }

  /// Whether there was no pivot since the last factorisation.
  bool is_fresh() const { return error_growth_ == 0; }

  /// Whether a move goes so far beyond the extent that rates taken for 0 could matter.
  bool is_long(Index column, double length) const {
    constexpr double long_move = 1e3;  // In extents.
    return length * edge_length(column) > long_move;
  }

  /// Returns to the origin, and makes basic a largest independent set of equalities, and after them
  /// the given rows.
  EQUILASSO_NOINLINE void factorize(const Indices& inequalities) {
    Indices equalities;
    for (Index p = 0; p < tableau_.size(); ++p) {
      if (is_equality(p)) equalities.push_back(p);
    }
    tableau_.reset();
    tableau_.add_to_basis<Cancellation::dropped>(equalities, smallest_pivot);
    for (Index c = 0; c < dimension(); ++c) is_fixed_[c] = tableau_.basic_row(c) != none ? 1 : 0;
    tableau_.add_to_basis<Cancellation::dropped>(inequalities, 0);
    error_growth_ = 0;
  }

  /// Computes the tableau of the present basis anew. The columns may change their order.
  EQUILASSO_NOINLINE void refactorize() {
    Indices inequalities;
    for (Index c = 0; c < dimension(); ++c) {
      const Index position = tableau_.basic_row(c);
      if (position != none && !is_fixed(c)) inequalities.push_back(position);
    }
    factorize(inequalities);
  }

  /// Widens the extent to hold a move along a column. Returns whether that took a change.
  EQUILASSO_NOINLINE bool cover_move(Index column, double length) {
    // Rescaling is a pass over the tableau, so it waits until a coordinate is this many extents.
    constexpr double outgrown = 4;
    // A larger extent would overflow in the scaling of the rows.
    constexpr double largest_extent = 1e300;
    const auto reach = [&](Index j) {
      return std::abs(tableau_.point()[j]) + length * std::abs(tableau_.direction(column)[j]);
    };
    bool must_widen = false;
    for (Index j = 0; j < dimension(); ++j) must_widen |= reach(j) * inverse_extent_[j] > outgrown;
    if (!must_widen) return false;
    std::vector<double> extent = tableau_.extent();
    for (Index j = 0; j < dimension(); ++j) {
      if (!(reach(j) < largest_extent)) return false;
      extent[j] = std::max(extent[j], reach(j));
    }
    set_extent(std::move(extent));
    return true;
  }

  /// Widens the extent to hold the point.
  void cover_point() { cover_move(0, 0); }

  /// Whether the rate sum_j form(j) direction_j along a column is more than a share of the size of
  /// its terms, and so is not just what rounding leaves when they cancel. This needs no scale.
  template <class Form>
  bool is_significant(const Form& form, Index column, double share = smallest_pivot) const {
    double sum = 0;
    double terms = 0;
    for (Index j = 0; j < dimension(); ++j) {
      sum += form(j) * tableau_.direction(column)[j];
      terms += std::abs(form(j) * tableau_.direction(column)[j]);
    }
    return std::abs(sum) > share * terms;
  }

  EQUILASSO_NOINLINE bool has_significant_rate(Index position, Index column,
                                               double share = smallest_pivot) const {
    return tableau_.rates(column)[position] != 0 &&
           is_significant([&](Index j) { return tableau_.data(j)[position]; }, column, share);
  }

  /// How much a slack can move when its own bound and those of the basic rows move by 1.
  double sensitivity(Index position) const {
    double sum = 1;
    for (Index c = 0; c < dimension(); ++c) {
      if (tableau_.basic_row(c) != none) sum += std::abs(tableau_.rates(c)[position]);
    }
    return sum;
  }

  /// Whether the slacks agree with b - a x computed from the data, and the point is feasible.
  EQUILASSO_NOINLINE bool is_accurate() {
    // Each pivot may shift a bound by the tolerance, so these two leave room for several.
    constexpr double largest_drift = 10 * tolerance;
    constexpr double largest_violation = 100 * tolerance;
    const Index size = columns::padded(tableau_.size());
    double* slacks = true_slacks_.data();
    std::copy_n(tableau_.data(dimension()), size, slacks);
    for (Index j = 0; j < dimension(); ++j) {
      columns::subtract(slacks, slacks, -tableau_.point()[j], tableau_.data(j), size);
    }
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double drift = std::abs(slacks[p] - tableau_.slacks()[p]);
      if (!(drift <= largest_drift * (1 + slacks[p]))) return false;
      if (!(slacks[p] > -largest_violation)) return false;
      if (slacks[p] > largest_violation && is_equality(p)) return false;
    }
    return true;
  }

  Tableau<double> tableau_;
  /// The pivots since the last factorisation, each weighted by the error that it may have added.
  double error_growth_ = 0;

 private:
  /// A row that passes close to the origin makes a coordinate look small when it is not. So where
  /// coordinates have coefficients of like size in a row, this raises the smaller extents until no
  /// term is lost beside the largest.
  void balance(std::vector<double>& extent) const {
    constexpr double share = 1e-3;  // Coefficients and terms within this ratio are of like size.
    if (extent.empty() || smallest(extent) >= share * largest(extent)) return;
    for (int pass = 0; pass < 2; ++pass) {
      for (Index p = 0; p < tableau_.size(); ++p) {
        const auto entry = [&](Index j) { return std::abs(tableau_.data(j)[p]); };
        double least_entry = 0;
        double largest_term = 0;
        for (Index j = 0; j < dimension(); ++j) {
          least_entry = std::max(least_entry, share * entry(j));
        }
        for (Index j = 0; j < dimension(); ++j) {
          if (entry(j) > least_entry) largest_term = std::max(largest_term, entry(j) * extent[j]);
        }
        for (Index j = 0; j < dimension(); ++j) {
          if (entry(j) <= least_entry) continue;
          extent[j] = std::max(extent[j], share * largest_term / entry(j));
        }
      }
    }
  }

  Indices is_equality_;  // 0 or 1, by the caller's row numbers.
  Indices is_fixed_;     // 0 or 1, by column.
  columns::Storage<double> inverse_extent_;
  columns::Storage<double> true_slacks_;  // Scratch of is_accurate.
};

}  // namespace equilasso::detail
