#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/signals/sampler/jump.hpp"
#include "equilasso/detail/signals/sampler/prior.hpp"
#include "equilasso/detail/signals/sampler/proposals.hpp"
#include "equilasso/detail/signals/sampler/set_prior.hpp"
#include "equilasso/detail/signals/sampler/state.hpp"

namespace equilasso::detail {

/// One Markov chain. Each of its sweeps leaves the posterior unchanged.
class Chain {
 public:
  static constexpr int jumps_per_sweep = 20;

  Chain(State state, double observations, std::uint64_t seed)
      : state_(std::move(state)), random_(seed), observations_(std::max(observations, 1.0)) {}

  State& state() { return state_; }
  Random& random() { return random_; }

  void sweep(const Proposals& proposals) {
    for (int k = 0; k < jumps_per_sweep; ++k) move_members(proposals);
    if (!state_.candidates().blocks.empty()) {
      for (int k = 0; k < jumps_per_sweep; ++k) move_level();
    }
    move_parameters();
  }

  /// Lets the parameters catch up with the members.
  EQUILASSO_COLD void settle() {
    constexpr int moves = 20;
    for (int k = 0; k < moves; ++k) move_parameters();
  }

  /// Puts candidates into the model without a test. That is a new start, and no move of the chain.
  EQUILASSO_COLD void restart_with(const Indices& candidates) {
    for (const Index j : candidates) {
      if (state_.has(j) || state_.member_count() >= largest_set) continue;
      const Index column = state_.candidates().columns[j];
      scratch_.resize(state_.size());
      state_.cross_products(column, scratch_.data());
      Point& trial = state_.start_trial();
      trial.columns.push_back(column);
      trial.effects.push_back(0);
      state_.evaluate(trial);
      state_.accept();
      state_.enrol(j, scratch_.data());
    }
    state_.set_variance(std::max(state_.now().variance, state_.unit()));
    state_.factorize();
    settle();
  }

 private:
  /// Additions and removals are each this share of the jumps, and the rest are swaps.
  static constexpr double addition_share = 0.2;

  /// Everything but the members.
  void move_parameters() {
    move_effects();
    const int parameters = state_.likelihood().noise_parameters();
    if (parameters > 0) {
      move_noise(random_.below(parameters));
    } else {
      move_scale();
    }
    move_variance();
    state_.factorize();
  }

  void move_members(const Proposals& proposals) {
    const Indices& members = state_.members();
    const Index size = state_.member_count();
    // For adding j to a set of k. Its removal is then proposed with the chance 1 / (k + 1).
    const auto log_odds = [&](Index j, Index k) {
      return log_odds_of_joining(state_.candidates(), members, j, k < size ? j : Jump::nobody) -
             std::log(proposals.addition_chance(j) * static_cast<double>(k + 1));
    };

    const double choice = random_.uniform();
    if (choice < addition_share) {
      const Index j = proposals.draw_addition(random_);
      if (!state_.has(j)) jump_.attempt(state_, Jump::nobody, j, log_odds(j, size), random_);
      return;
    }
    if (size == 0) return;
    const Index chosen = random_.below(size);
    const Index old = members[chosen];
    const Index position = state_.forced() + chosen;
    if (choice < 2 * addition_share) {
      jump_.attempt(state_, position, Jump::nobody, -log_odds(old, size - 1), random_);
      return;
    }
    const Index j = proposals.draw_replacement(old, random_);
    if (state_.has(j)) return;
    const double prior = log_odds_of_swapping(state_.candidates(), members, j, old);
    jump_.attempt(state_, position, j, prior + std::log(proposals.mass(old) / proposals.mass(j)),
                  random_);
  }

  /// Adds or drops one level of a factor that is in the model, and stays there. The proposals would
  /// seldom offer a weak level, which the prior favours once its factor matters. The choice of the
  /// level is as likely from either side.
  void move_level() {
    const Candidates& candidates = state_.candidates();
    const Indices& members = state_.members();
    const Indices held = blocks_of(candidates, members);
    if (held.empty()) return;
    const Indices blocks = distinct(held);
    const Index block = blocks[random_.below(std::ssize(blocks))];
    const Indices& levels = candidates.block_members[block];
    const Index j = levels[random_.below(std::ssize(levels))];
    const Index place = std::find(members.begin(), members.end(), j) - members.begin();
    if (place == state_.member_count()) {
      jump_.attempt(state_, Jump::nobody, j, log_odds_of_joining(candidates, members, j), random_);
    } else if (std::count(held.begin(), held.end(), block) > 1) {
      const double log_odds = -log_odds_of_joining(candidates, members, j, j);
      jump_.attempt(state_, state_.forced() + place, Jump::nobody, log_odds, random_);
    }
  }

  /// All effects at once, by a Langevin step in the coordinates where A is the identity. With
  /// pull = 1 it is a fresh draw from the normal approximation; a weaker pull serves where that is
  /// poor.
  void move_effects() {
    if (state_.size() == 0) return;
    const double uniform = 1 - random_.uniform();
    const double pull = uniform * uniform;
    const double variance = pull * (2 - pull);
    step_ = state_.now().slopes;
    state_.precision().solve_lower(State::span_of(step_));
    double log_ratio = 0;
    for (double& entry : step_) {
      const double noise = random_.normal();
      entry = pull * entry + std::sqrt(variance) * noise;
      log_ratio += noise * noise / 2;
    }
    scratch_ = step_;
    state_.precision().solve_upper(State::span_of(scratch_));
    Point& trial = state_.start_trial();
    for (Index k = 0; k < state_.size(); ++k) trial.effects[k] += scratch_[k];
    state_.evaluate(trial);

    scratch_ = trial.slopes;
    state_.precision().solve_lower(State::span_of(scratch_));
    for (Index k = 0; k < state_.size(); ++k) {
      const double back = step_[k] + pull * scratch_[k];
      log_ratio -= back * back / (2 * variance);
    }
    log_ratio += state_.log_kernel(trial) - state_.log_kernel(state_.now());
    if (passes(log_ratio, random_)) state_.accept();
  }

  /// A random walk on a logarithm. The rows may pin that down to 1 / sqrt(n), or not at all, and a
  /// chain may start far away, so the length of the step is itself drawn from that whole range.
  double log_step() {
    return 1.5 * std::pow(observations_, -random_.uniform() / 2) * random_.normal();
  }

  double log_prior(const Noise& noise, double variance) const {
    const Likelihood& likelihood = state_.likelihood();
    return likelihood.log_prior(noise) +
           log_prior_of_variance(std::log(variance / likelihood.effect_unit(noise)));
  }

  /// A Metropolis step to a trial with another noise or prior variance.
  void try_hyperparameters(Point& trial) {
    const Point& now = state_.now();
    const double log_odds =
        log_prior(trial.noise, trial.variance) - log_prior(now.noise, now.variance);
    if (log_odds == -infinity) return;
    state_.evaluate(trial);
    const double gain = trial.rows.log_likelihood - now.rows.log_likelihood;
    if (passes(log_odds + gain, random_)) state_.accept();
  }

  void move_noise(Index parameter) {
    Point& trial = state_.start_trial();
    trial.noise[parameter] += log_step();
    try_hyperparameters(trial);
  }

  /// Stretches the members' effects and their prior together. When classes are nearly separable,
  /// the rows say little about that scale, and no other move crosses it quickly. The Jacobian
  /// cancels the change in the prior's constant factor.
  void move_scale() {
    if (state_.member_count() == 0) return;
    Point& trial = state_.start_trial();
    const double factor = std::exp(log_step());
    trial.variance *= factor * factor;
    for (Index k = state_.forced(); k < state_.size(); ++k) trial.effects[k] *= factor;
    try_hyperparameters(trial);
  }

  /// The prior variance of the effects, by a random walk on its logarithm.
  void move_variance() {
    const Point& now = state_.now();
    const auto count = static_cast<double>(state_.member_count());
    const double squares =
        squared_norm({now.effects.data() + state_.forced(), state_.member_count()});
    const auto log_posterior = [&](double variance) {
      return log_prior(now.noise, variance) - (count * std::log(variance) + squares / variance) / 2;
    };
    const double variance = now.variance * std::exp(3 * random_.normal() / std::sqrt(count + 1));
    if (passes(log_posterior(variance) - log_posterior(now.variance), random_)) {
      state_.set_variance(variance);
    }
  }

  State state_;
  Random random_;
  double observations_;
  Jump jump_;
  std::vector<double> step_;
  std::vector<double> scratch_;
};

}  // namespace equilasso::detail
