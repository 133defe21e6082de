#pragma once

#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso::detail {

/// Scores the fits of one fold on the rows that they did not see. Both problems must outlive it.
class HeldOut {
 public:
  EQUILASSO_NOINLINE HeldOut(const Problem& whole, const Problem& training, Indices rows)
      : z_(standardized_of(training)), rows_(std::move(rows)) {
    const Inputs& inputs = inputs_of(whole);
    const Vector weights = gather(inputs.options.weights, rows_);
    objective_ = inputs.loss.bind(select_rows(inputs.outcome, rows_), weights);
    is_sum_over_rows_ = inputs.loss.is_sum_over_rows;
    if (is_sum_over_rows_) return;
    Vector both = inputs_of(training).options.weights;
    for (const Index i : rows_) both[i] += inputs.options.weights[i];
    joint_objective_ = inputs.loss.bind(inputs.outcome, both);
    share_ = sum(weights) / sum(both);
  }

  struct Scores {
    double loss;
    double score;
  };

  EQUILASSO_NOINLINE Scores operator()(const Fit& fit) {
    if (is_sum_over_rows_ && !z_.design().is_sparse() && z_.outputs() == 1) {
      const Vector eta = predict_dense(fit);
      return {objective_->metric(objective_->value(eta)), objective_->score(eta)};
    }
    const Vector all = z_.predict(fit.columns, fit.values.data());
    const Index n = std::ssize(rows_);
    Vector eta(n * z_.outputs());
    for (Index k = 0; k < eta.size(); ++k) eta[k] = all[k / n * z_.single().rows() + rows_[k % n]];
    // Where rows are coupled a few say little alone, so they are charged what they add to the loss
    // of the training rows (Verweij and van Houwelingen).
    const double value = is_sum_over_rows_
                             ? objective_->value(eta)
                             : (joint_objective_->value(all) - (1 - share_) * fit.value) / share_;
    return {objective_->metric(value), objective_->score(eta)};
  }

 private:
  Vector predict_dense(const Fit& fit) {
    const Index n = std::ssize(rows_);
    std::vector<CenteredColumn> used(fit.columns.size());
    for (std::size_t k = 0; k < used.size(); ++k) used[k] = {held_out_entries(fit.columns[k])};
    Vector eta = zeros(n);
    add_product(used.data(), std::ssize(used), {fit.values.data()}, 1, n, {eta.data()});
    return eta;
  }

  /// They are gathered the first time that a fit uses the column.
  const double* held_out_entries(Index j) {
    Vector& column = columns_[j];
    if (column.size() > 0) return column.data();
    column = gather({z_.stored(j).values, z_.rows()}, rows_);
    for (Index i = 0; i < column.size(); ++i) {
      column[i] = (column[i] - z_.center(j)) * z_.inverse_scale(j);
    }
    return column.data();
  }

  const Standardized& z_;  // standardised on the training rows
  Indices rows_;
  std::shared_ptr<const Objective> objective_;  // of the held-out rows
  bool is_sum_over_rows_ = true;
  std::shared_ptr<const Objective> joint_objective_;  // of those and the training rows, if coupled
  double share_ = 0;                                  // of their weight that is held out
  std::unordered_map<Index, Vector> columns_;
};

}  // namespace equilasso::detail
