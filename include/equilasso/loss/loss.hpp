#pragma once

#include "equilasso/detail/push_options.hpp"

#include <concepts>
#include <string_view>
#include <utility>

#include "equilasso/core/types.hpp"
#include "equilasso/data/outcome.hpp"

namespace equilasso {

/// A loss tied to some rows: a convex function f of their linear predictor eta, which is 0 for a
/// perfect fit. Its members are called from several threads at once.
///
///     evaluate(eta, gradient)    returns f and writes its gradient
///     curvature(eta, diagonal)   writes the diagonal of its Hessian
///     metric(f)                  the reported loss D, which rises with f
///
/// These members are used when they are there:
///
///     value(eta)                 f alone, where that is cheaper
///     hessian(eta)               for a loss that is not a sum over rows: a function (v, out) that
///                                writes the Hessian times v. curvature() then bounds it above.
///     initial_intercept(offset)  a good start for the intercept
///     score(eta)                 a measure for held-out rows; NaN where it is not defined
///     curvature_bound(eta, reach, diagonal)
///                                writes c with f(eta + e) <= f + gradient . e + sum(c e^2) / 2
///                                for all |e| <= reach. It lets a bound certify dimensions.
///     theorem_bound(sigma)       L with D(eta + Z W t) <= D(eta) + L |t|, given the singular
///                                values of Z W / sqrt(n): the paper's Theorem 3.1
template <class T>
concept BoundLoss = requires(const T loss, const VectorView eta, VectorSpan out, double value) {
  { loss.evaluate(eta, out) } -> std::convertible_to<double>;
  loss.curvature(eta, out);
  { loss.metric(value) } -> std::convertible_to<double>;
};

namespace detail {

// Under a return-type requirement instead, GCC would not name the member that is missing.
template <class T>
using BoundBy = decltype(std::declval<const T&>().bind(std::declval<const Outcome&>(),
                                                       std::declval<const Vector&>()));

}  // namespace detail

/// A policy whose bind(outcome, weights) gives a BoundLoss. The weights sum to 1, and are
/// positive unless the traits allow zeros.
///
/// It may also have `static constexpr LossTraits traits`, and check(outcome, weights), which throws
/// InvalidInput for an outcome that cannot be fitted. There a weight can be 0.
///
/// If it has classes(outcome), which returns their names, each class gets a linear predictor: eta
/// holds all the rows of class 0, then those of class 1, and so on. Adding one constant to all of a
/// row's predictors must then change nothing.
template <class T>
concept Loss = requires(const T loss, const Outcome outcome, const Vector weights) {
  loss.bind(outcome, weights);
}
&&BoundLoss<detail::BoundBy<T>>&& std::copy_constructible<T>;

/// What folds are balanced on.
enum class Strata { none, classes, events };

/// What cross-validation does with score().
enum class ScoreRole {
  report,    ///< Lambda is chosen by the held-out loss.
  minimize,  ///< Lambda is chosen by the score, and ties by the held-out loss.
  maximize,
};

struct LossTraits {
  std::string_view name = "custom";
  bool least_squares = false;    ///< f is exactly sum(w (y - eta)^2) / 2.
  bool shift_invariant = false;  ///< Adding a constant to eta changes nothing: no intercept.
  Strata strata = Strata::none;
  std::string_view score_name{};  ///< Empty when there is no score().
  ScoreRole score_role = ScoreRole::report;
  /// bind() ignores rows of weight 0 itself, which saves taking them out of every vector.
  bool takes_zero_weights = false;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
