#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "equilasso/detail/geometry/vertices/search_tree.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso::detail {

/// The pivot from a node of the search tree to its child, in three stages, of which a vertex gets
/// only those it needs. Column k of the child is column k of the parent less factor_k * along.
class TreeStep {
 public:
  explicit TreeStep(const SearchTree& tree)
      : tree_(tree),
        along_(tree.lines),
        factors_(columns::padded(tree.edges + 1)),
        inverse_slacks_(tree.lines),
        rising_(tree.edges + 1),
        margin_(std::max(1e-11, 100 * tree.outline.noise)),
        tight_watch_(std::max(3e-14, tree.outline.noise)) {}

  /// Finds the child's point, slacks and costs. Returns whether they are accurate, and the child
  /// clearly simple.
  bool move(const TreeNode& parent, TreeNode::Branch branch, TreeNode& child) {
    branch_ = branch;
    const auto [column, line] = branch;
    const Index edges = tree_.edges;
    const Index stride = tree_.stride;
    const double* from = parent.table.data();
    const double* along = from + column * stride;
    inverse_ = 1 / along[line];
    // The entering row's line passes to the leaving row. The 1 added here, and the factor
    // of the pivot's own column, let one formula cover that too.
    columns::scale(along_.data(), 1, along, tree_.lines);
    along_[line] += 1;
    double gain = 1;
    for (Index k = 0; k <= edges; ++k) {
      factors_[k] = k == column ? 1 - inverse_ : from[k * stride + line] * inverse_;
      child.costs[k] = parent.costs[k] - factors_[k] * parent.costs[column];
      gain += std::abs(child.costs[k]);
    }
    gain_ = gain;
    child.costs[column] = parent.costs[column] * inverse_;
    double* values = child.table.data() + edges * stride;
    columns::subtract(values, from + edges * stride, factors_[edges], along_.data(), tree_.lines);
    pivot_tail(parent, edges, child);
    relabel(parent, child);
    return is_sound(parent, child);
  }

  /// Computes a node from the data, in extended precision. Returns false unless it is simple.
  bool compute(const Indices& basis, TreeNode& node) {
    using Precise = Corner<long double>;
    if (!corner_) corner_.emplace(tree_.outline);
    if (corner_->locate(basis, Precise::Basis::keep) != Precise::Verdict::certain) return false;
    if (!tree_.load(*corner_, node)) return false;
    std::fill(factors_.begin(), factors_.end(), 0.0);
    gain_ = 1;
    for (const double cost : node.costs) gain_ += std::abs(cost);
    columns::invert(inverse_slacks_.data(), values_of(node), tree_.lines);
    return true;
  }

  void record(const TreeNode& node, VertexBuffer& buffer) const {
    buffer.add(values_of(node) + tree_.lines, node.tight.data());
  }

  /// Pivots the columns along which the height rises, and keeps the edges whose other end has this
  /// node for its parent. Returns false if that is not clear. A computed node is its own source.
  bool find_children(const TreeNode& source, TreeNode& node) {
    const Index edges = tree_.edges;
    const Index stride = tree_.stride;
    const double* from = source.table.data();
    const double* costs = node.costs.data();
    const double* factors = factors_.data();
    double* to = node.table.data();
    Index count = 0;
    for (Index k = 0; k < edges; ++k) {
      rising_[count].column = k;
      count += costs[k] > 0 ? 1 : 0;
    }
    for (auto& [k, line] : std::span(rising_).first(count)) {
      line = columns::subtract_and_find_stop(to + k * stride, from + k * stride, factors[k],
                                             along_.data(), inverse_slacks_.data(), tree_.lines);
    }
    Index children = 0;
    bool clear = true;
    for (const auto [column, line] : std::span(rising_).first(count)) {
      if (line < 0) return false;
      // At the neighbour, the way back has this cost, and edge k has costs[k] - back rate_k. That
      // gives 0 for k = column, which is harmless, as `back` is negative.
      const double back = costs[column] / to[column * stride + line];
      const double along = along_[line];
      double other = 0;
      for (Index k = 0; k < edges; ++k) {
        other = std::min(other, costs[k] - back * (from[k * stride + line] - factors[k] * along));
      }
      clear &= std::abs(back - other) > 1e-11 * (gain_ - back);
      node.branches[children] = {column, line};
      children += back < other ? 1 : 0;
    }
    node.unvisited = children;
    return clear;
  }

  /// Makes the rest of the child, which it needs to be a parent.
  void complete(const TreeNode& parent, TreeNode& child) const {
    const auto [column, line] = branch_;
    const Index stride = tree_.stride;
    const double* from = parent.table.data();
    double* to = child.table.data();
    for (Index k = 0; k < tree_.edges; ++k) pivot_tail(parent, k, child);
    for (Index k = 0; k < tree_.edges; ++k) {
      if (child.costs[k] > 0 || k == column) continue;
      columns::subtract(to + k * stride, from + k * stride, factors_[k], along_.data(),
                        tree_.lines);
    }
    columns::scale(to + column * stride, inverse_, from + column * stride, stride);
    to[column * stride + line] = inverse_;
    child.loose = parent.loose;
    child.loose[line] = parent.holders[column];
    child.weights = parent.weights;
    child.weights[line] = tree_.weights[parent.holders[column]];
  }

 private:
  const double* values_of(const TreeNode& node) const {
    return node.table.data() + tree_.edges * tree_.stride;
  }

  /// The part of a column after its lines.
  void pivot_tail(const TreeNode& parent, Index k, TreeNode& child) const {
    const Index stride = tree_.stride;
    const double* from = parent.table.data() + tree_.lines;
    columns::subtract(child.table.data() + tree_.lines + k * stride, from + k * stride, factors_[k],
                      from + branch_.column * stride, stride - tree_.lines);
  }

  void relabel(const TreeNode& parent, TreeNode& child) const {
    const std::int32_t leaving = parent.holders[branch_.column];
    const std::int32_t entering = parent.loose[branch_.line];
    std::copy(parent.holders.begin(), parent.holders.end(), child.holders.begin());
    child.holders[branch_.column] = entering;
    std::copy(parent.tight.begin(), parent.tight.end(), child.tight.begin());
    remove_row(child.tight.data(), tree_.outline.rows[leaving]);
    add_row(child.tight.data(), tree_.outline.rows[entering]);
    child.key = parent.key ^ tree_.keys[leaving] ^ tree_.keys[entering];
    child.depth = parent.depth + 1;
  }

  /// The height is carried through the pivots apart from the slacks, so the two drift apart as
  /// their rounding errors grow.
  bool is_sound(const TreeNode& parent, TreeNode& child) {
    const auto [column, line] = branch_;
    const double* slacks = values_of(child);
    const double height = child.costs[tree_.edges];
    const double new_weight = tree_.weights[parent.holders[column]] - parent.weights[line];
    const double sum = columns::dot(parent.weights.data(), slacks, tree_.lines);
    const double drift = sum + new_weight * slacks[line] - height;
    const double least = columns::invert(inverse_slacks_.data(), slacks, tree_.lines);
    return std::abs(drift) <= 2e-14 * (4 + height) && least > margin_ * gain_ &&
           judge_watched_rows(child);
  }

  bool judge_watched_rows(TreeNode& node) const {
    const double* slack = values_of(node) + tree_.lines + tree_.dimension;
    bool clear = true;
    for (const Index row : tree_.outline.watched()) {
      const bool tight = std::abs(*slack) <= tight_watch_;
      clear &= tight | (*slack++ > margin_ * gain_);
      set_row(node.tight.data(), row, tight);
    }
    return clear;
  }

  const SearchTree& tree_;
  std::optional<Corner<long double>> corner_;
  TreeNode::Branch branch_;
  columns::Storage<double> along_;
  columns::Storage<double> factors_;
  columns::Storage<double> inverse_slacks_;
  std::vector<TreeNode::Branch> rising_;
  double inverse_ = 1;  // Of the pivot.
  /// Each cost is a random sum over a column, so together they measure the whole tableau, and with
  /// it how far an error in the data can move a slack.
  double gain_ = 1;
  double margin_;
  double tight_watch_;
};

}  // namespace equilasso::detail
