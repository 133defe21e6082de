#include "commands/spread.hpp"

#include <cmath>
#include <map>
#include <variant>

namespace equilasso::cli {

double spread_of(const Dataset& data, Index column) {
  const Vector x =
      std::visit([&](const auto& matrix) { return Vector(matrix.col(column)); }, data.features);
  double all = 0;
  double known = 0;
  double mean = 0;
  double squares = 0;
  for (Index i = 0; i < x.size(); ++i) {  // West's update
    const double weight = data.weights ? (*data.weights)[i] : 1;
    all += weight;
    if (std::isnan(x[i]) || weight == 0) continue;
    known += weight;
    const double step = x[i] - mean;
    mean += step * (weight / known);
    squares += weight * step * (x[i] - mean);
  }
  return std::sqrt(squares / all);
}

Indices by_weight(const Dataset& data, const Model& model) {
  std::multimap<double, Index> ranked;
  for (const Index j : model.features) {
    ranked.emplace(-std::abs(model.coefficient(j)) * spread_of(data, j), j);
  }
  Indices order;
  for (const auto& [weight, j] : ranked) order.push_back(j);
  return order;
}

}  // namespace equilasso::cli
