#pragma once

#include "equilasso/evaluation/compare_halves.hpp"

#include <array>
#include <vector>

#include "equilasso/detail/evaluation/comparison/split_run.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/stats/samples.hpp"

namespace equilasso::detail {

EQUILASSO_COLD inline void check_comparison_options(const ComparisonOptions& options,
                                                    const Problem& problem) {
  require(options.max_signatures >= 1, "max_signatures must be at least 1, but is ",
          options.max_signatures);
  require(options.tuning_folds >= 2, "tuning_folds must be at least 2, but is ",
          options.tuning_folds);
  require(!options.ses || !ses_grid(options).empty(), "alphas and max_ks must each hold a value");
  for (const SesOptions& candidate : ses_grid(options)) check_ses_options(candidate);
  require(!options.search.supplied_reference,
          "supplied_reference cannot be used: each half must fit its own, without the test rows");
  require(options.search.cross_validation.splits.empty(),
          "splits cannot be used: each half needs folds of its own, which fold_labels can give");
  check_search_options(options.search, problem);
}

/// Adjusts the p-values of both splits as one family of tests.
inline void adjust_over_splits(std::array<Split, 2>& splits) {
  std::vector<double> p_values;
  for (const Split& split : splits) {
    if (!split.ses) continue;
    p_values.push_back(split.ses->difference.performance.p);
    p_values.push_back(split.ses->difference.size.p);
  }
  const std::vector<double> adjusted = holm_adjusted(p_values);
  std::size_t next = 0;
  for (Split& split : splits) {
    if (!split.ses) continue;
    split.ses->difference.performance.adjusted_p = adjusted[next++];
    split.ses->difference.size.adjusted_p = adjusted[next++];
  }
}

EQUILASSO_INLINE Comparison compare_halves(const Problem& problem, const ComparisonOptions& options,
                                           const Execution& execution, const AnySolver& solver) {
  check_comparison_options(options, problem);
  const Inputs& inputs = inputs_of(problem);
  const std::array<Indices, 2> halves =
      split_in_halves(inputs, options.search.cross_validation.fold_labels, options.seed);
  Comparison comparison;
  if (options.ses) comparison.ses_left_out = why_no_ses(problem).value_or("");
  const bool with_ses = options.ses && comparison.ses_left_out.empty();
  for (std::size_t k = 0; k < 2; ++k) {
    with_place(concatenate("in split ", k + 1, " of the rows into halves"), [&] {
      const SplitRun steps(problem, halves[1 - k], options, execution);
      comparison.measure = steps.hold_out().measure();
      comparison.splits[k] = steps.run(with_ses, solver);
    });
  }
  adjust_over_splits(comparison.splits);
  return comparison;
}

}  // namespace equilasso::detail
