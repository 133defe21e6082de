#include "signals/command.hpp"

#include "commands/fit_json.hpp"
#include "commands/fit_options.hpp"
#include "commands/notices.hpp"
#include "commands/whole_features.hpp"
#include "engine/engine.hpp"
#include "equilasso/signals/signals.hpp"
#include "equilasso/solver/review.hpp"
#include "signals/json.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

std::string describe_signals_run(const Session& session, const FitRequest& fit) {
  return sentence({"Signals for ", describe_data(session), " (loss: ", loss_name(session.loss()),
                   ")", fit.force.empty() ? "" : ", adjusted for the forced features", "."});
}

void write_signals_report(std::ostream& out, const Session& session, const FitRequest& fit,
                          const Signals& signals) {
  constexpr Index most_groups = 200;
  const std::vector<std::string> features = whole_names(session.data(), signals.owners);
  const Names names(features, 60);
  Page page(out, session, "Signals for " + shortened(session.data().outcome_name, 60));
  page.paragraph(describe_signals_run(session, fit));
  page.section(signals_section(session, signals, names, most_groups));
  add_signals_figure(page, signals, names);
  page.finish();
}

}  // namespace

SignalOptions signal_options(const SignalRequest& request, std::uint64_t seed) {
  return {.level = request.level,
          .least_correlation = request.least_correlation,
          .seed = seed,
          .effort = request.effort};
}

void review_signals(Session& session, const Signals& signals) {
  if (!signals.converged) {
    session.warn(
        "the chains that sample the signals did not converge, so their probabilities are rough. A "
        "higher --effort may help.");
  }
  if (signals.notices.empty() && !signals.groups.empty()) {
    tell(session, review_dependent_rows(session.data()));
  }
  const std::string counted =
      sentence({"signals take a weight as that many repeats of its row, and so assume ",
                rounded(signals.observations, 6), " independent rows"});
  if (!signals.whole_weights) {
    session.warn(counted +
                 ". These weights are not whole numbers, so the probabilities may not hold.");
  } else if (signals.observations > static_cast<double>(session.data().y.size())) {
    session.notice(counted);
  }
  const std::vector<std::string> features = whole_names(session.data(), signals.owners);
  const Names names(features, 40);
  for (const Signal& group : signals.resting_on_one_row) {
    session.warn(sentence({names.list(group.features, 60),
                           " seems to matter, but varies in little more than one row, and so is "
                           "no signal. Check that row."}));
  }
}

void run_signals(const SignalsRequest& request, std::ostream& out) {
  Session session(request.common, {}, files_read_for(request.fit));
  const ModelOptions model = model_options(session, request.fit);
  Signals signals;
  std::vector<Notice> notices;
  session.compute([&] {
    const Problem problem = make_problem(session.data(), session.loss(), model);
    notices = review_inputs(problem);
    signals = find_signals(problem, signal_options(request.signals, request.fit.seed),
                           session.execution());
  });
  review_labels(session, false);
  tell(session, notices);
  tell(session, signals.notices);
  review_signals(session, signals);

  session.files().write("--report", [&](std::ostream& file) {
    write_signals_report(file, session, request.fit, signals);
  });
  const std::vector<std::string> features = whole_names(session.data(), signals.owners);
  const auto write_json = [&](JsonWriter& json) {
    add_fit_json(json, session);
    json.add("signals", signals_json(signals, features));
  };
  const auto write_text = [&](std::ostream& text) {
    const Names names(features, request.full ? Names::whole : 32);
    write_paragraph(text, describe_signals_run(session, request.fit));
    write_section(text, signals_section(session, signals, names, unlimited));
  };
  session.finish(out, write_json, write_text);
}

}  // namespace equilasso::cli
