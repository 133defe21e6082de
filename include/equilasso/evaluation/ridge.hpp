#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <deque>

#include "equilasso/detail/evaluation/ridge_folds.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

struct RidgeOptions {
  /// Fewer are used if there are fewer rows, rows of the rarer class, or events.
  Index folds = 5;
  std::uint64_t seed = 1;
  /// The caller's own folds: a label for each row. They override the two fields above.
  Indices fold_labels{};
};

/// The minimum of f + penalty * |b|^2 / 2 over a signature's standardised columns.
struct RidgeFit {
  double penalty = 0;
  Model model{};
  bool converged = true;
};

namespace detail {

inline std::vector<Fold> make_folds(const Setup& setup, const RidgeOptions& options) {
  return make_folds(setup.inputs, CrossValidationOptions{.folds = options.folds,
                                                         .seed = options.seed,
                                                         .fold_labels = options.fold_labels});
}

inline void check_signatures(const std::vector<Indices>& signatures, Index cols) {
  for (std::size_t k = 0; k < signatures.size(); ++k) {
    Indices features = signatures[k];
    std::sort(features.begin(), features.end());
    for (std::size_t i = 0; i < features.size(); ++i) {
      require(features[i] >= 0 && features[i] < cols, "signature ", k, " names column ",
              features[i], ", but the features have ", cols, " columns");
      require(i == 0 || features[i] != features[i - 1], "signature ", k, " names column ",
              features[i], " twice");
    }
  }
}

/// Walks from 0.1 units in steps of half a decade, between 1e-4 and 1e3 units, for as long as the
/// held-out loss falls.
inline double choose_penalty(const RidgeFolds& folds, const Indices& signature, const Poll& poll) {
  constexpr int lowest = -8;
  constexpr int first = -2;
  constexpr int highest = 6;
  std::deque<RidgeFolds::Trial> trials;
  for (Index f = 0; f < folds.count(); ++f) trials.emplace_back(folds, f, signature);
  const auto penalty = [&](int step) { return folds.unit_penalty() * std::pow(10, step / 2.0); };
  const auto loss = [&](int step) {
    double total = 0;
    for (Index f = 0; f < folds.count(); ++f) {
      total += folds.weights()[f] * trials[f](penalty(step), poll).loss;
    }
    return total;
  };

  int best = first;
  double best_loss = loss(first);
  for (const int direction : {-1, 1}) {
    for (int step = best + direction; step >= lowest && step <= highest; step += direction) {
      const double next_loss = loss(step);
      if (!(next_loss < best_loss)) break;
      best = step;
      best_loss = next_loss;
    }
    if (best != first) break;
  }
  return penalty(best);
}

}  // namespace detail

/// A ridge model for each signature, each with the penalty that cross-validation prefers for it.
/// A signature is any list of columns. All are tried on the same folds.
inline std::vector<RidgeFit> fit_ridges(const Problem& problem,
                                        const std::vector<Indices>& signatures,
                                        const RidgeOptions& options = {},
                                        const Execution& execution = {}) {
  detail::check_signatures(signatures, problem.cols());
  detail::Monitor monitor(execution, "fitting ridge models", std::ssize(signatures));
  const detail::RidgeFolds folds(problem, signatures,
                                 detail::make_folds(detail::setup_of(problem), options), monitor);
  const Poll poll = [&] { monitor.poll(); };
  std::vector<RidgeFit> fits(signatures.size());
  detail::parallel_for(std::ssize(fits), monitor, [&](Index k, int) {
    const double penalty = detail::choose_penalty(folds, signatures[k], poll);
    auto [model, residual] = folds.fit(signatures[k], penalty, poll);
    fits[k] = {penalty, std::move(model), residual <= 1e-7};
    monitor.advance();
  });
  return fits;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
