#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/multinomial.hpp"

// eta holds the n predictors of class 0, then those of class 1, and so on. A row's loss is
// log(sum_k exp(eta_k)) - eta_y. With p the softmax of its predictors, its gradient is p less the
// indicator of y, and its Hessian is diag(p) - p p'.

namespace equilasso {
namespace detail {

/// The largest entry of each of n rows.
EQUILASSO_NOINLINE inline Vector row_maxima(Numbers table, Index n) {
  Vector tops = copy_of({table.data(), n});
  for (Index first = n; first < table.size(); first += n) {
    for (Index i = 0; i < n; ++i) tops[i] = std::max(tops[i], table[first + i]);
  }
  return tops;
}

EQUILASSO_NOINLINE inline Vector row_sums(Numbers table, Index n) {
  Vector sums = copy_of({table.data(), n});
  for (Index first = n; first < table.size(); first += n) {
    add_scaled({table.data() + first, n}, 1, sums.data());
  }
  return sums;
}

EQUILASSO_NOINLINE inline void scale_rows(const Vector& factors, VectorSpan table) {
  for (Index first = 0; first < table.size(); first += factors.size()) {
    for (Index i = 0; i < factors.size(); ++i) table[first + i] *= factors[i];
  }
}

/// Writes exp(eta - top), which cannot overflow, and returns each row's top.
EQUILASSO_NOINLINE inline Vector relative_odds(Numbers eta, Index n, VectorSpan odds) {
  Vector tops = row_maxima(eta, n);
  for (Index first = 0; first < eta.size(); first += n) {
    for (Index i = 0; i < n; ++i) odds[first + i] = eta[first + i] - tops[i];
  }
  exp_in_place(odds);
  return tops;
}

EQUILASSO_NOINLINE inline Vector class_probabilities(Numbers eta, Index n) {
  Vector chances(eta.size());
  relative_odds(eta, n, chances);
  Vector factors = row_sums(chances, n);
  for (Index i = 0; i < n; ++i) factors[i] = 1 / factors[i];
  scale_rows(factors, chances);
  return chances;
}

}  // namespace detail

EQUILASSO_INLINE Multinomial::Bound::Bound(const Vector& classes, Vector weights)
    : own_(classes.size()), weights_(std::move(weights)) {
  const Index n = classes.size();
  for (Index i = 0; i < n; ++i) own_[i] = static_cast<Index>(classes[i]) * n + i;
}

/// The odds of the other classes are summed apart from the row's own. A row that is all but
/// certain then keeps the digits of its small loss and gradient.
EQUILASSO_INLINE double Multinomial::Bound::evaluate(const VectorView& eta,
                                                     VectorSpan gradient) const {
  const Index n = weights_.size();
  Vector margins = detail::relative_odds(eta, n, gradient);
  Vector totals(n);
  for (Index i = 0; i < n; ++i) {
    margins[i] -= eta[own_[i]];
    totals[i] = std::exchange(gradient[own_[i]], 0);
  }
  Vector factors = detail::row_sums(gradient, n);
  for (Index i = 0; i < n; ++i) {
    const double own = totals[i];
    const double others = factors[i];
    totals[i] = own + others;
    margins[i] += others - (totals[i] - own);  // what rounding left out of the total
    gradient[own_[i]] = -others;
    factors[i] = weights_[i] / totals[i];
  }
  detail::scale_rows(factors, gradient);
  detail::log_in_place(totals);
  return detail::dot(weights_, totals) + detail::dot(weights_, margins);
}

/// The Hessian's rows sum to zero, so by Gershgorin's theorem twice its diagonal bounds it.
EQUILASSO_INLINE void Multinomial::Bound::curvature(const VectorView& eta,
                                                    VectorSpan diagonal) const {
  const Vector p = detail::class_probabilities(eta, weights_.size());
  for (Index i = 0; i < p.size(); ++i) diagonal[i] = 2 * p[i] * (1 - p[i]);
  detail::scale_rows(weights_, diagonal);
}

EQUILASSO_INLINE std::function<void(const VectorView&, VectorSpan)> Multinomial::Bound::hessian(
    const VectorView& eta) const {
  const Index n = weights_.size();
  return [this, n, p = detail::class_probabilities(eta, n)](const VectorView& v, VectorSpan out) {
    Vector means = detail::zeros(n);
    for (Index first = 0; first < p.size(); first += n) {
      for (Index i = 0; i < n; ++i) means[i] += p[first + i] * v[first + i];
    }
    for (Index first = 0; first < p.size(); first += n) {
      for (Index i = 0; i < n; ++i) {
        out[first + i] = weights_[i] * p[first + i] * (v[first + i] - means[i]);
      }
    }
  };
}

/// Classes that tie for the top share the credit.
EQUILASSO_INLINE double Multinomial::Bound::score(const VectorView& eta) const {
  constexpr double tie_margin = 1e-9;  // equally frequent classes differ by the error of a fit
  const Index n = weights_.size();
  const Vector tops = detail::row_maxima(eta, n);
  double right = 0;
  for (Index i = 0; i < n; ++i) {
    const double least = tops[i] - tie_margin;
    if (eta[own_[i]] < least) continue;
    double tied = 0;
    for (Index place = i; place < eta.size(); place += n) tied += eta[place] >= least ? 1 : 0;
    right += weights_[i] / tied;
  }
  return right;
}

/// The log-odds of a class move by at most its own reach plus the largest in its row, and p (1 - p)
/// grows no faster than the odds or their inverse do. It is never above 1/4.
EQUILASSO_INLINE void Multinomial::Bound::curvature_bound(const VectorView& eta,
                                                          const VectorView& reach,
                                                          VectorSpan diagonal) const {
  const Index n = weights_.size();
  const Vector p = detail::class_probabilities(eta, n);
  const Vector furthest = detail::row_maxima(reach, n);
  for (Index place = 0; place < p.size(); ++place) {
    const double variance = p[place] * (1 - p[place]) + detail::epsilon;  // 1 - p may round to 0
    const double growth = detail::exp_curvature_within(reach[place] + furthest[place % n]);
    diagonal[place] = 2 * weights_[place % n] * std::min(0.25, variance * growth);
  }
}

/// A row's gradient has a length of at most the root of 2.
EQUILASSO_INLINE double Multinomial::Bound::theorem_bound(const VectorView& sigma) {
  return std::numbers::sqrt2 * detail::norm(sigma);
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<std::string> Multinomial::classes(
    const Outcome& outcome) const {
  const Index limit = names.empty() ? outcome.y.size() : std::ssize(names);
  for (Index i = 0; i < outcome.y.size(); ++i) {
    const double y = outcome.y[i];
    detail::require(y >= 0 && y < static_cast<double>(limit) && y == std::floor(y),
                    "the outcome must number its classes from 0, but is ", y, " at row ", i);
  }
  if (!names.empty() || outcome.y.size() == 0) return names;
  std::vector<std::string> numbers(static_cast<std::size_t>(detail::largest(outcome.y)) + 1);
  for (std::size_t k = 0; k < numbers.size(); ++k) numbers[k] = std::to_string(k);
  return numbers;
}

EQUILASSO_COLD EQUILASSO_INLINE void Multinomial::check(const Outcome& outcome,
                                                        const Vector& weights) const {
  detail::require(outcome.offset.size() == 0,
                  "the multinomial loss takes no offset: one that is added to every class "
                  "changes no probability");
  const std::vector<std::string> all = classes(outcome);
  detail::require(all.size() >= 2, "the outcome has a single class");
  Vector totals = detail::zeros(std::ssize(all));
  for (Index i = 0; i < weights.size(); ++i) totals[static_cast<Index>(outcome.y[i])] += weights[i];
  for (Index k = 0; k < totals.size(); ++k) {
    detail::require(totals[k] > 0, "the class '", all[k], "' has no rows, or none with a weight");
  }
}

EQUILASSO_INLINE Matrix softmax(Matrix eta) {
  if (eta.size() == 0) return eta;
  const Vector chances = detail::class_probabilities({eta.data(), eta.size()}, eta.rows());
  std::copy_n(chances.data(), chances.size(), eta.data());
  return eta;
}

}  // namespace equilasso
