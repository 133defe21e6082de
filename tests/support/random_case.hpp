#pragma once

#include "support/lasso_case.hpp"

namespace support {

/// Weights with some zeros, penalty factors, the elastic net, no intercept and no standardisation,
/// each in about a quarter of the cases.
inline void draw_options(LassoCase& drawn, Random& random) {
  equilasso::ModelOptions& options = drawn.options;
  const auto sometimes = [&] { return random.below(4) == 0; };
  options.intercept = !sometimes();
  options.standardize = !sometimes();
  if (sometimes()) options.l1_ratio = sometimes() ? 0.01 : 0.5;
  if (sometimes()) {
    options.weights.resize(drawn.x.rows());
    for (double& weight : options.weights) weight = random.below(8) == 0 ? 0 : 3 * random.uniform();
    options.weights.head(2).setOnes();
  }
  if (sometimes()) {
    options.penalty_factors.resize(drawn.x.cols());
    for (double& factor : options.penalty_factors) factor = 0.2 + 2 * random.uniform();
    if (drawn.x.cols() > 2 && drawn.x.rows() > 20) {
      options.penalty_factors[0] = 0;
      options.penalty_factors[1] = equilasso::detail::infinity;
    }
  }
  if (sometimes()) {
    drawn.y.offset.resize(drawn.x.rows());
    for (double& offset : drawn.y.offset) offset = random.normal() / 2;
  }
  if (drawn.family == Family::cox && random.below(2) == 0) tie_times(drawn.y, 2 + random.below(8));
}

/// Any loss, shape and options, with up to about `size` rows and twice as many columns.
inline LassoCase random_case(std::uint64_t seed, Index size = 60) {
  Random random(seed * 104729);
  const Family family = all_families[random.below(std::ssize(all_families))];
  const Shape shape = all_shapes[random.below(std::ssize(all_shapes))];
  const Index rows = 8 + random.below(size);
  const Index cols = 1 + random.below(random.below(2) == 0 ? size / 3 : 2 * size);
  const double strength = std::array{0.0, 1.5, 1.5, 5.0, 100.0}[random.below(5)];
  LassoCase drawn = make_case(family, shape, rows, cols, seed, strength);
  draw_options(drawn, random);
  return drawn;
}

}  // namespace support
