#pragma once

#include "equilasso/ses/find_ses.hpp"

#include <memory>

#include "equilasso/data/dependence.hpp"
#include "equilasso/detail/data/submatrix.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/ses/search/forward_search.hpp"
#include "equilasso/detail/ses/test_of_loss.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE std::optional<std::string> why_no_ses(const Problem& problem) {
  return detail::ses_obstacle(detail::inputs_of(problem));
}

EQUILASSO_COLD EQUILASSO_INLINE SesResult find_ses(const Problem& problem,
                                                   const SesOptions& options,
                                                   const Execution& execution) {
  detail::check_ses_options(options);
  if (const auto reason = why_no_ses(problem)) throw InvalidInput(*reason);
  const detail::Inputs& inputs = detail::inputs_of(problem);
  const Indices rows = detail::positive_rows(inputs.options.weights);
  Design x = detail::standardized_of(problem).design();
  if (std::ssize(rows) < x.rows()) x = detail::submatrix(x, rows, detail::indices_below(x.cols()));

  detail::Monitor monitor(execution, "testing features", x.cols());
  const std::unique_ptr<detail::AnyBoundTest> test = detail::bind_test(inputs, rows, x);
  SesResult result = detail::SesSearch(*test, x, options, detail::Equivalents::find, monitor).run();
  result.test = detail::test_name(inputs);
  if (!result.queues.empty()) {
    result.notices = review_dependence(inputs.outcome, inputs.options.weights);
  }
  return result;
}

}  // namespace equilasso
