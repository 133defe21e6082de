#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/geometry/vertices/bounding_box.hpp"
#include "equilasso/detail/geometry/vertices/outline.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Removes the redundant rows from a simplex. Most rows of a typical polytope are, and every one
/// that stays costs time at every vertex.
class RedundancyFilter {
 public:
  RedundancyFilter(const Polytope& polytope, Simplex& simplex)
      : polytope_(polytope),
        simplex_(simplex),
        tableau_(simplex.tableau()),
        is_shaping_(polytope.a.rows(), false) {}

  LinearStatus measure(Monitor& monitor) {
    return box_.measure(simplex_, monitor, [this] { note_facets(); });
  }

  /// Returns false if rounding left the simplex without a vertex.
  bool run(Monitor& monitor) {
    drop_rows_outside_box();
    // Keeping a redundant row costs only time, so the search ends when it would cost more. A few
    // pivots a row are always worth it: a row that touches would make the polytope degenerate.
    const Index pivot_work = 1 + tableau_.size() * simplex_.dimension();
    Index budget =
        std::max(200'000'000 / pivot_work, 4 * std::min(tableau_.size(), 8 * simplex_.dimension()));
    for (Index position = sweep(); position != none && budget > 0; position = sweep()) {
      monitor.poll();
      const Index before = simplex_.pivots();
      probe(position);
      if (simplex_.has_free_column() && (!simplex_.mend() || simplex_.has_free_column()))
        return false;
      note_facets();
      budget -= simplex_.pivots() - before + 1;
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
      result.extent.push_back(box_.extent(j, tableau_.extent()[j]));
    }
    for (Index p = 0; p < std::ssize(result.rows); ++p) {
      if (std::ranges::count(polytope_.equalities, result.rows[p]) > 0)
        result.equalities.push_back(p);
    }
    result.noise = noise;
    return result;
  }

 private:
  static constexpr Index none = -1;
  /// A slack that stays above this is clearly never tight.
  static constexpr double clearance = 1e-7;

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
      slack -= sign * box_.least(j, -sign * tableau_.data(j)[position]);
    }
    return slack;
  }

  /// How large a slack can get. It is remembered until the rows change their scale.
  double reach(Index position) {
    double& known = reaches_[tableau_.row(position)];
    if (known < 0) known = std::max(0.0, slack_on_box(position, 1));
    return known;
  }

  void forget_stale_reaches() {
    if (extent_of_reaches_ == tableau_.extent()) return;
    extent_of_reaches_ = tableau_.extent();
    reaches_.assign(polytope_.a.rows(), -1.0);
  }

  /// A lower bound on a slack that holds however inexact the tableau is. Its rates only suggest a
  /// combination of the basis's slacks, and what that leaves of the row is bounded on the box.
  double proven_floor(Index position) {
    const Index dimension = simplex_.dimension();
    forget_stale_reaches();
    rest_.resize(dimension + 1);
    for (Index j = 0; j <= dimension; ++j) rest_[j] = tableau_.data(j)[position];
    double floor = 0;
    for (Index c = 0; c < dimension; ++c) {
      const Index holder = tableau_.holder(c);
      const double rate = tableau_.rates(c)[position];
      if (holder == none || std::abs(rate) < 1e-13) continue;
      for (Index j = 0; j <= dimension; ++j) rest_[j] -= rate * tableau_.data(j)[holder];
      if (rate < 0 && !simplex_.is_fixed(c)) floor += rate * reach(holder);
      floor -= 100 * epsilon * std::abs(rate);
    }
    for (Index j = 0; j < dimension; ++j) floor += box_.least(j, rest_[j]);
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
    forget_stale_reaches();
    floors_.assign(tableau_.slacks(), tableau_.slacks() + size);
    for (Index c = 0; c < simplex_.dimension(); ++c) {
      if (simplex_.is_fixed(c)) continue;
      columns::add_negative_part(floors_.data(), reach(tableau_.holder(c)), tableau_.rates(c),
                                 size);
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
  BoundingBox box_;
  std::vector<double> floors_;
  std::vector<double> rest_;
  std::vector<double> reaches_;  // By the caller's row numbers; -1 if not known.
  std::vector<double> extent_of_reaches_;
  Indices watched_;
};

}  // namespace equilasso::detail
