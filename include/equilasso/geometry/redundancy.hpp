#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/geometry/outline.hpp"

namespace equilasso::detail {

/// Removes the redundant rows from a simplex. Most rows of a typical polytope are, and every one
/// that stays costs time at every vertex.
class RedundancyFilter {
 public:
  RedundancyFilter(const Polytope& polytope, Simplex& simplex)
      : polytope_(polytope),
        simplex_(simplex),
        tableau_(simplex.tableau()),
        is_shaping_(polytope.a.rows(), false),
        is_equality_(polytope.a.rows(), false),
        lower_(simplex.dimension()),
        upper_(simplex.dimension()) {
    for (const Index row : polytope.equalities) is_equality_[row] = true;
  }

  /// Finds the bounding box, and so whether there is one.
  LinearStatus measure(Monitor& monitor) {
    // The box is only as good as the scale it was measured in, so that must have settled.
    for (bool settled = false; !settled;) {
      const std::vector<double> before = tableau_.extent();
      if (const LinearStatus status = find_box(monitor); status != LinearStatus::optimal) {
        return status;
      }
      settled = std::ranges::equal(before, tableau_.extent(),
                                   [](double old, double now) { return now < 1e3 * old; });
    }
    return LinearStatus::optimal;
  }

  /// Returns false if rounding left the simplex without a vertex.
  bool run(Monitor& monitor) {
    drop_rows_outside_box();
    // Keeping a redundant row costs only time, so the search ends when it would cost more.
    constexpr double most_work = 2e8;
    double work = 0;
    for (Index position = sweep(); position != none && work < most_work; position = sweep()) {
      monitor.poll();
      const Index before = simplex_.pivots();
      probe(position);
      if (simplex_.has_free_column() && (!simplex_.mend() || simplex_.has_free_column()))
        return false;
      note_facets();
      const Index pivots = simplex_.pivots() - before + 1;
      work += static_cast<double>(pivots * tableau_.size() * simplex_.dimension());
    }
    return true;
  }

  Outline outline(double noise) {
    Outline result{polytope_};
    for (Index p = 0; p < tableau_.size(); ++p) result.rows.push_back(tableau_.row(p));
    std::sort(result.rows.begin(), result.rows.end());
    result.shaping = tableau_.size();
    result.rows.insert(result.rows.end(), watched_.begin(), watched_.end());
    const Indices basis = result.basis_of(simplex_);
    for (Index j = 0; j < simplex_.dimension(); ++j) {
      if (simplex_.is_fixed(j)) result.fixed.push_back(basis[j]);
      // A coordinate that is 0 throughout has no size of its own.
      const double size = std::max(std::abs(lower_[j]), std::abs(upper_[j]));
      result.extent.push_back(size > 1e-9 * tableau_.extent()[j] ? size : tableau_.extent()[j]);
    }
    for (Index p = 0; p < std::ssize(result.rows); ++p) {
      if (is_equality_[result.rows[p]]) result.equalities.push_back(p);
    }
    result.noise = noise;
    return result;
  }

 private:
  static constexpr Index none = -1;
  /// A slack that stays above this is clearly never tight.
  static constexpr double clearance = 1e-7;

  LinearStatus find_box(Monitor& monitor) {
    std::vector<double> objective(simplex_.dimension());
    for (const double sign : {1.0, -1.0}) {
      for (Index j = 0; j < simplex_.dimension(); ++j) {
        monitor.poll();
        objective[j] = sign;
        const LinearStatus status = simplex_.maximize(objective.data());
        if (status != LinearStatus::optimal) return status;
        if (simplex_.has_free_column()) return LinearStatus::unbounded;
        objective[j] = 0;
        (sign > 0 ? upper_ : lower_)[j] = tableau_.point()[j];
        note_facets();
      }
    }
    return LinearStatus::optimal;
  }

  /// At a vertex with no other tight row, each row of the basis is a facet.
  void note_facets() {
    const double* slacks = tableau_.slacks();
    const auto tight = std::count_if(slacks, slacks + tableau_.size(),
                                     [](double slack) { return slack < clearance; });
    for (Index c = 0; c < simplex_.dimension(); ++c) {
      if (tight > simplex_.dimension() && !simplex_.is_fixed(c)) continue;
      is_shaping_[tableau_.row(tableau_.holder(c))] = true;
    }
  }

  /// The least (sign -1) or greatest (sign 1) slack of a row on the bounding box.
  double slack_on_box(Index position, double sign) const {
    double slack = tableau_.data(simplex_.dimension())[position];
    for (Index j = 0; j < simplex_.dimension(); ++j) {
      const double rate = tableau_.data(j)[position];
      slack += rate * (rate * sign > 0 ? upper_[j] : lower_[j]);
    }
    return slack;
  }

  /// A lower bound on a slack that holds however inexact the tableau is. Its rates only suggest a
  /// combination of the basis's slacks, and what that leaves of the row is bounded on the box.
  double proven_floor(Index position) {
    const Index dimension = simplex_.dimension();
    rest_.resize(dimension + 1);
    for (Index j = 0; j <= dimension; ++j) rest_[j] = tableau_.data(j)[position];
    double floor = 0;
    for (Index c = 0; c < dimension; ++c) {
      const Index holder = tableau_.holder(c);
      if (holder == none) continue;
      const double rate = tableau_.rates(c)[position];
      for (Index j = 0; j <= dimension; ++j) rest_[j] -= rate * tableau_.data(j)[holder];
      if (rate < 0 && !simplex_.is_fixed(c)) floor += rate * std::max(0.0, slack_on_box(holder, 1));
      floor -= 100 * epsilon * std::abs(rate);
    }
    for (Index j = 0; j < dimension; ++j)
      floor += rest_[j] * (rest_[j] > 0 ? lower_[j] : upper_[j]);
    return floor + rest_[dimension];
  }

  void drop_rows_outside_box() {
    for (Index p = tableau_.size() - 1; p >= 0; --p) {
      if (slack_on_box(p, -1) > clearance && tableau_.column_of(p) == none) simplex_.remove(p);
    }
  }

  /// Drops each row that the present basis proves clear: slack + sum_c min(rate_c, 0) reach_c
  /// bounds it below, if column c runs no further than reach_c. Returns the undecided row that is
  /// nearest to such a proof, or none.
  Index sweep() {
    const Index size = columns::padded(tableau_.size());
    floors_.assign(tableau_.slacks(), tableau_.slacks() + size);
    for (Index c = 0; c < simplex_.dimension(); ++c) {
      if (simplex_.is_fixed(c)) continue;
      const double reach = std::max(0.0, slack_on_box(tableau_.holder(c), 1));
      columns::add_negative_part(floors_.data(), reach, tableau_.rates(c), size);
    }
    Index next = none;
    double best = -infinity;
    for (Index p = tableau_.size() - 1; p >= 0; --p) {
      if (floors_[p] > clearance && proven_floor(p) > clearance) {
        if (next == tableau_.size() - 1) next = p;
        simplex_.remove(p);
      } else if (!is_shaping_[tableau_.row(p)]) {
        const double nearness = floors_[p] / (std::abs(tableau_.slacks()[p]) + clearance);
        if (nearness <= best) continue;
        best = nearness;
        next = p;
      }
    }
    return next;
  }

  /// Lowers a row's slack under all other rows. The row is needed if it can be made negative.
  void probe(Index position) {
    const Index row = tableau_.row(position);
    simplex_.restart();
    for (const Index limit = simplex_.pivot_limit(); simplex_.pivots() < limit;) {
      const Index held = tableau_.column_of(position);
      if (held != none && simplex_.is_fixed(held)) break;
      const Index column = held != none ? held : simplex_.price_slack(position, -1);
      const double slack = tableau_.slacks()[position];
      if (column == none) {
        if (!(proven_floor(position) > clearance)) watched_.push_back(row);
        simplex_.remove(position);
        return;
      }
      const Simplex::Step step = simplex_.ratio_test(column, held != none ? -1 : 1, position);
      const double fall = step.length * std::abs(tableau_.rates(column)[position]);
      if (!(slack - fall >= -Simplex::tolerance)) break;
      simplex_.pivot(step.position, column);
      if (held != none) simplex_.restart();
    }
    is_shaping_[row] = true;
  }

  const Polytope& polytope_;
  Simplex& simplex_;
  const Tableau<double>& tableau_;
  std::vector<char> is_shaping_;
  std::vector<char> is_equality_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> floors_;
  std::vector<double> rest_;
  Indices watched_;
};

}  // namespace equilasso::detail
