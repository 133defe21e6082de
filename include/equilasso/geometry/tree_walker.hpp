#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "equilasso/geometry/search_tree.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso::detail {

/// Walks subtrees of the search tree depth first, at one pivot a vertex. It gives up at the first
/// vertex that is not clearly simple, or whose parent is not clear.
class alignas(128) TreeWalker {
 public:
  explicit TreeWalker(const SearchTree& tree)
      : tree_(tree),
        found_(tree.dimension, tree.words),
        inverse_slacks_(tree.lines),
        factors_(tree.edges + 1),
        rising_(tree.edges + 1),
        watched_(tree.words),
        margin_(std::max(1e-11, 100 * tree.outline.noise)) {}

  bool gave_up() const { return gave_up_; }
  bool has_work() const { return height_ > 0; }
  VertexBuffer& found() { return found_; }
  /// The XOR of a hash of each edge of each vertex found.
  std::uint64_t edge_sum() const { return edge_sum_; }

  void start_at_root(const Indices& basis) {
    TreeNode& root = spare_node();
    gave_up_ = !recompute(basis, root) || !visit(root);
    if (root.unvisited > 0) ++height_;
  }

  /// Finds up to `budget` vertices more.
  void walk(Index budget) {
    for (; budget > 0 && height_ > 0 && !gave_up_; --budget) {
      TreeNode& child = spare_node();
      TreeNode& parent = stack_[height_ - 1];
      const TreeNode::Branch branch = parent.branches[--parent.unvisited];
      pivot(parent, branch, child);
      const bool sound = is_sound(child);
      gave_up_ = !(sound || recompute(basis_of(child), child)) || !visit(child);
      // Half of all vertices are leaves, and need no directions for their edges.
      if (sound && child.unvisited > 0) pivot_directions(parent, branch.column, child);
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
  }

  void take(TreeNode node) { stack_.insert(stack_.begin() + height_++, std::move(node)); }

 private:
  TreeNode& spare_node() {
    if (height_ == std::ssize(stack_)) stack_.push_back(tree_.blank_node());
    return stack_[height_];
  }

  /// Makes all of the child but the directions of its edges.
  void pivot(const TreeNode& parent, TreeNode::Branch branch, TreeNode& child) {
    const auto [column, line] = branch;
    const Index edges = tree_.edges;
    const Index lines = tree_.lines;
    const Index stride = tree_.stride;
    const double* from = parent.table.data();
    double* to = child.table.data();
    const double* along = from + column * stride;
    const double inverse = 1 / along[line];
    const double cost = parent.costs[column];
    for (Index k = 0; k <= edges; ++k) {
      const double factor = from[k * stride + line] * inverse;
      lanes::subtract(to + k * stride, from + k * stride, factor, along,
                      k < edges ? lines : stride);
      to[k * stride + line] = -factor;
      child.costs[k] = parent.costs[k] - factor * cost;
      factors_[k] = factor;
    }
    lanes::scale(to + column * stride, inverse, along, stride);
    to[column * stride + line] = inverse;
    child.costs[column] = cost * inverse;

    const Index leaving = parent.positions[lines + column];
    const Index entering = parent.positions[line];
    child.positions = parent.positions;
    std::swap(child.positions[line], child.positions[lines + column]);
    child.weights = parent.weights;
    child.weights[line] = tree_.weights[leaving];
    child.tight = parent.tight;
    remove_row(child.tight.data(), tree_.outline.rows[leaving]);
    add_row(child.tight.data(), tree_.outline.rows[entering]);
    child.key = parent.key ^ tree_.keys[leaving] ^ tree_.keys[entering];
    child.depth = parent.depth + 1;
  }

  void pivot_directions(const TreeNode& parent, Index column, TreeNode& child) const {
    const Index stride = tree_.stride;
    const Index size = stride - tree_.lines;
    const double* from = parent.table.data() + tree_.lines;
    double* to = child.table.data() + tree_.lines;
    for (Index k = 0; k < tree_.edges; ++k) {
      if (k == column) continue;
      lanes::subtract(to + k * stride, from + k * stride, factors_[k], from + column * stride,
                      size);
    }
  }

  const double* slacks(const TreeNode& node) const {
    return node.table.data() + tree_.edges * tree_.stride;
  }

  /// Each cost is a random sum over a column, so together they measure the whole tableau, and with
  /// it how far an error in the data can move a slack.
  double gain(const TreeNode& node) const {
    double sum = 1;
    for (Index k = 0; k < tree_.edges; ++k) sum += std::abs(node.costs[k]);
    return sum;
  }

  /// Whether a pivoted node is accurate and clearly simple. The height is carried through the
  /// pivots apart from the slacks, so the two drift apart as their rounding errors grow.
  bool is_sound(const TreeNode& node) {
    gain_ = gain(node);
    const double height = node.costs[tree_.edges];
    const double drift = lanes::dot(node.weights.data(), slacks(node), tree_.lines) - height;
    const double least = lanes::invert(inverse_slacks_.data(), slacks(node), tree_.lines);
    return std::abs(drift) <= 2e-14 * (4 + height) && least > margin_ * gain_ &&
           judge_watched_rows(slacks(node) + tree_.lines);
  }

  bool judge_watched_rows(const double* point) {
    const Outline& outline = tree_.outline;
    for (Index p = outline.shaping; p < std::ssize(outline.rows); ++p) {
      double slack = tree_.data.data(tree_.dimension)[p];
      for (Index j = 0; j < tree_.dimension; ++j) slack += tree_.data.data(j)[p] * point[j];
      const bool tight = std::abs(slack) <= outline.noise;
      if (!tight && slack <= margin_ * gain_) return false;
      (tight ? add_row : remove_row)(watched_.data(), outline.rows[p]);
    }
    return true;
  }

  Indices basis_of(const TreeNode& node) const {
    return {node.positions.begin() + tree_.lines, node.positions.end()};
  }

  /// Computes a node from the data, in extended precision. Returns false unless it is simple.
  bool recompute(const Indices& basis, TreeNode& node) {
    using Precise = Corner<long double>;
    if (!corner_) corner_.emplace(tree_.outline);
    if (corner_->locate(basis, Precise::Basis::keep) != Precise::Verdict::certain) return false;
    if (!tree_.load(*corner_, node)) return false;
    std::fill(watched_.begin(), watched_.end(), RowWord{0});
    for (const Index p : corner_->tight_rows()) {
      if (p >= tree_.outline.shaping) add_row(watched_.data(), tree_.outline.rows[p]);
    }
    gain_ = gain(node);
    lanes::invert(inverse_slacks_.data(), slacks(node), tree_.lines);
    return true;
  }

  /// Records a vertex and finds its children. Returns false if that is not clear.
  bool visit(TreeNode& node) {
    RowWord* tight = found_.add(slacks(node) + tree_.lines, node.tight.data());
    for (Index w = 0; w < tree_.words; ++w) tight[w] |= watched_[w];
    Index rising = 0;
    std::uint64_t sum = edge_sum_;
    for (Index k = 0; k < tree_.edges; ++k) {
      const std::uint64_t edge = node.key ^ tree_.keys[node.positions[tree_.lines + k]];
      const std::uint64_t mixed = (edge ^ (edge >> 32)) * 0x9e3779b97f4a7c15;
      sum ^= mixed;
      rising_[rising] = k;
      rising += node.costs[k] > 0 ? 1 : 0;
    }
    edge_sum_ = sum;
    return find_children(node, rising);
  }

  bool find_children(TreeNode& node, Index rising) const {
    const Index stride = tree_.stride;
    const double* table = node.table.data();
    const double* costs = node.costs.data();
    Index children = 0;
    bool clear = true;
    node.unvisited = 0;
    for (Index i = 0; i < rising; ++i) {
      const Index column = rising_[i];
      const Index line = lanes::most_negative_product(table + column * stride,
                                                      inverse_slacks_.data(), tree_.lines);
      if (line < 0) return false;
      // At the neighbour, the way back has this cost, and edge k has costs[k] - back rate_k. That
      // gives 0 for k = column, which is harmless, as `back` is negative.
      const double back = costs[column] / table[column * stride + line];
      double other = 0;
      for (Index k = 0; k < tree_.edges; ++k) {
        other = std::min(other, costs[k] - back * table[k * stride + line]);
      }
      clear &= std::abs(back - other) > 1e-11 * (gain_ - back);
      node.branches[children] = {column, line};
      children += back < other ? 1 : 0;
    }
    node.unvisited = children;
    return clear;
  }

  const SearchTree& tree_;
  VertexBuffer found_;
  std::vector<TreeNode> stack_;  // Those from height_ on are spare.
  Index height_ = 0;
  std::optional<Corner<long double>> corner_;
  // These describe the node in hand.
  std::vector<double> inverse_slacks_;
  std::vector<double> factors_;
  Indices rising_;
  std::vector<RowWord> watched_;
  double gain_ = 1;

  double margin_;
  std::uint64_t edge_sum_ = 0;
  bool gave_up_ = false;
};

}  // namespace equilasso::detail
