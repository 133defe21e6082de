#include "evaluate/command.hpp"

#include <cmath>

#include "commands/fit_options.hpp"
#include "commands/notices.hpp"
#include "engine/engine.hpp"
#include "equilasso/solver/review.hpp"
#include "evaluate/evaluation.hpp"
#include "find/options.hpp"

namespace equilasso::cli {
namespace {

ComparisonOptions comparison_options(Session& session, const EvaluateRequest& request) {
  ComparisonOptions options{.seed = request.find.fit.seed,
                            .max_signatures = request.max_signatures,
                            .tuning_folds = request.tuning_folds,
                            .ses = !request.no_ses,
                            .search = search_options(session, request.find)};
  options.search.smallest = false;  // it is not scored
  if (request.alpha) options.alphas = {*request.alpha};
  if (request.max_k > 0) options.max_ks = {request.max_k};
  return options;
}

void review_comparison(Session& session, const Evaluation& evaluation) {
  const Comparison& comparison = evaluation.comparison;
  if (!comparison.ses_left_out.empty()) session.notice(comparison.ses_left_out);
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    const std::string place = sentence(
        {"in split ", grouped(entry.number), ", ", entry.ses != nullptr ? "SES" : "the Lasso"});
    if (entry.method.statistics.mean_size == 0) {
      session.notice(place + " selects no feature, so the empty model is scored");
    }
    if (std::isnan(entry.method.statistics.mean_performance)) {
      session.warn(sentence(
          {place, " has no ", evaluation.measure(), ", because the test rows do not define one."}));
    }
  }
  if (!comparison.converged()) {
    session.warn(
        "some fits did not converge, so their signatures and scores are approximate. A higher "
        "--max-iterations may help.");
  }
}

void write_evaluation_text(std::ostream& out, const Evaluation& evaluation) {
  const bool full = evaluation.request.find.full;
  const Names names(evaluation.names, full ? Names::whole : 24);
  for (const std::string& line : describe_evaluation(evaluation)) write_paragraph(out, line);
  for (const Section& section : evaluation_sections(evaluation, names, full ? unlimited : 10)) {
    write_section(out, section);
  }
}

}  // namespace

void run_evaluate(const EvaluateRequest& request, std::ostream& out) {
  const FindRequest& find = request.find;
  check_find_request(find);
  Session session(find.common, {}, files_read_for(find.fit));
  const ModelOptions model = model_options(session, find.fit);
  const ComparisonOptions options = comparison_options(session, request);

  Comparison comparison;
  std::vector<Notice> notices;
  session.compute([&] {
    const Problem problem = make_problem(session.data(), session.loss(), model);
    notices = review_inputs(problem);
    comparison = compute_comparison(problem, options, session.execution(), find.fit.solver);
  });
  const Evaluation evaluation{session, request, comparison};
  review_labels(session, true);
  tell(session, notices);
  review_comparison(session, evaluation);

  session.files().write("--report",
                        [&](std::ostream& file) { write_evaluation_report(file, evaluation); });
  session.finish(
      out, [&](JsonWriter& json) { write_evaluation_json(json, evaluation); },
      [&](std::ostream& text) { write_evaluation_text(text, evaluation); });
}

}  // namespace equilasso::cli
