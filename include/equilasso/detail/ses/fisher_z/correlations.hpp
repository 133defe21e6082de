#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include "equilasso/detail/data/moments.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/ses/basis.hpp"

namespace equilasso::detail {

/// The outcome less its offset, centred and of unit variance.
inline Vector standardized_outcome(const Outcome& y) {
  Vector values = y.offset.size() > 0 ? difference(y.y, y.offset) : y.y;
  const Index n = values.size();
  const double magnitude = max_norm(values);
  require(std::isfinite(magnitude), "the outcome less its offset overflows; rescale them");
  require(largest(values) - smallest(values) > rounding_spread * magnitude,
          "the outcome is constant: every row is ", values[0]);

  // Dividing by a power of two is exact, and keeps the squares from overflowing or vanishing.
  for (Index i = 0; i < n; ++i) values[i] = std::ldexp(values[i], -std::ilogb(magnitude));
  // The second pass removes the rounding error of the first mean.
  for (int pass = 0; pass < 2; ++pass) {
    const double mean = sum(values) / static_cast<double>(n);
    for (Index i = 0; i < n; ++i) values[i] -= mean;
  }
  return divided(values, std::sqrt(squared_norm(values) / static_cast<double>(n)));
}

/// The correlations that SES asks for: of each feature with the outcome, and of each feature in
/// play with each selected one. Knowing them, a test does not read the rows.
class Correlations {
 public:
  Correlations(const Design& x, const Outcome& y)
      : z_(standardized_for_tests(x, y)),
        outcome_(standardized_outcome(y)),
        with_outcome_(correlate(indices_below(x.cols()), outcome_)),
        selection_number_(x.cols(), never_selected),
        with_selected_(x.cols()) {}

  const Standardized& features() const { return z_; }
  const Vector& outcome() const { return outcome_; }  ///< Centred, and of unit variance.
  double with_outcome(Index j) const { return with_outcome_[j]; }

  double between(Index a, Index b) const {
    if (is_stored(a, b)) return with_selected_[b][selection_number_[a]];
    if (is_stored(b, a)) return with_selected_[a][selection_number_[b]];
    return correlate({&a, 1}, z_.column(b))[0];
  }

  /// `in_play` may only shrink from one call to the next.
  void select(Index feature, const Indices& in_play) {
    selection_number_[feature] = selections_++;
    const Vector values = correlate(in_play, z_.column(feature));
    for (Index k = 0; k < values.size(); ++k) with_selected_[in_play[k]].push_back(values[k]);
  }

 private:
  static constexpr Index never_selected = std::numeric_limits<Index>::max();

  /// Whether `selected` was selected while `other` was still in play.
  bool is_stored(Index selected, Index other) const {
    return selection_number_[selected] < std::ssize(with_selected_[other]);
  }

  Vector correlate(IndexList columns, const Vector& standardized) const {
    return divided(z_.dots(columns, standardized), static_cast<double>(z_.rows()));
  }

  Standardized z_;
  Vector outcome_;
  Vector with_outcome_;
  Indices selection_number_;                        // 0 for the feature selected first, and so on
  std::vector<std::vector<double>> with_selected_;  // by feature, then by selection number
  Index selections_ = 0;
};

}  // namespace equilasso::detail
