#include "commands/spread.hpp"

#include <cmath>
#include <map>
#include <vector>

namespace equilasso::cli {

namespace {

struct ColumnMoments {
  double mean;
  double spread;
};

ColumnMoments moments_of_column(const Run& session, Index column) {
  const Dataset& data = session.data();
  const Design design = session.design();
  const Design::Column stored = design.column(column);
  std::vector<double> x(design.rows());
  for (Index k = 0; k < stored.size; ++k) x[stored.row(k)] = stored.values[k];
  double all = 0;
  double known = 0;
  double mean = 0;
  double squares = 0;
  for (Index i = 0; i < design.rows(); ++i) {  // West's update
    const double weight = data.weights ? (*data.weights)[i] : 1;
    all += weight;
    if (std::isnan(x[i]) || weight == 0) continue;
    known += weight;
    const double step = x[i] - mean;
    mean += step * (weight / known);
    squares += weight * step * (x[i] - mean);
  }
  return {mean, std::sqrt(squares / all)};
}

}  // namespace

double mean_of(const Run& session, Index column) { return moments_of_column(session, column).mean; }

double spread_of(const Run& session, Index column) {
  return moments_of_column(session, column).spread;
}

Indices by_weight(const Run& session, const Model& model) {
  std::multimap<double, Index> ranked;
  for (const Index j : model.features) {
    ranked.emplace(-std::abs(model.coefficient(j)) * spread_of(session, j), j);
  }
  Indices order;
  for (const auto& [weight, j] : ranked) order.push_back(j);
  return order;
}

}  // namespace equilasso::cli
