#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "arguments/flags.hpp"
#include "arguments/help.hpp"

// The options that several commands share.
namespace equilasso::cli {

inline void add_run_flags(CLI::App& app, int& threads, bool& json, bool& timings) {
  const Flags add{app, "Output"};
  add.toggle("--json", json, "Write JSON instead of text");
  add.toggle("--timings", timings, "Give the seconds spent reading and computing");
  Flags{app, "Options"}.count("--threads", threads, 0, "Threads to use (0, the default: all cores)",
                              1024);
}

inline void add_loss_flag(CLI::App& app, LossKind& loss) {
  const auto store = [&loss](const std::string& text) {
    constexpr std::array<std::string_view, 6> names{"auto",    "rmse", "deviance",
                                                    "poisson", "cox",  "multinomial"};
    // glmnet's names of the families are taken too.
    const std::string name = text == "gaussian" ? "rmse" : text == "binomial" ? "deviance" : text;
    const auto* found = std::find(names.begin(), names.end(), name);
    if (found == names.end())
      refuse_value("--loss", "auto, rmse, deviance, multinomial, poisson or cox", text);
    loss = static_cast<LossKind>(found - names.begin());
  };
  Flags{app, "Options"}.parsed("--loss", "NAME", store,
                               "rmse (gaussian), deviance (binomial), multinomial, poisson or cox; "
                               "by default, by the outcome");
}

/// Register these last, so that the help ends with the file's format.
inline void add_common_flags(CLI::App& app, CommonRequest& common) {
  add_loss_flag(app, common.loss);
  add_run_flags(app, common.threads, common.json, common.timings);
  add_input_flags(app, common.input);
  list_under(app, outcome_heading,
             {"--target", "--loss", "--positive", "--event", "--event-value", "--start", "--strata",
              "--ties"});
}

inline void add_report_flag(CLI::App& app, CommonRequest& common) {
  Flags{app, "Output"}.file("--report", common.report, "Write a self-contained HTML page");
}

inline void add_lambda_flags(CLI::App& app, FitRequest& fit, Range lambdas) {
  const Flags add{app, "Lambda (cross-validated unless given)"};
  add.number("--lambda", fit.lambda, lambdas, "The penalty, on glmnet's scale");
  add.file("--lambdas", fit.lambdas, "The values to try, one a line")->excludes("--lambda");
  const auto store_folds = [&fit](const std::string& text) {
    fit.folds = static_cast<Count>(whole_number("--folds", text, 0, unlimited));
    if (fit.folds == 1) refuse_value("--folds", "0 or at least 2", text);
  };
  add.parsed("--folds", "K", store_folds, "Folds of cross-validation (10; 0: none)");
  const auto store_measure = [&fit](const std::string& text) {
    if (text != "score" && text != "loss") refuse_value("--choose-by", "score or loss", text);
    fit.choose_by_loss = text == "loss";
  };
  add.parsed("--choose-by", "score|loss", store_measure,
             "What ranks lambdas: AUC or mean absolute error (the default), or the loss");
  add.count("--seed", fit.seed, 0, "Of the folds and the resamples (1)");
}

inline void add_model_flags(CLI::App& app, FitRequest& fit) {
  const Flags add{app, "Model"};
  add.number("--l1-ratio", fit.l1_ratio, share, "Below 1, the elastic net (1)");
  add.toggle("--scale-outcome", fit.scale_outcome, "Scale a linear elastic net as glmnet does");
  add.toggle("--no-intercept", fit.no_intercept, "Fit no intercept");
  add.toggle("--no-standardize", fit.no_standardize, "Penalise the features in their own units");
  add.names("--force", fit.force, "Keep these features in every model, unpenalised");
  add.file("--penalty-factors", fit.penalty_factors,
           "Lines of name,factor; others have 1, and Inf leaves one out");
  const auto store_solver = [&fit](const std::string& text) {
    if (text != "cd" && text != "fista") refuse_value("--solver", "cd or fista", text);
    fit.solver.fista = text == "fista";
  };
  add.parsed("--solver", "cd|fista", store_solver, "Coordinate descent (the default) or FISTA");
  add.count("--max-iterations", fit.solver.max_iterations, 1, "For each fit (100000)");
}

}  // namespace equilasso::cli
