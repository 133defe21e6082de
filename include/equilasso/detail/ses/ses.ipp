#pragma once

#include "equilasso/ses/ses.hpp"

#include <memory>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/ses/search/forward_search.hpp"

namespace equilasso::detail {

EQUILASSO_COLD EQUILASSO_INLINE void check_ses_options(const SesOptions& options) {
  require(options.max_k >= 1, "max_k must be at least 1, but is ", options.max_k);
  require(options.alpha > 0 && options.alpha < 1, "alpha must be above 0 and below 1, but is ",
          options.alpha);
}

EQUILASSO_INLINE SesResult run_ses(const Design& x, const Outcome& y, const SesOptions& options,
                                   const Execution& execution, const AnyTest& test) {
  require(x.cols() >= 1, "the features have no columns");
  Monitor monitor(execution, "testing features", x.cols());
  const std::unique_ptr<AnyBoundTest> bound = test.bind(x, y);
  return SesSearch(*bound, x, options, Equivalents::find, monitor).run();
}

}  // namespace equilasso::detail
