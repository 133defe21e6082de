#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/geometry/lp/simplex.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// A box that holds a polytope. Finding it also shows whether there is one.
class BoundingBox {
 public:
  /// Calls `at_vertex` whenever the simplex has reached an optimum.
  LinearStatus measure(Simplex& simplex, Monitor& monitor, const std::function<void()>& at_vertex) {
    const std::vector<double>& extent = simplex.tableau().extent();
    lower_ = upper_ = extent;
    const auto maximize = [&](const std::vector<double>& objective) {
      monitor.poll();
      const LinearStatus status = simplex.maximize(objective.data());
      if (status != LinearStatus::optimal) return status;
      if (simplex.has_free_column()) return LinearStatus::unbounded;
      at_vertex();
      return status;
    };
    // The box is only as good as the scale it was measured in, so that must have settled.
    for (;;) {
      const std::vector<double> before = extent;
      const LinearStatus status = is_tight() ? fit(simplex, maximize) : enclose(simplex, maximize);
      const auto is_close = [](double old, double now) { return now < 1e3 * old; };
      if (status != LinearStatus::optimal || std::ranges::equal(before, extent, is_close)) {
        return status;
      }
    }
  }

  /// The least value of rate * x_j.
  double least(Index j, double rate) const { return rate * (rate > 0 ? lower_[j] : upper_[j]); }

  /// The size of a coordinate, given what the simplex takes it to be.
  double extent(Index j, double guess) const {
    const double size = std::max(std::abs(lower_[j]), std::abs(upper_[j]));
    // A coordinate that is 0 throughout has no size of its own.
    if (size <= 1e-9 * guess) return guess;
    return is_tight() ? size : std::clamp(guess, size / static_cast<double>(lower_.size()), size);
  }

 private:
  using Maximize = std::function<LinearStatus(const std::vector<double>&)>;

  /// In many dimensions, two programs a coordinate would cost more than the vertices.
  bool is_tight() const { return lower_.size() <= 24; }

  LinearStatus fit(const Simplex& simplex, const Maximize& maximize) {
    std::vector<double> objective(simplex.dimension());
    for (const double sign : {1.0, -1.0}) {
      for (Index j = 0; j < simplex.dimension(); ++j) {
        objective[j] = sign;
        if (const auto status = maximize(objective); status != LinearStatus::optimal) return status;
        objective[j] = 0;
        (sign > 0 ? upper_ : lower_)[j] = simplex.tableau().point()[j];
      }
    }
    return LinearStatus::optimal;
  }

  /// The slacks of a basis are not negative and one program bounds their sum. That gives a simplex
  /// around the polytope.
  LinearStatus enclose(Simplex& simplex, const Maximize& maximize) {
    if (!simplex.mend()) return LinearStatus::stalled;
    if (simplex.has_free_column()) return LinearStatus::unbounded;
    const Tableau<double>& tableau = simplex.tableau();
    const Index dimension = simplex.dimension();
    const std::vector<double> corner(tableau.point(), tableau.point() + dimension);
    std::vector<double> sum(dimension);
    lower_ = upper_ = sum;
    for (Index c = 0; c < dimension; ++c) {
      for (Index j = 0; j < dimension && !simplex.is_fixed(c); ++j) {
        sum[j] += tableau.data(j)[tableau.holder(c)];
        lower_[j] = std::min(lower_[j], tableau.direction(c)[j]);
        upper_[j] = std::max(upper_[j], tableau.direction(c)[j]);
      }
    }
    const LinearStatus status = maximize(sum);
    double reach = 0;
    for (Index j = 0; j < dimension; ++j) reach += sum[j] * (tableau.point()[j] - corner[j]);
    for (Index j = 0; j < dimension; ++j) {
      lower_[j] = corner[j] + reach * lower_[j];
      upper_[j] = corner[j] + reach * upper_[j];
    }
    return status;
  }

  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace equilasso::detail
