#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "equilasso/detail/geometry/lp/extent.hpp"
#include "equilasso/detail/geometry/lp/tableau.hpp"

namespace equilasso::detail {

/// A tableau that keeps its own scale and accuracy: it learns the extent of each coordinate as it
/// moves, and can compute itself anew from the data.
class ScaledTableau {
 public:
  static constexpr Index none = -1;
  /// Slacks this small count as 0.
  static constexpr double tolerance = 1e-12;
  /// Rates this small, along an edge of length 1, count as 0.
  static constexpr double smallest_pivot = 1e-11;

  explicit ScaledTableau(const Polytope& polytope)
      : tableau_(polytope, every_row(polytope), ExtentGuess(polytope).extent()),
        is_equality_(polytope.a.rows(), false),
        weights_(columns::padded(dimension())) {
    for (const Index row : polytope.equalities) is_equality_[row] = true;
    set_extent(tableau_.extent());
  }

  const Tableau<double>& tableau() const { return tableau_; }
  Index dimension() const { return tableau_.dimension(); }
  bool has_free_column() const { return tableau_.column_of(none) != none; }
  bool is_equality(Index position) const { return is_equality_[tableau_.row(position)] != 0; }

  /// Whether an equality holds the column.
  bool is_fixed(Index column) const { return column_is_fixed_[column] != 0; }

  /// The length of a column's direction, with each coordinate in units of its extent.
  double edge_length(Index column) const {
    const double* direction = tableau_.direction(column);
    Lanes sum{};
    for (Index j = 0; j < std::ssize(weights_); j += lane_count) {
      const Lanes part = load(direction + j) * load(weights_.data() + j);
      sum += part * part;
    }
    return std::sqrt(sum_of(sum));
  }

 protected:
  void set_extent(std::vector<double> extent) {
    balance(extent);
    for (Index j = 0; j < dimension(); ++j) weights_[j] = 1 / extent[j];
    if (extent != tableau_.extent()) tableau_.rescale(std::move(extent));
  }

  bool is_fresh() const { return wear_ == 0; }

  /// Whether a move goes so far beyond the extent that rates taken for 0 could matter.
  bool is_long(Index column, double length) const { return length * edge_length(column) > 1e3; }

  /// Returns to the origin, then lets a largest independent set of equalities hold columns, and
  /// after them the given rows.
  void rebuild(const Indices& others) {
    Indices equalities;
    for (Index p = 0; p < tableau_.size(); ++p) {
      if (is_equality(p)) equalities.push_back(p);
    }
    tableau_.reset();
    tableau_.hold<Rounding::cleared>(equalities, smallest_pivot);
    column_is_fixed_.clear();
    for (const Index holder : tableau_.holders()) {
      column_is_fixed_.push_back(holder != none ? 1 : 0);
    }
    tableau_.hold<Rounding::cleared>(others, 0);
    wear_ = 0;
  }

  /// Computes the tableau of the present basis anew. The columns may change their order.
  void refresh() {
    Indices others;
    for (Index c = 0; c < dimension(); ++c) {
      if (tableau_.holder(c) != none && !is_fixed(c)) others.push_back(tableau_.holder(c));
    }
    rebuild(others);
  }

  /// Widens the extent to hold a move along a column. Returns whether that took a change.
  bool cover_move(Index column, double length) {
    const auto reach = [&](Index j) {
      return std::abs(tableau_.point()[j]) + length * std::abs(tableau_.direction(column)[j]);
    };
    bool outgrown = false;
    for (Index j = 0; j < dimension(); ++j) outgrown |= reach(j) * weights_[j] > 4;
    if (!outgrown) return false;
    std::vector<double> extent = tableau_.extent();
    for (Index j = 0; j < dimension(); ++j) {
      if (!(reach(j) < 1e300)) return false;
      extent[j] = std::max(extent[j], reach(j));
    }
    set_extent(extent);
    return true;
  }

  void cover_point() { cover_move(0, 0); }

  /// Whether a form's rate along a column is more than what rounding leaves of terms that cancel.
  template <class Form>
  bool changes(const Form& form, Index column, double share = smallest_pivot) const {
    double sum = 0;
    double terms = 0;
    for (Index j = 0; j < dimension(); ++j) {
      sum += form(j) * tableau_.direction(column)[j];
      terms += std::abs(form(j) * tableau_.direction(column)[j]);
    }
    return std::abs(sum) > share * terms;
  }

  bool has_true_rate(Index position, Index column, double share = smallest_pivot) const {
    return tableau_.rates(column)[position] != 0 &&
           changes([&](Index j) { return tableau_.data(j)[position]; }, column, share);
  }

  /// How much a slack moves when each row of the basis moves by 1.
  double sensitivity(Index position) const {
    double sum = 1;
    for (Index c = 0; c < dimension(); ++c) {
      if (tableau_.holder(c) != none) sum += std::abs(tableau_.rates(c)[position]);
    }
    return sum;
  }

  /// Whether the slacks agree with the data, and are feasible.
  bool is_accurate() {
    const Index size = columns::padded(tableau_.size());
    scratch_.assign(tableau_.data(dimension()), tableau_.data(dimension()) + size);
    for (Index j = 0; j < dimension(); ++j) {
      columns::subtract(scratch_.data(), scratch_.data(), -tableau_.point()[j], tableau_.data(j),
                        size);
    }
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double slack = scratch_[p];
      const double error = std::abs(slack - tableau_.slacks()[p]);
      if (!(error <= 10 * tolerance * (1 + slack) && slack > -100 * tolerance)) return false;
      if (slack > 100 * tolerance && is_equality(p)) return false;
    }
    return true;
  }

  Tableau<double> tableau_;
  double wear_ = 0;  // Grows with each pivot since the last rebuild.

 private:
  /// Where coordinates share a row with like coefficients, keeps one from drowning the others. A
  /// row that passes close by says nothing of a coordinate's size, but makes it look small.
  void balance(std::vector<double>& extent) const {
    constexpr double share = 1e-3;
    if (extent.empty() || std::ranges::min(extent) >= share * std::ranges::max(extent)) return;
    for (int pass = 0; pass < 2; ++pass) {
      for (Index p = 0; p < tableau_.size(); ++p) {
        const auto entry = [&](Index j) { return std::abs(tableau_.data(j)[p]); };
        double visible = 0;
        double widest = 0;
        for (Index j = 0; j < dimension(); ++j) visible = std::max(visible, share * entry(j));
        for (Index j = 0; j < dimension(); ++j) {
          if (entry(j) > visible) widest = std::max(widest, entry(j) * extent[j]);
        }
        for (Index j = 0; j < dimension(); ++j) {
          if (entry(j) > visible) extent[j] = std::max(extent[j], share * widest / entry(j));
        }
      }
    }
  }

  static Indices every_row(const Polytope& polytope) {
    Indices rows(polytope.a.rows());
    std::iota(rows.begin(), rows.end(), Index{0});
    return rows;
  }

  std::vector<char> is_equality_;  // By the caller's row numbers.
  std::vector<char> column_is_fixed_;
  columns::Storage<double> weights_;  // 1 / extent.
  columns::Storage<double> scratch_;
};

}  // namespace equilasso::detail
