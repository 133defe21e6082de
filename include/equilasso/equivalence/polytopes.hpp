#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>
#include <optional>

#include "equilasso/equivalence/reference.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso {

class Polytopes;

namespace detail {
class NestedPolytopes;
const NestedPolytopes& nested_of(const Polytopes& polytopes);
}  // namespace detail

/// The nested polytopes around a reference. With b the sizes of its standardised coefficients, and
/// W the d directions that change its predictions least, the polytope of dimension d is
///
///     x = b + W t,    x >= 0,    x - b <= box.
class Polytopes {
 public:
  explicit Polytopes(Reference reference, const Execution& execution = {});

  const Reference& reference() const { return reference_; }

  /// The columns that move: the reference's penalised features. With several classes they are
  /// numbered as in Fit.
  const Indices& support() const;

  /// Of the support's standardised columns over the root of the number of rows, largest first.
  Vector singular_values() const;

  /// The dimension of the strong polytope, where predictions do not change at all.
  Index nullity() const;

  /// The largest entry of b, or more if the strong polytope needs it.
  double box() const;

  /// The dimensions that the search visits, rising. None parts two singular values that are equal,
  /// since the basis between those is arbitrary.
  Indices dimensions() const;

  /// In the coordinates t. Row i is tight where support()[i] is dropped; the box's rows follow.
  Polytope polytope(Index dimension) const;

  /// The model at a point t of any of the polytopes, with its loss computed from the rows.
  Model model(const VectorView& point) const;

  /// The bound of the paper's Theorem 3.1 on the loss in a polytope, if the loss has one.
  std::optional<double> theorem_bound(Index dimension) const;

 private:
  friend const detail::NestedPolytopes& detail::nested_of(const Polytopes& polytopes);

  Reference reference_;
  std::shared_ptr<const detail::NestedPolytopes> nested_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/signatures/polytopes.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
