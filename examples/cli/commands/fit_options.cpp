#include "commands/fit_options.hpp"

#include <algorithm>

#include "commands/feature_lists.hpp"
#include "format/words.hpp"
#include "input/lists.hpp"

namespace equilasso::cli {

std::vector<NamedFile> files_read_for(const FitRequest& fit) {
  return {{"--lambdas", fit.lambdas}, {"--penalty-factors", fit.penalty_factors}};
}

ModelOptions model_options(Session& session, const FitRequest& fit) {
  return {.standardize = !fit.no_standardize,
          .intercept = !fit.no_intercept,
          .l1_ratio = fit.l1_ratio,
          .weights = session.data().weights.value_or(Vector()),
          .penalty_factors = read_penalty_factors(session, fit)};
}

CrossValidationOptions validation_options(Session& session, const FitRequest& fit,
                                          bool allows_zero) {
  CrossValidationOptions options{
      .folds = fit.folds, .seed = fit.seed, .fold_labels = session.data().folds};
  if (fit.lambdas.empty()) return options;
  Notices notices;
  for (const ListedNumber& lambda : read_numbers(fit.lambdas, notices, session.request().input)) {
    if (lambda.value < 0 || (lambda.value == 0 && !allows_zero)) {
      reading::fail({lambda.place, ": lambda must be ", allows_zero ? "at least 0" : "above 0",
                     ", but is ", exact(lambda.value)});
    }
    options.path.lambdas.push_back(lambda.value);
  }
  for (const std::string& text : notices) session.notice(text);
  return options;
}

void review_validation(Session& session, const FitRequest& fit, const CrossValidation& validation) {
  if (session.data().folds.empty() && validation.folds < fit.folds) {
    session.notice(sentence({"there are rows enough for ", count_of(validation.folds, "fold"),
                             " of cross-validation, not ", grouped(fit.folds)}));
  }
  const std::vector<LassoFit>& fits = validation.path.fits;
  const auto is_below_best = [&](const LassoFit& other) {
    return other.lambda < validation.best_lambda();
  };
  if (fits.size() > 1 && !validation.path.saturated &&
      std::none_of(fits.begin(), fits.end(), is_below_best)) {
    session.notice("the best lambda is the smallest that was tried; --lambdas can try others");
  }
  if (!validation.converged) {
    session.warn(
        "some fits of the cross-validation did not converge, so its curve and its choice of lambda "
        "are approximate. A higher --max-iterations may help.");
  }
}

}  // namespace equilasso::cli
