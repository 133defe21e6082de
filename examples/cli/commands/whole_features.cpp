#include "commands/whole_features.hpp"

#include <set>

namespace equilasso::cli {

std::vector<Indices> factor_columns(const Dataset& data) {
  std::vector<Indices> groups;
  groups.reserve(data.factors.size());
  for (const FactorColumns& factor : data.factors) groups.push_back(factor.columns);
  return groups;
}

Index count_features(const Dataset& data, const Indices& columns) {
  return std::ssize(Owners(factor_columns(data)).of(columns));
}

std::vector<std::string> whole_names(const Dataset& data, const Owners& owners) {
  std::vector<std::string> names = data.feature_names;
  for (const FactorColumns& factor : data.factors) {
    for (const Index j : factor.columns) {
      if (owners.is_shared(j)) names[j] = factor.name;
    }
  }
  return names;
}

Indices in_order(const Owners& owners, const Indices& columns) {
  std::set<Index> seen;
  Indices features;
  for (const Index j : columns) {
    if (seen.insert(owners.of(j)).second) features.push_back(owners.of(j));
  }
  return features;
}

}  // namespace equilasso::cli
