#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/signals/sampler/chain.hpp"
#include "equilasso/detail/signals/sampler/draws.hpp"
#include "equilasso/detail/signals/sampler/pair_search.hpp"
#include "equilasso/detail/signals/sampler/scan.hpp"

// Bayesian variable selection with a spike-and-slab prior (prior.hpp): the outcome depends on an
// unknown small set of the columns, and we draw that set from its posterior by reversible-jump
// Markov chain Monte Carlo (Green, Biometrika 82, 1995). The effects and the noise are sampled with
// it, so no likelihood is approximated.
//
// A move costs about n k for n rows and a set of k, whatever the number of columns p. What makes it
// efficient is a table of proposals (proposals.hpp), learned while the chains warm up from a few
// dozen scans of all columns (scan.hpp), which cost n p k each. The table is fixed while draws are
// kept.

namespace equilasso::detail {

class Sampler {
 public:
  /// Takes a likelihood for each chain.
  EQUILASSO_COLD Sampler(const Standardized& z, const Candidates& candidates,
                         std::vector<std::unique_ptr<Likelihood>> likelihoods, double observations,
                         std::uint64_t seed, Monitor& monitor)
      : z_(z),
        candidates_(candidates),
        monitor_(monitor),
        proposals_(candidates.size()),
        curvature_(zeros(z.rows())),
        history_(chain_count) {
    Random seeds(seed);
    for (std::unique_ptr<Likelihood>& likelihood : likelihoods) {
      chains_.push_back(std::make_unique<Chain>(State(z, candidates, std::move(likelihood)),
                                                observations, seeds.bits()));
    }
  }

  /// Adapts until the chains' models have stopped growing, and no pair of columns is hidden.
  EQUILASSO_COLD void warm_up() {
    constexpr int first_stages = 6;
    constexpr int most_pairs = 4;
    update_metric();
    parallel_for(chain_count, monitor_, [&](Index c, int) { chains_[c]->settle(); });
    grow(first_stages);
    for (int k = 0; k < most_pairs; ++k) {
      Chain& searcher = *chains_[k % chain_count];
      const Indices pair = find_hidden_pair(searcher.state(), searcher.random(), monitor_);
      if (pair.empty()) break;
      parallel_for(chain_count, monitor_, [&](Index c, int) { chains_[c]->restart_with(pair); });
      grow(2);
    }
    adapt();
    adapt();
  }

  /// One stage of adaptation: each chain is scanned, and then moves with what all have learned.
  /// Later stages weigh more, as the first saw poor models.
  EQUILASSO_COLD void adapt() {
    ++stages_;
    if (stages_ % 2 == 0) update_metric();
    std::vector<Place> found[chain_count];
    std::vector<Scan> scans;
    scans.reserve(chain_count);
    for (const auto& chain : chains_) scans.emplace_back(chain->state(), chain->random());
    score_candidates(scans, monitor_);
    parallel_for(chain_count, monitor_, [&](Index c, int) { found[c] = scans[c].take_places(); });
    for (const std::vector<Place>& places : found) {
      for (const Place& place : places) proposals_.learn(place, stages_);
    }
    proposals_.finish();
    constexpr Index most_sweeps = 20;
    run(std::min(6 + static_cast<Index>(mean_size() / 2), most_sweeps), false);
  }

  /// Each chain makes this many more draws.
  void extend(Index sweeps) { run(sweeps, true); }

  /// Draws for each chain so far.
  Index length() const { return std::ssize(history_[0]); }

  /// About how many multiplications each move of a chain takes, times the draws so far.
  double work() const {
    const auto forced = static_cast<double>(candidates_.forced.size());
    const double columns = mean_size() + forced + 4;  // the likelihood costs as much as a few
    return static_cast<double>(length()) * columns * (static_cast<double>(z_.rows()) + columns);
  }

  double mean_size() const {
    Index total = 0;
    for (const auto& chain : chains_) total += chain->state().member_count();
    return static_cast<double>(total) / chain_count;
  }

  /// Without the start of each chain, and thinned if they are very many.
  EQUILASSO_COLD Draws draws() const {
    constexpr Index most_per_chain = 4096;
    const Index first = length() / 8;
    const Index count = std::min(length() - first, most_per_chain) / 2 * 2;
    Draws draws;
    draws.holding.resize(candidates_.size());
    for (const std::vector<Indices>& sets : history_) {
      for (Index k = 0; k < count; ++k) {
        const Indices& set = sets[first + k * (length() - first) / count];
        for (const Index j : set) draws.holding[j].push_back(draws.size());
        draws.sets.push_back(set);
      }
    }
    draws.forecast.resize(candidates_.size());
    for (Index j = 0; j < candidates_.size(); ++j) draws.forecast[j] = proposals_.mass(j);
    const double members = (mean_size() + 1) * static_cast<double>(draws.size());
    draws.forecast = scaled(draws.forecast, members / sum(draws.forecast));
    return draws;
  }

 private:
  /// Adapts for some stages, and then for as long as the models keep getting larger.
  EQUILASSO_COLD void grow(int least_stages) {
    constexpr int most_stages = 30;
    constexpr int patience = 2;
    double record = mean_size();
    for (int stage = 0, end = least_stages; stage < std::min(end, most_stages); ++stage) {
      adapt();
      if (mean_size() < 1.15 * record + 0.5) continue;
      record = mean_size();
      end = std::max(end, stage + 1 + patience);
    }
  }

  void run(Index sweeps, bool keeps) {
    parallel_for(chain_count, monitor_, [&](Index c, int) {
      for (Index k = 0; k < sweeps; ++k) {
        chains_[c]->sweep(proposals_);
        if (keeps) history_[c].push_back(chains_[c]->state().members());
        monitor_.advance();
      }
    });
  }

  /// The metric is a running mean of the curvature that the chains see.
  EQUILASSO_COLD void update_metric() {
    constexpr double memory = 0.6;
    // Keeps the metric positive where every chain is certain of a row, or calls it wild.
    constexpr double floor_share = 1e-6;
    const double share = metric_.total > 0 ? 1 - memory : 1;
    curvature_ = scaled(curvature_, 1 - share);
    for (const auto& chain : chains_) {
      const State& state = chain->state();
      const double unit = state.likelihood().effect_unit(state.now().noise);
      add_scaled(state.now().rows.curvature, share * unit / chain_count, curvature_.data());
    }
    add_scaled(z_.weights(), floor_share, curvature_.data());
    metric_ = make_metric(z_, candidates_, copy_of(curvature_));
    for (const auto& chain : chains_) chain->state().use(metric_);
  }

  const Standardized& z_;
  const Candidates& candidates_;
  Monitor& monitor_;
  std::vector<std::unique_ptr<Chain>> chains_;
  Proposals proposals_;
  Vector curvature_;
  Metric metric_;
  int stages_ = 0;
  std::vector<std::vector<Indices>> history_;
};

}  // namespace equilasso::detail
