#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

/// How the Cox loss treats events at the same time.
enum class Ties {
  breslow,  ///< All of them stay in the risk set. Heavy ties then pull coefficients towards 0.
  efron,    ///< They leave it by equal parts, as if the times had been rounded.
};

/// What is predicted. Any Eigen vector converts to it.
struct Outcome {
  Vector y;       ///< The value, the class (0 or 1), the proportion, the count or the time.
  Vector event;   ///< Survival only: 1 where the event happened at that time, 0 where censored.
  Vector offset;  ///< Optional: added to the linear predictor, as log exposure is for counts.

  /// Survival only, optional: a row is at risk after its start and up to its time. That serves late
  /// entry, and a subject whose features change has a row for each period.
  Vector start;
  /// Survival only, optional: a label. Rows are compared only with those of the same stratum.
  Vector stratum;
  /// Optional: a label. A subject's rows stay together in seeded folds, halves and resamples.
  Vector subject;
  Ties ties = Ties::breslow;

  Outcome() = default;

  template <class Derived>
  Outcome(const Eigen::DenseBase<Derived>& values) : y(values.size()) {
    detail::require(values.rows() <= 1 || values.cols() <= 1,
                    "the outcome must be a vector, but is ", values.rows(), " x ", values.cols());
    const auto& plain = values.derived().eval();
    for (Index i = 0; i < y.size(); ++i) {
      y[i] = static_cast<double>(plain.cols() == 1 ? plain(i, 0) : plain(0, i));
    }
  }

  template <class Times, class Events>
  static Outcome survival(const Eigen::DenseBase<Times>& time,
                          const Eigen::DenseBase<Events>& event) {
    Outcome outcome(time);
    outcome.event = Outcome(event).y;
    return outcome;
  }

  template <class Values, class Offsets>
  static Outcome with_offset(const Eigen::DenseBase<Values>& y,
                             const Eigen::DenseBase<Offsets>& offset) {
    Outcome outcome(y);
    outcome.offset = Outcome(offset).y;
    return outcome;
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
