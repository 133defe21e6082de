#include <algorithm>
#include <set>

#include "commands/fit_summary.hpp"
#include "commands/session.hpp"
#include "commands/spread.hpp"
#include "find/findings.hpp"
#include "format/words.hpp"
#include "predict/saved_model.hpp"

namespace equilasso::cli {
namespace {

/// Unless --top asks for more. A search can list millions.
constexpr Index most_saved_signatures = 1000;

std::vector<std::string> saved_classes(const Dataset& data) {
  if (data.classes) return {data.classes->negative, data.classes->positive};
  return data.class_names;
}

Json saved_factor_json(const Run& session, const FactorColumns& factor,
                       const std::set<Index>& used) {
  Json indicators = Json::array();
  for (std::size_t k = 0; k < factor.columns.size(); ++k) {
    const Index j = factor.columns[k];
    if (!used.contains(j)) continue;
    indicators.push_back({{"name", session.names()[j]},
                          {"level", factor.levels[factor.marked[k]]},
                          {"fill", mean_of(session, j)}});
  }
  return {{"name", factor.name}, {"levels", factor.levels}, {"indicators", indicators}};
}

/// The file's columns behind the features that some saved model uses.
Json saved_columns_json(const Run& session, const std::set<Index>& used) {
  std::map<Index, const FactorColumns*> factors;
  for (const FactorColumns& factor : session.data().factors) {
    for (const Index j : factor.columns) factors[j] = &factor;
  }
  Json columns = Json::array();
  std::set<const FactorColumns*> written;
  for (const Index j : used) {
    const auto factor = factors.find(j);
    if (factor == factors.end()) {
      columns.push_back({{"name", session.names()[j]}, {"fill", mean_of(session, j)}});
    } else if (written.insert(factor->second).second) {
      columns.push_back(saved_factor_json(session, *factor->second, used));
    }
  }
  return columns;
}

void add_reading_json(JsonWriter& json, const Run& session) {
  const Dataset& data = session.data();
  for (const auto& [role, key] : part_keys) {
    const auto part = data.parts.find(role);
    if (part == data.parts.end()) continue;
    const KnownColumn& column = part->second;
    json.add(key, {{"name", column.name}, {"levels", column.levels}, {"values", column.values}});
  }
  json.add("missing", session.request().input.file.missing);
  json.add("unnamed_columns", data.unnamed_columns);
}

std::vector<std::pair<const char*, const Model*>> named_models(const SearchResult& result) {
  std::vector<std::pair<const char*, const Model*>> models{{"fit", &result.reference}};
  if (result.smallest) models.emplace_back("smallest", &*result.smallest);
  if (result.cheapest) models.emplace_back("cheapest", &*result.cheapest);
  if (result.without) models.emplace_back("without", &*result.without);
  return models;
}

}  // namespace

void write_saved_model(std::ostream& out, Session& session, const Findings& findings) {
  const SearchResult& result = findings.result;
  JsonWriter json(out);
  json.add("kind", model_kind);
  json.add("version", EQUILASSO_VERSION);
  json.add("loss", loss_name(session.loss()));
  json.add("lambda", result.lambda);
  json.add("tolerance", result.tolerance);
  json.add("classes", saved_classes(session.data()));
  if (session.data().event) json.add("ties", session.data().efron ? "efron" : "breslow");
  add_reading_json(json, session);

  std::set<Index> used;  // a signature has only columns of the fit
  for (const auto& [key, model] : named_models(result)) {
    used.insert(model->features.begin(), model->features.end());
  }
  const Json columns = saved_columns_json(session, used);
  json.add_list("columns", std::ssize(columns), [&](Index k) { return columns[k]; });
  for (const auto& [key, model] : named_models(result)) {
    json.add(key, model_json(*model, session.data()));
  }
  const Signatures& signatures = result.distinct_signatures;
  const Index count =
      std::min(signatures.size(), std::max(most_saved_signatures, findings.request.top));
  json.add_list("signatures", count,
                [&](Index k) { return model_json(signatures[k], session.data()); });
  json.finish();
  if (count < signatures.size()) {
    session.notice(sentence({"--save keeps the first ", grouped(count), " of the ",
                             grouped(signatures.size()), " signatures; --top N keeps more"}));
  }
}

}  // namespace equilasso::cli
