#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <optional>

#include "equilasso/detail/equivalence/signatures/certification.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/signatures.hpp"
#include "equilasso/geometry/vertex_enumerator.hpp"

namespace equilasso {

struct EnumerationOptions {
  /// A solution is equivalent when its loss is at most (1 + tolerance) times the reference's.
  double tolerance = 0.01;
  /// List only the solutions with exactly the reference's predictions.
  bool strong = false;
  /// The highest dimension whose vertices are listed. The strong polytope's always are.
  Index max_dimension = 20;
  /// The most vertices listed at one dimension.
  Index max_vertices = 100'000;
  /// When a limit ends the listing, go on proving dimensions within tolerance by a bound.
  bool certify_by_bound = true;
};

/// The vertices of one polytope.
struct Level {
  Index dimension = 0;
  Index vertices = 0;
  Index within_tolerance = 0;
  double worst_loss = 0;
  std::optional<double> bound{};  ///< On the loss, by the paper's Theorem 3.1.
  bool complete = true;           ///< Every vertex was seen.
};

/// Why the search went no higher.
enum class Stop {
  tolerance,      ///< The last level has a vertex outside the tolerance.
  max_dimension,  ///< That limit, or `strong`, left directions untried.
  max_vertices,   ///< That limit cut the last level short.
  exhausted,      ///< No direction is left.
};

struct SearchSummary {
  Index nullity = 0;
  double box = 0;
  Vector singular_values{};  ///< Largest first.
  /// The highest dimension whose whole polytope is known to be within tolerance.
  Index certified_dimension = 0;
  Stop stop = Stop::exhausted;
  std::vector<Level> levels{};
  /// False if precision could not decide some vertex or range. Signatures may then be missing.
  bool reliable = true;
};

struct Enumeration;

namespace detail {
class Enumerator;
inline const Extent& extent_of(const Enumeration& enumeration);
}  // namespace detail

struct Enumeration {
  SearchSummary search{};
  Signatures signatures{};

 private:
  friend class detail::Enumerator;
  friend const detail::Extent& detail::extent_of(const Enumeration& enumeration);

  detail::Extent extent_;
};

namespace detail {

/// The range of x on the certified polytope and the solutions kept beyond it.
inline const Extent& extent_of(const Enumeration& enumeration) { return enumeration.extent_; }

/// The range of x on a polytope, given the range of W t.
inline Extent extent_of(const Polytopes& polytopes, const Ranges& moves) {
  const Vector& sizes = space_of(polytopes).frame->sizes;
  Extent extent{sizes + moves.lower, sizes + moves.upper.cwiseMin(polytopes.box())};
  for (Index i = 0; i < sizes.size(); ++i) {
    // A coefficient that is tiny to begin with is not zero for that.
    if (extent.lowest[i] <= std::min(space_of(polytopes).negligible(), 1e-3 * sizes[i]))
      extent.lowest[i] = 0;
  }
  extent.include(sizes);
  return extent;
}

inline Ranges move_ranges(const Polytopes& polytopes, Index dimension, const Execution& execution) {
  const MatrixView w = space_of(polytopes).moves(dimension);
  if (dimension == 0) return {Vector::Zero(w.rows()), Vector::Zero(w.rows())};
  return linear_ranges(polytopes.polytope(dimension), w, execution);
}

inline void check_enumeration_options(const EnumerationOptions& options) {
  check_tolerance(options.tolerance);
  require(options.max_dimension >= 0, "max_dimension must not be negative, but is ",
          options.max_dimension);
  require(options.max_vertices >= 1, "max_vertices must be at least 1, but is ",
          options.max_vertices);
}

/// The paper's Algorithm 1.
class Enumerator {
 public:
  Enumerator(const Polytopes& polytopes, const EnumerationOptions& options, double noise,
             const Execution& execution)
      : polytopes_(polytopes),
        options_(options),
        noise_(noise),
        execution_(execution),
        limit_(loss_limit(polytopes.reference(), options.tolerance)),
        loss_(polytopes),
        store_(space_of(polytopes).frame, polytopes.reference().model),
        extent_{space_of(polytopes).frame->sizes, space_of(polytopes).frame->sizes},
        search_{polytopes.nullity(), polytopes.box(), polytopes.singular_values()} {}

  Enumeration run() && {
    search_.stop = climb();
    const Ranges moves = certify();
    search_.reliable = search_.reliable && moves.converged;
    extent_.include(extent_of(polytopes_, moves));
    for (Index number = 0; number < store_.size(); ++number) {
      if (store_.entry(number).dimension > search_.certified_dimension) {
        extent_.include(store_.coordinates(number));
      } else {
        store_.for_dropped(number, [&](Index i) { extent_.lowest[i] = 0; });
      }
    }
    Enumeration found;
    found.search = std::move(search_);
    found.signatures = Signatures(std::move(store_));
    found.extent_ = std::move(extent_);
    return found;
  }

 private:
  Stop climb() {
    for (const Index dimension : polytopes_.dimensions()) {
      const bool is_strong = dimension == search_.nullity;
      if (!is_strong && (options_.strong || dimension > options_.max_dimension)) {
        return Stop::max_dimension;
      }
      Level& level = search_.levels.emplace_back();
      level = {.dimension = dimension, .bound = polytopes_.theorem_bound(dimension)};
      const VertexSummary summary = list_vertices(level);
      level.complete = summary.complete && summary.reliable;
      search_.reliable = search_.reliable && summary.reliable;
      if (level.within_tolerance < level.vertices) return Stop::tolerance;
      // A convex loss is largest at a vertex, and on the strong polytope it is constant.
      if (level.complete || is_strong) search_.certified_dimension = dimension;
      if (level.vertices == options_.max_vertices && !summary.complete) return Stop::max_vertices;
    }
    return Stop::exhausted;
  }

  VertexSummary list_vertices(Level& level) {
    loss_.reach(level.dimension);
    store_.set_moves(space_of(polytopes_).moves(level.dimension));
    Monitor monitor({.threads = execution_.threads}, {});
    const auto visit = [&](const VertexBlock& block) {
      take(block, level, monitor);
      return true;
    };
    return enumerate_vertices(polytopes_.polytope(level.dimension), visit,
                              {.max_vertices = options_.max_vertices, .noise = noise_}, execution_);
  }

  void take(const VertexBlock& block, Level& level, Monitor& monitor) {
    const MatrixView points = block.points();
    const Vector values =
        level.dimension == search_.nullity
            ? Vector(Vector::Constant(block.size(), anchor_of(polytopes_.reference()).fit.value))
            : loss_.values(points, monitor);
    const Index features = std::ssize(polytopes_.support());
    std::vector<SignatureStore::Word> dropped(store_.words());
    level.vertices += block.size();
    for (Index v = 0; v < block.size(); ++v) {
      const double loss = space_of(polytopes_).setup().objective->metric(values[v]);
      level.worst_loss = std::max(level.worst_loss, loss);
      if (!(loss <= limit_)) continue;
      ++level.within_tolerance;
      const auto tight = block.tight_rows(v);
      std::copy_n(tight.begin(), std::min(tight.size(), dropped.size()), dropped.begin());
      dropped.back() &= (SignatureStore::Word{1} << (features % 64)) - 1;  // not the box's rows
      store_.add(points.col(v), dropped.data(), loss, [&](const Vector& x) { extent_.include(x); });
    }
  }

  /// Raises the certified dimension by a bound where it may. Returns the range of W t there.
  Ranges certify() {
    const bool was_cut = search_.stop == Stop::max_dimension || search_.stop == Stop::max_vertices;
    if (was_cut && options_.certify_by_bound && !options_.strong) {
      Indices higher = polytopes_.dimensions();
      std::erase_if(higher, [&](Index d) { return d <= search_.certified_dimension; });
      if (auto certificate = Certifier(polytopes_, loss_, limit_, execution_).highest(higher)) {
        search_.certified_dimension = certificate->dimension;
        return std::move(certificate->moves);
      }
    }
    return move_ranges(polytopes_, search_.certified_dimension, execution_);
  }

  const Polytopes& polytopes_;
  const EnumerationOptions& options_;
  double noise_;
  const Execution& execution_;
  double limit_;
  PolytopeLoss loss_;
  SignatureStore store_;
  Extent extent_;
  SearchSummary search_;
};

}  // namespace detail

/// Lists the vertices of ever larger polytopes, until one of them is outside the tolerance or a
/// limit is reached, and keeps the distinct supports of those within it.
inline Enumeration enumerate_signatures(const Polytopes& polytopes,
                                        const EnumerationOptions& options = {},
                                        const Execution& execution = {}) {
  detail::check_enumeration_options(options);
  // Rows that miss each other by about the noise level are undecidable, but not at another level.
  Enumeration found;
  for (const double noise : {1e-12, 1e-10, 1e-14}) {
    found = Enumeration();  // frees the last attempt first
    found = detail::Enumerator(polytopes, options, noise, execution).run();
    if (found.search.reliable) break;
  }
  return found;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
