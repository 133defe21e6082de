#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "equilasso/detail/geometry/vertices/cone.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// What is learned at one vertex. A *lead* is a set of rows that meet in a vertex: all its tight
/// rows, unless rounding hid some.
struct Survey {
  bool is_vertex = false;
  bool certain = true;
  bool has_edges = false;  ///< False if the cone outgrew its budget.
  std::vector<double> point{};
  std::vector<RowWord> tight{};
  std::vector<RowWord> leads{};  ///< To the neighbours not yet known.
  std::uint64_t edge_sum = 0;    ///< The XOR of a hash of each edge's tight rows.
};

/// Follows every edge of a vertex to its other end, in one precision.
template <class Real>
class EdgeFinder {
 public:
  explicit EdgeFinder(const Outline& outline) : corner_(outline), noise_(outline.noise) {}

  /// Returns false if more precision could give another answer.
  bool survey(RowSetView lead, const RowSetTable& known, Index most_rays, Monitor& monitor,
              Survey& result) {
    using Verdict = typename Corner<Real>::Verdict;
    list_rows(lead, rows_);
    const Verdict verdict = corner_.locate(rows_);
    result.is_vertex = verdict != Verdict::invalid;
    result.certain = verdict == Verdict::certain;
    if (!result.is_vertex) return false;
    const Tableau<Real>& tableau = corner_.tableau();
    result.point.resize(tableau.dimension());
    for (Index j = 0; j < tableau.dimension(); ++j) {
      result.point[j] = static_cast<double>(tableau.point()[j]);
    }
    result.tight.assign(corner_.tight().begin(), corner_.tight().end());
    result.leads.clear();
    result.edge_sum = 0;
    result.has_edges = most_rays > 0 && cone_.build(corner_, most_rays, monitor);
    if (result.has_edges) follow_edges(known, result);
    return result.certain && corner_.is_plain() && (!result.has_edges || cone_.is_plain());
  }

 private:
  void follow_edges(const RowSetTable& known, Survey& result) {
    const Tableau<Real>& tableau = corner_.tableau();
    inverse_slacks_.resize(tableau.size());
    for (Index p = 0; p < tableau.size(); ++p) {
      inverse_slacks_[p] = has_row(result.tight.data(), p) ? 0 : 1 / tableau.slacks()[p];
    }
    for (Index ray = 0; ray < cone_.size(); ++ray) {
      result.edge_sum ^= hash_rows(cone_.zeros(ray));
      if (!find_lead(ray)) {
        result.certain = false;
      } else if (!known.contains(lead_)) {
        result.leads.insert(result.leads.end(), lead_.begin(), lead_.end());
      }
    }
  }

  /// Returns false if no row ends the ray, which in a bounded polytope means rounding error.
  bool find_lead(Index ray) {
    const Tableau<Real>& tableau = corner_.tableau();
    const Index size = tableau.size();
    rates_.assign(columns::padded(size), 0);
    for (Index k = 0; k < std::ssize(corner_.columns()); ++k) {
      const Real weight = cone_.weights(ray)[k];
      if (weight == 0) continue;
      columns::subtract(rates_.data(), rates_.data(), -weight, tableau.rates(corner_.columns()[k]),
                        std::ssize(rates_));
    }
    Real fastest = 0;
    for (Index p = 0; p < size; ++p) fastest = std::min(fastest, rates_[p] * inverse_slacks_[p]);
    if (fastest == 0) return false;
    lead_.assign(cone_.zeros(ray).begin(), cone_.zeros(ray).end());
    const Real length = -1 / fastest;
    for (Index p = 0; p < size; ++p) {
      const bool arrives = tableau.slacks()[p] + length * rates_[p] <= noise_;
      if (arrives && inverse_slacks_[p] != 0) add_row(lead_.data(), p);
    }
    return true;
  }

  Corner<Real> corner_;
  Cone<Real> cone_;
  double noise_;
  Indices rows_;
  std::vector<Real> inverse_slacks_;  // 0 for the tight rows.
  std::vector<Real> rates_;
  std::vector<RowWord> lead_;
};

}  // namespace equilasso::detail
