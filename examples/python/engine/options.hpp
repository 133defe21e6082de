#pragma once

#include <nanobind/stl/pair.h>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/equilasso.hpp"
#include "fields.hpp"

// The estimators' parameters as the library's options.
namespace equilasso::python {

/// A Solver policy that chooses at run time, so that each stage is compiled once.
class NamedSolver {
 public:
  explicit NamedSolver(const Fields& options)
      : name_(options.get<std::string>("solver")), max_iterations_(options.get<Index>("max_iter")) {
    detail::require(name_ == "cd" || name_ == "fista", "solver must be 'cd' or 'fista', but is '",
                    name_, "'");
  }

  auto start(const Problem& problem) const {
    if (name_ == "fista") return Fista{max_iterations_}.start(problem);
    return CoordinateDescent{max_iterations_}.start(problem);
  }

 private:
  std::string name_;
  Index max_iterations_;
};

inline std::uint64_t seed_of(const Fields& options) {
  return options.get<std::uint64_t>("random_state");
}

/// For both CrossValidationOptions and RidgeOptions.
template <class Options>
Options fold_options(const Fields& options) {
  Options folds{.folds = options.optional<Index>("cv").value_or(Options{}.folds),
                .seed = seed_of(options),
                .fold_labels = options.list<Index>("fold_labels")};
  using Rows = Array<Index>;
  const auto splits = options.optional<std::vector<std::pair<Rows, Rows>>>("splits");
  if (!splits) return folds;
  const auto copy = [](const Rows& rows) {
    return Indices(rows.data(), rows.data() + rows.size());
  };
  for (const auto& [training, held_out] : *splits) {
    folds.splits.push_back({copy(training), copy(held_out)});
  }
  return folds;
}

/// A count for which 0 means "not asked for".
inline Index count_of(const Fields& options, const char* key) {
  const auto count = options.get<Index>(key);
  detail::require(count >= 0, key, " must not be negative, but is ", count);
  return count;
}

inline ChooseBy choose_by(const Fields& options) {
  const auto word = options.get<std::string>("choose_by");
  detail::require(word == "score" || word == "loss",
                  "choose_by must be 'score' or 'loss', but is '", word, "'");
  return word == "loss" ? ChooseBy::loss : ChooseBy::score;
}

inline SignalOptions signal_options(const Fields& options) {
  return {.level = options.get<double>("level"),
          .least_correlation = options.get<double>("least_correlation"),
          .seed = seed_of(options),
          .effort = options.get<double>("effort")};
}

inline SearchOptions search_options(const Fields& options) {
  SearchOptions search{.tolerance = options.get<double>("tolerance"),
                       .lambda = options.optional<double>("alpha"),
                       .one_standard_error = options.get<bool>("one_standard_error"),
                       .strong = options.get<bool>("strong"),
                       .max_dimension = options.get<Index>("max_dimension"),
                       .max_vertices = options.get<Index>("max_vertices"),
                       .certify_by_bound = options.get<bool>("certify_by_bound"),
                       .merge_copies = options.get<bool>("merge_copies"),
                       .replacements = options.get<bool>("replacements"),
                       .alternatives = options.get<Index>("alternatives"),
                       .without = options.list<Index>("without"),
                       .costs = options.vector("costs"),
                       .cross_validation = fold_options<CrossValidationOptions>(options)};
  search.signals = signal_options(options);
  if (!options.get<bool>("signals")) search.signals.reset();
  search.smallest = options.get<bool>("smallest");
  search.cross_validation.path.lambdas = options.list<double>("alphas");
  if (options.has("grid_size")) {
    search.cross_validation.path.grid_size = options.get<Index>("grid_size");
  }
  search.cross_validation.choose_by = choose_by(options);
  search.cross_validation.stop_early = options.get<bool>("stop_early");
  if (const Index resamples = count_of(options, "bootstrap"); resamples > 0) {
    const auto scheme = options.get<bool>("subsample") ? Resampling::halves : Resampling::bootstrap;
    search.stability = {{resamples, scheme, seed_of(options)},
                        options.get<double>("stability_threshold")};
  }
  if (const Index resamples = count_of(options, "bootstrap_reference"); resamples > 0) {
    search.bootstrap_reference = {resamples, Resampling::bootstrap, seed_of(options)};
  }
  if (options.has("reference")) {
    search.supplied_reference = {.coefficients = options.vector("reference"),
                                 .polish = options.get<bool>("polish")};
  }
  return search;
}

}  // namespace equilasso::python
