#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>

#include "equilasso/detail/data/standardized.hpp"

namespace equilasso::detail {

/// A dense design at one byte an entry: x = low + step * code, to within step / 2. A product with
/// it reads an eighth of the memory and comes with a bound on its error, so it can prove that a
/// column is far from entering the model. Weights change it only through filled missing values, so
/// folds share it when there are none.
class Sketch {
 public:
  /// It is made from one output, and serves them all.
  EQUILASSO_NOINLINE explicit Sketch(const Standardized& z)
      : blocks_((z.rows() + block - 1) / block),
        grids_(z.cols()),
        codes_(new std::uint8_t[z.cols() * blocks_ * block]) {
    for (Index j = 0; j < z.cols(); ++j) encode(z.stored(j), j);
  }

  /// An upper bound on |z_j . v| for each of the columns.
  EQUILASSO_NOINLINE Vector bounds(const Standardized& z, IndexList columns, Numbers v) const {
    if (z.outputs() > 1) return stacked_bounds(z, columns, v);
    const Probe probe = round_to_probe(v);
    Vector out(std::ssize(columns));
    vectorized([&](auto set) {
      set.byte_dots(codes_.get(), blocks_, columns.data(), out.size(), probe.codes.data(),
                    out.data());
    });
    for (Index k = 0; k < out.size(); ++k) {
      const Index j = columns[k];
      const auto [low, step] = grids_[j];
      const double product = step * probe.step * out[k] + (low - z.center(j)) * probe.sum;
      out[k] = (std::abs(product) + step * probe.error) * z.inverse_scale(j);
    }
    return out;
  }

 private:
  static constexpr Index block = Baseline::byte_block;

  static constexpr double largest_code = 255;
  static constexpr double code_error = 0.5001;  ///< Half a step, and a margin for rounding.
  static constexpr double largest_probe_code = 32767;
  /// Times largest_code it is below 2^31, so no product of codes overflows.
  static constexpr double largest_probe_sum = 8e6;
  static constexpr double least_step = 1e-300;  ///< Keeps a constant from dividing by zero.

  struct Grid {
    double low = 0;
    double step = 0;
  };

  /// A vector rounded to 16 bits an entry.
  struct Probe {
    std::vector<std::int16_t> codes;
    double step;
    double sum;
    double error = 0;  ///< Of a product with any column, in units of that column's step.
  };

  EQUILASSO_NOINLINE Vector stacked_bounds(const Standardized& z, IndexList columns,
                                           Numbers v) const {
    const Index n = z.single().rows();
    Vector out(std::ssize(columns));
    z.for_each_output(columns, [&](Index output, IndexList own, IndexList positions) {
      const Vector part = bounds(z.single(), own, {v.data() + output * n, n});
      for (Index k = 0; k < part.size(); ++k) out[positions[k]] = part[k];
    });
    return out;
  }

  Probe round_to_probe(Numbers v) const {
    const double size = l1_norm(v);
    const double step =
        std::max({max_norm(v) / largest_probe_code, size / largest_probe_sum, least_step});
    Probe probe{std::vector<std::int16_t>(blocks_ * block), step, sum(v)};
    const double inverse_step = 1 / probe.step;
    // Each code is cut toward zero, so the sum of their sizes tells how much was cut off in all.
    Index kept = 0;
    for (Index i = 0; i < v.size(); ++i) {
      probe.codes[i] = static_cast<std::int16_t>(v[i] * inverse_step);
      kept += std::abs(probe.codes[i]);
    }
    probe.error =
        code_error * size + largest_code * (size - static_cast<double>(kept) * probe.step);
    return probe;
  }

  void encode(const Design::Column& column, Index j) {
    std::uint8_t* codes = codes_.get() + j * blocks_ * block;
    std::fill_n(codes + (blocks_ - 1) * block, block, std::uint8_t{0});
    vectorized([&](auto set) {
      const auto [low, high] = set.extremes(column.values, column.size);
      grids_[j] = {low, std::max((high - low) / largest_code, least_step)};
      set.encode_bytes(column.values, column.size, low, 1 / grids_[j].step, codes);
    });
  }

  Index blocks_;
  std::vector<Grid> grids_;
  std::unique_ptr<std::uint8_t[]> codes_;
};

}  // namespace equilasso::detail
