#pragma once

#include <unordered_map>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso::detail {

/// Scores the fits of one fold on the rows that they did not see.
class HeldOut {
 public:
  HeldOut(const Setup& whole, const Setup& training, Indices rows)
      : whole_(whole), training_(training), rows_(std::move(rows)) {
    const Vector weights = gather(whole.inputs.options.weights, rows_);
    objective_ = whole.inputs.loss.bind(select_rows(whole.inputs.outcome, rows_), weights);
    share_ = weights.sum() / whole.inputs.options.weights.sum();
  }

  struct Scores {
    double loss;
    double score;
  };

  Scores operator()(const Fit& fit) {
    if (whole_.inputs.loss.is_sum_over_rows && !training_.z->design().is_sparse()) {
      const Vector eta = predict_dense(fit);
      return {objective_->metric(objective_->value(eta)), objective_->score(eta)};
    }
    const Vector all = training_.z->predict(fit.columns, fit.values.data());
    const Vector eta = gather(all, rows_);
    // Where rows are coupled a few say little alone, so they are charged what they add to the loss
    // of the training rows (Verweij and van Houwelingen).
    const double value = whole_.inputs.loss.is_sum_over_rows
                             ? objective_->value(eta)
                             : (whole_.objective->value(all) - (1 - share_) * fit.value) / share_;
    return {objective_->metric(value), objective_->score(eta)};
  }

 private:
  /// The held-out entries of a column are gathered the first time a fit uses it.
  Vector predict_dense(const Fit& fit) {
    const Standardized& z = *training_.z;
    const Index n = std::ssize(rows_);
    std::vector<CenteredColumn> used;
    for (const Index j : fit.columns) {
      Vector& column = columns_[j];
      if (column.size() == 0) {
        column = gather(Eigen::Map<const Vector>(z.stored(j).values, z.rows()), rows_);
        column = (column.array() - z.center(j)) * z.inverse_scale(j);
      }
      used.push_back({column.data()});
    }
    Vector eta = Vector::Zero(n);
    add_product(used.data(), std::ssize(used), {fit.values.data()}, 1, n, {eta.data()});
    return eta;
  }

  const Setup& whole_;
  const Setup& training_;
  Indices rows_;
  std::shared_ptr<const Objective> objective_;
  double share_ = 0;
  std::unordered_map<Index, Vector> columns_;
};

}  // namespace equilasso::detail
