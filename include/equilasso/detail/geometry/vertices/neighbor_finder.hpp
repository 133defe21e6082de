#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "equilasso/detail/geometry/vertices/tangent_cone.hpp"
#include "equilasso/detail/geometry/vertices/vertex_solver.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// What is learned about a *candidate*: a set of rows that should meet in a vertex. It holds all
/// the vertex's tight rows, unless rounding hid some.
struct VertexReport {
  bool is_vertex = false;
  bool certain = true;
  bool has_edges = false;  ///< False if the tangent cone had too many rays.
  std::vector<double> point{};
  std::vector<RowWord> tight{};
  std::vector<RowWord> neighbors{};  ///< A candidate for each neighbour that is not yet known.
  std::uint64_t edge_checksum = 0;   ///< The XOR of a hash of each edge's tight rows.
};

/// Computes a vertex and follows each of its edges to the other end, in one precision.
template <class Real>
class NeighborFinder {
 public:
  EQUILASSO_COLD explicit NeighborFinder(const ReducedPolytope& reduced)
      : vertex_(reduced),
        noise_(reduced.noise),
        inverse_slacks_(reduced.rows.size()),
        rates_(columns::padded(std::ssize(reduced.rows))),
        neighbor_(vertex_.tight().size()) {}

  EQUILASSO_COLD ~NeighborFinder() = default;

  /// With `most_rays` 0 it looks for no edges. Returns false if more precision could give another
  /// report.
  EQUILASSO_NOINLINE bool examine(RowSetView candidate, const RowSetTable& known, Index most_rays,
                                  Monitor& monitor, VertexReport& report) {
    list_rows(candidate, rows_);
    const VertexVerdict verdict = vertex_.solve_with_best_basis(rows_);
    report.is_vertex = verdict != VertexVerdict::invalid;
    report.certain = verdict == VertexVerdict::certain;
    if (!report.is_vertex) return false;
    const Tableau<Real>& tableau = vertex_.tableau();
    report.point.resize(tableau.dimension());
    for (Index j = 0; j < tableau.dimension(); ++j) {
      report.point[j] = static_cast<double>(tableau.point()[j]);
    }
    report.tight.clear();
    append_rows(vertex_.tight(), report.tight);
    report.neighbors.clear();
    report.edge_checksum = 0;
    report.has_edges = most_rays > 0 && cone_.build(vertex_, most_rays, monitor);
    if (report.has_edges) follow_edges(known, report);
    return report.certain && vertex_.is_clear_cut() && (!report.has_edges || cone_.is_clear_cut());
  }

 private:
  void follow_edges(const RowSetTable& known, VertexReport& report) {
    const Tableau<Real>& tableau = vertex_.tableau();
    for (Index p = 0; p < tableau.size(); ++p) {
      inverse_slacks_[p] = has_row(report.tight.data(), p) ? 0 : 1 / tableau.slacks()[p];
    }
    for (Index ray = 0; ray < cone_.size(); ++ray) {
      report.edge_checksum ^= hash_rows(cone_.zeros(ray));
      if (!find_neighbor(ray)) {
        report.certain = false;
      } else if (!known.contains(neighbor_)) {
        append_rows(neighbor_, report.neighbors);
      }
    }
  }

  /// The ratio test along a ray. Sets neighbor_ to the rows that are tight at its end. Returns
  /// false if no row ends it, which in a bounded polytope means rounding error.
  bool find_neighbor(Index ray) {
    const Tableau<Real>& tableau = vertex_.tableau();
    const Index size = tableau.size();
    std::fill(rates_.begin(), rates_.end(), Real{0});
    for (Index k = 0; k < std::ssize(vertex_.edge_columns()); ++k) {
      const Real weight = cone_.weights(ray)[k];
      if (weight == 0) continue;
      columns::subtract(rates_.data(), rates_.data(), -weight,
                        tableau.rates(vertex_.edge_columns()[k]), std::ssize(rates_));
    }
    Real fastest = 0;  // The most negative rate / slack.
    for (Index p = 0; p < size; ++p) fastest = std::min(fastest, rates_[p] * inverse_slacks_[p]);
    if (fastest == 0) return false;
    std::copy_n(cone_.zeros(ray).data(), neighbor_.size(), neighbor_.data());
    const Real length = -1 / fastest;
    // Without noise, the row that ends the ray is still left with the rounding of its own slack.
    constexpr double rounding = 8 * precision_of<Real>;
    for (Index p = 0; p < size; ++p) {
      const Real slack = tableau.slacks()[p];
      const bool ends_tight =
          slack + length * rates_[p] <= std::max(noise_, rounding * rough_size(slack));
      if (ends_tight && inverse_slacks_[p] != 0) add_row(neighbor_.data(), p);
    }
    return true;
  }

  VertexSolver<Real> vertex_;
  TangentCone<Real> cone_;
  double noise_;
  Indices rows_;
  std::vector<Real> inverse_slacks_;  // 0 for the tight rows.
  std::vector<Real> rates_;
  std::vector<RowWord> neighbor_;
};

/// The rays that a tangent cone may have before it counts as too large to be worth finding yet.
inline Index most_rays_at_first(Index dimension) { return 256 + 8 * dimension; }

/// Examines a candidate in doubles, and again in more precision unless the result is clear-cut.
/// It serves one polytope and one thread.
class VertexExaminer {
 public:
  VertexExaminer() = default;
  EQUILASSO_COLD ~VertexExaminer() = default;

  EQUILASSO_COLD void examine(const ReducedPolytope& reduced, RowSetView candidate,
                              const RowSetTable& known, Index most_rays, Monitor& monitor,
                              VertexReport& report) {
    if (!quick_) quick_ = std::make_unique<NeighborFinder<double>>(reduced);
    if (quick_->examine(candidate, known, most_rays, monitor, report)) return;
    if (!precise_) precise_ = std::make_unique<NeighborFinder<DoubleDouble>>(reduced);
    precise_->examine(candidate, known, most_rays, monitor, report);
  }

 private:
  std::unique_ptr<NeighborFinder<double>> quick_;
  std::unique_ptr<NeighborFinder<DoubleDouble>> precise_;
};

}  // namespace equilasso::detail
