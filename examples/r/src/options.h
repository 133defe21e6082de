#pragma once

#include <cstdint>

#include "values.h"

// The lists of R/options.R as the library's options.
namespace equilasso::r {

inline std::uint64_t seed_of(const Fields& options) { return options.count("seed"); }

inline SignalOptions signal_options(const Fields& options) {
  return {.level = options.number("level"),
          .least_correlation = options.number("least_correlation"),
          .seed = seed_of(options),
          .effort = options.number("effort")};
}

inline CrossValidationOptions validation_options(const Fields& options) {
  const auto lambdas = options.numbers("lambdas");
  return {.folds = options.count("folds"),
          .seed = seed_of(options),
          .fold_labels = options.positions("fold_labels"),
          .path = {.lambdas = {lambdas.begin(), lambdas.end()},
                   .grid_size = options.count("grid_size"),
                   .grid_ratio = options.number("grid_ratio")},
          .choose_by = options.flag("choose_by_loss") ? ChooseBy::loss : ChooseBy::score,
          .stop_early = options.flag("stop_early")};
}

inline SearchOptions search_options(const Fields& options) {
  SearchOptions search{.tolerance = options.number("tolerance"),
                       .one_standard_error = options.flag("one_standard_error"),
                       .strong = options.flag("strong"),
                       .max_dimension = options.count("max_dimension"),
                       .max_vertices = options.count("max_vertices"),
                       .certify_by_bound = options.flag("bound"),
                       .merge_copies = options.flag("merge_copies"),
                       .replacements = options.flag("replacements"),
                       .alternatives = options.count("alternatives"),
                       .without = options.positions("without"),
                       .costs = options.vector("costs"),
                       .cross_validation = validation_options(options),
                       .smallest = options.flag("smallest"),
                       .signals = signal_options(options)};
  if (options.has("lambda")) search.lambda = options.number("lambda");
  if (!options.flag("signals")) search.signals.reset();
  if (const Index resamples = options.count("bootstrap"); resamples > 0) {
    const auto scheme = options.flag("subsample") ? Resampling::halves : Resampling::bootstrap;
    search.stability = {{resamples, scheme, seed_of(options)},
                        options.number("stability_threshold")};
  }
  if (const Index resamples = options.count("bootstrap_reference"); resamples > 0) {
    search.bootstrap_reference = {resamples, Resampling::bootstrap, seed_of(options)};
  }
  if (options.has("reference")) {
    search.supplied_reference = {.coefficients = options.vector("reference"),
                                 .polish = options.flag("polish")};
  }
  return search;
}

/// From the list of report_notes().
inline cli::ReportNotes report_notes(const Fields& notes) {
  return {.source = "data in R",
          .call = notes.word("call"),
          .warnings = notes.words("warnings"),
          .notices = notes.words("notices"),
          .options = {{"--tolerance", "tolerance"},
                      {"--strong", "strong = TRUE"},
                      {"--no-replacements", "replacements = FALSE"},
                      {"--alternatives N", "alternatives = N"},
                      {"--max-vertices", "max.vertices ="},
                      {"--max-dimension", "max.dimension ="},
                      {"--json", "the fit"},
                      {"--signatures-csv", "signatures(fit)"}}};
}

}  // namespace equilasso::r
