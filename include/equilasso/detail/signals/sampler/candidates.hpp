#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/data/copies.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// The columns that the sampler chooses among. A set of copies is one candidate, so that adding a
/// copy changes no probability. A candidate is known by its position in `columns`.
struct Candidates {
  Indices forced;  ///< In every model, the intercept's column included.
  Indices columns;
  std::vector<Copy> copies;  ///< Sorted by their first column.
  /// Where candidates are whole features: the columns of each, the most often drawn first.
  std::vector<Indices> parts{};
  /// Where there are factors: each candidate's block for the prior, and the candidates of each.
  Indices blocks{};
  std::vector<Indices> block_members{};

  Index size() const { return std::ssize(columns); }
  Indices parts_of(Index candidate) const {
    return parts.empty() ? Indices{columns[candidate]} : parts[candidate];
  }
};

/// A candidate's column and its copies.
EQUILASSO_COLD inline Indices with_copies(const Candidates& candidates, Index candidate) {
  const Index first = candidates.columns[candidate];
  Indices columns{first};
  auto copy = std::partition_point(candidates.copies.begin(), candidates.copies.end(),
                                   [&](const Copy& other) { return other.first < first; });
  for (; copy != candidates.copies.end() && copy->first == first; ++copy) {
    columns.push_back(copy->column);
  }
  return columns;
}

/// `factors` are the penalty factors, or empty. A copy of a forced column is no candidate.
EQUILASSO_COLD inline Candidates find_candidates(const Standardized& z, const Vector& factors,
                                                 bool has_intercept) {
  const auto factor = [&](Index j) { return factors.size() > 0 ? factors[j] : 1; };
  Indices usable;
  for (Index j = 0; j < z.cols(); ++j) {
    if (!z.is_constant(j) && factor(j) != infinity) usable.push_back(j);
  }
  Candidates candidates;
  candidates.copies = find_copies(z, usable, [](Index, Index) { return true; });
  std::vector<char> is_copy(z.cols());
  std::vector<char> has_forced_copy(z.cols());
  for (const Copy& copy : candidates.copies) {
    is_copy[copy.column] = 1;
    if (factor(copy.column) == 0) has_forced_copy[copy.first] = 1;
  }
  if (has_intercept) candidates.forced.push_back(z.cols());
  for (const Index j : usable) {
    if (is_copy[j] != 0) continue;
    const bool is_forced = factor(j) == 0 || has_forced_copy[j] != 0;
    (is_forced ? candidates.forced : candidates.columns).push_back(j);
  }
  return candidates;
}

/// The candidates of z.single(), in every class: a feature may bear on any set of them. Only
/// differences between classes count, so the first takes no forced column, and of two none at all.
EQUILASSO_COLD inline Candidates in_every_output(const Standardized& z, const Candidates& single) {
  if (z.outputs() == 1) return single;
  Candidates all;
  for (Index k = z.outputs() == 2 ? 1 : 0; k < z.outputs(); ++k) {
    for (const Index j : single.forced) {
      if (k > 0) all.forced.push_back(z.column_of(j, k));
    }
    for (const Index j : single.columns) all.columns.push_back(z.column_of(j, k));
    for (const Copy& copy : single.copies) {
      all.copies.push_back({z.column_of(copy.first, k), z.column_of(copy.column, k), copy.sign});
    }
  }
  return all;
}

}  // namespace equilasso::detail
