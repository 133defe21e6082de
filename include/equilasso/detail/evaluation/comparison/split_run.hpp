#pragma once

// Do a method's signatures predict equally well on rows that it has not seen? This is the
// experiment of the paper (Pantazis et al., arXiv:1710.04995), by two-fold hold-out validation. On
// one half of the rows the Lasso and SES are each tuned and find their signatures, and each
// signature gets a ridge model. The other half scores those models. Then the halves change places.

#include <utility>
#include <vector>

#include "equilasso/detail/evaluation/comparison/sampling.hpp"
#include "equilasso/detail/evaluation/comparison/ses_tuning.hpp"
#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/evaluation/comparison.hpp"
#include "equilasso/ses/find_ses.hpp"

namespace equilasso::detail {

/// Every pair of an alpha and a max_k.
inline std::vector<SesOptions> ses_grid(const ComparisonOptions& options) {
  std::vector<SesOptions> grid;
  for (const double alpha : options.alphas) {
    for (const Index max_k : options.max_ks) grid.push_back({max_k, alpha});
  }
  return grid;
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

  Split run(bool with_ses, const AnySolver& solver) const {
    SearchOptions search = options_.search;
    search.cross_validation.fold_labels = tuning_.fold_labels;
    search.signals.reset();  // they are not compared
    Split split{hold_out_.training_rows(), hold_out_.test_rows(),
                detail::find_equivalents(hold_out_.training(), search, execution_, solver)};
    split.lasso = score_lasso(split.search.distinct_signatures);
    if (search.replacements) split.replacements = score_replacements(hold_out_, split.search);
    if (with_ses) split.ses = run_and_score_ses(split.lasso);
    return split;
  }

 private:
  MethodScores score(double signature_count, const std::vector<Indices>& sample) const {
    MethodScores method{signature_count, score_signatures(hold_out_, sample, tuning_, execution_)};
    for (SignatureScore& scored : method.scores) {
      const Owners& owners = hold_out_.training().owners();
      if (!owners.empty()) scored.features = owners.of(scored.features);
    }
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

  SesScores run_and_score_ses(const MethodScores& lasso) const {
    const Problem& training = hold_out_.training();

    const SesOptions chosen = tune_ses(training, ses_grid(options_), tuning_, execution_);
    SesResult result = find_ses(training, chosen, execution_);
    MethodScores method = score(result.signature_count(),
                                sample_signatures(result, options_.max_signatures, options_.seed));
    const SignatureDifference versus_lasso = signature_difference(lasso.scores, method.scores);
    return {std::move(method), chosen, std::move(result), versus_lasso};
  }

  HoldOut hold_out_;
  const ComparisonOptions& options_;
  const Execution& execution_;
  RidgeOptions tuning_;
};

}  // namespace equilasso::detail
