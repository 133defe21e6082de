#include "find/command.hpp"

#include <memory>

#include "commands/feature_lists.hpp"
#include "commands/fit_options.hpp"
#include "engine/engine.hpp"
#include "find/options.hpp"
#include "find/outputs.hpp"
#include "predict/saved_model.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {

void check_find_request(const FindRequest& request) {
  if (request.fit.folds == 0 && !request.fit.lambda && request.reference.empty()) {
    throw UsageError("--folds 0 leaves nothing to choose lambda by, so --lambda is needed");
  }
}

SearchOptions search_options(Session& session, const FindRequest& request) {
  const FitRequest& fit = request.fit;
  SearchOptions options{.tolerance = request.tolerance,
                        .lambda = fit.lambda,
                        .one_standard_error = request.one_standard_error,
                        .strong = request.strong,
                        .max_dimension = request.max_dimension,
                        .max_vertices = request.max_vertices,
                        .certify_by_bound = !request.no_bound,
                        .merge_copies = !request.no_merge,
                        .replacements = !request.no_replacements,
                        .alternatives = request.alternatives,
                        .without = named_features(session, request.without, "--without"),
                        .cross_validation = validation_options(session, fit, false)};
  options.cross_validation.stop_early = !request.no_stop_early;
  options.smallest = !request.no_smallest;
  options.signals = signal_options(request.signals, fit.seed);
  if (request.no_signals) options.signals.reset();
  if (!request.costs.empty()) {
    options.costs = read_costs(session, request.costs, request.default_cost);
  }
  if (request.bootstrap > 0) {
    const Resampling scheme = request.subsample ? Resampling::halves : Resampling::bootstrap;
    options.stability = {{request.bootstrap, scheme, fit.seed}, request.stability_threshold};
  }
  if (!request.reference.empty()) {
    SuppliedFit supplied = read_reference(session, request.reference);
    supplied.polish = request.polish;
    options.supplied_reference = std::move(supplied);
  }
  if (request.bootstrap_reference > 0) {
    options.bootstrap_reference = {request.bootstrap_reference, Resampling::bootstrap, fit.seed};
  }
  return options;
}

void run_find(const FindRequest& request, std::ostream& out) {
  check_find_request(request);
  std::vector<NamedFile> inputs = files_read_for(request.fit);
  inputs.insert(inputs.end(), {{"--costs", request.costs}, {"--reference", request.reference}});
  Session session(request.common,
                  {{"--features-csv", request.features_csv},
                   {"--signatures-csv", request.signatures_csv},
                   {"--save", request.save}},
                  inputs);
  const ModelOptions model = model_options(session, request.fit);
  const SearchOptions options = search_options(session, request);

  SearchResult result;
  std::unique_ptr<const Findings> findings;
  session.compute([&] {
    const Problem problem = make_problem(session.data(), session.loss(), model);
    result = compute_search(problem, options, session.execution(), request.fit.solver);
    findings = std::make_unique<const Findings>(session, request, options, result);
  });
  review_search(session, request, result);
  if (result.signals) review_signals(session, *result.signals);
  if (result.why_no_signals) session.notice(*result.why_no_signals);

  OutputFiles& files = session.files();
  files.write("--report", [&](std::ostream& file) { write_find_report(file, *findings); });
  files.write("--features-csv", [&](std::ostream& file) { write_features_csv(file, *findings); });
  files.write("--signatures-csv",
              [&](std::ostream& file) { write_signatures_csv(file, *findings); });
  files.write("--save", [&](std::ostream& file) { write_saved_model(file, session, *findings); });
  session.finish(
      out, [&](JsonWriter& json) { write_find_json(json, *findings); },
      [&](std::ostream& text) { write_find_text(text, *findings); });
}

}  // namespace equilasso::cli
