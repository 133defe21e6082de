#pragma once

#include <map>
#include <vector>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/data/copies.hpp"

// One feature is a copy of another when each column of either has a copy in the other. Two factors
// that only share a level are not: neither can do all of the other's work.

namespace equilasso::detail {

/// For each of `cols` columns, the first of the features that its own is a copy of, or else its
/// own. Only the `used` columns count, and `copies` are those among them.
EQUILASSO_COLD inline Indices first_whole_copies(const Owners& owners, Index cols,
                                                 const Indices& used,
                                                 const std::vector<Copy>& copies) {
  Indices originals = indices_below(cols);
  for (const Copy& copy : copies) originals[copy.column] = copy.first;

  // For each feature: the originals of its columns, and its own first column for each.
  std::map<Index, std::map<Index, Index>> contents;
  for (const Index j : used) contents[owners.of(j)].emplace(originals[j], j);

  Indices firsts = indices_below(cols);
  std::map<Indices, Index> first_with;
  for (const auto& [feature, content] : contents) {
    Indices key;
    for (const auto& [original, column] : content) key.push_back(original);
    const Index first = first_with.emplace(key, feature).first->second;
    // Copies merge into their lowest column, and those must all belong to one feature.
    bool comes_later = true;
    for (const auto& [original, column] : content) {
      comes_later = comes_later && column >= contents.at(first).at(original);
    }
    for (const Index j : owners.columns(feature)) firsts[j] = comes_later ? first : feature;
  }
  return firsts;
}

}  // namespace equilasso::detail
