#pragma once

#include "equilasso/detail/push_options.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "equilasso/evaluation/replacement_scores.hpp"
#include "equilasso/ses/ses.hpp"

// What the split-half comparison takes and gives.

namespace equilasso {

struct ComparisonOptions {
  /// Of the halves, the tuning folds, and the sample of signatures.
  std::uint64_t seed = 1;
  /// Of each method's signatures on each half, a seeded sample of at most this many is scored.
  Index max_signatures = 100;
  /// The folds that choose each ridge penalty, and SES's options.
  Index tuning_folds = RidgeOptions{}.folds;
  /// Run SES beside the Lasso.
  bool ses = true;
  /// Cross-validation chooses one of each for SES.
  std::vector<double> alphas{0.01, 0.05, 0.1};
  Indices max_ks{2, 3};
  /// The Lasso's search on each half. Its fold labels, if any, are for all rows: a label's rows
  /// stay in one half, and are a fold of every tuning there.
  SearchOptions search{};
};

/// One method on one half.
struct MethodScores {
  double signature_count = 0;  ///< Found. Where there are fewer scores, those are a sample.
  /// A factor is one of their features, and is named by its first column.
  std::vector<SignatureScore> scores{};
  SignatureStatistics statistics{};  ///< Of the scores.
};

struct SesScores : MethodScores {
  SesOptions options{};  ///< As chosen.
  SesResult result{};
  /// The Lasso less SES. Its p-values are adjusted over the tests of both splits.
  SignatureDifference difference{};
};

/// Everything is found and fitted on the training rows, and scored on the test rows.
struct Split {
  Indices training_rows{};
  Indices test_rows{};
  SearchResult search{};
  MethodScores lasso{};
  std::optional<SesScores> ses{};
  std::optional<ReplacementScores> replacements{};
};

struct Comparison {
  std::string measure{};  ///< As in HoldOut.
  std::array<Split, 2> splits{};
  std::string ses_left_out{};  ///< Why SES was not run although it was asked for; else empty.

  /// Both searches, and every ridge fit, reached their accuracy.
  bool converged() const;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/comparison.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
