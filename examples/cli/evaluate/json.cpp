#include "ses/json.hpp"
#include "commands/fit_json.hpp"
#include "evaluate/evaluation.hpp"
#include "find/options.hpp"

namespace equilasso::cli {
namespace {

Json size_groups_json(const std::vector<SizeGroup>& groups) {
  Json list = Json::array();
  for (const SizeGroup& group : groups) {
    list.push_back({{"size", group.size},
                    {"count", group.count},
                    {"mean_performance", group.mean_performance},
                    {"jaccard", group.jaccard},
                    {"specific_features", group.specific_features}});
  }
  return list;
}

Json welch_json(const WelchTest& test) {
  return {{"t", test.t},
          {"degrees_of_freedom", test.degrees_of_freedom},
          {"p", test.p},
          {"adjusted_p", test.adjusted_p}};
}

Json entry_json(const Evaluation& evaluation, const Evaluation::Entry& entry) {
  const SignatureStatistics& statistics = entry.method.statistics;
  Json json{{"split", entry.number},
            {"method", entry.ses != nullptr ? "ses" : "lasso"},
            {"training_rows", entry.split.training_rows.size()},
            {"test_rows", entry.split.test_rows.size()},
            {"signature_count", count_json(entry.method.signature_count)},
            {"scored", entry.method.scores.size()},
            {"mean_performance", statistics.mean_performance},
            {"performance_cov", statistics.performance_cov},
            {"mean_size", statistics.mean_size},
            {"size_cov", statistics.size_cov},
            {"by_size", size_groups_json(statistics.by_size)}};
  if (entry.ses != nullptr) {
    json["alpha"] = entry.ses->options.alpha;
    json["max_k"] = entry.ses->options.max_k;
    json["queues"] = queues_json(entry.ses->result, evaluation.session.names());
    json["performance_test"] = welch_json(entry.ses->difference.performance);
    json["size_test"] = welch_json(entry.ses->difference.size);
  } else {
    json["lambda"] = entry.split.search.lambda;
    json["stop"] = name_of(entry.split.search.search.stop);
  }
  Json& signatures = json["signatures"] = Json::array();
  for (const SignatureScore& score : entry.method.scores) {
    signatures.push_back({{"features", names_json(score.features, evaluation.names)},
                          {"ridge_penalty", score.ridge.penalty},
                          {"performance", score.performance}});
  }
  return json;
}

Json replacement_summary_json(const ReplacementSummary& summary) {
  return {{"count", summary.count},
          {"within_tolerance", summary.within_tolerance},
          {"mean_training_price", summary.mean_training_price},
          {"mean_test_price", summary.mean_test_price},
          {"worst_test_price", summary.worst_test_price},
          {"mean_performance_change", summary.mean_performance_change}};
}

Json replacement_scores_json(Index split, const ReplacementScores& scores,
                             const std::vector<std::string>& names) {
  Json features = Json::array();
  for (const ReplacementScore& score : scores.features) {
    features.push_back({{"name", names[score.column]},
                        {"replaceable", score.replaceable},
                        {"substitutes", names_json(score.substitutes, names)},
                        {"training_price", score.training_price},
                        {"test_price", score.test_price},
                        {"performance", score.performance}});
  }
  return {{"split", split},
          {"reference_performance", scores.reference_performance},
          {"reference_loss", scores.reference_loss},
          {"replaceable", replacement_summary_json(scores.replaceable)},
          {"irreplaceable", replacement_summary_json(scores.irreplaceable)},
          {"features", std::move(features)}};
}

}  // namespace

void write_evaluation_json(JsonWriter& json, const Evaluation& evaluation) {
  const Comparison& comparison = evaluation.comparison;
  const Session& session = evaluation.session;
  add_fit_json(json, session);
  json.add("measure", comparison.measure);
  json.add("seed", evaluation.request.find.fit.seed);
  json.add("tolerance", evaluation.request.find.tolerance);
  json.add("max_signatures", evaluation.request.max_signatures);
  json.add("ses_left_out",
           comparison.ses_left_out.empty() ? Json() : Json(comparison.ses_left_out));
  json.add("converged", comparison.converged());
  const std::vector<Evaluation::Entry> entries = evaluation.entries();
  json.add_list("splits", std::ssize(entries),
                [&](Index k) { return entry_json(evaluation, entries[k]); });
  json.add_list("replacements", comparison.splits[0].replacements ? 2 : 0, [&](Index k) {
    const ReplacementScores scores =
        comparison.splits[k].replacements.value_or(ReplacementScores{});
    return replacement_scores_json(k + 1, scores, evaluation.names);
  });
  json.add_list("training_lines", 2, [&](Index k) {
    Json lines = Json::array();
    for (const Index i : comparison.splits[k].training_rows)
      lines.push_back(session.data().lines[i]);
    return lines;
  });
}

}  // namespace equilasso::cli
