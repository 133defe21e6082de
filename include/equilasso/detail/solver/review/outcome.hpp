#pragma once

// Is the outcome what the loss takes it to be? A table does not say whether 0, 1, 2 are amounts or
// classes, or whether an exposure has had its logarithm taken. These checks are rules of thumb,
// each set so that real data of the right kind pass.

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/review/wording.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso::detail {

/// A least-squares outcome as the caller gave it, on the rows with a weight, if it is all whole
/// numbers. Otherwise nothing.
EQUILASSO_COLD inline Vector whole_numbers_of(const Inputs& inputs) {
  constexpr double rounding_level = 1e-12;  // from taking off the mean and the offset, and back
  constexpr double largest_count = 1e9;     // past it, rounding would make any number look whole
  const Indices rows = positive_rows(inputs.options.weights);
  Vector values(std::ssize(rows));
  for (Index k = 0; k < values.size(); ++k) {
    const double offset = inputs.removed_offset.size() > 0 ? inputs.removed_offset[rows[k]] : 0;
    const double value = inputs.outcome.y[rows[k]] + inputs.outcome_shift + offset;
    const double size = std::abs(value) + std::abs(inputs.outcome_shift) + std::abs(offset);
    values[k] = std::round(value);
    if (size > largest_count || std::abs(value - values[k]) > rounding_level * size) return {};
  }
  return values;
}

/// For least squares: whole numbers that may be counts or codes.
EQUILASSO_COLD inline void review_whole_numbers(const Inputs& inputs,
                                                std::vector<Notice>& notices) {
  constexpr Index most_classes = 8;
  constexpr Index least_rows_per_class = 3;  // on average; with fewer, any short table would do
  const Vector values = whole_numbers_of(inputs);
  if (values.size() == 0) return;
  const Ranking order = ranked(values);
  if (inputs.removed_offset.size() > 0) {
    // A whole offset is a baseline, as in a change from an earlier score, and no logarithm.
    bool offset_is_whole = true;
    for (Index i = 0; i < inputs.removed_offset.size(); ++i) {
      const double offset = inputs.removed_offset[i];
      if (offset != std::round(offset)) offset_is_whole = false;
    }
    if (order.front().first < 0 || (offset_is_whole && order.front().first > 0)) return;
    notices.push_back({NoticeKind::counts_with_offset,
                       "the outcome looks like counts and has an offset, but the model is linear: "
                       "the offset was subtracted from the counts"});
    return;
  }
  Index distinct = 1;
  for (std::size_t k = 1; k < order.size(); ++k) {
    if (order[k].first != order[k - 1].first) ++distinct;
  }
  if (distinct > most_classes || values.size() < least_rows_per_class * distinct) return;
  notices.push_back(
      {.kind = NoticeKind::coded_classes,
       .message = concatenate("the outcome has only ", distinct, " values, whole numbers from ",
                              order.front().first, " to ", order.back().first,
                              ", and was fitted as an amount. If they are codes of classes, a "
                              "linear model can miss the features that tell them apart"),
       .value = static_cast<double>(distinct)});
}

/// Amounts that were taken for classes leave many a row alone in its class.
EQUILASSO_COLD inline void review_lone_classes(const Inputs& inputs, std::vector<Notice>& notices) {
  const std::vector<Indices> classes =
      grouped_by(inputs.outcome.y, positive_rows(inputs.options.weights));
  Indices alone = lone_rows(classes);
  if (alone.size() < 2) return;
  sort(alone);
  notices.push_back(
      {.kind = NoticeKind::lone_classes,
       .message = concatenate(alone.size(), " of the ", classes.size(),
                              " classes have a single row, such as row ", alone.front(),
                              ". The outcome may be an amount, or misspelt"),
       .rows = alone});
}

/// The Poisson loss of the best constant rate, under an offset.
EQUILASSO_COLD inline double loss_of_constant_rate(const Inputs& inputs, const Vector& offset) {
  Outcome outcome = inputs.outcome;
  outcome.offset = offset;
  const auto objective = inputs.loss.bind(outcome, inputs.options.weights);
  return objective->value(filled(offset.size(), objective->initial_intercept()));
}

/// For counts: a positive offset whose logarithm fits far better than it does itself.
EQUILASSO_COLD inline void review_offset(const Inputs& inputs, std::vector<Notice>& notices) {
  constexpr double largest_logarithm = 50;  // no exposure is exp(50)
  constexpr double least_evidence = 10;     // a log-likelihood ratio, allowing for overdispersion
  const Vector& offset = inputs.outcome.offset;
  if (offset.size() == 0) return;
  const Indices rows = positive_rows(inputs.options.weights);
  Vector logarithms = zeros(offset.size());
  for (const Index i : rows) {
    if (offset[i] <= 0) return;
    logarithms[i] = std::log(offset[i]);
  }
  const Vector used = gather(offset, rows);
  if (largest(used) == smallest(used)) return;  // the intercept takes it up
  if (largest(used) <= largest_logarithm) {
    const double as_logarithm = loss_of_constant_rate(inputs, logarithms);
    const double gain = loss_of_constant_rate(inputs, offset) - as_logarithm;
    const double dispersion = std::max(1.0, 2 * as_logarithm);
    if (static_cast<double>(rows.size()) * gain / dispersion < least_evidence) return;
  }
  notices.push_back({NoticeKind::offset_not_logarithm,
                     concatenate("the offset, from ", three_digits(smallest(used)), " to ",
                                 three_digits(largest(used)),
                                 ", looks like an exposure. It is added to the logarithm of the "
                                 "rate, so it must be the exposure's logarithm")});
}

/// For a least-squares elastic net, whose balance of the two penalties depends on the outcome's
/// unit.
EQUILASSO_COLD inline void review_outcome_scale(const Standardized& z, const Inputs& inputs,
                                                std::vector<Notice>& notices) {
  constexpr double far_from_one = 5;  // as a factor, either way
  if (inputs.options.l1_ratio == 1 || inputs.options.scale_outcome) return;
  const double spread = outcome_spread(z, inputs);
  if (spread < far_from_one && spread > 1 / far_from_one) return;
  notices.push_back(
      {.kind = NoticeKind::outcome_scale,
       .message = concatenate("the outcome's spread is ", three_digits(spread),
                              ", far from 1, so this elastic net acts more like ",
                              spread > 1 ? "a ridge" : "the plain Lasso",
                              " than its l1 ratio says. glmnet scales the outcome first"),
       .value = spread});
}

}  // namespace equilasso::detail
