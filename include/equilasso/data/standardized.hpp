#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "equilasso/core/kernels.hpp"
#include "equilasso/data/design.hpp"
#include "equilasso/data/moments.hpp"

namespace equilasso::detail {

using IndexList = std::span<const Index>;

/// A design seen as Z, with z_j = (x_j - center_j) / scale_j of unit weighted norm, without a copy.
/// A constant column becomes zero. One more column, at index cols(), is all ones for the intercept.
/// Rows of weight zero, such as a fold's held-out rows, are transformed but have no say in it.
class Standardized {
 public:
  Standardized(Design design, const Vector& weights, bool centered)
      : design_(std::move(design)), weights_(weights / weights.sum()), scalings_(cols() + 1) {
    const MomentMeter measure(weights_);
    for (Index j = 0; j < cols(); ++j) {
      Moments moments = measure(design_.column(j));
      if (!std::isfinite(moments.variance)) {
        fill_gaps(j);
        moments = measure(stored(j));
      }
      set_scaling(j, moments, centered);
    }
    zeros_.assign(design_.is_sparse() ? 0 : rows(), 0.0);
    scalings_[cols()] = {
        .center = -1, .inverse_scale = 1, .centered_in_place = !design_.is_sparse()};
  }

  const Design& design() const { return design_; }
  Index rows() const { return design_.rows(); }
  Index cols() const { return design_.cols(); }
  const Vector& weights() const { return weights_; }  ///< They sum to one.

  double center(Index j) const { return scalings_[j].center; }
  double inverse_scale(Index j) const { return scalings_[j].inverse_scale; }
  bool is_constant(Index j) const { return inverse_scale(j) == 0; }
  bool has_gaps() const { return !filled_.empty(); }

  /// The standard deviation of z_j, which is below 1 only when columns are not centred.
  double spread(Index j) const { return scalings_[j].spread; }

  /// The stored entries of x_j, gaps filled.
  Design::Column stored(Index j) const {
    static constexpr int no_rows = 0;
    if (j == cols())
      return {zeros_.data(), design_.is_sparse() ? &no_rows : nullptr, std::ssize(zeros_)};
    Design::Column column = design_.column(j);
    if (scalings_[j].has_gaps) column.values = filled_.at(j).data();
    return column;
  }

  /// z_j is (x_j - shift_j) / scale_j on the stored entries, plus base_j on every row. The shift
  /// takes the centre where it can, since that loses no digits; the base keeps a column sparse.
  double shift(Index j) const { return scalings_[j].centered_in_place ? center(j) : 0; }
  double base(Index j) const { return (shift(j) - center(j)) * inverse_scale(j); }

  /// Writes z_j from row `first` on.
  void read(Index j, Index first, VectorSpan out) const {
    const Design::Column x = stored(j);
    if (x.rows == nullptr) {
      out.array() = (Eigen::Map<const Vector>(x.values + first, out.size()).array() - center(j)) *
                    inverse_scale(j);
      return;
    }
    out.setConstant(-center(j) * inverse_scale(j));
    for (Index k = std::lower_bound(x.rows, x.rows + x.size, first) - x.rows;
         k < x.size && x.rows[k] < first + out.size(); ++k) {
      out[x.rows[k] - first] = (x.values[k] - center(j)) * inverse_scale(j);
    }
  }

  Vector column(Index j) const {
    Vector z(rows());
    read(j, 0, z);
    return z;
  }

  /// out += Z[:, columns] * coefficients. Only rows with a weight are sure to be right in a sparse
  /// design; predict() serves the others.
  void add_times(IndexList columns, const double* coefficients, VectorSpan out) const {
    double constant = 0;
    for_batches(columns, [&](Index first, Index count, const CenteredColumn* batch) {
      double factors[batch_size];
      for (Index k = 0; k < count; ++k) {
        factors[k] = coefficients[first + k] * inverse_scale(columns[first + k]);
      }
      if (batch != nullptr) return add_product(batch, count, {factors}, 1, rows(), {out.data()});
      for (Index k = 0; k < count; ++k) {
        const Index j = columns[first + k];
        const Design::Column x = stored(j);
        const double origin = shift(j);
        for (Index i = 0; i < x.size; ++i) out[x.rows[i]] += (x.values[i] - origin) * factors[k];
        constant += base(j) * coefficients[first + k];
      }
    });
    if (constant != 0) out.array() += constant;
  }

  /// Z[:, columns] * coefficients on every row.
  Vector predict(IndexList columns, const double* coefficients) const {
    Vector eta = Vector::Zero(rows());
    std::vector<double> rest(coefficients, coefficients + columns.size());
    for (Index k = 0; k < std::ssize(columns) && design_.is_sparse(); ++k) {
      if (shift(columns[k]) != 0) eta += std::exchange(rest[k], 0.0) * column(columns[k]);
    }
    add_times(columns, rest.data(), eta);
    return eta;
  }

  /// out = Z[:, columns]' * v, for a v of `width` columns that is zero on rows of weight zero.
  void transposed_times(IndexList columns, Strided<const double> v, Index width,
                        Strided<double> out) const {
    if (design_.is_sparse()) {
      for (Index c = 0; c < width; ++c) sparse_dots(columns, v.at(0, c), out.at(0, c));
      return;
    }
    for_batches(columns, [&](Index first, Index count, const CenteredColumn* batch) {
      for (Index c = 0; c < width; ++c) std::fill_n(out.at(first, c), count, 0.0);
      add_transposed_product(batch, count, v, width, rows(), {out.at(first, 0), out.stride});
      for (Index k = first; k < first + count; ++k) {
        for (Index c = 0; c < width; ++c) *out.at(k, c) *= inverse_scale(columns[k]);
      }
    });
  }

  Vector dots(IndexList columns, const VectorView& v) const {
    Vector out(std::ssize(columns));
    transposed_times(columns, {v.data()}, 1, {out.data()});
    return out;
  }

 private:
  static constexpr Index batch_size = 64;

  struct Scaling {
    double center = 0;
    double inverse_scale = 0;
    double spread = 0;
    bool centered_in_place = true;
    bool has_gaps = false;
  };

  /// Calls step(first, count, dense columns) on runs of the list. The last is null if sparse.
  template <class Step>
  void for_batches(IndexList columns, const Step& step) const {
    if (design_.is_sparse()) {
      for (Index first = 0; first < std::ssize(columns); first += batch_size) {
        step(first, std::min(batch_size, std::ssize(columns) - first), nullptr);
      }
      return;
    }
    CenteredColumn batch[batch_size];
    for (Index first = 0; first < std::ssize(columns); first += batch_size) {
      const Index count = std::min(batch_size, std::ssize(columns) - first);
      for (Index k = 0; k < count; ++k) {
        batch[k] = {stored(columns[first + k]).values, center(columns[first + k])};
      }
      step(first, count, batch);
    }
  }

  void sparse_dots(IndexList columns, const double* v, double* out) const {
    const double total = Eigen::Map<const Vector>(v, rows()).sum();
    for (const Index j : columns) {
      const Design::Column x = stored(j);
      const double origin = shift(j);
      double even = 0;
      double odd = 0;
      Index k = 0;
      for (; k + 1 < x.size; k += 2) {
        even += (x.values[k] - origin) * v[x.rows[k]];
        odd += (x.values[k + 1] - origin) * v[x.rows[k + 1]];
      }
      if (k < x.size) even += (x.values[k] - origin) * v[x.rows[k]];
      *out++ = (even + odd) * inverse_scale(j) + base(j) * total;
    }
  }

  /// Reached when a column's moments are not finite: it has a gap, or is an error.
  void fill_gaps(Index j) {
    const Design::Column x = design_.column(j);
    double weight = 0;
    double gap_weight = 0;
    double mean = 0;  // a running mean leaves equal values exactly equal to it
    for (Index k = 0; k < x.size; ++k) {
      const double value = x.values[k];
      const double row_weight = weights_[x.row(k)];
      if (std::isnan(value)) {
        require(design_.gaps() == Gaps::fill, "the features hold NaN at row ", x.row(k),
                ", column ", j);
        gap_weight += row_weight;
        continue;
      }
      require(std::isfinite(value), "the features hold an infinite value at row ", x.row(k),
              ", column ", j);
      require(std::abs(value) < 1e150, "the features hold ", value, " at row ", x.row(k),
              ", column ", j, ", which is too large to square; rescale the column");
      weight += row_weight;
      if (row_weight > 0) mean += (value - mean) * (row_weight / weight);
    }
    if (x.size < rows() && weight > 0) mean *= weight / (1 - gap_weight);
    std::vector<double>& values = filled_[j];
    values.assign(x.values, x.values + x.size);
    std::replace_if(
        values.begin(), values.end(), [](double v) { return std::isnan(v); }, mean);
    scalings_[j].has_gaps = true;
  }

  void set_scaling(Index j, const Moments& moments, bool centered) {
    Scaling& scaling = scalings_[j];
    scaling.center = centered ? moments.mean : 0;
    scaling.centered_in_place = !moments.has_unstored_rows;
    if (moments.variance < 1e-290) return reject_underflow(j);
    // Variation in the last few bits of the column's own magnitude is rounding, not signal.
    const double deviation = std::sqrt(moments.variance);
    if (deviation <= 8 * epsilon * std::abs(moments.mean)) return;
    scaling.inverse_scale = 1 / (centered ? deviation : std::hypot(deviation, moments.mean));
    scaling.spread = centered ? 1 : deviation * scaling.inverse_scale;
  }

  /// A variance of nothing means a constant, unless the values are so small that squares vanish.
  void reject_underflow(Index j) const {
    const Design::Column x = stored(j);
    for (Index k = 0; k < x.size; ++k) {
      require(x.values[k] == 0 || std::abs(x.values[k]) > 1e-130, "the features hold ", x.values[k],
              " at row ", x.row(k), ", column ", j,
              ", which is too small to square; rescale the column");
    }
  }

  Design design_;
  Vector weights_;
  std::vector<Scaling> scalings_;
  std::map<Index, std::vector<double>> filled_;
  std::vector<double> zeros_;
};

}  // namespace equilasso::detail
