#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/signatures/certification.hpp"
#include "equilasso/detail/equivalence/signatures/polytope_loss.hpp"
#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/levels.hpp"
#include "equilasso/equivalence/polytopes.hpp"
#include "equilasso/geometry/vertex_enumerator.hpp"

// The signatures around a reference: the subsets of its features that predict almost as well.
// Moving the coefficients along the directions of least singular value changes the predictions
// least, and keeping their signs confines the move to a polytope, at whose vertices features drop
// out. The vertices are listed for one direction, then two, and so on, until one is out of
// tolerance. This is Algorithm 1 of Pantazis, Lagani, Charonyktakis and Tsamardinos, "Multiple
// Equivalent Solutions for the Lasso" (arXiv:1710.04995).

namespace equilasso::detail {

class Enumerator {
 public:
  /// `noise` is that of VertexOptions. The summary and the store are filled by run().
  EQUILASSO_COLD Enumerator(const Polytopes& polytopes, const EnumerationOptions& options,
                            double noise, const Execution& execution, SearchSummary& search,
                            SignatureStore& store)
      : polytopes_(polytopes),
        nested_(nested_of(polytopes)),
        options_(options),
        noise_(noise),
        execution_(execution),
        limit_(loss_limit(polytopes.reference().model.loss, options.tolerance)),
        loss_(nested_),
        search_(search),
        store_(store) {}

  /// Leaves the store's ranges covering the certified polytope and the solutions kept beyond it.
  EQUILASSO_COLD void run() {
    search_ = {polytopes_.nullity(), polytopes_.box(), polytopes_.singular_values()};
    search_.stop = list_levels();
    const Ranges moves = certify();
    search_.reliable = search_.reliable && moves.converged;
    const CoordinateRanges certified = nested_.coordinate_ranges(moves);
    store_.ranges().widen(certified.lowest, certified.highest);
    include_kept_solutions();
  }

 private:
  EQUILASSO_COLD Stop list_levels() {
    for (const Index dimension : nested_.dimensions()) {
      const bool is_strong = dimension == search_.nullity;
      if (!is_strong && (options_.strong || dimension > options_.max_dimension)) {
        return Stop::max_dimension;
      }
      Level level{.dimension = dimension, .bound = polytopes_.theorem_bound(dimension)};
      const VertexSummary summary = list_vertices(level);
      level.complete = summary.complete && summary.reliable;
      search_.levels.push_back(level);
      search_.reliable = search_.reliable && summary.reliable;
      if (level.within_tolerance < level.vertices) return Stop::tolerance;
      // A convex loss is largest at a vertex, and on the strong polytope it is constant.
      if (level.complete || is_strong) search_.certified_dimension = dimension;
      if (level.vertices == options_.max_vertices && !summary.complete) return Stop::max_vertices;
    }
    return Stop::exhausted;
  }

  EQUILASSO_COLD VertexSummary list_vertices(Level& level) {
    loss_.extend_to(level.dimension);
    store_.set_basis(nested_.basis(level.dimension));
    const Execution unreported{.threads = execution_.threads};  // enumerate_vertices reports
    Monitor monitor(unreported, {});
    const auto visit = [&](const VertexBlock& block) {
      keep_within_tolerance(block, level, monitor);
      return true;
    };
    return enumerate_vertices(nested_.polytope(level.dimension), visit,
                              {.max_vertices = options_.max_vertices, .noise = noise_}, execution_);
  }

  EQUILASSO_NOINLINE void keep_within_tolerance(const VertexBlock& block, Level& level,
                                                Monitor& monitor) {
    using Word = SignatureStore::Word;
    const Objective& objective = objective_of(nested_.problem());
    const MatrixView points = block.points();
    const Vector values = level.dimension == search_.nullity
                              ? filled(block.size(), nested_.fit().value)
                              : loss_.values(points, monitor);
    // The first rows of the polytope stand for the features, and the rest for the box.
    const Word features_in_last_word =
        (Word{1} << (nested_.size() % SignatureStore::word_bits)) - 1;
    std::vector<Word> dropped(store_.words());
    level.vertices += block.size();
    for (Index v = 0; v < block.size(); ++v) {
      const double loss = objective.metric(values[v]);
      level.worst_loss = std::max(level.worst_loss, loss);
      if (!(loss <= limit_)) continue;
      ++level.within_tolerance;
      const auto tight = block.tight_rows(v);
      std::copy_n(tight.data(), std::min(tight.size(), dropped.size()), dropped.data());
      dropped.back() &= features_in_last_word;
      store_.add({points.data() + v * points.outerStride(), points.rows()}, dropped.data(), loss);
    }
  }

  /// Raises the certified dimension by a bound where it may. Returns the range of W t there.
  EQUILASSO_COLD Ranges certify() {
    const bool was_cut = search_.stop == Stop::max_dimension || search_.stop == Stop::max_vertices;
    if (was_cut && options_.certify_by_bound && !options_.strong) {
      Certificate certificate =
          Certifier(nested_, loss_, limit_, execution_).highest_above(search_.certified_dimension);
      if (certificate.dimension > 0) {
        search_.certified_dimension = certificate.dimension;
        return std::move(certificate.moves);
      }
    }
    return nested_.move_ranges(search_.certified_dimension, execution_);
  }

  EQUILASSO_NOINLINE void include_kept_solutions() {
    CoordinateRanges& ranges = store_.ranges();
    for (Index number = 0; number < store_.size(); ++number) {
      if (store_.entry(number).dimension > search_.certified_dimension) {
        ranges.include(store_.solution(number));
      } else {  // it is covered already, but a linear program's zero is not exact
        store_.for_dropped(number, [&](Index i) { ranges.lowest[i] = 0; });
      }
    }
  }

  const Polytopes& polytopes_;
  const NestedPolytopes& nested_;
  const EnumerationOptions& options_;
  double noise_;
  const Execution& execution_;
  double limit_;
  PolytopeLoss loss_;
  SearchSummary& search_;
  SignatureStore& store_;
};

}  // namespace equilasso::detail
