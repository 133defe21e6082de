#pragma once

#include "equilasso/detail/push_options.hpp"

#include <concepts>
#include <utility>

#include "equilasso/data/design.hpp"
#include "equilasso/data/outcome.hpp"

namespace equilasso {

/// The result of testing one feature against the outcome. The default is "no evidence": p = 1.
struct Association {
  double log_p = 0;      ///< The natural logarithm of the p-value.
  double statistic = 0;  ///< Larger is stronger.
};

/// The values of log p that the search needs exactly: those above `above`, and up to `up_to`. A
/// test whose log p lies outside may stop early, and give any value on the same side of the range.
struct LogPRange {
  double above = -detail::infinity;
  double up_to = 0;
};

/// test(feature) gives its Association with the outcome, given a fixed set of other features. If
/// there is a test(feature, LogPRange), which may stop early, that is called instead.
template <class T>
concept ConditionalTest = std::move_constructible<T> && requires(const T test, Index feature) {
  { test(feature) } -> std::same_as<Association>;
};

/// A test tied to some data. given(features) gives a ConditionalTest, and does the work that all
/// tests given those features share. Both are called from several threads at once.
///
/// It may also have select(feature, in_play), which is called each time a feature is selected,
/// while no test is running. `in_play` lists the features not yet dropped; later tests concern only
/// those.
template <class T>
concept BoundTest = requires(const T test, const Indices features) {
  { test.given(features) } -> ConditionalTest;
};

/// A policy whose bind(x, y) gives a BoundTest, or throws InvalidInput for data it cannot test.
template <class T>
concept IndependenceTest = requires(const T test, const Design x, const Outcome y) {
  test.bind(x, y);
}
&&BoundTest<decltype(std::declval<const T&>().bind(
    std::declval<const Design&>(), std::declval<const Outcome&>()))>&& std::copy_constructible<T>;

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
