#pragma once

#include <numeric>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/ses/basis.hpp"

namespace equilasso::detail {

/// The correlations that SES asks for: of each feature with the outcome, and of each feature in
/// play with each selected one. Knowing them, a test does not touch the rows.
class Correlations {
 public:
  Correlations(const Design& x, const Outcome& y)
      : z_(standardized_for_tests(x, y)),
        outcome_(standardized_outcome(y)),
        turns_(x.cols(), never),
        with_selected_(x.cols()) {
    Indices all(x.cols());
    std::iota(all.begin(), all.end(), Index{0});
    with_outcome_ = against(all, outcome_);
  }

  const Standardized& features() const { return z_; }
  const Vector& outcome() const { return outcome_; }  ///< Centred, and of unit variance.
  double with_outcome(Index j) const { return with_outcome_[j]; }

  double between(Index a, Index b) const {
    if (turns_[a] < std::ssize(with_selected_[b])) return with_selected_[b][turns_[a]];
    if (turns_[b] < std::ssize(with_selected_[a])) return with_selected_[a][turns_[b]];
    return against({&a, 1}, z_.column(b))[0];
  }

  /// `in_play` may only shrink from one call to the next.
  void select(Index feature, const Indices& in_play) {
    turns_[feature] = selections_++;
    const Vector values = against(in_play, z_.column(feature));
    for (Index k = 0; k < values.size(); ++k) with_selected_[in_play[k]].push_back(values[k]);
  }

 private:
  static constexpr Index never = std::numeric_limits<Index>::max();

  static Vector standardized_outcome(const Outcome& y) {
    Vector values = y.y;
    if (y.offset.size() > 0) values -= y.offset;
    const double largest = values.cwiseAbs().maxCoeff();
    require(std::isfinite(largest), "the outcome less its offset overflows; rescale them");
    require(values.maxCoeff() - values.minCoeff() > 8 * epsilon * largest,
            "the outcome is constant: every row is ", values[0]);
    for (double& value : values) value = std::ldexp(value, -std::ilogb(largest));  // exact
    values.array() -= values.mean();
    values.array() -= values.mean();
    return values / std::sqrt(values.squaredNorm() / static_cast<double>(values.size()));
  }

  Vector against(IndexList columns, const Vector& v) const {
    return z_.dots(columns, v) / static_cast<double>(z_.rows());
  }

  Standardized z_;
  Vector outcome_;
  Vector with_outcome_;
  Indices turns_;  // when each feature was selected
  std::vector<std::vector<double>> with_selected_;
  Index selections_ = 0;
};

}  // namespace equilasso::detail
