#pragma once

#include "arguments/common_flags.hpp"
#include "signals/flags.hpp"

namespace equilasso::cli {

inline constexpr std::uint64_t most_resamples = 1'000'000;

inline void add_search_flags(const Flags& add, FindRequest& find) {
  add.number("--tolerance", find.tolerance, not_negative,
             "The rise in loss that still counts as equivalent (0.01, which is 1%)");
  add.toggle("--strong", find.strong, "List only solutions with exactly the same predictions");
  add.count("--max-dimension", find.max_dimension, 0, "The most directions to explore (20)");
  add.count("--max-vertices", find.max_vertices, 1, "The most solutions at each of them (100000)");
  add.toggle("--no-bound", find.no_bound, "Past those limits, certify nothing by a bound");
  add.toggle("--no-merge", find.no_merge, "Keep identical features apart");
}

inline void add_replacement_flags(const Flags& add, FindRequest& find) {
  add.toggle("--no-replacements", find.no_replacements, "Do not seek each feature's replacement");
  add.toggle("--no-smallest", find.no_smallest, "Do not seek the model with the fewest features");
  add.names("--without", find.without, "Find the best model without these features");
  add.count("--alternatives", find.alternatives, 0, "Find this many other sets of features");
  add.file("--costs", find.costs, "Find the cheapest model, given lines of name,cost");
  add.number("--default-cost", find.default_cost, not_negative, "Of features not in that file")
      ->needs("--costs");
}

inline void add_stability_flags(const Flags& add, FindRequest& find) {
  add.count("--bootstrap", find.bootstrap, 0, "Count selections over this many resamples",
            most_resamples);
  add.toggle("--subsample", find.subsample, "Draw halves instead, and bound false selections")
      ->needs("--bootstrap");
  const Range majority{[](double x) { return x > 0.5 && x <= 1; }, "above 0.5 and at most 1"};
  add.number("--stability-threshold", find.stability_threshold, majority,
             "The share that makes a feature stable (0.8)")
      ->needs("--bootstrap");
}

inline void add_reference_flags(const Flags& add, FindRequest& find) {
  add.file("--reference", find.reference, "Start from your own fit: lines of name,coefficient")
      ->excludes("--lambdas")
      ->excludes("--one-se");
  add.toggle("--polish", find.polish, "Solve on from it to the optimum")->needs("--reference");
  add.count("--bootstrap-reference", find.bootstrap_reference, 1,
            "Start from the union of this many bootstrap fits", most_resamples)
      ->excludes("--reference");
}

inline void add_top_flag(const Flags& add, Count& top, const char* help) {
  const auto store = [&top](const std::string& text) {
    top = text == "all" ? unlimited : static_cast<Count>(whole_number("--top", text, 0, unlimited));
  };
  add.parsed("--top", "N|all", store, help);
}

inline void add_listing_flags(const Flags& add, FindRequest& find) {
  add_top_flag(add, find.top, "Signatures to list, smallest first (20)");
  add.toggle("--full", find.full, "Shorten no name or list of features in the text");
  add.toggle("--roles", find.roles, "Add the paper's roles, the ranges and the levels to the text");
  add.file("--features-csv", find.features_csv, "Write the table of features");
  add.file("--signatures-csv", find.signatures_csv, "Write the table of all signatures");
  add.file("--save", find.save, "Write the fit and its signatures as a model for predict");
}

inline void add_reference_lambda_flags(CLI::App& app, FindRequest& find) {
  add_lambda_flags(app, find.fit, positive);
  Flags{app, app.get_option("--lambda")->get_group()}
      .toggle("--one-se", find.one_standard_error,
              "Take the largest within one standard error of the best")
      ->excludes("--lambda");
  Flags{app, app.get_option("--lambda")->get_group()}.toggle(
      "--no-stop-early", find.no_stop_early,
      "Cross-validate the whole path, even far past its best");
}

inline void add_find_flags(CLI::App& app, FindRequest& find) {
  add_search_flags({app, "Search"}, find);
  add_reference_lambda_flags(app, find);
  const Flags signals{app, "Signals"};
  add_signal_flags(signals, find.signals);
  signals.toggle("--no-signals", find.no_signals, "Do not seek the features that truly matter")
      ->excludes("--level")
      ->excludes("--least-correlation")
      ->excludes("--effort");
  add_replacement_flags({app, "Replacements"}, find);
  add_stability_flags({app, "Stability"}, find);
  add_model_flags(app, find.fit);
  add_reference_flags({app, "Other references"}, find);
  add_report_flag(app, find.common);
  add_listing_flags({app, "Output"}, find);
  add_common_flags(app, find.common);
  app.get_option("--folds")->excludes("--fold-column");
}

}  // namespace equilasso::cli
