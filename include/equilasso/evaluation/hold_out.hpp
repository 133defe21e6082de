#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>
#include <string>
#include <vector>

#include "equilasso/evaluation/ridge.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {
namespace detail {
class TestSet;
}

/// A problem cut into training rows and test rows. The features must outlive it, as for a Problem.
class HoldOut {
 public:
  /// Every row that has a weight and is not a test row is a training row.
  HoldOut(const Problem& problem, const Indices& test_rows);

  /// The training rows alone, standardised and with missing values filled as if there were no
  /// others.
  const Problem& training() const { return training_; }
  const Indices& training_rows() const { return training_rows_; }
  const Indices& test_rows() const { return test_rows_; }

  /// What performance() is: "r2", "auc", "accuracy", "concordance" or "deviance_explained". Another
  /// loss has its own score if more of it is better, and otherwise "loss_explained".
  std::string measure() const;

  /// On the test rows; more is better. A share explained is of the loss that the test rows' own
  /// best constant leaves, so it is negative for a model that does worse.
  double performance(const Model& model) const;

  /// The metric D on the test rows.
  double loss(const Model& model) const;

 private:
  Indices test_rows_;
  Indices training_rows_;
  Problem training_;
  std::shared_ptr<const detail::TestSet> test_;
};

struct SignatureScore {
  Indices features{};
  RidgeFit ridge{};        ///< On the training rows.
  double performance = 0;  ///< Of that model on the test rows.
};

/// Fits a cross-validated ridge model for each signature, and scores it. Any fold labels in the
/// options are for the training rows.
std::vector<SignatureScore> score_signatures(const HoldOut& hold_out,
                                             const std::vector<Indices>& signatures,
                                             const RidgeOptions& options = {},
                                             const Execution& execution = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/hold_out.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
