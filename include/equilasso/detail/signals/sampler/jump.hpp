#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/signals/sampler/state.hpp"

namespace equilasso::detail {

/// The Metropolis-Hastings test. NaN, which an overflow in a wild proposal can give, fails it.
inline bool passes(double log_ratio, Random& random) {
  // A tiny step has a ratio whose sign is rounding error. That must not decide whether a random
  // number is used, or the same data in other units would give another chain.
  constexpr double as_good_as_zero = -1e-8;
  return log_ratio >= as_good_as_zero || random.uniform() < std::exp(log_ratio);
}

/// A normal approximation to the posterior of one effect, the others being refitted.
struct EffectLaw {
  double score = 0;  ///< The slope of the log posterior where the effect is 0.
  double precision = 1;

  /// The log Bayes factor for having the effect.
  double log_evidence(double prior_variance) const {
    return (score * score / precision - std::log(precision * prior_variance)) / 2;
  }

  /// A Student t with 4 degrees of freedom, by Bailey's method. Its tails let a chain leave a value
  /// that the approximation finds very unlikely.
  double draw(Random& random) const {
    const double radius = 2 * std::sqrt(1 / std::sqrt(1 - random.uniform()) - 1);
    const double t = radius * std::cos(2 * std::numbers::pi * random.uniform());
    return score / precision + t / std::sqrt(precision);
  }

  /// The log of the density of draw(), over the constant factor of the prior's density.
  double log_relative_density(double effect, double prior_variance) const {
    constexpr double peak = 3.0 / 8;
    const double distance = effect - score / precision;
    const double base = 1 + precision * distance * distance / 4;
    const double factor = peak * peak * 2 * std::numbers::pi * prior_variance * precision;
    return std::log(factor / (base * base * base * base * base)) / 2;
  }
};

/// A reversible jump (Green, Biometrika 82, 1995) that drops a member, adds a candidate, or both.
///
/// Let T be the columns that stay. A column enters or leaves along its residual on T, so that T's
/// effects make up for it as a refit would. That is a shear of the effects, whose Jacobian is 1.
/// The normal approximation first screens the jump, so that most poor ones need no evaluation of
/// the likelihood. The second test corrects for the screen, and the chain stays exact (delayed
/// acceptance: Christen and Fox, J. Comput. Graph. Stat. 14, 2005).
class Jump {
 public:
  static constexpr Index nobody = -1;

  /// `position` is that of the leaving member in the Point. `log_odds` holds the ratios of the
  /// priors of the two sets and of the chances of proposing each from the other.
  void attempt(State& state, Index position, Index candidate, double log_odds, Random& random) {
    const Point& now = state.now();
    const double variance = now.variance;
    const bool leaves = position != nobody;
    const bool enters = candidate != nobody;
    set_leaving(state, position);
    set_entering(state, position, candidate);

    const double old_effect = leaves ? now.effects[position] : 0;
    const Laws before = laws_at(now, state.sharpness(now), old_effect, 0);
    const double screen = log_screen(log_odds + log_gain(before, variance));
    if (!passes(screen, random)) return;

    const double new_effect = enters ? before.entering.draw(random) : 0;
    Point& trial = state.start_trial();
    for (Index k = 0; k < state.size(); ++k) {
      if (leaves) trial.effects[k] -= old_effect * leaving_[k];
      if (enters) trial.effects[k] += new_effect * entering_[k];
    }
    if (enters) {
      trial.columns.push_back(state.candidates().columns[candidate]);
      trial.effects.push_back(new_effect);
    }
    state.evaluate(trial);
    if (enters) entering_slope_ = trial.slopes.back();

    const Laws after = laws_at(trial, state.sharpness(trial), 0, new_effect);
    double log_ratio = log_odds + state.log_kernel(trial) - state.log_kernel(now);
    log_ratio += log_screen(-log_odds - log_gain(after, variance)) - screen;
    if (leaves) log_ratio += after.leaving.log_relative_density(old_effect, variance);
    if (enters) log_ratio -= before.entering.log_relative_density(new_effect, variance);
    if (!passes(log_ratio, random)) return;

    state.accept();
    if (enters) state.enrol(candidate, products_.data());
    if (leaves) state.dismiss(position);
  }

 private:
  /// Each of the two effects in the model T and that column alone.
  struct Laws {
    EffectLaw leaving;
    EffectLaw entering;
  };

  /// The log chance of passing the screen. It is lenient, and never 0, as the forecast can be
  /// wrong.
  static double log_screen(double forecast) {
    constexpr double leniency = 0.5;
    constexpr double least = -4;
    return std::clamp(forecast + leniency, least, 0.0);
  }

  double log_gain(const Laws& laws, double variance) const {
    return (enters_ ? laws.entering.log_evidence(variance) : 0) -
           (leaves_ ? laws.leaving.log_evidence(variance) : 0);
  }

  /// The direction is column `position` of A^-1, scaled to be 1 there.
  void set_leaving(const State& state, Index position) {
    leaves_ = position != nobody;
    if (!leaves_) return;
    leaving_.assign(state.size(), 0);
    leaving_[position] = 1;
    state.solve(leaving_);
    leaving_precision_ = 1 / leaving_[position];
    for (double& entry : leaving_) entry *= leaving_precision_;
    leaving_[position] = 1;
  }

  /// The direction is minus the candidate's regression on T, and 1 on the candidate itself.
  void set_entering(State& state, Index position, Index candidate) {
    enters_ = candidate != nobody;
    coupling_ = 0;
    if (!enters_) return;
    products_.resize(state.size());
    entering_slope_ = state.cross_products(state.candidates().columns[candidate], products_.data());
    entering_ = products_;
    for (double& entry : entering_) entry /= -state.unit();
    state.solve(entering_);
    const double residual = state.metric().squared_norms[candidate] + inner(entering_, products_);
    entering_precision_ = std::max(residual, 0.0) / state.unit() + 1 / state.now().variance;
    if (!leaves_) return;
    const double overlap = -entering_[position];
    for (Index k = 0; k < state.size(); ++k) entering_[k] += overlap * leaving_[k];
    coupling_ = overlap * leaving_precision_;
    entering_precision_ += overlap * coupling_;
  }

  /// From the slopes at a point that is `old_effect` and `new_effect` along the two directions.
  Laws laws_at(const Point& point, double sharpness, double old_effect, double new_effect) const {
    Laws laws;
    if (leaves_) {
      const double undone = leaving_precision_ * old_effect + coupling_ * new_effect;
      laws.leaving = {inner(leaving_, point.slopes) + sharpness * undone,
                      sharpness * leaving_precision_};
    }
    if (enters_) {
      const double undone = entering_precision_ * new_effect + coupling_ * old_effect;
      laws.entering = {inner(entering_, point.slopes) + entering_slope_ + sharpness * undone,
                       sharpness * entering_precision_};
    }
    return laws;
  }

  /// Over the entries of a. They are few, and a call would cost more than the loop.
  static double inner(const std::vector<double>& a, const std::vector<double>& b) {
    double total = 0;
    for (std::size_t k = 0; k < a.size(); ++k) total += a[k] * b[k];
    return total;
  }

  bool leaves_ = false;
  bool enters_ = false;
  std::vector<double> leaving_;   // d, over the columns of the present Point
  std::vector<double> entering_;  // e, likewise
  std::vector<double> products_;
  double leaving_precision_ = 0;   // d' A d
  double entering_precision_ = 0;  // e' A e
  double coupling_ = 0;            // d' A e
  double entering_slope_ = 0;      // of the log posterior, in the candidate's own effect
};

}  // namespace equilasso::detail
