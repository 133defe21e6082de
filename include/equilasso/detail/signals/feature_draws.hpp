#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/data/whole_copies.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/signals/sampler/candidates.hpp"
#include "equilasso/detail/signals/sampler/draws.hpp"

// The sampler draws sets of columns. A feature matters when any of its columns does, so each is
// read as a set of features. Which levels code a factor's effect is then of no account.

namespace equilasso::detail {

struct FeatureDraws {
  Candidates candidates;  ///< Features, each named by its first column.
  Draws draws;
};

/// The features that own the candidates, with copies between whole features only. `firsts` is from
/// first_whole_copies.
EQUILASSO_COLD inline Candidates feature_candidates(const Owners& owners, const Indices& used,
                                                    const Indices& firsts) {
  Candidates features;
  Ranking copies;
  for (const Index feature : owners.of(used)) {
    if (firsts[feature] == feature) {
      features.columns.push_back(feature);
    } else {
      copies.emplace_back(static_cast<double>(firsts[feature]), feature);
    }
  }
  sort(copies);
  for (const auto& [first, copy] : copies) features.copies.push_back({firsts[copy], copy, 1});
  return features;
}

/// The owners are those of z's columns. The result speaks of the columns of z.single().
EQUILASSO_COLD inline FeatureDraws by_feature(const Owners& owners, const Standardized& z,
                                              const Candidates& candidates, const Draws& draws) {
  if (owners.empty()) return {candidates, draws};
  Indices used;
  for (Index c = 0; c < candidates.size(); ++c) {
    for (const Index j : with_copies(candidates, c)) used.push_back(j);
  }
  sort(used);
  const Indices firsts = first_whole_copies(owners, z.cols(), used, candidates.copies);
  FeatureDraws merged{feature_candidates(owners, used, firsts), {}};
  Candidates& features = merged.candidates;
  features.parts.resize(features.size());
  merged.draws.sets.resize(draws.size());
  merged.draws.holding.resize(features.size());
  merged.draws.forecast = zeros(features.size());

  Ranking most_drawn_first;
  for (Index c = 0; c < candidates.size(); ++c) {
    most_drawn_first.emplace_back(-static_cast<double>(draws.holding[c].size()), c);
  }
  sort(most_drawn_first);
  Random random(0);
  for (const auto& [negated, c] : most_drawn_first) {
    // Where different features hold copies of a column, each is as likely to be the one meant.
    Indices holders;
    for (const Index j : with_copies(candidates, c)) {
      holders.push_back(place_in(features.columns, firsts[j]));
    }
    holders = distinct(holders);
    for (const Index holder : holders) {
      Indices& parts = features.parts[holder];
      const Index part = z.data_column(candidates.columns[c]);
      if (std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
      merged.draws.forecast[holder] += draws.forecast[c] / static_cast<double>(holders.size());
    }
    for (const Index draw : draws.holding[c]) {
      merged.draws.sets[draw].push_back(holders[random.below(std::ssize(holders))]);
    }
  }
  for (Index draw = 0; draw < draws.size(); ++draw) {
    Indices& set = merged.draws.sets[draw];
    set = distinct(set);
    for (const Index feature : set) merged.draws.holding[feature].push_back(draw);
  }
  return merged;
}

}  // namespace equilasso::detail
