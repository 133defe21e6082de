#pragma once

#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/equivalence/signatures/signature_store.hpp"

// Signatures that have the same features, and differ only in which of their columns they use, are
// one finding.

namespace equilasso::detail {

/// The coordinates with their features named, and with one member for each copy of the feature.
EQUILASSO_COLD inline SupportCoordinates with_features(SupportCoordinates coordinates,
                                                       const Owners& owners) {
  coordinates.features.clear();
  for (Index i = 0; i < coordinates.size(); ++i) {
    const Index feature = owners.of(coordinates.members[i].front().column);
    coordinates.features.push_back(feature);
    std::vector<SupportCoordinates::Member>& members = coordinates.members[i];
    Ranking by_owner;
    for (Index k = 0; k < std::ssize(members); ++k) {
      by_owner.emplace_back(static_cast<double>(owners.of(members[k].column)), k);
    }
    sort(by_owner);
    std::vector<SupportCoordinates::Member> kept{members.front()};
    for (const auto& [owner, k] : by_owner) {
      const Index copy = owners.of(members[k].column);
      if (copy != feature && copy != owners.of(kept.back().column)) kept.push_back(members[k]);
    }
    members = std::move(kept);
  }
  return coordinates;
}

/// The entry of least loss for each set of the features that some coordinates name. The reference
/// stands for its own set.
EQUILASSO_COLD inline SignatureStore distinct_by_feature(
    const SignatureStore& all, std::shared_ptr<const SupportCoordinates> coordinates) {
  SignatureStore store(std::move(coordinates), all.reference());
  store.set_basis(all.basis());
  std::map<Indices, Index> best;
  for (Index number = 0; number < all.size(); ++number) {
    Index& kept =
        best.emplace(store.coordinates().lost_features(all.dropped(number)), number).first->second;
    if (kept > 0 && all.entry(number).loss < all.entry(kept).loss * (1 - tie_margin)) kept = number;
  }
  for (const auto& [lost, number] : best) {
    if (number == 0) continue;
    store.add(all.point(number), &all.dropped_bits()[number * all.words()], all.entry(number).loss);
  }
  store.ranges() = all.ranges();
  return store;
}

EQUILASSO_COLD inline SignatureStore distinct_by_feature(const SignatureStore& all,
                                                         const Owners& owners) {
  return distinct_by_feature(
      all, std::make_shared<const SupportCoordinates>(with_features(all.coordinates(), owners)));
}

}  // namespace equilasso::detail
