#pragma once

#include "equilasso/detail/push_options.hpp"

#include <utility>

#include "equilasso/detail/evaluation/sampling.hpp"
#include "equilasso/detail/evaluation/ses_tuning.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/evaluation/comparison.hpp"

namespace equilasso {
namespace detail {

inline std::vector<SesOptions> ses_grid(const ComparisonOptions& options) {
  std::vector<SesOptions> grid;
  for (const double alpha : options.alphas) {
    for (const Index max_k : options.max_ks) grid.push_back({max_k, alpha});
  }
  return grid;
}

inline void check_comparison_options(const ComparisonOptions& options, const Problem& problem) {
  require(options.max_signatures >= 1, "max_signatures must be at least 1, but is ",
          options.max_signatures);
  require(options.tuning_folds >= 2, "tuning_folds must be at least 2, but is ",
          options.tuning_folds);
  require(!options.ses || !ses_grid(options).empty(), "alphas and max_ks must each hold a value");
  for (const SesOptions& candidate : ses_grid(options)) check_ses_options(candidate);
  require(!options.search.supplied_reference,
          "supplied_reference cannot be used: each half must fit its own, without the test rows");
  check_search_options(options.search, problem);
}

/// The steps of one split. They are given the training rows alone, and only scoring sees the rest.
class SplitRun {
 public:
  SplitRun(const Problem& problem, const Indices& test_rows, const ComparisonOptions& options,
           const Execution& execution)
      : hold_out_(problem, test_rows),
        options_(options),
        execution_(execution),
        tuning_{.folds = options.tuning_folds, .seed = options.seed} {
    const Indices& labels = options.search.cross_validation.fold_labels;
    if (labels.empty()) return;
    for (const Index i : hold_out_.training_rows()) tuning_.fold_labels.push_back(labels[i]);
  }

  const HoldOut& hold_out() const { return hold_out_; }

  template <Solver SolverPolicy>
  Split run(bool with_ses, const SolverPolicy& solver) const {
    SearchOptions search = options_.search;
    search.cross_validation.fold_labels = tuning_.fold_labels;
    Split split{hold_out_.training_rows(), hold_out_.test_rows(),
                find_equivalents(hold_out_.training(), search, execution_, solver)};
    split.lasso = score_lasso(split.search.signatures);
    if (search.replacements) split.replacements = score_replacements(hold_out_, split.search);
    if (with_ses) split.ses = score_ses(split.lasso);
    return split;
  }

 private:
  MethodScores score(double count, const std::vector<Indices>& sample) const {
    MethodScores method{count, score_signatures(hold_out_, sample, tuning_, execution_)};
    method.statistics = signature_statistics(method.scores);
    return method;
  }

  MethodScores score_lasso(const Signatures& all) const {
    std::vector<Indices> sample;
    for (const Index k : sample_positions(all.size(), options_.max_signatures, options_.seed)) {
      sample.push_back(all[k].features);
    }
    return score(static_cast<double>(all.size()), sample);
  }

  SesScores score_ses(const MethodScores& lasso) const {
    const Problem& training = hold_out_.training();
    const Setup& setup = setup_of(training);
    const SesOptions chosen = tune_ses(training, ses_grid(options_), tuning_, execution_);
    SesResult result = with_test_for(setup.inputs.loss.traits, [&](const auto& test) {
      return Ses(chosen, test).run(setup.z->design(), setup.inputs.outcome, execution_);
    });
    MethodScores method = score(result.signature_count(),
                                sample_signatures(result, options_.max_signatures, options_.seed));
    const SignatureDifference difference = signature_difference(lasso.scores, method.scores);
    return {std::move(method), chosen, std::move(result), difference};
  }

  HoldOut hold_out_;
  const ComparisonOptions& options_;
  const Execution& execution_;
  RidgeOptions tuning_;
};

}  // namespace detail

/// The paper's experiment. The rows are cut into two stratified halves. On each in turn, the Lasso
/// and SES find their signatures and a ridge model is fitted for each; the other half scores them.
template <Solver SolverPolicy = CoordinateDescent>
Comparison compare_halves(const Problem& problem, const ComparisonOptions& options = {},
                          const Execution& execution = {}, const SolverPolicy& solver = {}) {
  detail::check_comparison_options(options, problem);
  const std::array<Indices, 2> halves = detail::split_in_halves(
      detail::setup_of(problem), options.search.cross_validation.fold_labels, options.seed);
  Comparison comparison;
  if (options.ses) comparison.ses_left_out = detail::ses_obstacle(detail::setup_of(problem));
  std::vector<WelchTest*> tests;
  for (std::size_t k = 0; k < 2; ++k) {
    Split& split = comparison.splits[k];
    detail::with_place(detail::concatenate("in split ", k + 1, " of the rows into halves"), [&] {
      const detail::SplitRun steps(problem, halves[1 - k], options, execution);
      comparison.measure = steps.hold_out().measure();
      split = steps.run(options.ses && comparison.ses_left_out.empty(), solver);
    });
    if (!split.ses) continue;
    tests.push_back(&split.ses->difference.performance);
    tests.push_back(&split.ses->difference.size);
  }
  detail::adjust_together(tests);
  return comparison;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
