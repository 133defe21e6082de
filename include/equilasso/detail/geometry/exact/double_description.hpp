#pragma once

// Exact arithmetic, for the decisions that floating point leaves in doubt.
//
// Every double is a fraction, so a polytope can be scaled to integers (integer_polytope.hpp), and
// then each sign is known exactly. Linear programs take the simplex method (exact_simplex.hpp).
// Vertices take the double description method (Motzkin, Raiffa, Thompson and Thrall, 1953; Fukuda
// and Prodon, "Double description method revisited", 1996), which is indifferent to degeneracy, and
// needs no first vertex. It holds all vertices at once, so it suits thousands and not millions.

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/exact/integer_polytope.hpp"
#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "equilasso/detail/geometry/vertices/zero_sets.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/first_vertex.hpp"

namespace equilasso::detail {

/// The work allowed for the vertices of one polytope that floating point left in doubt.
inline constexpr double exact_vertex_work = 2e9;

/// The cone of the vectors (t, t x) with t >= 0 and x in a polytope, as lines and extreme rays. It
/// starts as the whole space, and is cut by one row at a time. At the end the rays with t > 0 are
/// the vertices, and any other ray or line is a direction in which the polytope is unbounded.
class DoubleDescription {
 public:
  EQUILASSO_COLD DoubleDescription(const IntegerPolytope& polytope, double work, Monitor& monitor)
      : budget_(work),
        lines_(polytope.dimension + 1),
        processed_(row_words(std::ssize(polytope.rows) + 1)) {
    const Index size = polytope.dimension + 1;
    const Index rows = std::ssize(polytope.rows);
    zeros_.clear(std::ssize(processed_));
    for (Index j = 0; j < size; ++j) {
      lines_[j] = IntegerVector(size);
      lines_[j][j] = BigInteger(1);
    }
    const IntegerVector t_is_positive = lines_[0];
    for (const Index row : polytope.equalities) add(polytope.rows[row], row, true, monitor);
    add(t_is_positive, rows, false, monitor);
    for (Index row = 0; row < rows; ++row) add(polytope.rows[row], row, false, monitor);

    Index vertices = 0;
    for (const IntegerVector& ray : rays_) vertices += ray[0].sign();
    if (budget_.is_spent()) {
      status_ = LinearStatus::stalled;
    } else if (vertices == 0) {
      status_ = LinearStatus::infeasible;
      rays_.clear();
    } else if (vertices < std::ssize(rays_) || !lines_.empty()) {
      status_ = LinearStatus::unbounded;
    }
  }

  /// `optimal` if the polytope is bounded and not empty, and `stalled` if the budget was spent.
  LinearStatus status() const { return status_; }
  /// Whether the vertices, if any, are known and make up the polytope.
  bool has_all_vertices() const {
    return status_ == LinearStatus::optimal || status_ == LinearStatus::infeasible;
  }

  const std::vector<IntegerVector>& vertices() const { return rays_; }
  RowSetView tight_rows(Index vertex) const { return zeros_[vertex]; }

 private:
  EQUILASSO_COLD void add(const IntegerVector& form, Index row, bool is_equality,
                          Monitor& monitor) {
    if (budget_.is_spent() || has_row(processed_.data(), row)) return;
    monitor.poll();
    if (!cut_a_line(form, row, is_equality)) cut_rays(form, row, monitor);
    add_row(processed_.data(), row);
  }

  /// If the row's slack changes along a line, slides all else along that line into the row's
  /// hyperplane. Half of the line then remains, as a ray, unless the row is an equality.
  EQUILASSO_COLD bool cut_a_line(const IntegerVector& form, Index row, bool is_equality) {
    for (IntegerVector& candidate : lines_) {
      BigInteger rate = dot(form, candidate, budget_);
      if (rate.sign() == 0) continue;
      candidate.swap(lines_.back());
      IntegerVector line = std::move(lines_.back());
      lines_.pop_back();
      if (rate.sign() < 0) {
        rate.negate();
        for (BigInteger& entry : line) entry.negate();
      }
      for (std::vector<IntegerVector>* vectors : {&lines_, &rays_}) {
        for (IntegerVector& other : *vectors) {
          eliminate(other, dot(form, other, budget_), line, rate);
        }
      }
      for (Index ray = 0; ray < zeros_.size(); ++ray) zeros_.add_tight_row(ray, row);
      if (!is_equality) {
        rays_.push_back(std::move(line));
        zeros_.add(processed_);
      }
      return true;
    }
    return false;
  }

  /// Replaces the rays that violate the row by their combinations with adjacent rays that do not.
  /// The equalities come first, when there are no rays yet.
  EQUILASSO_COLD void cut_rays(const IntegerVector& form, Index row, Monitor& monitor) {
    const Index old_size = std::ssize(rays_);
    const Index pointed_dimension = std::ssize(form) - std::ssize(lines_);
    IntegerVector slacks(old_size);
    for (Index ray = 0; ray < old_size; ++ray) slacks[ray] = dot(form, rays_[ray], budget_);
    for (Index outside = 0; outside < old_size; ++outside) {
      if (slacks[outside].sign() >= 0) continue;
      monitor.poll();
      budget_.spend(old_size * pair_work * std::ssize(processed_));
      for (Index inside = 0; inside < old_size; ++inside) {
        if (slacks[inside].sign() <= 0) continue;
        if (!zeros_.share_enough_rows(inside, outside, pointed_dimension)) continue;
        if (budget_.is_spent()) return;
        budget_.spend(old_size);
        if (!zeros_.add_if_adjacent(inside, outside, old_size)) continue;
        IntegerVector between = rays_[outside];
        eliminate(between, slacks[outside], rays_[inside], slacks[inside]);
        rays_.push_back(std::move(between));
      }
      if (budget_.is_spent()) return;
    }
    Index kept = 0;
    for (Index ray = 0; ray < std::ssize(rays_); ++ray) {
      const int side = ray < old_size ? slacks[ray].sign() : 0;
      if (side < 0) continue;
      if (side == 0) zeros_.add_tight_row(ray, row);
      rays_[kept].swap(rays_[ray]);
      zeros_.move(ray, kept);
      ++kept;
    }
    while (std::ssize(rays_) > kept) rays_.pop_back();
    zeros_.keep_first(kept);
  }

  /// Adds to x the multiple of y that makes its slack 0, and reduces it to lowest terms.
  /// The slack of y is positive.
  EQUILASSO_COLD void eliminate(IntegerVector& x, const BigInteger& x_slack, const IntegerVector& y,
                                const BigInteger& y_slack) {
    // Euclid's algorithm takes about 20 divisions for each digit that it removes.
    constexpr Index divisions_per_digit = 20;
    constexpr Index division_overhead = 60;
    if (x_slack.sign() == 0 || budget_.is_spent()) return;
    combine(y_slack, x, x_slack, y, budget_);
    BigInteger common;
    Index longest = 0;
    for (const BigInteger& entry : x) {
      if (!common.is_one()) common = gcd(entry, std::move(common));
      longest = std::max(longest, entry.length());
    }
    budget_.spend(divisions_per_digit * (longest - common.length()) *
                  (division_overhead + longest));
    divide_exactly(x, common, budget_);
  }

  static constexpr Index pair_work = 3;  // Of comparing one word of two zero sets.

  WorkBudget budget_;
  LinearStatus status_ = LinearStatus::optimal;
  std::vector<IntegerVector> lines_;
  std::vector<IntegerVector> rays_;
  ZeroSets zeros_;                  // Of the rays. The row after the polytope's last is t >= 0.
  std::vector<RowWord> processed_;  // The rows that have cut the cone.
};

}  // namespace equilasso::detail
