#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "equilasso/equivalence/reference.hpp"

namespace equilasso::detail {

/// The coordinates of the geometry: x_i is the standardised size of the reference's i-th penalised
/// coefficient, so that x >= 0 keeps every sign. It turns them back into models, and holds nothing
/// of the data.
struct SupportFrame {
  /// A column that can carry a coordinate: its coefficient is unit * x.
  struct Carrier {
    Index column;
    double unit;
    double center;
  };

  SupportFrame() = default;

  explicit SupportFrame(const Anchor& anchor) : support(support_of(anchor.setup(), anchor.fit)) {
    const Setup& setup = anchor.setup();
    Fit held = anchor.fit;
    sizes.resize(size());
    signs.resize(size());
    for (std::size_t k = 0; k < held.columns.size(); ++k) {
      const Index j = held.columns[k];
      if (!setup.penalties.is_penalized(j)) continue;
      const Index i = std::ssize(carriers);
      sizes[i] = std::abs(held.values[k]);
      signs[i] = std::copysign(1.0, std::exchange(held.values[k], 0.0));
      carriers.emplace_back();
      for (const Index member : setup.copies.merged ? anchor.groups.group(j) : Indices{j}) {
        const double sign = signs[i] * (member != j ? anchor.groups.sign(member) : 1);
        carriers[i].push_back({member, sign * setup.z->inverse_scale(member),
                               setup.inputs.has_intercept() ? setup.z->center(member) : 0});
      }
    }
    fixed = detail::problem_from(detail::Setup(setup)).model(held);
  }

  Index size() const { return std::ssize(support); }

  /// The model at x. Coordinate i goes to its carrier number choices[i], or else to its first.
  Model model(const Vector& x, double loss, std::span<const Index> choices = {}) const {
    std::vector<std::pair<Index, double>> terms;
    Model result{.intercept = fixed.intercept, .loss = loss};
    for (std::size_t k = 0; k < fixed.features.size(); ++k) {
      terms.emplace_back(fixed.features[k], fixed.coefficients[k]);
    }
    for (Index i = 0; i < size(); ++i) {
      if (x[i] == 0) continue;
      const Carrier& carrier = carriers[i][choices.empty() ? 0 : choices[i]];
      terms.emplace_back(carrier.column, carrier.unit * x[i]);
      result.intercept -= terms.back().second * carrier.center;
    }
    if (!std::is_sorted(terms.begin(), terms.end())) std::sort(terms.begin(), terms.end());
    for (const auto& [column, coefficient] : terms) {
      result.features.push_back(column);
      result.coefficients.push_back(coefficient);
    }
    return result;
  }

  Indices support;
  Vector sizes;  ///< x at the reference.
  Vector signs;
  std::vector<std::vector<Carrier>> carriers;  ///< A column of the support, then its merged copies.
  Model fixed;  ///< The intercept and the unpenalised features, at x = 0.
};

/// The least and the greatest value that each coordinate takes.
struct Extent {
  Vector lowest{};
  Vector highest{};

  void include(const Vector& x) { include(Extent{x, x}); }
  void include(const Extent& other) {
    lowest = lowest.cwiseMin(other.lowest);
    highest = highest.cwiseMax(other.highest);
  }
};

}  // namespace equilasso::detail
