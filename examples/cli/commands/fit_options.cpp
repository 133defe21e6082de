#include "commands/fit_options.hpp"

#include "commands/feature_lists.hpp"
#include "commands/whole_features.hpp"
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
          .penalty_factors = read_penalty_factors(session, fit),
          .scale_outcome = fit.scale_outcome,
          .factors = factor_columns(session.data())};
}

CrossValidationOptions validation_options(Session& session, const FitRequest& fit,
                                          bool allows_zero) {
  CrossValidationOptions options{
      .folds = fit.folds,
      .seed = fit.seed,
      .fold_labels = session.data().folds,
      .choose_by = fit.choose_by_loss ? ChooseBy::loss : ChooseBy::score};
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

void review_convergence(Session& session, const CrossValidation& validation) {
  if (!validation.converged) {
    session.warn(
        "some fits of the cross-validation did not converge, so its curve and its choice of lambda "
        "are approximate. A higher --max-iterations may help.");
  }
}

}  // namespace equilasso::cli
