#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "equilasso/detail/geometry/vertices/corner.hpp"

namespace equilasso::detail {

/// A simple vertex in the search tree: its tableau, without the rows of the basis.
struct TreeNode {
  /// An edge to a child: the column to move along, and the line of the row that ends the move.
  struct Branch {
    Index column = 0;
    Index line = 0;
  };

  /// One column for each edge, then the values. Each has the *lines*, which are the slacks of
  /// the shaping rows, then the coordinates, then the slacks of the watched rows.
  columns::Storage<double> table{};
  /// The rate of the height along each edge, then the height.
  std::vector<double> costs{};
  std::vector<double> weights{};        ///< Of each line's slack in the height.
  std::vector<std::int32_t> loose{};    ///< The position in the outline of each line's row.
  std::vector<std::int32_t> holders{};  ///< That of the row that holds each column.
  std::vector<RowWord> tight{};         ///< As the caller numbers the rows.
  std::vector<Branch> branches{};
  Index unvisited = 0;    ///< The first so many branches are still to be taken.
  std::uint64_t key = 0;  ///< The XOR of the keys of the rows that hold the columns.
  Index depth = 0;
};

/// What all nodes share. The *height* of a point is a random positive combination of its slacks,
/// and the parent of a vertex is its neighbour along the edge where the height falls fastest.
class SearchTree {
 public:
  explicit SearchTree(const Outline& polytope_outline)
      : outline(polytope_outline),
        dimension(outline.polytope.a.cols()),
        edges(dimension - std::ssize(outline.fixed)),
        lines(columns::padded(outline.shaping - dimension)),
        stride(lines + columns::padded(dimension + std::ssize(outline.watched()))),
        words(row_words(outline.polytope.a.rows())),
        data(outline.polytope, outline.rows, outline.extent) {
    Random random(3);
    for (Index p = 0; p < outline.shaping; ++p) {
      weights.push_back(1 + random.uniform());
      keys.push_back(random.bits());
    }
  }

  /// The linear form that is greatest at the root.
  std::vector<double> descent() const {
    std::vector<double> form(dimension);
    for (Index j = 0; j < dimension; ++j) {
      for (Index p = 0; p < outline.shaping; ++p) form[j] -= weights[p] * data.data(j)[p];
    }
    return form;
  }

  TreeNode blank_node() const {
    return {.table = columns::Storage<double>(stride * (edges + 1)),
            .costs = std::vector<double>(edges + 1),
            .weights = std::vector<double>(lines),
            .loose = std::vector<std::int32_t>(lines),
            .holders = std::vector<std::int32_t>(edges),
            .tight = std::vector<RowWord>(words),
            .branches = std::vector<TreeNode::Branch>(edges)};
  }

  static Indices basis_of(const TreeNode& node) {
    return {node.holders.begin(), node.holders.end()};
  }

  /// Fills a node from a corner. Returns false unless the corner is a simple vertex.
  bool load(const Corner<long double>& corner, TreeNode& node) const {
    const Tableau<long double>& tableau = corner.tableau();
    Indices loose;
    for (Index p = 0; p < outline.shaping; ++p) {
      if (!has_row(corner.tight().data(), p)) loose.push_back(p);
    }
    if (std::ssize(loose) != outline.shaping - dimension) return false;
    std::fill(node.tight.begin(), node.tight.end(), RowWord{0});
    if (std::ranges::max(tableau.holders()) >= outline.shaping) return false;
    for (const Index p : corner.tight_rows()) add_row(node.tight.data(), outline.rows[p]);
    std::fill(node.weights.begin(), node.weights.end(), 0.0);
    for (Index line = 0; line < std::ssize(loose); ++line) {
      node.weights[line] = weights[loose[line]];
      node.loose[line] = static_cast<std::int32_t>(loose[line]);
    }
    node.key = 1;  // With 0, the edge of a segment would hash to 0.
    for (Index k = 0; k < edges; ++k) {
      const Index holder = tableau.holder(corner.columns()[k]);
      node.holders[k] = static_cast<std::int32_t>(holder);
      node.key ^= keys[holder];
      load_column(tableau, corner.columns()[k], loose, k, node);
    }
    load_column(tableau, dimension, loose, edges, node);
    return true;
  }

  const Outline& outline;
  Index dimension;
  Index edges;   ///< At each vertex.
  Index lines;   ///< Slacks in a column, with padding.
  Index stride;  ///< From one column to the next.
  Index words;
  Tableau<double> data;
  std::vector<double> weights;
  std::vector<std::uint64_t> keys;

 private:
  void load_column(const Tableau<long double>& tableau, Index column, const Indices& loose, Index k,
                   TreeNode& node) const {
    double* out = node.table.data() + k * stride;
    // A line of padding is a row that is never met.
    std::fill_n(out, lines, k == edges ? 1.0 : 0.0);
    for (Index line = 0; line < std::ssize(loose); ++line) {
      out[line] = static_cast<double>(tableau.rates(column)[loose[line]]);
    }
    for (Index j = 0; j < dimension; ++j) {
      out[lines + j] = static_cast<double>(tableau.direction(column)[j]);
    }
    for (Index p = outline.shaping; p < tableau.size(); ++p) {
      out[lines + dimension + p - outline.shaping] = static_cast<double>(tableau.rates(column)[p]);
    }
    long double cost = 0;
    for (Index p = 0; p < outline.shaping; ++p) cost += weights[p] * tableau.rates(column)[p];
    node.costs[k] = static_cast<double>(cost);
  }
};

}  // namespace equilasso::detail
