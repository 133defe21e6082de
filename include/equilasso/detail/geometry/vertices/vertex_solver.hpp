#pragma once

#include <algorithm>
#include <cmath>

#include <vector>

#include "equilasso/detail/geometry/lp/double_double.hpp"
#include "equilasso/detail/geometry/lp/tableau.hpp"
#include "equilasso/detail/geometry/vertices/reduced_polytope.hpp"
#include "equilasso/detail/geometry/vertices/row_set.hpp"

namespace equilasso::detail {

enum class VertexVerdict {
  certain,
  doubtful,  ///< A vertex, but some slack is neither clearly 0 nor clearly positive.
  invalid,   ///< The rows do not meet in one point of the polytope.
};

/// Computes one vertex straight from the data, and decides which rows are tight there.
/// Rows are positions in the reduced polytope.
template <class Real>
class VertexSolver {
 public:
  EQUILASSO_COLD explicit VertexSolver(const ReducedPolytope& reduced)
      : reduced_(reduced),
        tableau_(reduced.polytope, reduced.rows, reduced.extent),
        tight_(row_words(tableau_.size())),
        sensitivity_(tableau_.size()) {}

  EQUILASSO_COLD ~VertexSolver() = default;

  /// Goes to the point where the given rows meet, with a basis from among them.
  EQUILASSO_NOINLINE VertexVerdict solve(const Indices& rows) {
    return factorize(rows) ? classify_rows() : VertexVerdict::invalid;
  }

  /// The same, but if further rows prove tight and the result is not clear-cut, solves again with
  /// the best conditioned basis among them all.
  VertexVerdict solve_with_best_basis(const Indices& rows) {
    const VertexVerdict verdict = solve(rows);
    if (!has_basis_ || tight_rows_.size() <= rows.size() || is_clear_cut()) return verdict;
    return solve(tight_rows_);
  }

  const Tableau<Real>& tableau() const { return tableau_; }
  RowSetView tight() const { return tight_; }
  const Indices& tight_rows() const { return tight_rows_; }
  /// The columns whose basic rows are not equalities.
  const Indices& edge_columns() const { return edge_columns_; }

  /// Whether every decision was so clear that more precision could not change it.
  bool is_clear_cut() const { return is_clear_cut_; }

  /// How much of a row's slack, or of its rate along an edge of length 1, may be error.
  double uncertainty(Index position) const {
    // The data's noise is taken to grow by this factor at most. Beyond it the data count as exact,
    // or nearly parallel rows would merge vertices that lie well apart.
    constexpr double largest_noise_gain = 100;
    const double sensitivity = sensitivity_[position];
    return std::max(reduced_.noise * std::min(sensitivity, largest_noise_gain),
                    rounding * sensitivity);
  }

 private:
  /// The error that an elimination leaves in a slack of sensitivity 1.
  static constexpr double rounding = 8 * precision_of<Real>;

  bool factorize(const Indices& rows) {
    tableau_.reset();
    const Index fixed = tableau_.add_to_basis(reduced_.fixed, 0);
    edge_columns_.clear();
    for (Index c = 0; c < tableau_.dimension(); ++c) {
      if (tableau_.basic_row(c) == Tableau<Real>::none) edge_columns_.push_back(c);
    }
    has_basis_ = fixed + tableau_.add_to_basis(rows, reduced_.noise) == tableau_.dimension();
    return has_basis_;
  }

  VertexVerdict classify_rows() {
    // A slack up to its uncertainty is 0. From there to this many uncertainties it is in doubt.
    constexpr double doubt = 4;
    // A slack above this many uncertainties is positive in any precision.
    constexpr double clearly_positive = 1e3;
    // Beyond this sensitivity, rounding in doubles comes near the noise of the data.
    constexpr double well_conditioned = 1e4;

    const Index size = tableau_.size();
    std::fill(sensitivity_.begin(), sensitivity_.end(), 1.0);
    for (Index c = 0; c < tableau_.dimension(); ++c) {
      const Real* rates = tableau_.rates(c);
      for (Index p = 0; p < size; ++p) sensitivity_[p] += rough_size(rates[p]);
    }
    std::fill(tight_.begin(), tight_.end(), RowWord{0});
    bool doubtful = false;
    bool violated = false;
    is_clear_cut_ = true;
    for (Index p = 0; p < size; ++p) {
      const auto slack = static_cast<double>(tableau_.slacks()[p]);
      const double error = uncertainty(p);
      is_clear_cut_ = is_clear_cut_ && sensitivity_[p] < well_conditioned;
      if (slack > clearly_positive * error) continue;
      is_clear_cut_ = is_clear_cut_ && std::abs(slack) <= reduced_.noise;
      violated = violated || !(slack >= -doubt * error);
      doubtful = doubtful || (std::abs(slack) > error && slack <= doubt * error);
      if (slack <= error) add_row(tight_.data(), p);
    }
    list_rows(tight_, tight_rows_);
    if (violated) return VertexVerdict::invalid;
    for (const Index p : reduced_.equalities) doubtful = doubtful || !has_row(tight_.data(), p);
    return doubtful || may_be_several() ? VertexVerdict::doubtful : VertexVerdict::certain;
  }

  /// Whether what seems to be one degenerate vertex may be several that lie well apart.
  bool may_be_several() const {
    // With more rounding error than this, a slack of 0 says little.
    constexpr double largest_rounding_error = 1e-8;

    if (std::ssize(tight_rows_) == tableau_.dimension()) return false;
    for (const Index p : tight_rows_) {
      const double error = uncertainty(p);
      if (rounding * sensitivity_[p] > largest_rounding_error) return true;
      // The extent is so large that the row's bound is lost in the error.
      const double bound = rough_size(tableau_.data(tableau_.dimension())[p]);
      if (bound > 0 && bound < 4 * error) return true;
      // A row that is nearly parallel to an edge crosses it at a distance of gap / rate.
      const double gap = std::max(rough_size(tableau_.slacks()[p]), rounding * sensitivity_[p] / 8);
      for (const Index c : edge_columns_) {
        const double rate = rough_size(tableau_.rates(c)[p]);
        if (rate > 8 * error && gap > widest_merge * rate) return true;
      }
    }
    return false;
  }

  const ReducedPolytope& reduced_;
  Tableau<Real> tableau_;
  std::vector<RowWord> tight_;
  /// How far each slack can move when its own bound and those of the basic rows move by 1.
  std::vector<double> sensitivity_;
  Indices tight_rows_;
  Indices edge_columns_;
  bool has_basis_ = false;
  bool is_clear_cut_ = true;
};

}  // namespace equilasso::detail
