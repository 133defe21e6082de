#pragma once

#include "evaluate/command.hpp"
#include "ses/flags.hpp"

namespace equilasso::cli {

inline void add_evaluate_flags(CLI::App& app, EvaluateRequest& evaluate) {
  FindRequest& find = evaluate.find;
  const Flags add{app, "Comparison"};
  add.count("--max-signatures", evaluate.max_signatures, 1,
            "Score a seeded sample of at most this many of each method's (100)");
  add.count("--tuning-folds", evaluate.tuning_folds, 2,
            "Folds that choose the ridge penalties and SES's options (5)");
  add.toggle("--no-replacements", find.no_replacements, "Do not score each feature's replacement");
  add.toggle("--no-ses", evaluate.no_ses, "Score the Lasso alone");
  add.number("--alpha", evaluate.alpha, significance, "Of SES (else the best of 0.01, 0.05, 0.1)")
      ->excludes("--no-ses");
  add.count("--max-k", evaluate.max_k, 1, "Of SES (else the better of 2 and 3)")
      ->excludes("--no-ses");
  add_search_flags({app, "Search"}, find);
  add_reference_lambda_flags(app, find);
  app.get_option("--seed")->description("Of the halves, the folds and the sample (1)");
  add_model_flags(app, find.fit);
  add_report_flag(app, find.common);
  Flags{app, "Output"}.toggle("--full", find.full, "Shorten no name or list in the text");
  add_common_flags(app, find.common);
  for (const char* folds : {"--folds", "--tuning-folds"})
    app.get_option(folds)->excludes("--fold-column");
}

}  // namespace equilasso::cli
