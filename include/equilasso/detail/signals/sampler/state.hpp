#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/cholesky.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/signals/likelihoods/likelihood.hpp"
#include "equilasso/detail/signals/sampler/candidates.hpp"
#include "equilasso/detail/signals/sampler/metric.hpp"
#include "equilasso/detail/signals/sampler/prior.hpp"

namespace equilasso::detail {

/// A value of every parameter, with the likelihood there.
struct Point {
  Indices columns;              ///< The forced columns, then those of the members.
  std::vector<double> effects;  ///< One for each column.
  Noise noise{};
  double variance = 1;  ///< The prior variance of a member's effect.

  Vector eta;
  RowTerms rows;
  double curvature = 0;        ///< Summed over the rows.
  std::vector<double> slopes;  ///< The gradient of the log posterior in the effects.
};

/// Where a chain is: a Point, and a normal approximation to the posterior of its effects. The
/// precision of that is A = Z' W Z / unit + the prior's, with W the metric.
class State {
 public:
  EQUILASSO_COLD State(const Standardized& z, const Candidates& candidates,
                       std::unique_ptr<Likelihood> likelihood)
      : z_(z), candidates_(candidates), likelihood_(std::move(likelihood)), weighted_(z.rows()) {
    now_.columns = candidates.forced;
    now_.effects.resize(now_.columns.size());
    now_.noise = likelihood_->initial_noise();
    now_.eta = zeros(z.rows());
    now_.rows.gradient = zeros(z.rows());
    now_.rows.curvature = zeros(z.rows());
    evaluate(now_);
    trial_ = now_;
  }

  const Standardized& z() const { return z_; }
  const Candidates& candidates() const { return candidates_; }
  const Likelihood& likelihood() const { return *likelihood_; }
  const Metric& metric() const { return *metric_; }
  const Point& now() const { return now_; }
  const Cholesky& precision() const { return precision_; }

  /// The candidates in the model. Member i is at position forced() + i of the Point.
  const Indices& members() const { return members_; }
  Index member_count() const { return std::ssize(members_); }
  Index forced() const { return std::ssize(candidates_.forced); }
  Index size() const { return forced() + member_count(); }
  bool has(Index candidate) const {
    return std::find(members_.begin(), members_.end(), candidate) != members_.end();
  }
  double unit() const { return unit_; }

  double prior_variance(const Point& point, Index position) const {
    return position < forced() ? forced_variance : point.variance;
  }

  /// The log of the likelihood, less half the sum of effect^2 / prior variance.
  double log_kernel(const Point& point) const {
    double total = point.rows.log_likelihood;
    for (Index k = 0; k < std::ssize(point.effects); ++k) {
      total -= point.effects[k] * point.effects[k] / (2 * prior_variance(point, k));
    }
    return total;
  }

  /// How much more sharply than A says the posterior curves at a point.
  double sharpness(const Point& point) const {
    return (point.curvature + 1 / point.variance) / (metric_->total / unit_ + 1 / point.variance);
  }

  /// The metric must outlive its use.
  void use(const Metric& metric) {
    metric_ = &metric;
    gram_.resize(size(), size());
    for (Index k = 0; k < size(); ++k) cross_products(now_.columns[k], &gram_(0, k));
    factorize();
  }

  /// Writes z' W z_column for each column of the Point, and returns z_column' (gradient in eta).
  double cross_products(Index column, double* out) {
    z_.read(column, 0, weighted_);
    const double score = dot({weighted_.data()}, now_.rows.gradient.data(), z_.rows());
    weighted_.array() *= metric_->weights.array();
    z_.transposed_times(now_.columns, {weighted_.data()}, 1, {out});
    return score;
  }

  /// A copy of the parameters, to be changed, evaluated, and perhaps accepted.
  Point& start_trial() {
    trial_.columns = now_.columns;
    trial_.effects = now_.effects;
    trial_.noise = now_.noise;
    trial_.variance = now_.variance;
    return trial_;
  }

  void evaluate(Point& point) {
    std::fill_n(point.eta.data(), point.eta.size(), 0.0);
    z_.add_times(point.columns, point.effects.data(), point.eta);
    likelihood_->evaluate(point.eta, point.noise, point.rows);
    point.curvature = sum(point.rows.curvature);
    point.slopes.resize(point.columns.size());
    z_.transposed_times(point.columns, {point.rows.gradient.data()}, 1, {point.slopes.data()});
    for (Index k = 0; k < std::ssize(point.slopes); ++k) {
      point.slopes[k] -= point.effects[k] / prior_variance(point, k);
    }
  }

  /// After a change of the noise or of the variance, call factorize() before A is next used.
  void accept() { std::swap(now_, trial_); }

  /// The accepted point has one more column than members() knows of. `products` are its
  /// cross_products() with the others.
  void enrol(Index candidate, const double* products) {
    const Index last = size();
    Matrix larger(last + 1, last + 1);
    for (Index k = 0; k < last; ++k) {
      std::copy_n(&gram_(0, k), last, &larger(0, k));
      larger(k, last) = products[k];
      larger(last, k) = products[k];
    }
    larger(last, last) = metric_->squared_norms[candidate];
    gram_.swap(larger);
    Matrix column(last + 1, 1);
    for (Index k = 0; k <= last; ++k) column(k, 0) = gram_(k, last) / unit_;
    column(last, 0) += 1 / now_.variance;
    precision_.append(std::move(column));
    members_.push_back(candidate);
  }

  /// Takes out a member whose effect is 0.
  void dismiss(Index position) {
    const Index last = size() - 1;
    Matrix smaller(last, last);
    for (Index k = 0; k < last; ++k) {
      const double* from = &gram_(0, k < position ? k : k + 1);
      std::copy(from + position + 1, from + last + 1, std::copy_n(from, position, &smaller(0, k)));
    }
    gram_.swap(smaller);
    precision_.remove(position);
    members_.erase(members_.begin() + (position - forced()));
    now_.columns.erase(now_.columns.begin() + position);
    now_.effects.erase(now_.effects.begin() + position);
    now_.slopes.erase(now_.slopes.begin() + position);
  }

  void set_variance(double variance) {
    for (Index k = forced(); k < size(); ++k) {
      now_.slopes[k] += now_.effects[k] * (1 / now_.variance - 1 / variance);
    }
    now_.variance = variance;
  }

  void factorize() {
    unit_ = likelihood_->effect_unit(now_.noise);
    Matrix a(size(), size());
    for (Index k = 0; k < a.size(); ++k) a.data()[k] = gram_.data()[k] / unit_;
    for (Index k = 0; k < size(); ++k) a(k, k) += 1 / prior_variance(now_, k);
    precision_.assign(a);
  }

  /// x becomes A^-1 x.
  void solve(std::vector<double>& x) const { precision_.solve(span_of(x)); }

  static VectorSpan span_of(std::vector<double>& x) {
    return Eigen::Map<Vector>(x.data(), std::ssize(x));
  }

 private:
  const Standardized& z_;
  const Candidates& candidates_;
  std::unique_ptr<Likelihood> likelihood_;
  const Metric* metric_ = nullptr;
  Indices members_;
  Point now_;
  Point trial_;
  Matrix gram_;  // Z' W Z over the columns of now_
  Cholesky precision_;
  double unit_ = 1;
  Vector weighted_;
};

}  // namespace equilasso::detail
