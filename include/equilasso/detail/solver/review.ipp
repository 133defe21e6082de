#pragma once

#include <vector>

#include "equilasso/detail/solver/review/features.hpp"
#include "equilasso/detail/solver/review/influence.hpp"
#include "equilasso/detail/solver/review/outcome.hpp"
#include "equilasso/detail/solver/review/proportions.hpp"
#include "equilasso/detail/solver/review/survival.hpp"
#include "equilasso/solver/review.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Notice> review_inputs(const Problem& problem) {
  const detail::Inputs& inputs = detail::inputs_of(problem);
  const detail::Standardized& z = detail::standardized_of(problem).single();
  const LossTraits& traits = inputs.loss.traits;
  std::vector<Notice> notices;
  if (traits.least_squares) {
    detail::review_whole_numbers(inputs, notices);
    detail::review_outcome_scale(z, inputs, notices);
  }
  if (traits.name == "multinomial") detail::review_lone_classes(inputs, notices);
  if (traits.name == "poisson") detail::review_offset(inputs, notices);

  // A forced feature is there by the caller's choice.
  Indices penalized;
  for (Index j = 0; j < z.cols(); ++j) {
    if (detail::penalties_of(problem).is_penalized(j)) penalized.push_back(j);
  }
  detail::review_leaks(z, inputs, penalized, notices);
  if (traits.strata == Strata::events) {
    if (inputs.outcome.start.size() == 0) detail::review_starts(z, inputs, penalized, notices);
    if (traits.name == "cox") detail::review_ties(inputs, notices);
    detail::review_lone_strata(inputs, notices);
    detail::review_strata(z, inputs, notices);
  }
  detail::review_proportions(inputs, notices);
  detail::review_forced_constants(z, inputs, notices);
  return notices;
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Notice> review_model(const Problem& problem,
                                                                 const Model& model,
                                                                 double tolerance,
                                                                 const Indices& examined) {
  detail::require(model.features.size() == model.coefficients.size(), "the model has ",
                  model.features.size(), " features, but ", model.coefficients.size(),
                  " coefficients");
  std::vector<Notice> notices;
  detail::review_influence(problem, model, examined, notices);

  bool has_penalized = false;
  for (const Index j : model.features) {
    if (detail::penalties_of(problem).is_penalized(j)) has_penalized = true;
  }
  const double empty_loss =
      detail::objective_of(problem).metric(detail::null_model_of(problem).fit.value);
  const double gain = empty_loss / model.loss - 1;
  if (has_penalized && gain > 0 && gain <= tolerance) {
    notices.push_back(
        {.kind = NoticeKind::small_gain,
         .message = detail::concatenate(
             "all penalised features together gain only ", detail::three_digits(100 * gain),
             "% in loss, which is within the tolerance of ", 100 * tolerance,
             "%. So none of them can be irreplaceable, however real its effect"),
         .value = gain});
  }
  return notices;
}

}  // namespace equilasso
