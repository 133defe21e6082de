#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/data/scaled_columns.hpp"
#include "equilasso/detail/linalg/kernels.hpp"

namespace equilasso::detail {

/// The standardised design Z as a matrix: its columns, and its products with vectors.
class Standardized : public ScaledColumns {
 public:
  Standardized(Design data, const Vector& row_weights, bool is_centered)
      : ScaledColumns(std::move(data), row_weights, is_centered) {
    if (design().is_sparse()) measure_reaches();
  }

  /// The copies of `single` for two outputs or more.
  Standardized(std::shared_ptr<const Standardized> single, Index count)
      : ScaledColumns(*single, count), single_(std::move(single)) {}

  const Standardized& single() const { return single_ ? *single_ : *this; }  ///< Z itself.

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
    read_stacked(j, first, 1 / static_cast<double>(outputs()), out);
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
    if (design().is_sparse()) return add_sparse_times(columns, coefficients, out);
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
    for (Index k = 0; k < std::ssize(columns) && design().is_sparse(); ++k) {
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
    if (design().is_sparse()) {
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
    return norm(times(gradient, inverse_root_weights()));
  }

  /// For a sparse design with one output, |z_j . v| <= reaches()[j] * size_for_reaches(u), where u
  /// is v times inverse_root_weights(). Otherwise it is null.
  const double* reaches() const { return reaches_.size() > 0 ? reaches_.data() : nullptr; }

  EQUILASSO_NOINLINE double size_for_reaches(const Vector& u) const {
    double total = 0;
    for (Index i = 0; i < u.size(); ++i) total += u[i] * weights()[i] * inverse_root_weights()[i];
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

  /// A few dense columns, as the kernels take them.
  struct Batch {
    Batch(const Standardized& z, IndexList list) {
      for (std::size_t k = 0; k < list.size(); ++k) {
        columns[k] = z.centered(list[k]);
        scales[k] = z.inverse_scale(list[k]);
      }
    }
    CenteredColumn columns[batch_size];
    double scales[batch_size];
  };

  /// Writes z_j in its own output, less a share of it in every output.
  EQUILASSO_NOINLINE void read_stacked(Index j, Index first, double share, VectorSpan& out) const {
    const Index n = design().rows();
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
    const Index n = design().rows();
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
      single_->transposed_times(own, {v.at(output * design().rows(), 0), v.stride}, width,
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
      const auto entries = static_cast<double>(design().column(j).size);
      reaches_[j] = std::sqrt((1 + base(j) * base(j)) * entries);
    }
  }

  std::shared_ptr<const Standardized> single_;  // null with one output
  Vector reaches_;
};

}  // namespace equilasso::detail
