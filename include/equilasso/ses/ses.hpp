#pragma once

#include "equilasso/detail/push_options.hpp"

#include <utility>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/ses/fisher_z.hpp"
#include "equilasso/ses/likelihood_ratio.hpp"
#include "equilasso/ses/ses_options.hpp"
#include "equilasso/ses/ses_result.hpp"

namespace equilasso {
namespace detail {

void check_ses_options(const SesOptions& options);
SesResult run_ses(const Design& x, const Outcome& y, const SesOptions& options,
                  const Execution& execution, const AnyTest& test);

}  // namespace detail

/// Statistically equivalent signatures (Lagani et al., J. Stat. Softw. 80(7), 2017): forward
/// selection by conditional independence tests, noting which features can stand in for each.
template <IndependenceTest Test = FisherZ>
class Ses {
 public:
  /// Keeps a copy of the test. Throws InvalidInput for options out of range.
  explicit Ses(SesOptions options = {}, Test test = {})
      : options_(options), test_(std::move(test)) {
    detail::check_ses_options(options);
  }

  /// The result holds nothing of the data, and is the same on any number of threads.
  SesResult run(const Design& x, const Outcome& y, const Execution& execution = {}) const {
    return detail::run_ses(x, y, options_, execution, test_);
  }

 private:
  SesOptions options_;
  Test test_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/ses/ses.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
