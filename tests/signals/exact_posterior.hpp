#pragma once

#include <Eigen/Cholesky>
#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "signals/problems.hpp"

// The posterior of the manual's model, summed over every subset of a few columns. Each subset's
// evidence is found by importance sampling. It shares no code with the library's sampler.

namespace signals_test {

/// The log-likelihood, as the textbooks give it. For the Cox model the times must be distinct.
class TextbookLikelihood {
 public:
  TextbookLikelihood(Family family, Outcome outcome)
      : family_(family), outcome_(std::move(outcome)), latest_first_(outcome_.y.size()) {
    std::iota(latest_first_.begin(), latest_first_.end(), 0);
    std::sort(latest_first_.begin(), latest_first_.end(),
              [&](Index a, Index b) { return outcome_.y[a] > outcome_.y[b]; });
  }

  /// `shape` is the degrees of freedom of the t, or the size of the negative binomial.
  double operator()(const Vector& eta, double scale, double shape) const {
    double total = 0;
    double at_risk = 0;
    const double log_gamma_shape = std::lgamma(shape);
    const double log_t_constant =
        std::lgamma((shape + 1) / 2) - std::lgamma(shape / 2) - std::log(scale * std::sqrt(shape));
    for (const Index i : latest_first_) {
      const double y = outcome_.y[i];
      if (family_ == Family::rmse) {
        const double t = (y - eta[i]) / scale;
        total += log_t_constant - (shape + 1) / 2 * std::log(1 + t * t / shape);
      } else if (family_ == Family::deviance) {
        total += y * eta[i] - std::log(1 + std::exp(eta[i]));
      } else if (family_ == Family::poisson) {
        const double log_sum = std::log(shape + std::exp(eta[i]));
        const double ordinary = std::lgamma(y + shape) - log_gamma_shape - std::lgamma(y + 1) +
                                y * (eta[i] - log_sum) + shape * (std::log(shape) - log_sum);
        total += std::log(0.999 * std::exp(ordinary) + 0.001 / ((y + 1) * (y + 2)));
      } else {
        at_risk += std::exp(eta[i]);
        if (outcome_.event[i] == 1) total += eta[i] - std::log(at_risk);
      }
    }
    return total;
  }

 private:
  Family family_;
  Outcome outcome_;
  Indices latest_first_;
};

/// The unit of the prior variance of effects.
inline double noise_variance(Family family, double scale) {
  const double pi_squared = std::numbers::pi * std::numbers::pi;
  if (family == Family::rmse) return scale * scale;
  return family == Family::poisson ? 1 : pi_squared / (family == Family::cox ? 6 : 3);
}

/// Log-uniform from 0.01 to 5, with a tail whose density in the logarithm is 1 / variance.
inline double draw_relative_variance(Random& random) {
  const double width = std::log(5 / 0.01);
  const double position = random.uniform() * (width + 1);
  return position < width ? 0.01 * std::exp(position) : 5 / (1 - random.uniform());
}

/// The floor times the larger of two numbers whose logarithms are exponential, up to e^5.
inline double draw_degrees(Index rows, Random& random) {
  const double factor = 1 / std::min(1 - random.uniform(), 1 - random.uniform());
  if (factor > std::exp(5)) return draw_degrees(rows, random);
  return (2 + 20 / static_cast<double>(rows - 1)) * factor;
}

inline double prior_of_size(Index size, Index count) {
  if (size == 0) return 0.25;
  return 0.75 * 0.1 * std::pow(0.9, size - 1) / (1 - std::pow(0.9, count));
}

/// The columns must be standardised, and a regression's noise must have a scale near 1.
class ExactPosterior {
 public:
  /// The first `levels` columns are one feature.
  ExactPosterior(Family family, const Matrix& z, const Outcome& outcome, Index levels = 1)
      : family_(family),
        levels_(levels),
        likelihood_(family, outcome),
        count_(z.cols()),
        mean_count_(outcome.y.mean()),
        z_(z.rows(), count_ + (family == Family::cox ? 0 : 1)),
        weights_(std::size_t{1} << count_) {
    z_.setOnes();
    z_.leftCols(count_) = z;
    expand();
    // A short first pass shows which subsets deserve the draws of the second.
    for (const double budget : {0.0, 150'000.0}) {
      double total = 0;
      for (unsigned set = 0; set < weights_.size(); ++set) {
        const int draws = 20 + static_cast<int>(budget * weights_[set]);
        weights_[set] = prior_of(set) * evidence(set, draws);
        total += weights_[set];
      }
      for (double& weight : weights_) weight /= total;
    }
  }

  /// The probability that at least one of these columns matters.
  double probability(const Indices& columns) const {
    unsigned mask = 0;
    for (const Index j : columns) mask |= 1U << j;
    double total = 0;
    for (unsigned set = 0; set < weights_.size(); ++set)
      total += (set & mask) != 0 ? weights_[set] : 0;
    return total;
  }

 private:
  double prior_of(unsigned set) const {
    const Index used_levels = std::popcount(set & ((1U << levels_) - 1));
    const Index size = std::popcount(set >> levels_) + (used_levels > 0 ? 1 : 0);
    const Index features = count_ - levels_ + 1;
    const double prior = prior_of_size(size, features) / choices(features, size);
    if (used_levels == 0) return prior;
    return prior / (static_cast<double>(levels_) * choices(levels_, used_levels));
  }

  static double choices(Index count, Index size) {
    double product = 1;
    for (Index k = 0; k < size; ++k) {
      product *= static_cast<double>(count - k) / static_cast<double>(k + 1);
    }
    return product;
  }

  /// A quadratic in all the effects that is near the log-likelihood, by finite differences at a
  /// ridge fit. It only shapes the importance distribution.
  void expand() {
    const Index size = z_.cols();
    const Matrix steps = 0.01 * Matrix::Identity(size, size);
    const auto value = [&](const Vector& b) { return likelihood_(z_ * b, 1, 10); };
    Vector center = Vector::Zero(size);
    Vector slope(size);
    curvature_.resize(size, size);
    for (int iteration = 0; iteration < 12; ++iteration) {
      for (Index j = 0; j < size; ++j) {
        slope[j] = (value(center + steps.col(j)) - value(center - steps.col(j))) / 0.02;
        for (Index k = 0; k < size; ++k) {
          const Vector both = steps.col(j) + steps.col(k);
          const Vector across = steps.col(j) - steps.col(k);
          curvature_(j, k) = (value(center + across) + value(center - across) -
                              value(center + both) - value(center - both)) /
                             0.0004;
        }
      }
      linear_ = slope + curvature_ * center;
      baseline_ = value(center);
      Matrix ridged = curvature_;
      ridged.diagonal().head(count_).array() += 2;
      const Vector step = ridged.llt().solve(linear_) - center;
      center += step / std::max(1.0, 3 * step.norm());
    }
  }

  /// The intercept and the log scale have flat priors, and the other parameters of the noise and
  /// the prior variance are drawn from theirs.
  double evidence(unsigned set, int draws) {
    constexpr double scale_spread = 0.25;
    Indices columns;
    for (Index j = 0; j < z_.cols(); ++j) {
      if (j == count_ || (set >> j & 1U) != 0) columns.push_back(j);
    }
    const Index members = std::popcount(set);
    const Matrix z = z_(Eigen::indexing::all, columns);
    const Matrix curvature = curvature_(columns, columns);
    const Vector linear = linear_(columns);
    double total = 0;
    for (int draw = 0; draw < draws; ++draw) {
      const double deviate = family_ == Family::rmse ? random_.normal() : 0;
      const double scale = std::exp(scale_spread * deviate);
      const double shape = family_ == Family::rmse ? draw_degrees(z.rows(), random_)
                                                   : std::exp(12 * random_.uniform() - 4);
      const double variance = noise_variance(family_, scale) * draw_relative_variance(random_);
      // The quadratic was made for a scale of 1 and a size of 10.
      const double sharpness = family_ == Family::poisson
                                   ? (1 + mean_count_ / 10) / (1 + mean_count_ / shape)
                                   : 1 / (scale * scale);
      Matrix precision = sharpness * curvature;
      for (Index k = 0; k < members; ++k) precision(k, k) += 1 / variance;
      const Eigen::LLT<Matrix> factor(precision);
      Vector noise(z.cols());
      for (double& entry : noise) entry = random_.normal();
      // One draw in four is much wider, which bounds the weights where the quadratic is poor.
      const double widening = random_.below(4) == 0 ? 2 : 1.1;
      noise *= widening;
      const Vector effects = sharpness * factor.solve(linear) + factor.matrixU().solve(noise);

      const double log_prior = -(effects.head(members).squaredNorm() / variance +
                                 static_cast<double>(members) * std::log(variance)) /
                               2;
      const auto density = [&](double width) {
        return std::exp(-noise.squaredNorm() / (2 * width * width)) / std::pow(width, z.cols());
      };
      const double log_proposal = factor.matrixLLT().diagonal().array().log().sum() +
                                  std::log(0.25 * density(2) + 0.75 * density(1.1)) -
                                  deviate * deviate / 2;
      total +=
          std::exp(likelihood_(z * effects, scale, shape) - baseline_ + log_prior - log_proposal);
    }
    return total / draws;
  }

  Family family_;
  Index levels_;
  TextbookLikelihood likelihood_;
  Index count_;
  double mean_count_;
  Matrix z_;
  std::vector<double> weights_;  // of each subset, whose bits are its columns
  Matrix curvature_;
  Vector linear_;
  double baseline_ = 0;
  Random random_{1};
};

}  // namespace signals_test
