#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/vertices/tree_step.hpp"
#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// One walk through some search trees.
struct TreePass {
  static constexpr Index no_limit = std::numeric_limits<Index>::max();

  /// The depths that it lists. It passes through those above them too.
  Index first_depth = 0;
  Index last_depth = no_limit;
  /// Whether to test the end of every rising edge for degeneracy, and not only each child.
  bool finds_ties = false;
};

/// Walks subtrees of the search tree depth first. It sets aside each vertex that is not clearly
/// simple, and gives up at the first whose parent is not clear. The alignment keeps two threads'
/// walkers out of each other's cache lines.
class alignas(128) TreeWalker {
 public:
  EQUILASSO_COLD TreeWalker(const SearchTree& tree, TreePass pass)
      : tree_(tree),
        pass_(pass),
        step_(tree),
        found_(tree.dimension, tree.words),
        ready_(tree.dimension, tree.words),
        basis_(tree.edges) {}

  EQUILASSO_COLD ~TreeWalker() = default;

  bool gave_up() const { return gave_up_; }
  /// Whether it reached the last depth, and so may have left deeper vertices out.
  bool reached_last_depth() const { return reached_last_depth_; }
  /// The XOR of a hash of each edge of each vertex met.
  std::uint64_t edge_checksum() const { return edge_checksum_; }

  /// Moves the vertices found to `ready`, where they can be read during the next walk.
  void publish() { std::swap(found_, ready_); }
  VertexBuffer& ready() { return ready_; }

  /// The bases of the vertices that it set aside, as sets of positions, one after the other.
  std::vector<RowWord>& set_aside() { return set_aside_; }

  /// Opens a tree. Returns false if its root is simple and has a lower neighbour.
  EQUILASSO_COLD bool start_at(const Indices& basis) {
    TreeNode& root = spare_node();
    if (!step_.compute(basis, root)) {
      put_aside(basis);
      return true;
    }
    root.depth = 0;
    gave_up_ = gave_up_ || !visit(root, root);
    if (root.unvisited > 0) ++open_;
    return smallest({root.costs.data(), tree_.edges}) > 0;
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
      if (is_pivoted || recompute(child)) gave_up_ = !visit(is_pivoted ? parent : child, child);
      // Half of all vertices are leaves, and need no more of their dictionary.
      if (is_pivoted && child.unvisited > 0) step_.complete(parent, child);
      work -= child.depth < pass_.last_depth ? tree_.edges : work_without_children;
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

  void copy_basis(const TreeNode& node) {
    for (Index k = 0; k < tree_.edges; ++k) basis_[k] = node.basic_rows[k];
  }

  EQUILASSO_NOINLINE void put_aside(const Indices& basis) {
    const Index start = std::ssize(set_aside_);
    set_aside_.resize(start + row_words(std::ssize(tree_.reduced.rows)));
    for (const Index position : basis) add_row(set_aside_.data() + start, position);
  }

  /// Computes a node from the data. If it is not simple, puts it aside and returns false.
  EQUILASSO_NOINLINE bool recompute(TreeNode& node) {
    copy_basis(node);
    if (step_.compute(basis_, node)) return true;
    put_aside(basis_);
    node.unvisited = 0;
    return false;
  }

  EQUILASSO_NOINLINE void put_ties_aside(const TreeNode& source, const TreeNode& node) {
    for (const TreeNode::Branch edge : step_.rising_edges()) {
      if (!step_.ends_in_tie(node, edge)) continue;
      copy_basis(node);
      basis_[edge.column] = step_.row_in_slot(source, node, edge.slot);
      put_aside(basis_);
    }
  }

  /// Records a vertex and finds its children. Returns false if that is not clear.
  bool visit(const TreeNode& source, TreeNode& node) {
    if (node.depth >= pass_.first_depth) step_.record(node, found_);
    node.unvisited = 0;
    if (node.depth == pass_.last_depth) {
      reached_last_depth_ = true;
      return true;
    }
    std::uint64_t checksum = edge_checksum_;
    for (const std::int32_t basic : node.basic_rows) {
      checksum ^= SearchTree::edge_hash(node.key ^ tree_.keys[basic]);
    }
    edge_checksum_ = checksum;
    if (!step_.find_children(source, node)) return false;
    if (pass_.finds_ties) put_ties_aside(source, node);
    return true;
  }

  const SearchTree& tree_;
  TreePass pass_;
  TreeStep step_;
  VertexBuffer found_;
  VertexBuffer ready_;
  Indices basis_;
  std::vector<RowWord> set_aside_;
  TreeNodes stack_;  // The first open_ have branches left. The rest are spare.
  Index open_ = 0;
  std::uint64_t edge_checksum_ = 0;
  bool gave_up_ = false;
  bool reached_last_depth_ = false;
};

}  // namespace equilasso::detail
