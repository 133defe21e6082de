#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "equilasso/detail/geometry/vertices/vertex_solver.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// A simple vertex in the search tree, with its dictionary: the tableau without the basic rows and
/// without the columns of equalities. Each essential row that is not basic has a *slot* in it.
struct TreeNode {
  /// An edge to a child: the column to move along, and the slot of the row that ends the move.
  struct Branch {
    Index column = 0;
    Index slot = 0;
  };

  /// One column for each edge, then one of values. Each holds the slots, then the coordinates, then
  /// the slacks of the touching rows.
  columns::Storage<double> table{};
  /// The rate of the height along each edge, then the height.
  std::vector<double> costs{};
  std::vector<double> weights{};           ///< The weight of each slot's slack in the height.
  std::vector<std::int32_t> slot_rows{};   ///< The position of each slot's row.
  std::vector<std::int32_t> basic_rows{};  ///< The position of each column's basic row.
  std::vector<RowWord> tight{};            ///< As the caller numbers the rows.
  std::vector<Branch> branches{};
  Index unvisited = 0;    ///< The first so many branches are still to be taken.
  std::uint64_t key = 0;  ///< That of the set of basic rows.
  Index depth = 0;
};

using TreeNodes = std::vector<std::unique_ptr<TreeNode>>;

/// What all nodes share. The *height* of a point is a random positive combination of its slacks.
/// The root is the lowest vertex, and the parent of any other is its neighbour along the edge
/// where the height falls fastest (Dantzig's rule).
class SearchTree {
 public:
  EQUILASSO_COLD explicit SearchTree(const ReducedPolytope& polytope)
      : reduced(polytope),
        dimension(reduced.polytope.a.cols()),
        edges(dimension - std::ssize(reduced.fixed)),
        slots(columns::padded(reduced.essential - dimension)),
        stride(slots + columns::padded(dimension + std::ssize(reduced.touching_rows()))),
        words(row_words(reduced.polytope.a.rows())),
        weights(reduced.essential),
        keys(reduced.essential) {
    Random random(3);
    for (Index p = 0; p < reduced.essential; ++p) {
      weights[p] = 1 + random.uniform();
      keys[p] = random.bits();
    }
  }

  /// The key of a set of rows is the XOR of this and their keys. With 0, the edge of a segment
  /// would hash to 0.
  static constexpr std::uint64_t empty_key = 1;

  /// Takes the key of the rows that stay tight along an edge. The mixing makes the hash non-linear,
  /// or the keys of different edges could cancel.
  static std::uint64_t edge_hash(std::uint64_t key) {
    return (key ^ (key >> 32)) * 0x9e3779b97f4a7c15;
  }

  /// The linear form that is greatest at the root: the negative of the height.
  EQUILASSO_COLD std::vector<double> root_objective() const {
    const Tableau<double> scaled(reduced.polytope, reduced.rows, reduced.extent);
    std::vector<double> form(dimension);
    for (Index j = 0; j < dimension; ++j) {
      for (Index p = 0; p < reduced.essential; ++p) form[j] -= weights[p] * scaled.data(j)[p];
    }
    return form;
  }

  EQUILASSO_COLD std::unique_ptr<TreeNode> blank_node() const {
    return std::make_unique<TreeNode>(
        TreeNode{.table = columns::Storage<double>(stride * (edges + 1)),
                 .costs = std::vector<double>(edges + 1),
                 .weights = std::vector<double>(slots),
                 .slot_rows = std::vector<std::int32_t>(slots),
                 .basic_rows = std::vector<std::int32_t>(edges),
                 .tight = std::vector<RowWord>(words),
                 .branches = std::vector<TreeNode::Branch>(edges)});
  }

  /// Fills a node from a solved vertex. Returns false unless the vertex is simple.
  bool load(const VertexSolver<DoubleDouble>& vertex, TreeNode& node) const {
    const Tableau<DoubleDouble>& tableau = vertex.tableau();
    Index tight_essential = 0;
    for (const Index p : vertex.tight_rows()) tight_essential += p < reduced.essential ? 1 : 0;
    if (tight_essential != dimension) return false;
    for (const Index p : tableau.basis()) {
      if (p >= reduced.essential) return false;
    }
    std::fill(node.tight.begin(), node.tight.end(), RowWord{0});
    for (const Index p : vertex.tight_rows()) add_row(node.tight.data(), reduced.rows[p]);
    Index slot = 0;
    for (Index p = 0; p < reduced.essential; ++p) {
      if (has_row(vertex.tight().data(), p)) continue;
      node.weights[slot] = weights[p];
      node.slot_rows[slot] = static_cast<std::int32_t>(p);
      ++slot;
    }
    node.key = empty_key;
    for (Index k = 0; k < edges; ++k) {
      const Index basic = tableau.basic_row(vertex.edge_columns()[k]);
      node.basic_rows[k] = static_cast<std::int32_t>(basic);
      node.key ^= keys[basic];
      load_column(tableau, vertex.edge_columns()[k], k, node);
    }
    load_column(tableau, dimension, edges, node);
    return true;
  }

  const ReducedPolytope& reduced;
  Index dimension;
  Index edges;                      ///< At each vertex.
  Index slots;                      ///< In a column, with padding.
  Index stride;                     ///< From one column to the next.
  Index words;                      ///< In a set of the caller's rows.
  std::vector<double> weights;      ///< Of each essential row's slack in the height.
  std::vector<std::uint64_t> keys;  ///< Random bits for each essential row, to hash sets of them.

 private:
  /// Copies a column of the tableau to column k of the node.
  EQUILASSO_NOINLINE void load_column(const Tableau<DoubleDouble>& tableau, Index column, Index k,
                                      TreeNode& node) const {
    const DoubleDouble* rates = tableau.rates(column);
    double* out = node.table.data() + k * stride;
    // A slot of padding has slack 1 and rate 0, so it is never met.
    std::fill_n(out, slots, k == edges ? 1.0 : 0.0);
    for (Index slot = 0; slot < reduced.essential - dimension; ++slot) {
      out[slot] = static_cast<double>(rates[node.slot_rows[slot]]);
    }
    for (Index j = 0; j < dimension; ++j) {
      out[slots + j] = static_cast<double>(tableau.direction(column)[j]);
    }
    for (Index p = reduced.essential; p < tableau.size(); ++p) {
      out[slots + dimension + p - reduced.essential] = static_cast<double>(rates[p]);
    }
    DoubleDouble cost = 0;
    for (Index p = 0; p < reduced.essential; ++p) cost = add_product(cost, weights[p], rates[p]);
    node.costs[k] = static_cast<double>(cost);
  }
};

}  // namespace equilasso::detail
