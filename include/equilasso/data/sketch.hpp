#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>

#include "equilasso/data/design.hpp"

namespace equilasso::detail {

/// A dense design at one byte an entry: x = low + step * code, to within step / 2. A product with
/// it reads an eighth of the memory and comes with a bound on its error, so it can prove that a
/// column is far from entering the model. It does not depend on weights, so folds share it.
class Sketch {
  static constexpr Index block = 32;  // loops over whole blocks are vectorised even at -O2

 public:
  /// A vector rounded to 16 bits an entry.
  struct Probe {
    std::vector<std::int16_t> codes;
    double step = 0;
    double sum = 0;
    double error = 0;  ///< Of a product with any column, in units of that column's step.
  };

  explicit Sketch(const Design& design)
      : blocks_((design.rows() + block - 1) / block),
        grids_(design.cols()),
        codes_(new std::uint8_t[design.cols() * blocks_ * block]) {
    for (Index j = 0; j < design.cols(); ++j) encode(design.column(j), j);
  }

  void prepare(const VectorView& v, Probe& probe) const {
    const double size = v.lpNorm<1>();
    // The second limit keeps every integer product below 2^31.
    probe.step = std::max({v.lpNorm<Eigen::Infinity>() / 32767, size / 8e6, 1e-300});
    probe.sum = v.sum();
    probe.codes.resize(blocks_ * block);
    const double inverse_step = 1 / probe.step;
    double lost = 0;
    for (Index i = 0; i < v.size(); ++i) {
      probe.codes[i] = static_cast<std::int16_t>(v[i] * inverse_step);
      lost += std::abs(v[i] - probe.codes[i] * probe.step);
    }
    probe.error = 0.5001 * size + 255 * lost;
  }

  /// An upper bound on |(x_j - center) . v|. It is infinite for a column with gaps.
  double bound(Index j, double center, const Probe& probe) const {
    const std::uint8_t* codes = codes_.get() + j * blocks_ * block;
    const std::int16_t* other = probe.codes.data();
    const Index count = blocks_ * block;
    std::int32_t total = 0;
    for (Index i = 0; i < count; ++i) total += codes[i] * other[i];
    const Grid grid = grids_[j];
    return std::abs(grid.step * probe.step * total + (grid.low - center) * probe.sum) +
           grid.step * probe.error + grid.unknown;
  }

 private:
  struct Grid {
    double low = 0;
    double step = 0;
    double unknown = 0;
  };

  void encode(const Design::Column& column, Index j) {
    std::uint8_t* __restrict codes = codes_.get() + j * blocks_ * block;
    const double* __restrict x = column.values;
    const Eigen::Map<const Vector> values(x, column.size);
    std::fill_n(codes + (blocks_ - 1) * block, block, std::uint8_t{0});
    const double low = values.minCoeff();
    const double step = std::max((values.maxCoeff() - low) / 255, 1e-300);
    if (!std::isfinite(values.sum() + step)) {
      std::fill_n(codes, column.size, std::uint8_t{0});
      grids_[j].unknown = infinity;
      return;
    }
    grids_[j] = {low, step};
    const double inverse_step = 1 / step;
    // Adding a half before truncating rounds to nearest, since nothing here is negative.
    const auto code = [&](Index i) {
      const double above = (x[i] - low) * inverse_step + 0.5;
      codes[i] = static_cast<std::uint8_t>(static_cast<std::int32_t>(above));
    };
    if (column.size < block) {
      for (Index i = 0; i < column.size; ++i) code(i);
      return;
    }
    for (Index b = 0; b < blocks_; ++b) {
      const Index first = std::min(b * block, column.size - block);
      for (Index i = 0; i < block; ++i) code(first + i);
    }
  }

  Index blocks_;
  std::vector<Grid> grids_;
  std::unique_ptr<std::uint8_t[]> codes_;
};

}  // namespace equilasso::detail
