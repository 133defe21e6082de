#pragma once

#include "equilasso/signals/signals.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "equilasso/data/dependence.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/signals/feature_draws.hpp"
#include "equilasso/detail/signals/likelihoods/beta_binomial.hpp"
#include "equilasso/detail/signals/likelihoods/class_likelihood.hpp"
#include "equilasso/detail/signals/likelihoods/loss_likelihood.hpp"
#include "equilasso/detail/signals/likelihoods/negative_binomial.hpp"
#include "equilasso/detail/signals/likelihoods/student.hpp"
#include "equilasso/detail/signals/sampler/sampler.hpp"
#include "equilasso/detail/signals/summary.hpp"
#include "equilasso/detail/solver/class_models.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/detail/solver/review/proportions.hpp"
#include "equilasso/detail/solver/strata.hpp"

namespace equilasso {
namespace detail {

EQUILASSO_COLD inline std::unique_ptr<Likelihood> make_likelihood(const Problem& problem) {
  const Inputs& inputs = inputs_of(problem);
  const Outcome& outcome = inputs.outcome;
  const Vector& weights = inputs.options.weights;
  if (inputs.loss.traits.least_squares) {
    return std::make_unique<StudentLikelihood>(outcome.y, weights, inputs.has_intercept());
  }
  if (inputs.loss.outputs() > 1) {
    return std::make_unique<ClassLikelihood>(objective_of(problem), outcome.y, weights,
                                             inputs.loss.outputs(), inputs.has_intercept());
  }
  if (inputs.loss.traits.name == "poisson") {
    return std::make_unique<NegativeBinomialLikelihood>(outcome.y, outcome.offset, weights,
                                                        inputs.has_intercept());
  }
  if (inputs.has_proportions()) {
    const double intercept = inputs.has_intercept() ? objective_of(problem).initial_intercept() : 0;
    return std::make_unique<BetaBinomialLikelihood>(outcome.y, outcome.offset, weights, intercept);
  }
  return std::make_unique<LossLikelihood>(objective_of(problem), outcome, weights,
                                          inputs.loss.traits.name == "cox", inputs.has_intercept());
}

/// Doubles the length of the chains until the probabilities are precise, or up to a limit.
EQUILASSO_COLD inline Signals sample_signals(const Problem& problem, const Candidates& candidates,
                                             const SignalOptions& options, double observations,
                                             Monitor& monitor) {
  constexpr double first_length = 160;
  constexpr StandardErrors wanted_errors{.group = 0.008, .feature = 0.05};
  constexpr StandardErrors acceptable_errors{.group = 0.025, .feature = 0.08};
  constexpr int doublings_for_precision = 2;
  constexpr int doublings_for_agreement = 4;
  constexpr double most_work = 5e7;  // a few seconds, after which large problems are not prolonged

  const Standardized& z = standardized_of(problem);
  const Owners owners = coefficient_owners(z, problem.owners());
  std::vector<std::unique_ptr<Likelihood>> likelihoods(chain_count);
  for (auto& likelihood : likelihoods) likelihood = make_likelihood(problem);
  Sampler sampler(z, candidates, std::move(likelihoods), observations, options.seed, monitor);
  sampler.warm_up();
  sampler.extend(static_cast<Index>(std::ceil(first_length * options.effort)));
  for (int doublings = 0;; ++doublings) {
    const FeatureDraws drawn = by_feature(owners, z, candidates, sampler.draws());
    Summary summary = summarize(z.single(), drawn.candidates, drawn.draws, options, observations);
    summary.signals.converged = summary.errors.are_within(acceptable_errors);
    const int limit = summary.signals.converged ? doublings_for_precision : doublings_for_agreement;
    const bool is_spent = doublings >= limit || sampler.work() > most_work * options.effort;
    if (summary.errors.are_within(wanted_errors) || is_spent) {
      return std::move(summary.signals);
    }
    sampler.adapt();
    sampler.adapt();
    sampler.extend(sampler.length());
  }
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE void check_signal_options(const SignalOptions& options) {
  detail::require(options.level > 0 && options.level < 1,
                  "level must be above 0 and below 1, but is ", options.level);
  detail::require(options.least_correlation >= 0 && options.least_correlation <= 1,
                  "least_correlation must be from 0 to 1, but is ", options.least_correlation);
  detail::require(options.effort >= 0.1 && options.effort <= 1000,
                  "effort must be from 0.1 to 1000, but is ", options.effort);
}

EQUILASSO_COLD EQUILASSO_INLINE std::optional<std::string> why_no_signals(const Problem& problem) {
  const detail::Inputs& inputs = detail::inputs_of(problem);
  if (inputs.has_proportions() && !detail::weights_are_trials(inputs)) {
    return "signals need a likelihood, and proportions have one only with their numbers of trials "
           "as weights";
  }
  const LossTraits& traits = inputs.loss.traits;
  const std::string_view name = traits.name;
  if (traits.least_squares || name == "deviance" || name == "multinomial" || name == "poisson" ||
      name == "cox") {
    return std::nullopt;
  }
  return detail::concatenate("signals need a likelihood, and there is none for the loss \"", name,
                             "\": use rmse, deviance, multinomial, poisson or cox");
}

EQUILASSO_COLD EQUILASSO_INLINE Signals find_signals(const Problem& problem,
                                                     const SignalOptions& options,
                                                     const Execution& execution) {
  check_signal_options(options);
  if (const auto reason = why_no_signals(problem)) throw InvalidInput(*reason);
  detail::Monitor monitor(execution, "signals");
  const detail::Inputs& inputs = detail::inputs_of(problem);
  const Vector& weights = inputs.options.weights;
  // The trials of a proportion are not independent rows.
  const double observations = inputs.has_proportions()
                                  ? static_cast<double>(detail::positive_rows(weights).size())
                                  : detail::sum(weights);
  const detail::Standardized& z = detail::standardized_of(problem);
  detail::Candidates candidates = detail::in_every_output(
      z, detail::find_candidates(z.single(), detail::barring_factors(z, inputs),
                                 inputs.has_intercept()));
  detail::assign_blocks(z, problem.owners(), candidates);

  Signals signals{.converged = true, .inclusion = std::vector<double>(problem.cols())};
  if (candidates.size() > 0) {
    signals = detail::sample_signals(problem, candidates, options, observations, monitor);
  }
  signals.owners = problem.owners();
  for (const Indices& columns : signals.owners.groups()) {
    for (const Index j : columns) signals.inclusion[j] = signals.inclusion[columns.front()];
  }
  signals.level = options.level;
  signals.observations = observations;
  for (const double weight : weights) {
    if (weight != std::floor(weight)) signals.whole_weights = false;
  }
  if (!signals.groups.empty()) signals.notices = review_dependence(inputs.outcome, weights);
  return signals;
}

}  // namespace equilasso
