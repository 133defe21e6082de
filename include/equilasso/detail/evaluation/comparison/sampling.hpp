#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "equilasso/data/folds.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/stats/ranking.hpp"
#include "equilasso/ses/ses_result.hpp"

// The seeded draws of a comparison: the two halves, and the signatures that are scored.

namespace equilasso::detail {

/// Each value's decile by rank, from 0 to 9. Equal values get the same one.
inline Vector deciles_of(const Vector& values) {
  Vector deciles(values.size());
  const Ranking order = ranked(values);
  for_each_tie(order, [&](Index first, Index last) {
    const Index decile = 10 * first / values.size();
    for (Index k = first; k < last; ++k) deciles[order[k].second] = static_cast<double>(decile);
  });
  return deciles;
}

/// The rows that have a weight, grouped by their label, or else by subject.
inline std::vector<Indices> groups_of_rows(const Inputs& inputs, const Indices& labels) {
  const Indices rows = positive_rows(inputs.options.weights);
  if (labels.empty()) return Subjects(inputs, strata_of(inputs, rows)).rows;
  return grouped_by(std::vector<double>(labels.begin(), labels.end()), rows);
}

/// The rows that have a weight, in two halves that are balanced on the class, the event, or else
/// the outcome's decile. Rows of one label or, without labels, of one subject stay together.
EQUILASSO_COLD inline std::array<Indices, 2> split_in_halves(const Inputs& inputs,
                                                             const Indices& labels,
                                                             std::uint64_t seed) {
  const Index rows = inputs.outcome.y.size();
  require(labels.empty() || std::ssize(labels) == rows, "the features have ", rows,
          " rows, but fold_labels has ", labels.size());
  const std::vector<Indices> groups = groups_of_rows(inputs, labels);
  require(labels.empty() || groups.size() >= 4,
          "too few folds: each half needs 2, but the fold labels name ", groups.size(), " in all");

  const bool is_continuous = inputs.loss.traits.strata == Strata::none;
  Vector means(std::ssize(groups));
  for (Index g = 0; g < means.size(); ++g) {
    const Indices& members = groups[g];
    const Vector values =
        is_continuous ? gather(inputs.outcome.y, members) : strata_of(inputs, members);
    means[g] = sum(values) / static_cast<double>(values.size());
  }
  // The seed is changed so that the halves have nothing in common with any folds.
  const Indices sides =
      assign_folds(is_continuous ? deciles_of(means) : means, 2, Random(seed).bits());

  std::array<Indices, 2> halves;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    for (const Index i : groups[g]) halves[sides[g]].push_back(i);
  }
  for (Indices& half : halves) sort(half);
  return halves;
}

/// At most `most` of 0, ..., count - 1, drawn without replacement, ascending.
inline Indices sample_positions(Index count, Index most, std::uint64_t seed) {
  Indices positions = Random(seed).permutation(count);
  positions.resize(std::min(count, most));
  sort(positions);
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
  // There may be too many to number. Draw one feature from each queue, and reject repeats: more
  // than half of the draws are new.
  Random random(seed);
  while (std::ssize(signatures) < most) {
    Indices features;
    for (const Indices& queue : result.queues) {
      features.push_back(queue[random.below(std::ssize(queue))]);
    }
    sort(features);
    const auto place = std::lower_bound(signatures.begin(), signatures.end(), features);
    if (place == signatures.end() || *place != features) {
      signatures.insert(place, std::move(features));
    }
  }
  return signatures;
}

}  // namespace equilasso::detail
