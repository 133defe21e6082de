#pragma once

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/vertices/tree_step.hpp"

namespace equilasso::detail {

/// The depths of the search tree that one pass lists. It passes through those above them too.
struct Depths {
  Index first = 0;
  Index last = std::numeric_limits<Index>::max();
};

/// Walks subtrees of the search tree depth first. It gives up at the first vertex that is not
/// clearly simple, or whose parent is not clear.
class alignas(128) TreeWalker {
 public:
  TreeWalker(const SearchTree& tree, Depths depths)
      : tree_(tree), depths_(depths), step_(tree), found_(tree.dimension, tree.words) {}

  bool gave_up() const { return gave_up_; }
  /// Whether it reached the last depth, and so may have left deeper vertices out.
  bool turned_back() const { return turned_back_; }
  VertexBuffer& found() { return found_; }
  /// The XOR of a hash of each edge of each vertex met.
  std::uint64_t edge_sum() const { return edge_sum_; }

  void start_at_root(const Indices& basis) {
    TreeNode& root = spare_node();
    gave_up_ =
        !step_.compute(basis, root) || !visit(root, root) ||
        std::any_of(root.costs.data(), &root.costs[tree_.edges], [](double c) { return c <= 0; });
    if (root.unvisited > 0) ++height_;
  }

  /// Goes on for as long as it takes to find `budget` vertices and their children.
  void walk(Index budget) {
    for (Index work = budget * tree_.edges; work > 0 && height_ > 0 && !gave_up_;) {
      TreeNode& child = spare_node();
      TreeNode& parent = stack_[height_ - 1];
      if (step_.move(parent, parent.branches[--parent.unvisited], child)) {
        gave_up_ = !visit(parent, child);
        // Half of all vertices are leaves, and need no more of their tableau.
        if (child.unvisited > 0) step_.complete(parent, child);
      } else {
        gave_up_ = !step_.compute(SearchTree::basis_of(child), child) || !visit(child, child);
      }
      work -= child.depth < depths_.last ? tree_.edges : 4;
      if (parent.unvisited > 0) {
        height_ += child.unvisited > 0 ? 1 : 0;
      } else if (child.unvisited > 0) {
        std::swap(parent, child);
      } else {
        --height_;
      }
    }
  }

  /// Moves the nodes with branches left into a pool.
  void hand_over(std::vector<TreeNode>& pool) {
    std::move(stack_.begin(), stack_.begin() + height_, std::back_inserter(pool));
    stack_.erase(stack_.begin(), stack_.begin() + height_);
    height_ = 0;
    // A walker that keeps closing nodes which others opened would hoard them.
    if (stack_.size() > 32) stack_.resize(32);
  }

  void take(TreeNode node) { stack_.insert(stack_.begin() + height_++, std::move(node)); }

 private:
  TreeNode& spare_node() {
    if (height_ == std::ssize(stack_)) stack_.push_back(tree_.blank_node());
    return stack_[height_];
  }

  /// Records a vertex and finds its children. Returns false if that is not clear.
  bool visit(const TreeNode& source, TreeNode& node) {
    if (node.depth >= depths_.first) step_.record(node, found_);
    node.unvisited = 0;
    if (node.depth == depths_.last) return turned_back_ = true;
    std::uint64_t sum = edge_sum_;
    for (const std::int32_t holder : node.holders) {
      const std::uint64_t edge = node.key ^ tree_.keys[holder];
      sum ^= (edge ^ (edge >> 32)) * 0x9e3779b97f4a7c15;
    }
    edge_sum_ = sum;
    return step_.find_children(source, node);
  }

  const SearchTree& tree_;
  Depths depths_;
  TreeStep step_;
  VertexBuffer found_;
  std::vector<TreeNode> stack_;  // Those from height_ on are spare.
  Index height_ = 0;
  std::uint64_t edge_sum_ = 0;
  bool gave_up_ = false;
  bool turned_back_ = false;
};

}  // namespace equilasso::detail
