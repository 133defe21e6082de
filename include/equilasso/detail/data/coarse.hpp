#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <vector>

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/aligned.hpp"

namespace equilasso::detail {

/// A dense design at two bytes an entry, which is right to 1 part in 130,000 of a column's range.
/// A product with a tall design waits on memory, and one with this copy reads a quarter as much.
/// It serves steps that are then checked on the design itself, and bounds where a Sketch is too
/// rough. A column is coded when it is first used. Folds share the copy, as they do the Sketch.
class CoarseDesign {
 public:
  explicit CoarseDesign(const Standardized& z)
      : words_((z.rows() + 2 * block - 1) / (2 * block) * block),
        columns_(z.cols() + 1),
        codes_((z.cols() + 1) * words_) {}

  /// out += Z[:, columns] * coefficients
  EQUILASSO_NOINLINE void add_times(const Standardized& z, IndexList columns, Numbers coefficients,
                                    double* out) const {
    const std::vector<const std::uint32_t*> codes = codes_of(z, columns);
    const double unit = unit_of(coefficients);
    std::vector<float> factors(codes.size());
    double constant = 0;
    for (Index k = 0; k < coefficients.size(); ++k) {
      const auto [slope, base] = line_of(z, columns[k]);
      factors[k] = static_cast<float>(coefficients[k] / unit * slope);
      constant += coefficients[k] * base;
    }
    Aligned<float> total(2 * words_);
    std::fill_n(total.data(), 2 * words_, 0.0F);
    vectorized([&](auto set) {
      set.add_code_product(codes.data(), std::ssize(codes), words_, factors.data(), total.data());
      set.add_widened(total.data(), z.rows(), unit, constant, out);
    });
  }

  /// Z[:, columns]' * v. `unit` is about the size of v's largest entries.
  EQUILASSO_NOINLINE Matrix transposed_times(const Standardized& z, IndexList columns,
                                             const MatrixView& v, double unit) const {
    const std::vector<const std::uint32_t*> codes = codes_of(z, columns);
    Aligned<float> singles(2 * words_ * v.cols());
    Vector totals(v.cols());
    Matrix dots = zeros(std::ssize(codes), v.cols());
    vectorized([&](auto set) {
      for (Index c = 0; c < v.cols(); ++c) {
        float* column = singles.data() + 2 * words_ * c;
        totals[c] = set.narrow(v.col(c).data(), z.rows(), 1 / unit, column);
        std::fill(column + z.rows(), column + 2 * words_, 0.0F);
      }
      set.add_transposed_code_product(codes.data(), std::ssize(codes), words_,
                                      {singles.data(), 2 * words_}, v.cols(),
                                      {dots.data(), dots.rows()});
    });
    Matrix out(std::ssize(columns), v.cols());
    for (Index k = 0; k < out.rows(); ++k) {
      const auto [slope, base] = line_of(z, columns[k]);
      for (Index c = 0; c < v.cols(); ++c) out(k, c) = dots(k, c) * unit * slope + totals[c] * base;
    }
    return out;
  }

  /// An upper bound on |z_j . v| for each of the columns.
  EQUILASSO_NOINLINE Vector bounds(const Standardized& z, IndexList columns,
                                   const Vector& v) const {
    const Matrix dots = transposed_times(z, columns, v, unit_of(v));
    const double error = product_error * l1_norm(v);
    Vector out(dots.rows());
    for (Index k = 0; k < out.size(); ++k) {
      const Index j = columns[k];
      out[k] = std::abs(dots(k, 0)) + error * columns_[j].step * z.inverse_scale(j);
    }
    return out;
  }

  /// Numbers are divided by this, which keeps them within the range of single precision.
  static double unit_of(Numbers v) {
    const double size = max_norm(v);
    return size > least_step ? size : 1;
  }

 private:
  static constexpr Index block = Baseline::word_block;
  static constexpr double largest_code = 32766;
  /// In steps, for each unit of |v|: a half from the coding, 0.55 from summing 256 terms in single
  /// precision, and a margin.
  static constexpr double product_error = 1.25;
  static constexpr double word_unit = 0x1p-16;  ///< The kernels read a code as a word's high half.
  static constexpr double least_step = 1e-300;  ///< Keeps a constant from dividing by zero.

  /// x = middle + step * code
  struct Column {
    std::once_flag coded;
    double middle = 0;
    double step = 0;
  };

  /// z_j = first * word + second
  Pair line_of(const Standardized& z, Index j) const {
    const Column& column = columns_[j];
    return {column.step * word_unit * z.inverse_scale(j),
            (column.middle - z.center(j)) * z.inverse_scale(j)};
  }

  /// The last is repeated to fill a tile.
  std::vector<const std::uint32_t*> codes_of(const Standardized& z, IndexList columns) const {
    std::vector<const std::uint32_t*> codes;
    codes.reserve(columns.size() + Baseline::tile_height);
    for (const Index j : columns) {
      std::call_once(columns_[j].coded, [&] { encode(z.stored(j), j); });
      codes.push_back(codes_.data() + j * words_);
    }
    while (codes.size() % Baseline::tile_height != 0) codes.push_back(codes.back());
    return codes;
  }

  EQUILASSO_NOINLINE void encode(const Design::Column& x, Index j) const {
    Column& column = columns_[j];
    Vector padded = filled(2 * words_, x.values[0]);
    std::copy_n(x.values, x.size, padded.data());
    vectorized([&](auto set) {
      const auto [low, high] = set.extremes(padded.data(), x.size);
      column.middle = (low + high) / 2;
      const double reach = std::max(high - column.middle, column.middle - low);
      column.step = reach / largest_code;
      set.encode_words(padded.data(), words_, column.middle, 1 / std::max(column.step, least_step),
                       codes_.data() + j * words_);
    });
  }

  Index words_;  // in a column
  mutable std::vector<Column> columns_;
  mutable Aligned<std::uint32_t> codes_;
};

}  // namespace equilasso::detail
