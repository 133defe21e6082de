#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/outcomes.hpp"

// The definitions, written out slowly in long double. Nothing here uses the library's arithmetic.

namespace support {

using Real = long double;
using Reals = std::vector<Real>;

/// Weights that sum to one; equal ones if none are given.
inline Reals unit_weights(const Vector& weights, Index rows) {
  Reals unit(rows, 1);
  if (weights.size() > 0) unit.assign(weights.begin(), weights.end());
  Real total = 0;
  for (const Real weight : unit) total += weight;
  for (Real& weight : unit) weight /= total;
  return unit;
}

/// A'B.
inline Matrix inner_products(const Matrix& a, const Matrix& b) {
  Matrix out(a.cols(), b.cols());
  for (Index c = 0; c < b.cols(); ++c) {
    for (Index r = 0; r < a.cols(); ++r) {
      Real sum = 0;
      for (Index i = 0; i < a.rows(); ++i) sum += static_cast<Real>(a(i, r)) * b(i, c);
      out(r, c) = static_cast<double>(sum);
    }
  }
  return out;
}

struct ColumnMoments {
  Real mean = 0;
  Real deviation = 0;  ///< With divisor n, and exactly 0 for a constant column.
};

inline ColumnMoments column_moments(const Matrix& x, Index j, const Reals& weights) {
  ColumnMoments moments;
  for (Index i = 0; i < x.rows(); ++i) moments.mean += weights[i] * x(i, j);
  Real variance = 0;
  for (Index i = 0; i < x.rows(); ++i) {
    variance += weights[i] * (x(i, j) - moments.mean) * (x(i, j) - moments.mean);
  }
  if (std::sqrt(variance) > 1e-15 * std::abs(moments.mean)) moments.deviation = std::sqrt(variance);
  return moments;
}

/// Columns centred and scaled to unit variance. A constant column becomes zero.
inline Matrix standardize(const Matrix& x, const Vector& weights = {}) {
  const Reals unit = unit_weights(weights, x.rows());
  Matrix z = Matrix::Zero(x.rows(), x.cols());
  for (Index j = 0; j < x.cols(); ++j) {
    const auto [mean, deviation] = column_moments(x, j, unit);
    for (Index i = 0; i < x.rows() && deviation > 0; ++i) {
      z(i, j) = static_cast<double>((x(i, j) - mean) / deviation);
    }
  }
  return z;
}

struct LossValue {
  Real value = 0;  ///< f
  Reals gradient;  ///< In eta.
};

/// Cox's partial likelihood, one event at a time. Under Efron's rule, the j-th of c tied events
/// counts with their mean weight, and sees their risks at (c - j) / c.
inline LossValue cox_loss(const Outcome& outcome, const Reals& w, const Reals& eta) {
  const Index n = std::ssize(eta);
  const bool is_efron = outcome.ties == equilasso::Ties::efron;
  LossValue loss{0, Reals(n, 0)};
  Reals risks(n);
  for (Index i = 0; i < n; ++i) {
    if (outcome.event[i] == 0 || w[i] == 0) continue;
    const auto is_at_risk = [&](Index k) {
      return outcome.y[k] >= outcome.y[i] && w[k] > 0 &&
             (outcome.start.size() == 0 || outcome.start[k] < outcome.y[i]) &&
             (outcome.stratum.size() == 0 || outcome.stratum[k] == outcome.stratum[i]);
    };
    const auto is_tied = [&](Index k) {
      return outcome.y[k] == outcome.y[i] && outcome.event[k] == 1 && is_at_risk(k);
    };
    Real top = eta[i];
    Real tied_weight = 0;
    Real tied = 0;
    Real later = 0;
    for (Index k = 0; k < n; ++k) {
      if (is_at_risk(k)) top = std::max(top, eta[k]);
      if (!is_tied(k)) continue;
      tied_weight += w[k];
      ++tied;
      if (k >= i) ++later;
    }
    const Real fraction = is_efron ? later / tied : 1;
    const Real share = is_efron ? tied_weight / tied : w[i];
    Real total = 0;
    for (Index k = 0; k < n; ++k) {
      risks[k] = is_at_risk(k) ? w[k] * std::exp(static_cast<double>(eta[k] - top)) : 0;
      if (is_tied(k)) risks[k] *= fraction;
      total += risks[k];
    }
    loss.value += share * (std::log(total / (fraction * tied_weight)) + top) - w[i] * eta[i];
    loss.gradient[i] -= w[i];
    for (Index k = 0; k < n; ++k) loss.gradient[k] += share * risks[k] / total;
  }
  return loss;
}

/// f at a linear predictor, to which the outcome's offset is added.
inline LossValue loss_at(Family family, const Outcome& outcome, const Reals& w, Reals eta) {
  for (Index i = 0; i < outcome.offset.size(); ++i) eta[i] += outcome.offset[i];
  if (family == Family::cox) return cox_loss(outcome, w, eta);
  LossValue loss{0, Reals(eta.size(), 0)};
  for (Index i = 0; i < std::ssize(eta); ++i) {
    if (w[i] == 0) continue;
    const Real y = outcome.y[i];
    Real mean = eta[i];
    if (family == Family::rmse) {
      loss.value += w[i] * (y - mean) * (y - mean) / 2;
    } else if (family == Family::deviance) {
      mean = 1 / (1 + std::exp(-eta[i]));
      const auto cost = [](Real share, Real margin) -> Real {
        if (share == 0) return 0;
        return share * (std::log(share) + (margin > 100 ? margin : std::log1p(std::exp(margin))));
      };
      loss.value += w[i] * (cost(y, -eta[i]) + cost(1 - y, eta[i]));
    } else {
      mean = std::exp(eta[i]);
      loss.value += w[i] * (mean - y + (y > 0 ? y * (std::log(y) - eta[i]) : 0));
    }
    loss.gradient[i] = w[i] * (mean - y);
  }
  return loss;
}

/// The reported loss D for a value of f.
inline double metric_of(Family family, Real value) {
  return static_cast<double>(family == Family::rmse ? std::sqrt(2 * value) : value);
}

/// The linear predictor of anything with an intercept, features and coefficients.
template <class Linear>
Reals linear_predictor(const Matrix& x, const Linear& model) {
  Reals eta(x.rows(), model.intercept);
  for (std::size_t k = 0; k < model.features.size(); ++k) {
    for (Index i = 0; i < x.rows(); ++i) {
      eta[i] += static_cast<Real>(model.coefficients[k]) * x(i, model.features[k]);
    }
  }
  return eta;
}

}  // namespace support
