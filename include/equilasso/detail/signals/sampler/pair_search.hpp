#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/signals/sampler/scan.hpp"

// Two correlated causes of opposite sign hide each other: neither helps alone, so a chain that adds
// one column at a time may never find them. Here pairs are tested, by the score test of Scan.
// Testing all would take time in p^2, so one of the two must be among the best single additions.

namespace equilasso::detail {

/// W (the residual of a candidate's column on the model's) / unit.
EQUILASSO_COLD inline Vector weighted_residual(const State& state, Index candidate) {
  const Standardized& z = state.z();
  const Vector weights = divided(state.metric().weights, state.unit());
  Vector residual = z.column(state.candidates().columns[candidate]);
  Vector regression = z.dots(state.now().columns, times(residual, weights));
  state.precision().solve(regression);
  z.add_times(state.now().columns, scaled(regression, -1).data(), residual);
  return times(residual, weights);
}

/// Two candidates that the posterior would clearly have beside the members, or none.
inline Indices find_hidden_pair(const State& state, Random& random, Monitor& monitor) {
  constexpr Index most_leaders = 128;
  constexpr Index batch = 32;
  constexpr double clear_log_odds = 2;
  const Index count = state.candidates().size();
  const Index size = state.member_count();
  if (size + 2 > std::min(count, largest_set)) return {};

  std::vector<Scan> scans{Scan(state, random)};
  score_candidates(scans, monitor);
  const Scan& scan = scans.front();
  Vector scores = copy_of(scan.scores());
  // The effects of such a pair are large, whatever those of the members are.
  const double variance = std::max(state.now().variance, state.unit());
  Vector precisions(count);
  Ranking leaders(count);
  for (const Index member : state.members()) scores[member] = 0;
  for (Index j = 0; j < count; ++j) {
    precisions[j] = scan.precisions()[j] + 1 / variance;
    leaders[j] = {-scores[j] * scores[j] / precisions[j], j};
  }
  sort(leaders);
  leaders.resize(std::min(count, most_leaders));

  Indices best;
  double best_square = 0;
  double best_determinant = 1;
  Matrix probes(state.z().rows(), batch);
  Matrix overlaps(count, batch);
  for (Index first = 0; first < std::ssize(leaders); first += batch) {
    const Index width = std::min(batch, std::ssize(leaders) - first);
    for (Index c = 0; c < width; ++c) {
      const Vector probe = weighted_residual(state, leaders[first + c].second);
      std::copy_n(probe.data(), probe.size(), &probes(0, c));
    }
    state.z().transposed_times(state.candidates().columns, {probes.data(), probes.rows()}, width,
                               {overlaps.data(), count});
    for (Index c = 0; c < width; ++c) {
      const auto [negated_square, a] = leaders[first + c];
      const double inverse = 1 / precisions[a];
      for (Index b = 0; b < count; ++b) {
        const double score = scores[b] - overlaps(b, c) * inverse * scores[a];
        const double precision = precisions[b] - overlaps(b, c) * inverse * overlaps(b, c);
        if (score * score <= (best_square + negated_square) * precision) continue;
        if (b == a || precision <= 0) continue;
        best = {a, b};
        best_square = score * score / precision - negated_square;
        best_determinant = precisions[a] * precision * variance * variance;
      }
    }
  }
  const double log_odds =
      (best_square / state.sharpness(state.now()) - std::log(best_determinant)) / 2 +
      log_odds_of_adding(size, count) + log_odds_of_adding(size + 1, count);
  return log_odds > clear_log_odds ? best : Indices{};
}

}  // namespace equilasso::detail
