#include "find/findings.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <utility>

#include "commands/whole_features.hpp"

namespace equilasso::cli {

namespace {

/// How many signatures have each of the reference's features.
std::map<Index, Index> count_holders(const Signatures& signatures, const Indices& features) {
  std::map<Index, Index> holders;
  for (const Index j : features) holders[j] = signatures.size();
  for (Index position = 0; position < signatures.size(); ++position) {
    for (const Index j : signatures.dropped(position)) --holders[j];
  }
  return holders;
}

}  // namespace

Findings::Findings(const Run& run, const FindRequest& asked, const SearchOptions& given,
                   const SearchResult& found)
    : session(run),
      request(asked),
      options(given),
      result(found),
      holders_(count_holders(found.distinct_signatures, features_of(found.reference))),
      column_holders_(found.owners.empty()
                          ? holders_
                          : count_holders(found.signatures, found.reference.features)),
      names_(whole_names(run.data(), found.owners)) {
  std::multimap<std::pair<Verdict, double>, const Feature*> order;
  for (const Feature* feature : result.whole_features()) {
    if (feature->coefficient == 0) continue;
    const double loss = feature->replacement ? feature->replacement->loss : 0;
    order.emplace(std::pair(feature->verdict, -loss), feature);
  }
  for (const auto& [key, feature] : order) ranked_.push_back(feature);
}

Indices Findings::features_of(const Model& model) const { return result.owners.of(model.features); }

std::vector<Indices> Findings::copies() const {
  std::set<Indices> groups;
  for (const Indices& columns : result.copies) {
    const Indices features = result.owners.of(columns);
    if (features.size() > 1) groups.insert(features);
  }
  return {groups.begin(), groups.end()};
}

std::vector<const Feature*> Findings::with_verdict(Verdict verdict) const {
  std::vector<const Feature*> features = ranked_;
  std::erase_if(features, [&](const Feature* feature) { return feature->verdict != verdict; });
  return features;
}

Index Findings::signatures_with(const Feature& feature) const {
  const Index column = feature.coefficient != 0 ? feature.column : feature.copies.front();
  return holders_.at(result.owners.of(column));
}

Index Findings::codings_with(const Feature& column) const {
  return column_holders_.at(column.coefficient != 0 ? column.column : column.copies.front());
}

Indices Findings::shared() const {
  Indices columns;
  for (const Feature* feature : ranked_) {
    if (signatures_with(*feature) == result.distinct_signatures.size())
      columns.push_back(feature->column);
  }
  return columns;
}

double price_of(const SearchResult& result, double loss) {
  return loss == result.reference.loss ? 0 : loss / result.reference.loss - 1;
}

bool is_within_tolerance(const SearchResult& result, const Model& model) {
  return price_of(result, model.loss) <= result.tolerance + 1e-12;  // the library's slack
}

double own_price(const Feature& feature) {
  if (!feature.copies.empty()) return 0;
  return feature.replacement ? feature.replacement->price : std::nan("");
}

std::vector<const FeatureFrequency*> by_frequency(const Stability& stability) {
  std::vector<const FeatureFrequency*> features;
  for (const FeatureFrequency& feature : stability.features) features.push_back(&feature);
  std::stable_sort(features.begin(), features.end(), [](const auto* a, const auto* b) {
    return a->selected + a->with_stand_ins > b->selected + b->with_stand_ins;
  });
  return features;
}

Indices columns_of(const std::vector<const Feature*>& features) {
  Indices columns;
  for (const Feature* feature : features) columns.push_back(feature->column);
  return columns;
}

Indices lacking(const Indices& members, const Indices& other) {
  Indices rest;
  std::set_difference(members.begin(), members.end(), other.begin(), other.end(),
                      std::back_inserter(rest));
  return rest;
}

}  // namespace equilasso::cli
