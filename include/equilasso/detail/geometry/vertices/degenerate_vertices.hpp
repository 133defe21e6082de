#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "equilasso/detail/geometry/vertices/neighbor_finder.hpp"
#include "equilasso/detail/geometry/vertices/tree_step.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Carries a reverse search past a few degenerate vertices. They are kept out of its tree, and in a
/// table here. A simple vertex whose parent would be degenerate becomes the root of a tree of its
/// own, and is found by following each edge of the degenerate vertex.
///
/// Rows are positions in the reduced polytope. A *candidate* is a set of rows that meet in a
/// vertex.
class DegenerateVertices {
 public:
  EQUILASSO_COLD explicit DegenerateVertices(const SearchTree& tree)
      : tree_(tree),
        words_(row_words(std::ssize(tree.reduced.rows))),
        candidates_(words_),
        vertices_(words_),
        roots_(words_),
        found_(tree.dimension, tree.words),
        inequalities_(words_) {
    for (Index p = 0; p < tree.reduced.essential; ++p) add_row(inequalities_.data(), p);
    for (const Index p : tree.reduced.fixed) remove_row(inequalities_.data(), p);
  }

  void add_candidate(RowSetView rows) { candidates_.insert(rows); }
  bool has_candidates() const { return next_candidate_ < candidates_.size(); }

  /// An edge costs as much here as several vertices in the graph walk. So beyond the first two or
  /// three degenerate vertices, this only pays while they are few beside the `listed` ones.
  Index allowance(Index listed) const { return 4 * tree_.edges + listed / 4; }
  bool has_too_many_candidates(Index listed) const {
    return candidates_.size() - next_candidate_ > allowance(listed);
  }

  /// Examines candidates until there are none or the allowance is used. Returns false if it could
  /// examine none, or something was not clear.
  EQUILASSO_COLD bool examine_candidates(Index listed, Monitor& monitor) {
    if (work_ > allowance(listed)) return false;
    while (has_candidates() && work_ <= allowance(listed)) {
      monitor.poll();
      if (!examine(candidates_[next_candidate_++], monitor)) return false;
    }
    return true;
  }

  /// The bases of the simple vertices whose parents are degenerate.
  const RowSetTable& roots() const { return roots_; }
  const VertexBuffer& found() const { return found_; }
  /// The XOR of a hash of each edge of each vertex found.
  std::uint64_t edge_checksum() const { return edge_checksum_; }

 private:
  EQUILASSO_COLD bool examine(RowSetView candidate, Monitor& monitor) {
    ++work_;
    const RowSetTable none_known(words_);
    examiner_.examine(tree_.reduced, candidate, none_known, most_rays_at_first(tree_.dimension),
                      monitor, report_);
    if (!report_.is_vertex || !report_.certain || !report_.has_edges) return false;
    const Index tight = std::ssize(inequalities_in(report_.tight.data()));
    // With too few, a row that was taken for redundant shapes the polytope, and no tree knows it.
    if (tight < tree_.edges) return false;
    // A simple vertex is its parent's to list.
    if (tight == tree_.edges || !vertices_.insert(report_.tight)) return true;

    std::vector<RowWord> callers_rows(tree_.words);
    list_rows(report_.tight, rows_);
    for (const Index p : rows_) add_row(callers_rows.data(), tree_.reduced.rows[p]);
    found_.add(report_.point.data(), callers_rows.data());
    for (Index start = 0; start < std::ssize(report_.neighbors); start += words_) {
      if (!follow_edge(report_.neighbors.data() + start)) return false;
    }
    return true;
  }

  /// Takes the tight rows at the other end of an edge of the vertex in the report.
  EQUILASSO_COLD bool follow_edge(const RowWord* neighbor) {
    ++work_;
    const Indices& rows = inequalities_in(neighbor);
    std::uint64_t key = SearchTree::empty_key;
    for (const Index p : rows) key ^= has_row(report_.tight.data(), p) ? tree_.keys[p] : 0;
    edge_checksum_ ^= SearchTree::edge_hash(key);

    if (!step_) {
      step_ = std::make_unique<TreeStep>(tree_);
      node_ = tree_.blank_node();
    }
    if (std::ssize(rows) != tree_.edges || !step_->compute(rows, *node_)) {
      add_candidate({neighbor, inequalities_.size()});
      return true;
    }
    // Of the neighbour's basic rows just one is not tight here, and its column leads back.
    Index ways_back = 0;
    double back = 0;
    double least_other = 0;
    for (Index k = 0; k < tree_.edges; ++k) {
      if (has_row(report_.tight.data(), node_->basic_rows[k])) {
        least_other = std::min(least_other, node_->costs[k]);
      } else {
        back = node_->costs[k];
        ++ways_back;
      }
    }
    if (back < least_other) roots_.insert(masked_);
    return ways_back == 1 && step_->are_clearly_ranked(back, least_other);
  }

  /// The members of a set that can be basic rows of a TreeNode. Leaves them in masked_ too.
  const Indices& inequalities_in(const RowWord* set) {
    masked_.resize(words_);
    for (Index w = 0; w < words_; ++w) masked_[w] = set[w] & inequalities_[w];
    list_rows(masked_, rows_);
    return rows_;
  }

  const SearchTree& tree_;
  Index words_;
  RowSetTable candidates_;
  RowSetTable vertices_;
  RowSetTable roots_;
  VertexBuffer found_;
  std::vector<RowWord> inequalities_;  // The essential rows but for the fixed equalities.
  Index next_candidate_ = 0;
  Index work_ = 0;  // Candidates examined and edges followed.
  std::uint64_t edge_checksum_ = 0;
  VertexExaminer examiner_;
  VertexReport report_;
  std::unique_ptr<TreeStep> step_;
  std::unique_ptr<TreeNode> node_;
  std::vector<RowWord> masked_;
  Indices rows_;
};

}  // namespace equilasso::detail
