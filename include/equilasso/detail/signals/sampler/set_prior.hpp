#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/signals/sampler/candidates.hpp"
#include "equilasso/detail/signals/sampler/prior.hpp"

// The prior of prior.hpp, on features that may have several columns. It chooses the features. Of
// one with m columns, the number that matter is then uniform from 1 to m, and all sets of that
// number are alike. If the prior chose columns instead, a factor would be likely to matter just for
// having many levels, and one that does matter would make every other column more probable.

namespace equilasso::detail {

/// Sorts the candidates into blocks, one for each feature and class. `owners` are of the data's
/// columns.
EQUILASSO_COLD inline void assign_blocks(const Standardized& z, const Owners& owners,
                                         Candidates& candidates) {
  if (owners.empty()) return;
  for (const Index column : candidates.columns) {
    candidates.blocks.push_back(z.column_of(owners.of(z.data_column(column)), z.output(column)));
  }
  const Indices firsts = distinct(candidates.blocks);
  candidates.block_members.resize(firsts.size());
  for (Index c = 0; c < candidates.size(); ++c) {
    candidates.blocks[c] = place_in(firsts, candidates.blocks[c]);
    candidates.block_members[candidates.blocks[c]].push_back(c);
  }
}

/// The block of each member other than `left_out`.
inline Indices blocks_of(const Candidates& candidates, const Indices& members,
                         Index left_out = -1) {
  Indices blocks;
  for (const Index member : members) {
    if (member != left_out) blocks.push_back(candidates.blocks[member]);
  }
  return blocks;
}

/// log P(S and the candidate) - log P(S), where S is the members other than `left_out`.
inline double log_odds_of_joining(const Candidates& candidates, const Indices& members,
                                  Index candidate, Index left_out = -1) {
  const Index size = std::ssize(members) - (left_out >= 0 ? 1 : 0);
  if (candidates.blocks.empty()) return log_odds_of_adding(size, candidates.size());
  if (size >= largest_set) return -infinity;
  const Index block = candidates.blocks[candidate];
  const Indices held = blocks_of(candidates, members, left_out);
  // A block's set of s columns has the probability 1 / (m * binomial(m, s)).
  const auto m = static_cast<double>(candidates.block_members[block].size());
  const auto s = static_cast<double>(std::count(held.begin(), held.end(), block));
  if (s > 0) return std::log((s + 1) / (m - s));
  return log_odds_of_adding(std::ssize(distinct(held)), std::ssize(candidates.block_members)) -
         2 * std::log(m);
}

/// log P(the members with the candidate in place of `old`) - log P(the members).
inline double log_odds_of_swapping(const Candidates& candidates, const Indices& members,
                                   Index candidate, Index old) {
  if (candidates.blocks.empty()) return 0;
  return log_odds_of_joining(candidates, members, candidate, old) -
         log_odds_of_joining(candidates, members, old, old);
}

}  // namespace equilasso::detail
