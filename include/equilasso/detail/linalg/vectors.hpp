#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/arithmetic.hpp"

namespace equilasso::detail {

// Small steps that many algorithms share. They are plain functions and not templates, so a program
// compiles each once, however often it is used.

using IndexList = std::span<const Index>;

/// Numbers that lie side by side in memory: a Vector, a segment, a column or a std::vector.
/// Unlike a VectorView it takes no expression, and costs nothing to compile.
class Numbers {
 public:
  template <class Storage>
  requires requires(const Storage storage) {
    { storage.data() } -> std::convertible_to<const double*>;
  }
  Numbers(const Storage& storage) : data_(storage.data()), size_(std::ssize(storage)) {
    if constexpr (requires { Storage::InnerStrideAtCompileTime; }) {
      static_assert(Storage::InnerStrideAtCompileTime == 1 && Storage::IsVectorAtCompileTime);
    }
  }
  Numbers(const double* data, Index size) : data_(data), size_(size) {}

  const double* data() const { return data_; }
  Index size() const { return size_; }
  double operator[](Index i) const { return data_[i]; }
  Eigen::Map<const Vector> map() const { return {data_, size_}; }

 private:
  const double* data_;
  Index size_;
};

EQUILASSO_NOINLINE inline double sum(Numbers v) { return v.map().sum(); }
EQUILASSO_NOINLINE inline double dot(Numbers a, Numbers b) { return a.map().dot(b.map()); }
inline double squared_norm(Numbers v) { return dot(v, v); }
inline double norm(Numbers v) { return std::sqrt(dot(v, v)); }
EQUILASSO_NOINLINE inline double l1_norm(Numbers v) { return v.map().lpNorm<1>(); }

/// The largest absolute value, or 0 if there is none.
EQUILASSO_NOINLINE inline double max_norm(Numbers v) { return v.map().lpNorm<Eigen::Infinity>(); }

/// These two need at least one number.
EQUILASSO_NOINLINE inline double smallest(Numbers v) { return v.map().minCoeff(); }
EQUILASSO_NOINLINE inline double largest(Numbers v) { return v.map().maxCoeff(); }

EQUILASSO_NOINLINE inline Vector filled(Index size, double value) {
  return Vector::Constant(size, value);
}
inline Vector zeros(Index size) { return filled(size, 0); }
EQUILASSO_NOINLINE inline Matrix zeros(Index rows, Index cols) { return Matrix::Zero(rows, cols); }

EQUILASSO_NOINLINE inline Vector copy_of(Numbers v) { return v.map(); }
EQUILASSO_NOINLINE inline Vector scaled(Numbers v, double factor) { return v.map() * factor; }
EQUILASSO_NOINLINE inline Vector divided(Numbers v, double divisor) { return v.map() / divisor; }
EQUILASSO_NOINLINE inline Vector difference(Numbers a, Numbers b) { return a.map() - b.map(); }

/// The product entry by entry.
EQUILASSO_NOINLINE inline Vector times(Numbers a, Numbers b) {
  return a.map().cwiseProduct(b.map());
}

/// out += factor * v
EQUILASSO_NOINLINE inline void add_scaled(Numbers v, double factor, double* out) {
  Eigen::Map<Vector>(out, v.size()) += factor * v.map();
}

/// values *= factor
EQUILASSO_NOINLINE inline void scale(double factor, Index size, double* values) {
  Eigen::Map<Vector>(values, size) *= factor;
}

/// values[rows]. An empty vector, which stands for an absent one, stays empty.
EQUILASSO_NOINLINE inline Vector gather(Numbers values, const Indices& rows) {
  Vector picked(values.size() > 0 ? std::ssize(rows) : 0);
  for (Index k = 0; k < picked.size(); ++k) picked[k] = values[rows[k]];
  return picked;
}

/// So many copies of the values, one after another.
EQUILASSO_NOINLINE inline Vector repeated(Numbers values, Index copies) {
  Vector all(values.size() * copies);
  for (Index k = 0; k < all.size(); k += values.size()) {
    std::copy_n(values.data(), values.size(), all.data() + k);
  }
  return all;
}

/// 0, ..., count - 1.
EQUILASSO_NOINLINE inline Indices indices_below(Index count) {
  Indices all(count);
  std::iota(all.begin(), all.end(), Index{0});
  return all;
}

/// (value, index) pairs.
using Ranking = std::vector<std::pair<double, Index>>;

EQUILASSO_NOINLINE inline void sort(Indices& indices) { std::sort(indices.begin(), indices.end()); }

/// By rising value, and equal values by rising index.
EQUILASSO_NOINLINE inline void sort(Ranking& pairs) { std::sort(pairs.begin(), pairs.end()); }

/// Each value with its position, sorted.
EQUILASSO_NOINLINE inline Ranking ranked(Numbers values) {
  Ranking order(values.size());
  for (Index i = 0; i < values.size(); ++i) order[i] = {values[i], i};
  sort(order);
  return order;
}

/// Whether an ascending list holds an index.
inline bool contains(const Indices& sorted, Index index) {
  return std::binary_search(sorted.begin(), sorted.end(), index);
}

/// Where an ascending list has an index, or would have it.
EQUILASSO_NOINLINE inline Index place_in(const Indices& sorted, Index index) {
  return std::lower_bound(sorted.begin(), sorted.end(), index) - sorted.begin();
}

/// Each index once, ascending.
EQUILASSO_NOINLINE inline Indices distinct(Indices indices) {
  sort(indices);
  indices.resize(std::unique(indices.begin(), indices.end()) - indices.begin());
  return indices;
}

}  // namespace equilasso::detail
