#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "equilasso/detail/data/gram.hpp"
#include "equilasso/detail/data/whole_copies.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/solver/derived_problems.hpp"

namespace equilasso {
namespace detail {

EQUILASSO_INLINE std::vector<Copy> copies_in(const Problem& problem) {
  if (const KnownCopies& copies = copies_of(problem); copies.found) return *copies.found;
  const Penalties& penalties = penalties_of(problem);
  const Standardized& z = standardized_of(problem);
  Indices penalized;
  for (Index j = 0; j < problem.cols(); ++j) {
    if (penalties.is_penalized(j)) penalized.push_back(j);
  }
  const auto cost_alike = [&](Index a, Index b) {
    return std::abs(penalties.l1[a] - penalties.l1[b]) <= copy_distance * penalties.l1[a];
  };
  std::vector<Copy> copies = find_copies(z.single(), penalized, cost_alike);
  if (!copies.empty() && !problem.owners().empty()) {
    const Indices firsts = first_whole_copies(problem.owners(), z.cols(), penalized, copies);
    copies = find_copies(z.single(), penalized, [&](Index a, Index b) {
      return firsts[a] == firsts[b] && cost_alike(a, b);
    });
  }
  // Columns that are copies are so in every output.
  const Index count = std::ssize(copies);
  for (Index k = count; k < z.outputs() * count; ++k) {
    const Copy before = copies[k - count];
    copies.push_back({before.first + problem.cols(), before.column + problem.cols(), before.sign});
  }
  return copies;
}

/// Every derived problem starts as a copy, so that is compiled once.
EQUILASSO_NOINLINE inline Setup copy_of_setup(const Problem& problem) { return setup_of(problem); }

EQUILASSO_INLINE Problem with_copies_found(const Problem& problem) {
  Setup setup = copy_of_setup(problem);
  setup.copies.found = copies_in(problem);
  return problem_from(std::move(setup));
}

inline void attach_gram(Setup& setup, Matrix matrix) {
  const Vector& y = setup.inputs.outcome.y;
  const Vector weighted = times(setup.z->weights(), y);
  Vector correlations = setup.z->dots(indices_below(matrix.cols()), weighted);
  setup.caches.gram = std::make_shared<Gram>(
      Gram{std::move(matrix), std::move(correlations), dot(weighted, y) / 2});
}

/// Whether a Gram matrix repays its cost over this many fits, and is small beside the data.
inline bool wants_gram(const Setup& setup, Index fits) {
  // It costs about as much as one fit for each 20 columns, and from 20 fits on it always pays.
  constexpr Index columns_a_fit = 20;
  constexpr Index enough_fits = 20;
  constexpr Index few_columns = 2000;  // their matrix takes 32 MB
  const Index n = setup.z->rows();
  const Index p = setup.z->cols();
  const bool repays = fits >= std::min(enough_fits, 2 + p / columns_a_fit);
  const bool is_small = 2 * p <= n || (p <= 3 * n && p <= few_columns);
  return setup.inputs.loss.traits.least_squares && repays && is_small;
}

EQUILASSO_INLINE Problem prepared(const Problem& problem, Index fits, Monitor& monitor) {
  const Caches& caches = caches_of(problem);
  const Standardized& z = standardized_of(problem);
  if (caches.gram || z.design().is_sparse()) return problem;
  const bool use_gram = wants_gram(setup_of(problem), fits);
  if ((caches.sketch || caches.coarse) && !use_gram) return problem;
  Setup setup = copy_of_setup(problem);
  if (use_gram) {
    attach_gram(setup, weighted_gram(z, z.weights(), monitor));
  } else {
    setup.caches.sketch = std::make_shared<Sketch>(z.single());
  }
  return problem_from(std::move(setup));
}

EQUILASSO_INLINE Problem reweighted(const Problem& problem, Vector weights, Index fits,
                                    const Poll& poll) {
  // A part may have no signal at all. Its residuals are then still measured in a unit near the
  // whole's.
  constexpr double least_scale_share = 1e-3;
  const Setup& whole = setup_of(problem);
  Setup part = copy_of_setup(problem);
  part.inputs.options.weights = std::move(weights);
  part.caches.gram = nullptr;
  part.inputs.loss.check(part.inputs.outcome, part.inputs.options.weights);
  bind_to_rows(part, whole.z->design(), least_scale_share * whole.null_model.gradient_scale);

  const auto pass_on = [&](const Progress&) {
    poll();
    return true;
  };
  Monitor serial({.threads = 1, .on_progress = pass_on}, {});
  if (whole.caches.gram && wants_gram(part, fits) && can_subtract(*whole.z, *part.z)) {
    attach_gram(part, gram_by_subtraction(*whole.z, whole.caches.gram->matrix, *part.z, serial));
  }
  return prepared(problem_from(std::move(part)), fits, serial);
}

}  // namespace detail

EQUILASSO_INLINE Problem merge_copies(const Problem& problem) {
  detail::Setup setup = detail::copy_of_setup(problem);
  setup.copies = {.found = detail::copies_in(problem), .merged = true};
  detail::bar_copies(setup);
  return detail::problem_from(std::move(setup));
}

}  // namespace equilasso
