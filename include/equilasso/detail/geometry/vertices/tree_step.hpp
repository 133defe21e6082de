#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "equilasso/detail/geometry/vertices/search_tree.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"

namespace equilasso::detail {

/// The pivot from a node of the search tree to its child: column k of the child is column k of the
/// parent less factor_k times the pivot column. It is done in three stages, of which a vertex gets
/// only those it needs: `move` gives its point, `find_children` its branches, and `complete` the
/// rest of its dictionary.
class TreeStep {
 public:
  EQUILASSO_COLD explicit TreeStep(const SearchTree& tree)
      : tree_(tree),
        pivot_column_(tree.slots),
        factors_(columns::padded(tree.edges + 1)),
        inverse_slacks_(tree.slots),
        rising_(tree.edges + 1),
        positive_slack_(std::max(least_positive_slack, 100 * tree.reduced.noise)),
        zero_slack_(std::max(least_zero_slack, tree.reduced.noise)) {}

  /// Finds the child's point, slacks and costs. Returns whether they are accurate, and the child
  /// clearly simple.
  bool move(const TreeNode& parent, TreeNode::Branch branch, TreeNode& child) {
    branch_ = branch;
    const auto [column, slot] = branch;
    const Index edges = tree_.edges;
    const Index stride = tree_.stride;
    const double* from = parent.table.data();
    const double* pivot_column = from + column * stride;
    inverse_pivot_ = 1 / pivot_column[slot];
    // The row that leaves the basis takes over the slot of the row that enters. The 1 added here,
    // and the factor of the pivot's own column, let the one formula cover that too.
    columns::scale(pivot_column_.data(), 1, pivot_column, tree_.slots);
    pivot_column_[slot] += 1;
    double sensitivity = 1;
    for (Index k = 0; k <= edges; ++k) {
      factors_[k] = k == column ? 1 - inverse_pivot_ : from[k * stride + slot] * inverse_pivot_;
      child.costs[k] = parent.costs[k] - factors_[k] * parent.costs[column];
      sensitivity += std::abs(child.costs[k]);
    }
    sensitivity_ = sensitivity;
    child.costs[column] = parent.costs[column] * inverse_pivot_;
    columns::subtract(child.table.data() + edges * stride, from + edges * stride, factors_[edges],
                      pivot_column_.data(), tree_.slots);
    pivot_tail(parent, edges, child);
    exchange_rows(parent, child);
    return is_accurate_and_simple(parent, child);
  }

  /// Computes a node from the data, in double-double precision. Returns false unless it is simple.
  EQUILASSO_NOINLINE bool compute(const Indices& basis, TreeNode& node) {
    if (!vertex_) vertex_ = std::make_unique<VertexSolver<DoubleDouble>>(tree_.reduced);
    if (vertex_->solve(basis) != VertexVerdict::certain) return false;
    if (!tree_.load(*vertex_, node)) return false;
    std::fill(factors_.begin(), factors_.end(), 0.0);
    sensitivity_ = 1;
    for (const double cost : node.costs) sensitivity_ += std::abs(cost);
    columns::invert(inverse_slacks_.data(), values_of(node), tree_.slots);
    return true;
  }

  void record(const TreeNode& node, VertexBuffer& buffer) const {
    buffer.add(values_of(node) + tree_.slots, node.tight.data());
  }

  /// Pivots the columns along which the height rises, and keeps the edges whose other end has this
  /// node for its parent. Returns false if that is not clear. The `source` is the parent after
  /// `move`, and the node itself after `compute`.
  bool find_children(const TreeNode& source, TreeNode& node) {
    const Index edges = tree_.edges;
    const Index stride = tree_.stride;
    const double* from = source.table.data();
    const double* costs = node.costs.data();
    const double* factors = factors_.data();
    double* to = node.table.data();
    // These loops write each entry and then decide whether to keep it, which needs no branch.
    Index count = 0;
    for (Index k = 0; k < edges; ++k) {
      rising_[count].column = k;
      count += costs[k] > 0 ? 1 : 0;
    }
    for (auto& [k, slot] : std::span(rising_).first(count)) {
      slot = columns::subtract_and_ratio_test(to + k * stride, from + k * stride, factors[k],
                                              pivot_column_.data(), inverse_slacks_.data(),
                                              tree_.slots);
    }
    Index children = 0;
    bool is_clear = true;
    for (const auto [column, slot] : std::span(rising_).first(count)) {
      if (slot < 0) return false;
      // At the neighbour, the way back has this cost, and edge k has costs[k] - back rate_k. That
      // gives 0 for k = column, which is harmless, as `back` is negative.
      const double back = costs[column] / to[column * stride + slot];
      const double pivot_entry = pivot_column_[slot];
      double least_other = 0;
      for (Index k = 0; k < edges; ++k) {
        const double rate = from[k * stride + slot] - factors[k] * pivot_entry;
        least_other = std::min(least_other, costs[k] - back * rate);
      }
      is_clear &= are_clearly_ranked(back, least_other);
      node.branches[children] = {column, slot};
      children += back < least_other ? 1 : 0;
    }
    node.unvisited = children;
    rising_count_ = count;
    return is_clear;
  }

  /// Whether the cost of the way back to a vertex and the least other cost lie so far apart that
  /// they are ranked the same from wherever they are computed.
  bool are_clearly_ranked(double back, double least_other) const {
    constexpr double least_gap = 1e-11;
    return std::abs(back - least_other) > least_gap * (sensitivity_ - back);
  }

  /// After `find_children`: the edges along which the height rises, whether they lead to a child or
  /// not.
  std::span<const TreeNode::Branch> rising_edges() const {
    return std::span(rising_).first(rising_count_);
  }

  /// Whether a second row may be tight at the end of a rising edge.
  bool ends_in_tie(const TreeNode& node, TreeNode::Branch edge) const {
    const double* rates = node.table.data() + edge.column * tree_.stride;
    const double* slacks = values_of(node);
    const double length = -slacks[edge.slot] / rates[edge.slot];
    return columns::count_at_most(positive_slack_ * sensitivity_, slacks, length, rates,
                                  tree_.slots) > 1;
  }

  /// The row in a slot of a node that may not be complete yet.
  Index row_in_slot(const TreeNode& source, const TreeNode& node, Index slot) const {
    const bool was_exchanged = &source != &node && slot == branch_.slot;
    return was_exchanged ? source.basic_rows[branch_.column] : source.slot_rows[slot];
  }

  /// Makes the rest of the child, which it needs to be a parent.
  void complete(const TreeNode& parent, TreeNode& child) const {
    const auto [column, slot] = branch_;
    const Index stride = tree_.stride;
    const double* from = parent.table.data();
    double* to = child.table.data();
    for (Index k = 0; k < tree_.edges; ++k) pivot_tail(parent, k, child);
    for (Index k = 0; k < tree_.edges; ++k) {
      if (child.costs[k] > 0 || k == column) continue;  // find_children did the rising columns.
      columns::subtract(to + k * stride, from + k * stride, factors_[k], pivot_column_.data(),
                        tree_.slots);
    }
    columns::scale(to + column * stride, inverse_pivot_, from + column * stride, stride);
    to[column * stride + slot] = inverse_pivot_;
    std::copy_n(parent.slot_rows.data(), tree_.slots, child.slot_rows.data());
    child.slot_rows[slot] = parent.basic_rows[column];
    std::copy_n(parent.weights.data(), tree_.slots, child.weights.data());
    child.weights[slot] = tree_.weights[parent.basic_rows[column]];
  }

 private:
  /// Even in exact data, a slack that was carried through pivots is clearly positive only above
  /// the first of these (times the sensitivity), and may be 0 up to the second.
  static constexpr double least_positive_slack = 1e-11;
  static constexpr double least_zero_slack = 3e-14;

  const double* values_of(const TreeNode& node) const {
    return node.table.data() + tree_.edges * tree_.stride;
  }

  /// Pivots the part of column k that follows its slots.
  void pivot_tail(const TreeNode& parent, Index k, TreeNode& child) const {
    const Index stride = tree_.stride;
    const double* from = parent.table.data() + tree_.slots;
    columns::subtract(child.table.data() + tree_.slots + k * stride, from + k * stride, factors_[k],
                      from + branch_.column * stride, stride - tree_.slots);
  }

  void exchange_rows(const TreeNode& parent, TreeNode& child) const {
    const std::int32_t leaving = parent.basic_rows[branch_.column];
    const std::int32_t entering = parent.slot_rows[branch_.slot];
    std::copy(parent.basic_rows.begin(), parent.basic_rows.end(), child.basic_rows.begin());
    child.basic_rows[branch_.column] = entering;
    std::copy(parent.tight.begin(), parent.tight.end(), child.tight.begin());
    remove_row(child.tight.data(), tree_.reduced.rows[leaving]);
    add_row(child.tight.data(), tree_.reduced.rows[entering]);
    child.key = parent.key ^ tree_.keys[leaving] ^ tree_.keys[entering];
    child.depth = parent.depth + 1;
  }

  /// The height is carried through the pivots apart from the slacks, so it is a checksum: it drifts
  /// away from their weighted sum as the rounding errors grow.
  bool is_accurate_and_simple(const TreeNode& parent, TreeNode& child) {
    // Beyond this drift, about a hundred roundings, the child is computed from the data.
    constexpr double largest_drift = 2e-14;
    // So it is beyond this sensitivity, where slacks that are right leave the point uncertain.
    constexpr double ill_conditioned = 1e6;
    const auto [column, slot] = branch_;
    const double* slacks = values_of(child);
    const double height = child.costs[tree_.edges];
    const double weight_change = tree_.weights[parent.basic_rows[column]] - parent.weights[slot];
    const double sum = columns::dot(parent.weights.data(), slacks, tree_.slots);
    const double drift = sum + weight_change * slacks[slot] - height;
    const double least_slack = columns::invert(inverse_slacks_.data(), slacks, tree_.slots);
    return std::abs(drift) <= largest_drift * (4 + height) && sensitivity_ < ill_conditioned &&
           least_slack > positive_slack_ * sensitivity_ && classify_touching_rows(child);
  }

  /// Marks those that are tight. Returns false if one is neither tight nor clearly slack.
  bool classify_touching_rows(TreeNode& node) const {
    const double* slack = values_of(node) + tree_.slots + tree_.dimension;
    bool is_clear = true;
    for (const Index row : tree_.reduced.touching_rows()) {
      const bool is_tight = std::abs(*slack) <= zero_slack_;
      is_clear &= is_tight | (*slack > positive_slack_ * sensitivity_);
      set_row(node.tight.data(), row, is_tight);
      ++slack;
    }
    return is_clear;
  }

  const SearchTree& tree_;
  std::unique_ptr<VertexSolver<DoubleDouble>> vertex_;
  TreeNode::Branch branch_;
  columns::Storage<double> pivot_column_;
  columns::Storage<double> factors_;
  columns::Storage<double> inverse_slacks_;
  std::vector<TreeNode::Branch> rising_;
  Index rising_count_ = 0;
  double inverse_pivot_ = 1;
  /// Each cost is a random sum over a column, so together they measure the whole dictionary, and
  /// with it how far an error in the data can move a slack.
  double sensitivity_ = 1;
  double positive_slack_;
  double zero_slack_;
};

}  // namespace equilasso::detail
