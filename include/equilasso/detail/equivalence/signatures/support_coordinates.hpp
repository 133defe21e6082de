#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/known_copies.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

/// The coordinates of the geometry: x_i is the standardised size of the reference's i-th penalised
/// coefficient, so that x >= 0 keeps every sign. It turns them back into models, and holds nothing
/// of the data.
struct SupportCoordinates {
  /// A column that a coordinate can be given to. Its coefficient is then unit * x.
  struct Member {
    Index column;  ///< Of the data.
    double unit;
    double center;
  };

  Indices support{};
  Vector sizes{};  ///< x at the reference.
  Vector signs{};
  /// For each coordinate, its column of the support and then that column's merged copies.
  std::vector<std::vector<Member>> members{};
  Model fixed{};  ///< The intercept and the unpenalised features, at x = 0.
  /// For each coordinate, its feature. It is empty where signatures go by their columns.
  Indices features{};
  /// For each coordinate, its class. It is empty where there is one linear predictor.
  Indices outputs{};

  Index size() const { return std::ssize(support); }
  Index feature(Index i) const { return features.empty() ? support[i] : features[i]; }

  Index output(Index i) const { return outputs.empty() ? 0 : outputs[i]; }

  /// The features that have no coordinate left once these, given ascending, are dropped.
  EQUILASSO_NOINLINE Indices lost_features(const Indices& dropped) const {
    Indices lost;
    for (const Index i : dropped) lost.push_back(feature(i));
    if (features.empty()) return lost;
    Indices kept;
    for (const Index i : all_except(indices_below(size()), dropped)) kept.push_back(feature(i));
    return all_except(distinct(lost), distinct(kept));
  }

  /// The model at x. Coordinate i goes to its member number choices[i], or else to its first.
  EQUILASSO_NOINLINE Model model(const Vector& x, double loss, const Indices& choices = {}) const {
    std::vector<Model> parts = split_by_class(fixed);
    for (Index i = 0; i < size(); ++i) {
      if (x[i] == 0) continue;
      const Member& member = members[i][choices.empty() ? 0 : choices[i]];
      const double coefficient = member.unit * x[i];
      Model& part = parts[output(i)];
      part.features.push_back(member.column);
      part.coefficients.push_back(coefficient);
      part.intercept -= coefficient * member.center;
    }
    for (Model& part : parts) {
      part.loss = loss;
      if (!std::is_sorted(part.features.begin(), part.features.end())) {
        sort_by_column(part.features, part.coefficients);
      }
    }
    return join_classes(std::move(parts));
  }
};

EQUILASSO_COLD inline SupportCoordinates coordinates_of(const ReferenceState& state) {
  const Problem& problem = state.problem;
  const Standardized& z = standardized_of(problem);
  SupportCoordinates coordinates{.support = state.support()};
  coordinates.sizes = zeros(coordinates.size());
  coordinates.signs = zeros(coordinates.size());
  coordinates.members = std::vector<std::vector<SupportCoordinates::Member>>(coordinates.size());
  Fit unpenalized = state.fit;
  for (Index i = 0; i < coordinates.size(); ++i) {
    const Index j = coordinates.support[i];
    double& value = unpenalized.values[place_in(unpenalized.columns, j)];
    coordinates.sizes[i] = std::abs(value);
    coordinates.signs[i] = std::copysign(1.0, value);
    value = 0;
    for (const Index column : state.groups.group(j)) {
      if (column != j && !copies_of(problem).merged) continue;
      const double sign = coordinates.signs[i] * (column != j ? state.groups.sign(column) : 1);
      const double center = inputs_of(problem).has_intercept() ? z.center(column) : 0;
      coordinates.members[i].push_back(
          {z.data_column(column), sign * z.inverse_scale(column), center});
    }
    if (z.outputs() == 1) continue;
    coordinates.features.push_back(z.data_column(j));
    coordinates.outputs.push_back(z.output(j));
  }
  coordinates.fixed = problem.model(unpenalized);
  return coordinates;
}

/// The least and the greatest value that each coordinate takes.
struct CoordinateRanges {
  Vector lowest{};
  Vector highest{};

  EQUILASSO_NOINLINE void widen(const Vector& low, const Vector& high) {
    for (Index i = 0; i < lowest.size(); ++i) {
      lowest[i] = std::min(lowest[i], low[i]);
      highest[i] = std::max(highest[i], high[i]);
    }
  }
  void include(const Vector& x) { widen(x, x); }
};

}  // namespace equilasso::detail
