#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/evaluation/subset.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/ses/ses_result.hpp"
#include "equilasso/solver/cross_validation.hpp"

// The seeded draws of a comparison: the two halves, and the signatures that are scored.

namespace equilasso::detail {

/// Ten groups of nearly equal size by rank, with equal values in one group.
inline Vector deciles_of(const Vector& values) {
  Vector deciles(values.size());
  const auto order = ranked(values);
  for_each_tie(order, [&](Index first, Index last) {
    const Index decile = 10 * first / values.size();
    for (Index k = first; k < last; ++k) deciles[order[k].second] = static_cast<double>(decile);
  });
  return deciles;
}

/// The rows that have a weight, in two halves that are balanced on the class, the event, or else
/// the outcome's decile. If there are labels, rows with the same one stay together.
inline std::array<Indices, 2> split_in_halves(const Setup& setup, const Indices& labels,
                                              std::uint64_t seed) {
  require(labels.empty() || std::ssize(labels) == setup.z->rows(), "the features have ",
          setup.z->rows(), " rows, but fold_labels has ", labels.size());
  const Indices rows = positive_rows(setup.inputs.options.weights);
  std::map<Index, Indices> groups;
  for (const Index i : rows) groups[labels.empty() ? i : labels[i]].push_back(i);
  require(labels.empty() || groups.size() >= 4,
          "too few folds: each half needs 2, but the fold labels name ", groups.size(), " in all");

  const bool is_continuous = setup.inputs.loss.traits.strata == Strata::none;
  Vector strata(std::ssize(groups));
  Index group = 0;
  for (const auto& [label, members] : groups) {
    const Vector values =
        is_continuous ? gather(setup.inputs.outcome.y, members) : strata_of(setup.inputs, members);
    strata[group++] = values.mean();
  }
  // The seed is changed so that the halves have nothing in common with any folds.
  const Indices sides =
      assign_folds(is_continuous ? deciles_of(strata) : strata, 2, Random(seed).bits());

  std::array<Indices, 2> halves;
  group = 0;
  for (const auto& [label, members] : groups) {
    Indices& half = halves[sides[group++]];
    half.insert(half.end(), members.begin(), members.end());
  }
  for (Indices& half : halves) std::sort(half.begin(), half.end());
  return halves;
}

/// At most `most` of 0, ..., count - 1, drawn without replacement, ascending.
inline Indices sample_positions(Index count, Index most, std::uint64_t seed) {
  Indices positions = Random(seed).permutation(count);
  positions.resize(std::min(count, most));
  std::sort(positions.begin(), positions.end());
  return positions;
}

/// At most `most` signatures, drawn without replacement however many there are.
inline std::vector<Indices> sample_signatures(const SesResult& result, Index most,
                                              std::uint64_t seed) {
  std::vector<Indices> signatures;
  if (result.signature_count() <= 2 * static_cast<double>(most)) {
    const auto count = static_cast<Index>(result.signature_count());
    for (const Index k : sample_positions(count, most, seed)) {
      signatures.push_back(result.signature(k));
    }
    return signatures;
  }
  Random random(seed);
  std::set<Indices> drawn;
  while (std::ssize(drawn) < most) {
    Indices features;
    for (const Indices& queue : result.queues) {
      features.push_back(queue[random.below(std::ssize(queue))]);
    }
    std::sort(features.begin(), features.end());
    drawn.insert(std::move(features));
  }
  return {drawn.begin(), drawn.end()};
}

}  // namespace equilasso::detail
