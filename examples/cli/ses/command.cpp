#include "ses/command.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ostream>

#include "commands/fit_json.hpp"
#include "commands/notices.hpp"
#include "engine/engine.hpp"
#include "equilasso/ses/find_ses.hpp"
#include "equilasso/solver/review.hpp"
#include "format/section.hpp"
#include "format/words.hpp"
#include "ses/json.hpp"

namespace equilasso::cli {
namespace {

/// What `ses` has to show.
struct Queues {
  const Session& session;
  const SesRequest& request;
  const SesResult& result;

  [[nodiscard]] Index listed() const {
    const double count = result.signature_count();
    return count < static_cast<double>(request.top) ? static_cast<Index>(count) : request.top;
  }
};

std::string test_words(const std::string& test) {
  if (test == "fisher") return "Fisher's z test";
  if (test == "quasi_poisson") return "the quasi-Poisson F test";
  if (test == "quasi_binomial") return "the quasi-binomial F test";
  return sentence({"the ", test == "cox" ? "Cox" : test, " likelihood-ratio test"});
}

/// A p-value from its logarithm, however small.
std::string from_logarithm(double log_p) {
  if (log_p > -700) return rounded(std::exp(log_p), 2);
  const double digits = log_p / std::numbers::ln10;
  const double exponent = std::floor(digits - std::log10(0.995));  // 9.96 is written as 1.0
  return sentence({fixed(std::pow(10, digits - exponent), 1), "e", fixed(exponent, 0)});
}

void write_queues_json(JsonWriter& json, const Queues& queues) {
  const SesResult& result = queues.result;
  const std::vector<std::string>& names = queues.session.names();
  add_fit_json(json, queues.session);
  json.add("test", result.test);
  json.add("alpha", queues.request.alpha);
  json.add("max_k", queues.request.max_k);
  json.add("queues", queues_json(result, names));
  json.add_list("selected", std::ssize(result.queues), [&](Index k) -> Json {
    return {{"name", names[result.queues[k].front()]},
            {"log_p", result.weakest_tests[k].log_p},
            {"statistic", result.weakest_tests[k].statistic}};
  });
  json.add("signature_count", count_json(result.signature_count()));
  json.add_list("signatures", queues.listed(),
                [&](Index k) { return names_json(result.signature(k), names); });
}

Section queue_section(const SesResult& result, const Names& names) {
  Section section{
      .title = "Queues",
      .headings = {{"selected"}, numeric("largest p"), numeric("size"), {"equivalents"}},
      .footnote =
          "The p-values steered the search, so they overstate the evidence. An "
          "equivalent is a feature that the tests could not tell from the selected one."};
  for (std::size_t k = 0; k < result.queues.size(); ++k) {
    const Indices& queue = result.queues[k];
    section.rows.push_back({names(queue.front()), from_logarithm(result.weakest_tests[k].log_p),
                            grouped(std::ssize(queue)),
                            names.list({queue.begin() + 1, queue.end()}, 56)});
  }
  return section;
}

void write_queues_text(std::ostream& out, const Queues& queues) {
  const SesResult& result = queues.result;
  const SesRequest& request = queues.request;
  write_paragraph(
      out, sentence({"SES of ", describe_data(queues.session), ", by ", test_words(result.test),
                     " (alpha ", exact(request.alpha), ", max-k ", grouped(request.max_k), ")."}));
  if (result.queues.empty()) {
    return write_paragraph(out, "No feature is associated with the outcome at this alpha.");
  }
  const double count = result.signature_count();
  write_paragraph(out, sentence({"It selects ", count_of(std::ssize(result.queues), "feature"),
                                 ". One from each queue makes a signature, and there ",
                                 count == 1 ? "is " : "are ", grouped(count), "."}));
  const Names names(queues.session.names(), request.full ? Names::whole : 32);
  write_section(out, queue_section(result, names));
  if (queues.listed() == 0) return;

  // There may be too many to hold, so each is written as it is made.
  write_section(out, {.title = "Signatures"});
  for (Index k = 0; k < queues.listed(); ++k) {
    out << "  " << names.list(result.signature(k), Names::whole) << '\n';
  }
  const double rest = count - static_cast<double>(queues.listed());
  if (rest > 0) write_paragraph(out, sentence({"And ", grouped(rest), " more; see --top."}), 2);
}

}  // namespace

void run_ses(const SesRequest& request, std::ostream& out) {
  Session session(request.common);
  const Dataset& data = session.data();
  if (data.weights && !data.is_proportion) {
    throw UsageError(
        "SES's independence tests take no --weights, other than the trials of proportions");
  }
  SesResult result;
  std::vector<Notice> notices;
  session.compute([&] {
    const Problem problem =
        make_problem(data, session.loss(), {.weights = data.weights.value_or(Vector())});
    result = find_ses(problem, {request.max_k, request.alpha}, session.execution());
    notices = review_inputs(problem);
  });
  review_labels(session, false);
  tell(session, notices);
  if (!result.queues.empty()) tell(session, review_dependent_rows(data));
  const Queues queues{session, request, result};
  session.finish(
      out, [&](JsonWriter& json) { write_queues_json(json, queues); },
      [&](std::ostream& text) { write_queues_text(text, queues); });
}

}  // namespace equilasso::cli
