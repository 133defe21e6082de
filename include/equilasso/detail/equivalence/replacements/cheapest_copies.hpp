#pragma once

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

/// For each column, what its whole feature costs: the most that any of its columns does.
EQUILASSO_COLD inline Vector whole_costs(const Owners& owners, Numbers costs) {
  Vector whole = copy_of(costs);
  for (const Indices& columns : owners.groups()) {
    const double cost = largest(gather(costs, columns));
    for (const Index j : columns) whole[j] = cost;
  }
  return whole;
}

/// The first of the cheapest columns in a column's group of copies.
EQUILASSO_NOINLINE inline Index cheapest_copy(const CopyGroups& groups, Numbers costs,
                                              Index column) {
  Index cheapest = groups.first(column);
  for (const Index j : groups.group(column)) {
    if (costs[j] < costs[cheapest]) cheapest = j;
  }
  return cheapest;
}

/// on_cheapest_copies for one linear predictor.
EQUILASSO_COLD inline Model move_to_cheapest_copies(const ReferenceState& state, Numbers costs,
                                                    Model model) {
  const Standardized& z = standardized_of(state.problem);
  for (std::size_t k = 0; k < model.features.size(); ++k) {
    const Index from = model.features[k];
    const Index to = cheapest_copy(state.groups, costs, from);
    const double sign = state.groups.sign(from) * state.groups.sign(to);
    const double coefficient =
        model.coefficients[k] * sign * (z.inverse_scale(to) / z.inverse_scale(from));
    if (to != from && inputs_of(state.problem).has_intercept()) {
      model.intercept += model.coefficients[k] * z.center(from) - coefficient * z.center(to);
    }
    model.features[k] = to;
    model.coefficients[k] = coefficient;
  }
  sort_by_column(model.features, model.coefficients);
  return model;
}

/// The same predictions from the cheapest member of each group of copies.
EQUILASSO_COLD inline Model on_cheapest_copies(const ReferenceState& state, Numbers costs,
                                               const Model& model) {
  return change_each_class(
      model, [&](const Model& part) { return move_to_cheapest_copies(state, costs, part); });
}

}  // namespace equilasso::detail
