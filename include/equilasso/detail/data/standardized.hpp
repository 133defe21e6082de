#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <span>

#include "equilasso/data/design.hpp"
#include "equilasso/detail/data/moments.hpp"
#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

// Standardisation on the fly. The Lasso needs columns of mean 0 and variance 1, but a standardised
// copy would double the memory and fill in a sparse matrix. So each column's centre and scale are
// kept beside the caller's data and applied inside every product, as glmnet does for sparse input
// (Friedman, Hastie and Tibshirani 2010).

namespace equilasso::detail {

/// A design seen as Z, with z_j = (x_j - center_j) / scale_j of unit weighted norm, without a copy.
/// If centred, a constant column becomes zero. One more column, at index cols(), is all ones for
/// the intercept. Rows of weight zero, such as a fold's held-out rows, are transformed but have no
/// say in it.
///
/// A model with K outputs, such as one for each class, sees K copies of Z down a diagonal, which
/// are never formed. With n rows and p columns of data, output k has the rows from k n on and the
/// columns from k p on, and its column of ones is K p + k.
class Standardized {
 public:
  EQUILASSO_NOINLINE Standardized(Design design, const Vector& weights, bool centered)
      : design_(std::move(design)),
        weights_(divided(weights, sum(weights))),
        inverse_root_weights_(rows()) {
    for (Index i = 0; i < rows(); ++i) {
      inverse_root_weights_[i] = weights_[i] > 0 ? 1 / std::sqrt(weights_[i]) : 0;
    }
    const MomentMeter measure(weights_);
    scalings_.reserve(cols() + 1);
    for (Index j = 0; j < cols(); ++j) {
      scalings_.push_back({.column = {design_.column(j).values}});
      Moments moments = measure(design_.column(j));
      if (!std::isfinite(moments.variance)) {
        fill_gaps(j);
        moments = measure(stored(j));
      }
      set_scaling(j, moments, centered);
    }
    // The column of ones is stored as zeros with a centre of -1, which suits a sparse design too.
    const double* no_values = keep(std::vector<double>(design_.is_sparse() ? 0 : rows()));
    scalings_.push_back(
        {.column = {no_values, -1}, .inverse_scale = 1, .centered_in_place = !design_.is_sparse()});
    if (design_.is_sparse()) measure_reaches();
  }

  /// The copies of `single` for two outputs or more.
  EQUILASSO_NOINLINE Standardized(std::shared_ptr<const Standardized> single, Index outputs)
      : outputs_(outputs),
        single_(std::move(single)),
        design_(single_->design_),
        weights_(repeated(single_->weights_, outputs)),
        inverse_root_weights_(repeated(single_->inverse_root_weights_, outputs)),
        scalings_(cols() + outputs),
        owned_(single_->owned_) {
    for (Index k = 0; k < outputs; ++k) {
      for (Index j = 0; j <= design_.cols(); ++j) {
        Scaling& scaling = scalings_[column_of(j, k)];
        scaling = single_->scalings_[j];
        scaling.output = static_cast<int>(k);
      }
    }
  }

  Index outputs() const { return outputs_; }
  const Standardized& single() const { return single_ ? *single_ : *this; }  ///< Z itself.

  /// A column belongs to an output, and repeats a column of single().
  Index output(Index j) const { return scalings_[j].output; }
  Index data_column(Index j) const {
    return j < cols() ? j - output(j) * design_.cols() : design_.cols();
  }
  Index column_of(Index data_column, Index output) const {
    return data_column < design_.cols() ? output * design_.cols() + data_column : cols() + output;
  }

  /// Calls step(output, data columns, positions in the list) for each output that has some of the
  /// columns.
  template <class Step>
  void for_each_output(IndexList columns, const Step& step) const {
    Indices ends(outputs_ + 1);  // a counting sort
    for (const Index j : columns) ++ends[output(j) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    Indices sorted(columns.size());
    Indices positions(columns.size());
    for (Index k = 0; k < std::ssize(columns); ++k) {
      const Index place = ends[output(columns[k])]++;
      sorted[place] = data_column(columns[k]);
      positions[place] = k;
    }
    for (Index k = 0, first = 0; k < outputs_; first = ends[k++]) {
      const Index count = ends[k] - first;
      if (count == 0) continue;
      step(k, IndexList(sorted).subspan(first, count), IndexList(positions).subspan(first, count));
    }
  }

  const Design& design() const { return design_; }
  Index rows() const { return outputs_ * design_.rows(); }
  Index cols() const { return outputs_ * design_.cols(); }
  const Vector& weights() const { return weights_; }  ///< They sum to one in each output.
  const Vector& inverse_root_weights() const { return inverse_root_weights_; }  ///< Or zero.

  double center(Index j) const { return scalings_[j].column.center; }
  double inverse_scale(Index j) const { return scalings_[j].inverse_scale; }
  bool is_constant(Index j) const { return inverse_scale(j) == 0; }
  bool has_gaps() const { return owned_.size() > 1; }

  /// The standard deviation of z_j, which is below 1 only when columns are not centred. It is
  /// taken as 1 for a constant that is not zeroed.
  double spread(Index j) const { return scalings_[j].spread; }

  /// The stored entries of x_j, missing values filled. Their rows count from its output's first.
  Design::Column stored(Index j) const {
    static constexpr int no_rows = 0;
    Design::Column column{nullptr, nullptr, design_.rows()};
    if (j < cols()) {
      column = design_.column(data_column(j));
    } else if (design_.is_sparse()) {
      column = {nullptr, &no_rows, 0};
    }
    column.values = scalings_[j].column.values;
    return column;
  }

  /// z_j is (x_j - shift_j) / scale_j on the stored entries, plus base_j on every row. The shift
  /// takes the centre where it can, since that loses no digits; the base keeps a column sparse.
  double shift(Index j) const { return scalings_[j].centered_in_place ? center(j) : 0; }
  double base(Index j) const { return (shift(j) - center(j)) * inverse_scale(j); }

  /// Writes z_j from row `first` on.
  EQUILASSO_NOINLINE void read(Index j, Index first, VectorSpan out) const {
    if (single_) return read_stacked(j, first, 0, out);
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

  /// The same less its mean over the outputs, which is the part that tells classes apart.
  void read_contrast(Index j, Index first, VectorSpan out) const {
    if (!single_) return read(j, first, out);
    read_stacked(j, first, 1 / static_cast<double>(outputs_), out);
  }

  Vector column(Index j) const {
    Vector z(rows());
    read(j, 0, z);
    return z;
  }

  /// out += Z[:, columns] * coefficients. Only rows with a weight are sure to be right in a sparse
  /// design; predict() serves the others.
  EQUILASSO_NOINLINE void add_times(IndexList columns, const double* coefficients,
                                    VectorSpan out) const {
    if (single_) return add_stacked_times(columns, coefficients, out);
    if (design_.is_sparse()) return add_sparse_times(columns, coefficients, out);
    for (Index first = 0; first < std::ssize(columns); first += batch_size) {
      const Index count = std::min(batch_size, std::ssize(columns) - first);
      Batch batch(*this, columns.subspan(first, count));
      for (Index k = 0; k < count; ++k) batch.scales[k] *= coefficients[first + k];
      add_product(batch.columns, count, {batch.scales}, 1, rows(), {out.data()});
    }
  }

  /// Z[:, columns] * coefficients on every row.
  EQUILASSO_NOINLINE Vector predict(IndexList columns, const double* coefficients) const {
    Vector eta = zeros(rows());
    std::vector<double> rest(coefficients, coefficients + columns.size());
    for (Index k = 0; k < std::ssize(columns) && design_.is_sparse(); ++k) {
      // A column that is centred in place would be wrong on the rows that it does not store.
      if (shift(columns[k]) == 0) continue;
      add_scaled(column(columns[k]), rest[k], eta.data());
      rest[k] = 0;
    }
    add_times(columns, rest.data(), eta);
    return eta;
  }

  /// out = Z[:, columns]' * v, for a v of `width` columns that is zero on rows of weight zero.
  EQUILASSO_NOINLINE void transposed_times(IndexList columns, Strided<const double> v, Index width,
                                           Strided<double> out) const {
    if (width == 0) return;  // an empty matrix has no address to offset
    if (single_) return stacked_transposed_times(columns, v, width, out);
    if (design_.is_sparse()) {
      for (Index c = 0; c < width; ++c) sparse_dots(columns, v.at(0, c), out.at(0, c));
      return;
    }
    // Backwards, to start on the columns that add_times() has just left in the cache.
    const Index step = rows() > long_column && width == 1 ? long_batch_size : batch_size;
    for (Index end = std::ssize(columns); end > 0;) {
      const Index first = (end - 1) / step * step;
      const Index count = end - first;
      end = first;
      const Batch batch(*this, columns.subspan(first, count));
      for (Index c = 0; c < width; ++c) std::fill_n(out.at(first, c), count, 0.0);
      add_transposed_product(batch.columns, count, v, width, rows(),
                             {out.at(first, 0), out.stride});
      for (Index c = 0; c < width; ++c) {
        for (Index k = 0; k < count; ++k) *out.at(first + k, c) *= batch.scales[k];
      }
    }
  }

  /// The size of a gradient in eta that bounds its product with any column of Z.
  double dual_norm(const Vector& gradient) const {
    return norm(times(gradient, inverse_root_weights_));
  }

  /// For a sparse design with one output, |z_j . v| <= reaches()[j] * size_for_reaches(u), where u
  /// is v times inverse_root_weights(). Otherwise it is null.
  const double* reaches() const { return reaches_.size() > 0 ? reaches_.data() : nullptr; }

  EQUILASSO_NOINLINE double size_for_reaches(const Vector& u) const {
    double total = 0;
    for (Index i = 0; i < u.size(); ++i) total += u[i] * weights_[i] * inverse_root_weights_[i];
    return max_norm(u) + std::abs(total);
  }

  /// Calls visit(position, stored entries) for each column. Short sparse columns that lie far apart
  /// would each wait on memory in turn, so a batch of them is asked for at once.
  template <class Visit>
  void for_each_stored(IndexList columns, const Visit& visit) const {
    constexpr Index batch = 16;
    Design::Column entries[batch];
    for (Index first = 0; first < std::ssize(columns); first += batch) {
      const Index count = std::min(batch, std::ssize(columns) - first);
      for (Index k = 0; k < count; ++k) entries[k] = stored(columns[first + k]);
      for (Index k = 0; k < count && cols() > cached_columns; ++k) {
        const Design::Column& x = entries[k];
        if (x.rows == nullptr || x.size == 0) continue;
        Baseline::prefetch(x.rows);
        Baseline::prefetch(x.rows + x.size - 1);
        Baseline::prefetch(x.values);
        Baseline::prefetch(x.values + x.size / 2);
        Baseline::prefetch(x.values + x.size - 1);
      }
      for (Index k = 0; k < count; ++k) visit(first + k, entries[k]);
    }
  }

  Vector dots(IndexList columns, const VectorView& v) const {
    Vector out(std::ssize(columns));
    transposed_times(columns, {v.data()}, 1, {out.data()});
    return out;
  }

 private:
  /// Columns go to the kernels in batches. A batch of long columns is smaller, to fit the cache.
  static constexpr Index batch_size = 64;
  static constexpr Index long_batch_size = 8;
  static constexpr Index long_column = 512;
  /// Up to this many sparse columns are taken to be in the cache.
  static constexpr Index cached_columns = 30'000;

  /// Values outside these sizes have squares that overflow, or underflow and lose their digits.
  static constexpr double largest_value = 1e150;
  static constexpr double smallest_value = 1e-130;
  static constexpr double smallest_variance = 1e-290;

  struct Scaling {
    CenteredColumn column;
    double inverse_scale = 0;
    double spread = 0;
    bool centered_in_place = true;
    int output = 0;
  };

  /// A few dense columns, as the kernels take them.
  struct Batch {
    Batch(const Standardized& z, IndexList list) {
      for (std::size_t k = 0; k < list.size(); ++k) {
        columns[k] = z.scalings_[list[k]].column;
        scales[k] = z.inverse_scale(list[k]);
      }
    }
    CenteredColumn columns[batch_size];
    double scales[batch_size];
  };

  const double* keep(std::vector<double> values) {
    return owned_.emplace_back(std::make_shared<std::vector<double>>(std::move(values)))->data();
  }

  /// Writes z_j in its own output, less a share of it in every output.
  EQUILASSO_NOINLINE void read_stacked(Index j, Index first, double share, VectorSpan& out) const {
    const Index n = design_.rows();
    for (Index row = first; row < first + out.size();) {
      const Index count = std::min(n - row % n, first + out.size() - row);
      const double factor = (row / n == output(j) ? 1 : 0) - share;
      double* part = out.data() + (row - first);
      if (factor == 0) {
        std::fill_n(part, count, 0.0);
      } else {
        single_->read(data_column(j), row % n, Eigen::Map<Vector>(part, count));
        if (factor != 1) scale(factor, count, part);
      }
      row += count;
    }
  }

  EQUILASSO_NOINLINE void add_stacked_times(IndexList columns, const double* coefficients,
                                            VectorSpan& out) const {
    const Index n = design_.rows();
    std::vector<double> part(columns.size());
    for_each_output(columns, [&](Index output, IndexList own, IndexList positions) {
      for (std::size_t k = 0; k < own.size(); ++k) part[k] = coefficients[positions[k]];
      single_->add_times(own, part.data(), Eigen::Map<Vector>(out.data() + output * n, n));
    });
  }

  EQUILASSO_NOINLINE void stacked_transposed_times(IndexList columns, Strided<const double> v,
                                                   Index width, Strided<double> out) const {
    Vector part(std::ssize(columns) * width);
    for_each_output(columns, [&](Index output, IndexList own, IndexList positions) {
      const Index count = std::ssize(own);
      single_->transposed_times(own, {v.at(output * design_.rows(), 0), v.stride}, width,
                                {part.data(), count});
      for (Index c = 0; c < width; ++c) {
        for (Index k = 0; k < count; ++k) *out.at(positions[k], c) = part[c * count + k];
      }
    });
  }

  void add_sparse_times(IndexList columns, const double* coefficients, VectorSpan& out) const {
    double constant = 0;
    for_each_stored(columns, [&](Index k, const Design::Column x) {
      const Index j = columns[k];
      const double origin = shift(j);
      const double factor = coefficients[k] * inverse_scale(j);
      for (Index i = 0; i < x.size; ++i) out[x.rows[i]] += (x.values[i] - origin) * factor;
      constant += base(j) * coefficients[k];
    });
    if (constant != 0) out.array() += constant;
  }

  void sparse_dots(IndexList columns, const double* v, double* out) const {
    const double total = sum({v, rows()});
    for_each_stored(columns, [&](Index position, const Design::Column x) {
      const Index j = columns[position];
      const double origin = shift(j);
      // Two sums hide the latency of an addition.
      double even = 0;
      double odd = 0;
      Index k = 0;
      for (; k + 1 < x.size; k += 2) {
        even += (x.values[k] - origin) * v[x.rows[k]];
        odd += (x.values[k + 1] - origin) * v[x.rows[k + 1]];
      }
      if (k < x.size) even += (x.values[k] - origin) * v[x.rows[k]];
      out[position] = (even + odd) * inverse_scale(j) + base(j) * total;
    });
  }

  /// The stored part of z_j has a squared weighted norm of 1 + base^2, so by Cauchy-Schwarz its
  /// product with v is at most the root of that times its number of entries, times max |u|. The
  /// base adds base * sum(v), and is smaller than that root.
  void measure_reaches() {
    reaches_.resize(cols());
    for (Index j = 0; j < cols(); ++j) {
      const auto entries = static_cast<double>(design_.column(j).size);
      reaches_[j] = std::sqrt((1 + base(j) * base(j)) * entries);
    }
  }

  /// Reached when a column's moments are not finite: it has a missing value, or is an error.
  EQUILASSO_NOINLINE void fill_gaps(Index j) {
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
      require(std::abs(value) < largest_value, "the features hold ", value, " at row ", x.row(k),
              ", column ", j, ", which is too large to square; rescale the column");
      weight += row_weight;
      if (row_weight > 0) mean += (value - mean) * (row_weight / weight);
    }
    if (x.size < rows() && weight > 0) mean *= weight / (1 - gap_weight);
    std::vector<double> values(x.values, x.values + x.size);
    std::replace_if(
        values.begin(), values.end(), [](double v) { return std::isnan(v); }, mean);
    scalings_[j].column.values = keep(std::move(values));
  }

  void set_scaling(Index j, const Moments& moments, bool centered) {
    Scaling& scaling = scalings_[j];
    scaling.column.center = centered ? moments.mean : 0;
    scaling.centered_in_place = !moments.has_unstored_rows;
    const bool has_variance = moments.variance >= smallest_variance;
    if (!has_variance) reject_underflow(j);
    const double deviation = has_variance ? std::sqrt(moments.variance) : 0;
    if (deviation <= rounding_spread * std::abs(moments.mean)) {
      if (centered || moments.mean == 0) return;
      // With no intercept a constant is a feature. It has no deviation, so its size is its unit.
      scaling.inverse_scale = 1 / std::abs(moments.mean);
      scaling.spread = 1;
      return;
    }
    scaling.inverse_scale = 1 / (centered ? deviation : std::hypot(deviation, moments.mean));
    scaling.spread = centered ? 1 : deviation * scaling.inverse_scale;
  }

  /// A variance of nothing means a constant, unless the values are so small that squares vanish.
  void reject_underflow(Index j) const {
    const Design::Column x = stored(j);
    for (Index k = 0; k < x.size; ++k) {
      require(x.values[k] == 0 || std::abs(x.values[k]) > smallest_value, "the features hold ",
              x.values[k], " at row ", x.row(k), ", column ", j,
              ", which is too small to square; rescale the column");
    }
  }

  Index outputs_ = 1;
  std::shared_ptr<const Standardized> single_;  // null with one output
  Design design_;
  Vector weights_;
  Vector inverse_root_weights_;
  Vector reaches_;
  std::vector<Scaling> scalings_;
  std::vector<std::shared_ptr<const std::vector<double>>> owned_;  // filled columns, then zeros
};

}  // namespace equilasso::detail
