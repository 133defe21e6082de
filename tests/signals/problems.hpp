#pragma once

#include <cmath>
#include <utility>

#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"
#include "equilasso/signals/signals.hpp"
#include "support/outcomes.hpp"

namespace signals_test {

using namespace equilasso;
using namespace support;

inline Problem problem_of(Family family, const Design& x, const Outcome& y,
                          const ModelOptions& options = {}) {
  if (family == Family::rmse) return {x, y, Rmse{}, options};
  if (family == Family::deviance) return {x, y, Deviance{}, options};
  if (family == Family::poisson) return {x, y, Poisson{}, options};
  return {x, y, Cox{}, options};
}

/// A loss that the library knows nothing of.
struct OwnLoss {
  static Rmse::Bound bind(const Outcome& outcome, const Vector& weights) {
    return Rmse::bind(outcome, weights);
  }
};

/// An outcome whose linear predictor is eta.
inline Outcome outcome_from(Family family, const Vector& eta, std::uint64_t seed) {
  Random random(seed);
  Outcome outcome(eta);
  if (family == Family::cox) outcome.event.resize(eta.size());
  for (Index i = 0; i < eta.size(); ++i) {
    double& y = outcome.y[i];
    if (family == Family::rmse) {
      y += random.normal();
    } else if (family == Family::deviance) {
      y = random.uniform() * (1 + std::exp(-y)) < 1 ? 1 : 0;
    } else if (family == Family::poisson) {
      y = draw_count(std::exp(1 + y), random);
    } else {
      y = -std::log(1 - random.uniform()) * std::exp(-y);
      outcome.event[i] = random.uniform() < 0.8 ? 1 : 0;
    }
  }
  return outcome;
}

inline Matrix standardized(Matrix x) {
  for (Index j = 0; j < x.cols(); ++j) {
    x.col(j).array() -= x.col(j).mean();
    x.col(j) *= std::sqrt(static_cast<double>(x.rows())) / x.col(j).norm();
  }
  return x;
}

/// The features of each group, ascending, and the groups in order too.
inline std::vector<Indices> groups_of(const Signals& signals) {
  std::vector<Indices> groups;
  for (const Signal& group : signals.groups) {
    groups.push_back(group.features);
    std::sort(groups.back().begin(), groups.back().end());
  }
  std::sort(groups.begin(), groups.end());
  return groups;
}

}  // namespace signals_test
