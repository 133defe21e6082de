#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/solver/problem.hpp"

// Problems made from another: with copies merged, with other weights, or ready for many fits.

namespace equilasso {
namespace detail {

/// Columns that differ in their penalty are not interchangeable, and so are not copies.
inline std::vector<Copy> copies_in(const Setup& setup) {
  if (setup.copies.found) return *setup.copies.found;
  Indices penalized;
  for (Index j = 0; j < setup.z->cols(); ++j) {
    if (setup.penalties.is_penalized(j)) penalized.push_back(j);
  }
  return find_copies(*setup.z, penalized, [&](Index a, Index b) {
    return std::abs(setup.penalties.l1[a] - setup.penalties.l1[b]) <=
           copy_distance * setup.penalties.l1[a];
  });
}

inline void bar_copies(Setup& setup) {
  for (const Copy& copy : *setup.copies.found) setup.penalties.l1[copy.column] = infinity;
}

inline std::shared_ptr<const Gram> complete_gram(const Setup& setup, Matrix matrix) {
  Indices all(matrix.cols());
  std::iota(all.begin(), all.end(), Index{0});
  const Vector weighted = setup.z->weights().cwiseProduct(setup.inputs.outcome.y);
  return std::make_shared<Gram>(Gram{std::move(matrix), setup.z->dots(all, weighted),
                                     weighted.dot(setup.inputs.outcome.y) / 2});
}

/// Whether a Gram matrix repays its cost over this many fits, and is small beside the data.
inline bool wants_gram(const Setup& setup, Index fits) {
  const Index n = setup.z->rows();
  const Index p = setup.z->cols();
  return setup.inputs.loss.traits.least_squares && fits >= std::min<Index>(20, 2 + p / 20) &&
         (2 * p <= n || (p <= 3 * n && p <= 2000));
}

/// The same problem, knowing its copies without merging them.
inline Problem with_copies_found(const Problem& problem) {
  Setup setup = setup_of(problem);
  setup.copies.found = copies_in(setup);
  return Problem(std::move(setup));
}

/// The same problem, with whatever makes about this many fits of it faster.
inline Problem prepared(const Problem& problem, Index fits, Monitor& monitor) {
  const Setup& old = setup_of(problem);
  if (old.caches.gram || old.z->design().is_sparse()) return problem;
  const bool use_gram = wants_gram(old, fits);
  if (old.caches.sketch && !use_gram) return problem;
  Setup setup = old;
  if (use_gram) {
    setup.caches.gram = complete_gram(setup, weighted_gram(*setup.z, setup.z->weights(), monitor));
  } else {
    setup.caches.sketch = std::make_shared<Sketch>(*setup.z);
  }
  return Problem(std::move(setup));
}

/// The same problem under other row weights, standardised afresh: a fold, or a resample.
inline Problem reweighted(const Problem& problem, Vector weights, Index fits, const Poll& poll) {
  const Setup& whole = setup_of(problem);
  Setup part = whole;
  part.inputs.options.weights = std::move(weights);
  part.caches.gram = nullptr;
  part.inputs.loss.check(part.inputs.outcome, part.inputs.options.weights);
  part.bind(whole.z->design());
  if (part.copies.merged) bar_copies(part);
  fit_null_model(part, 1e-3 * whole.null_model.gradient_scale);

  Monitor serial({.threads = 1, .on_progress = [&](const Progress&) { return poll(), true; }}, {});
  if (whole.caches.gram && wants_gram(part, fits) && can_subtract(*whole.z, *part.z)) {
    part.caches.gram = complete_gram(
        part, gram_by_subtraction(*whole.z, whole.caches.gram->matrix, *part.z, serial));
  }
  return prepared(Problem(std::move(part)), fits, serial);
}

}  // namespace detail

/// The problem with each group of copies reduced to its first column. Copies are columns that are
/// equal up to sign once standardised, to a root mean square of 1e-10.
inline Problem merge_copies(const Problem& problem) {
  detail::Setup setup = detail::setup_of(problem);
  setup.copies.found = detail::copies_in(setup);
  setup.copies.merged = true;
  detail::bar_copies(setup);
  return Problem(std::move(setup));
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
