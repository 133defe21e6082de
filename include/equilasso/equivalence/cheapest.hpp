#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>
#include <map>

#include "equilasso/detail/equivalence/replacements/cost_search.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/signatures.hpp"

namespace equilasso {

struct CheapestOptions {
  double tolerance = 0.01;
  /// The search gives up its proof after this many fits.
  Index max_fits = 5000;
};

/// A model within tolerance whose features cost least to measure. Of each group of copies it uses
/// the cheapest.
struct Cheapest : Model {
  double cost = 0;
  double reference_cost = 0;  ///< Of the reference's features as they are named.
  /// No listed signature is cheaper, and no model within the reference's budget of penalty.
  /// Otherwise it is only the best found.
  bool proven = false;
};

namespace detail {

inline void check_costs(const VectorView& costs, Index cols) {
  require(costs.size() == cols, "the features have ", cols, " columns, but there are ",
          costs.size(), " costs");
  for (Index j = 0; j < cols; ++j) {
    require(std::isfinite(costs[j]) && costs[j] >= 0,
            "costs must be finite and not negative, but hold ", costs[j], " at column ", j);
  }
}

inline Index cheapest_copy(const CopyGroups& groups, const VectorView& costs, Index column) {
  const Indices group = groups.group(column);
  return *std::min_element(group.begin(), group.end(),
                           [&](Index a, Index b) { return costs[a] < costs[b]; });
}

/// The same predictions from the cheapest member of each group of copies.
inline Model on_cheapest_copies(const Anchor& anchor, const VectorView& costs, const Model& model) {
  const Standardized& z = *anchor.setup().z;
  Model moved{.intercept = model.intercept, .loss = model.loss};
  std::map<Index, double> terms;
  for (std::size_t k = 0; k < model.features.size(); ++k) {
    const Index from = model.features[k];
    const Index to = cheapest_copy(anchor.groups, costs, from);
    const double coefficient = model.coefficients[k] * anchor.groups.sign(from) *
                               anchor.groups.sign(to) *
                               (z.inverse_scale(to) / z.inverse_scale(from));
    terms[to] += coefficient;
    if (to != from && anchor.setup().inputs.has_intercept()) {
      moved.intercept += model.coefficients[k] * z.center(from) - coefficient * z.center(to);
    }
  }
  for (const auto& [column, coefficient] : terms) {
    moved.features.push_back(column);
    moved.coefficients.push_back(coefficient);
  }
  return moved;
}

/// The position of the cheapest signature within the limit, the one of least loss among equals.
inline Index cheapest_signature(const Signatures& signatures, const Anchor& anchor,
                                const Vector& group_costs, double limit) {
  const Indices support = support_of(anchor.setup(), anchor.fit);
  std::pair<double, double> least{infinity, infinity};
  Index best = -1;
  Indices kept;
  for (Index position = 0; position < signatures.size(); ++position) {
    const Indices dropped = signatures.dropped(position);
    kept.clear();
    std::set_difference(support.begin(), support.end(), dropped.begin(), dropped.end(),
                        std::back_inserter(kept));
    if (!anchor.setup().copies.merged) kept = anchor.groups.firsts(kept);
    const std::pair<double, double> key{gather(group_costs, kept).sum(), signatures.loss(position)};
    if (key.second <= limit && key < least) least = key, best = position;
  }
  return best;
}

}  // namespace detail

/// The cheapest model found among a reference's signatures, of which there may be none, and its
/// replacements. `costs` has one entry a column.
template <Solver SolverPolicy = CoordinateDescent>
Cheapest find_cheapest(const Reference& reference, const Signatures& signatures,
                       const VectorView& costs, const CheapestOptions& options = {},
                       const Execution& execution = {}, const SolverPolicy& solver = {}) {
  const detail::Anchor& anchor = detail::anchor_of(reference);
  detail::check_costs(costs, anchor.problem.cols());
  detail::require(options.max_fits >= 0, "max_fits must not be negative, but is ",
                  options.max_fits);
  detail::require(signatures.size() == 0 ||
                      detail::store_of(signatures).reference().features == reference.model.features,
                  "the signatures were not made from this reference");
  const double limit = detail::loss_limit(reference, options.tolerance);
  Vector group_costs(costs.size());
  for (Index j = 0; j < costs.size(); ++j)
    group_costs[j] = costs[detail::cheapest_copy(anchor.groups, costs, j)];

  Model best = reference.model;
  const Index position = detail::cheapest_signature(signatures, anchor, group_costs, limit);
  if (position >= 0) best = signatures[position];
  Indices known = anchor.groups.firsts(best.features);
  std::erase_if(known, [&](Index j) { return !anchor.setup().penalties.is_penalized(j); });

  detail::Monitor monitor(execution, "seeking the cheapest", options.max_fits);
  const detail::BudgetSolver solve(reference, 100, solver, monitor);
  detail::CostSearch search(solve, group_costs, limit, options.max_fits, monitor);
  const bool proven = search.run(known);
  if (const std::optional<Fit>& fit = search.best())
    best = detail::problem_from(detail::Setup(solve.setup())).model(*fit);
  best = detail::on_cheapest_copies(anchor, costs, best);
  return {best, detail::gather(costs, best.features).sum(),
          detail::gather(costs, reference.model.features).sum(), proven};
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
