#include <cmath>

#include "commands/fit_summary.hpp"
#include "commands/library_message.hpp"
#include "engine/engine.hpp"
#include "format/words.hpp"
#include "predict/outputs.hpp"

namespace equilasso::cli {
namespace {

/// A score needs all that the fit knew of an outcome. Weights may be left out.
void check_outcome_parts(const SavedModel& model, const NewData& data) {
  for (const auto& [role, key] : part_keys) {
    const auto part = model.table.parts.find(role);
    const bool is_optional = role == Role::weights || role == Role::sample_names;
    if (is_optional || part == model.table.parts.end() || data.parts.contains(role)) continue;
    reading::fail({data.source, " has no column ", reading::in_quotes(part->second.name), "; --",
                   key, " names another"});
  }
}

Indices rows_with_outcome(const NewData& data) {
  Indices rows;
  for (Index i = 0; i < data.rows; ++i) {
    bool is_whole = true;
    for (const auto& [role, values] : data.parts) {
      const bool is_void = std::isnan(values[i]) || (role == Role::weights && values[i] == 0);
      is_whole = is_whole && !is_void;
    }
    if (is_whole) rows.push_back(i);
  }
  return rows;
}

}  // namespace

std::string describe_score(const SavedModel& model, const NewData& data, const Matrix& eta) {
  check_outcome_parts(model, data);
  const Indices rows = rows_with_outcome(data);
  if (rows.empty()) reading::fail({"no row of ", data.source, " has an outcome"});
  const auto part = [&](Role role) {
    const auto found = data.parts.find(role);
    return found != data.parts.end() ? Vector(found->second(rows)) : Vector();
  };
  Outcome outcome(part(Role::outcome));
  outcome.event = part(Role::event);
  outcome.start = part(Role::start);
  outcome.stratum = part(Role::strata);
  if (model.efron) outcome.ties = Ties::efron;
  const Vector weights = part(Role::weights);
  PredictionScore score{};
  try {
    score =
        compute_score(model.loss, model.classes, outcome, weights, eta(rows, Eigen::indexing::all));
  } catch (const InvalidInput& error) {
    Dataset places{.source = data.source, .transposed = data.transposed};
    for (const Index i : rows) places.lines.push_back(data.lines[i]);
    throw InputError(in_terms_of_file(error.what(), places));
  }

  if (model.loss == LossKind::cox && std::isnan(score.score)) {
    reading::fail({"no two rows of ", data.source, " can be ranked by their survival"});
  }
  std::string text = sentence({loss_words(model.loss), " ", rounded(score.loss, 6)});
  if (!std::isnan(score.score)) {
    text += sentence({", ", score_words(score.score_name), " ", rounded(score.score, 6)});
  }
  return sentence({text, ", on ",
                   count_of(std::ssize(rows), weights.size() > 0 ? "weighted row" : "row"),
                   " with an outcome"});
}

}  // namespace equilasso::cli
