#include "path/command.hpp"

#include <algorithm>
#include <optional>

#include "commands/fit_json.hpp"
#include "commands/fit_options.hpp"
#include "commands/notices.hpp"
#include "engine/engine.hpp"
#include "equilasso/solver/review.hpp"
#include "path/result.hpp"

namespace equilasso::cli {
namespace {

void review_path(Session& session, const Path& path) {
  const Index failures = std::count_if(path.fits.begin(), path.fits.end(), [](const LassoFit& fit) {
    return !fit.convergence.converged();
  });
  if (failures == 0) return;
  session.warn(
      sentence({grouped(failures), " of the path's ", count_of(std::ssize(path.fits), "fit"),
                " did not converge; the best found stands in each place. A higher "
                "--max-iterations may help."}));
}

void write_path_json(JsonWriter& json, const PathResult& result) {
  const Path& path = result.path;
  add_fit_json(json, result.session);
  json.add("lambda_max", path.lambda_max);
  Json lambdas = Json::array();
  for (const LassoFit& fit : path.fits) lambdas.push_back(fit.lambda);
  json.add("lambdas", lambdas);
  json.add("saturated", path.saturated);
  json.add("converged", result.validation != nullptr ? result.validation->converged  //
                                                     : path.converged());
  json.add_list("models", std::ssize(path.fits), [&](Index k) {
    Json model = model_json(path.fits[k].model, result.session.data());
    model["convergence"] = convergence_json(path.fits[k].convergence);
    return model;
  });
  json.add("cross_validation",
           result.validation != nullptr ? validation_json(*result.validation) : Json());
}

void write_path_text(std::ostream& out, const PathResult& result) {
  const bool full = result.request.full;
  for (const std::string& line : describe_path(result)) write_paragraph(out, line);
  write_section(out, path_section(result, full ? unlimited : 20));
  const Names names(result.session.names(), full ? Names::whole : 48);
  const Section model = chosen_model_section(result, names, full ? unlimited : 20);
  if (!model.title.empty()) write_section(out, model);
}

}  // namespace

void run_path(const PathRequest& request, std::ostream& out) {
  const FitRequest& fit = request.fit;
  Session session(request.common, {}, files_read_for(fit));
  const ModelOptions model = model_options(session, fit);
  CrossValidationOptions options = validation_options(session, fit, true);
  if (fit.lambda) options.path.lambdas = {*fit.lambda};

  std::optional<CrossValidation> validation;
  Path alone;
  std::vector<Notice> notices;
  session.compute([&] {
    const Problem problem = make_problem(session.data(), session.loss(), model);
    notices = review_inputs(problem);
    if (fit.folds > 0) {
      validation = compute_validation(problem, options, session.execution(), fit.solver);
    } else {
      alone = compute_path(problem, options.path, session.execution(), fit.solver);
    }
  });
  const PathResult result{session, request, validation ? validation->path : alone,
                          validation ? &*validation : nullptr};
  review_path(session, result.path);
  if (validation) review_convergence(session, *validation);
  review_labels(session, validation.has_value());
  tell(session, notices);
  if (validation) tell(session, validation->notices);

  session.files().write("--report", [&](std::ostream& file) { write_path_report(file, result); });
  session.finish(
      out, [&](JsonWriter& json) { write_path_json(json, result); },
      [&](std::ostream& text) { write_path_text(text, result); });
}

}  // namespace equilasso::cli
