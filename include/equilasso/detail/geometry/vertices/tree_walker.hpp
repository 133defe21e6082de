#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/vertices/tree_step.hpp"

namespace equilasso::detail {

/// The depths of the search tree that one pass lists. It passes through those above them too.
struct TreeDepths {
  Index first = 0;
  Index last = std::numeric_limits<Index>::max();
};

/// Walks subtrees of the search tree depth first. It gives up at the first vertex that is not
/// clearly simple, or whose parent is not clear. The alignment keeps two threads' walkers out of
/// each other's cache lines.
class alignas(128) TreeWalker {
 public:
  EQUILASSO_COLD TreeWalker(const SearchTree& tree, TreeDepths depths)
      : tree_(tree),
        depths_(depths),
        step_(tree),
        found_(tree.dimension, tree.words),
        ready_(tree.dimension, tree.words),
        basis_(tree.edges) {}

  bool gave_up() const { return gave_up_; }
  /// Whether it reached the last depth, and so may have left deeper vertices out.
  bool reached_last_depth() const { return reached_last_depth_; }
  /// The XOR of a hash of each edge of each vertex met.
  std::uint64_t edge_checksum() const { return edge_checksum_; }

  /// Moves the vertices found to `ready`, where they can be read during the next walk.
  void publish() { std::swap(found_, ready_); }
  VertexBuffer& ready() { return ready_; }

  void start_at_root(const Indices& basis) {
    TreeNode& root = spare_node();
    gave_up_ = !step_.compute(basis, root) || !visit(root, root);
    // The height must rise along every edge of the root.
    for (Index k = 0; k < tree_.edges; ++k) gave_up_ = gave_up_ || root.costs[k] <= 0;
    if (root.unvisited > 0) ++open_;
  }

  /// Goes on for as long as it takes to find `budget` vertices and their children.
  EQUILASSO_NOINLINE void walk(Index budget) {
    // The unit of work is the pivot of one column.
    constexpr Index work_without_children = 4;
    for (Index work = budget * tree_.edges; work > 0 && open_ > 0 && !gave_up_;) {
      TreeNode& child = spare_node();
      TreeNode& parent = *stack_[open_ - 1];
      --parent.unvisited;
      const bool is_pivoted = step_.move(parent, parent.branches[parent.unvisited], child);
      gave_up_ = !(is_pivoted || recompute(child)) || !visit(is_pivoted ? parent : child, child);
      // Half of all vertices are leaves, and need no more of their dictionary.
      if (is_pivoted && child.unvisited > 0) step_.complete(parent, child);
      work -= child.depth < depths_.last ? tree_.edges : work_without_children;
      // Only nodes with branches left stay on the stack.
      if (parent.unvisited > 0) {
        open_ += child.unvisited > 0 ? 1 : 0;
      } else if (child.unvisited > 0) {
        std::swap(stack_[open_ - 1], stack_[open_]);
      } else {
        --open_;
      }
    }
  }

  /// Moves the nodes with branches left into a pool.
  void hand_over(TreeNodes& pool) {
    // A walker that keeps closing nodes which others opened would otherwise gather ever more.
    constexpr Index most_spare_nodes = 32;
    for (Index i = 0; i < open_; ++i) {
      pool.push_back(std::move(stack_[i]));
    }
    Index spare = 0;
    for (Index i = open_; i < std::ssize(stack_) && spare < most_spare_nodes; ++i) {
      std::swap(stack_[spare++], stack_[i]);
    }
    while (std::ssize(stack_) > spare) stack_.pop_back();
    open_ = 0;
  }

  /// Puts a node with branches left on top of the stack.
  void take(std::unique_ptr<TreeNode> node) {
    stack_.push_back(std::move(node));
    std::swap(stack_[open_], stack_.back());
    ++open_;
  }

 private:
  TreeNode& spare_node() {
    if (open_ == std::ssize(stack_)) stack_.push_back(tree_.blank_node());
    return *stack_[open_];
  }

  bool recompute(TreeNode& node) {
    for (Index k = 0; k < tree_.edges; ++k) basis_[k] = node.basic_rows[k];
    return step_.compute(basis_, node);
  }

  /// Records a vertex and finds its children. Returns false if that is not clear.
  bool visit(const TreeNode& source, TreeNode& node) {
    if (node.depth >= depths_.first) step_.record(node, found_);
    node.unvisited = 0;
    if (node.depth == depths_.last) {
      reached_last_depth_ = true;
      return true;
    }
    std::uint64_t checksum = edge_checksum_;
    for (const std::int32_t basic : node.basic_rows) {
      // An edge is known by the rows that stay tight along it. The mixing makes its hash
      // non-linear, or the keys of different edges could cancel.
      const std::uint64_t edge = node.key ^ tree_.keys[basic];
      checksum ^= (edge ^ (edge >> 32)) * 0x9e3779b97f4a7c15;
    }
    edge_checksum_ = checksum;
    return step_.find_children(source, node);
  }

  const SearchTree& tree_;
  TreeDepths depths_;
  TreeStep step_;
  VertexBuffer found_;
  VertexBuffer ready_;
  Indices basis_;
  TreeNodes stack_;  // The first open_ have branches left. The rest are spare.
  Index open_ = 0;
  std::uint64_t edge_checksum_ = 0;
  bool gave_up_ = false;
  bool reached_last_depth_ = false;
};

}  // namespace equilasso::detail
