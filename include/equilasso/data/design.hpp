#pragma once

#include "equilasso/detail/push_options.hpp"

#include <Eigen/SparseCore>
#include <memory>
#include <type_traits>
#include <utility>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

namespace equilasso {

using SparseMatrix = Eigen::SparseMatrix<double>;

/// What a NaN among the features means.
enum class Gaps {
  reject,  ///< A mistake: it gives an error.
  fill,    ///< A missing value: each fit puts the mean of its own training rows there.
};

/// The features: one sample a row, dense or sparse. Any Eigen matrix, array or expression converts
/// to it.
///
/// Column-major doubles in a variable or an Eigen::Map are read in place, and must then outlive the
/// Design and every Problem made from it. A temporary matrix is moved in. Anything else is copied
/// once. That includes an unnamed block such as `x.leftCols(5)`, which cannot be told from a block
/// of a temporary; give it a name to have it read in place.
class Design {
 public:
  /// The stored entries of a column. `rows` is null in a dense design, which stores them all.
  struct Column {
    const double* values;
    const int* rows;
    Index size;
    Index row(Index k) const { return rows != nullptr ? rows[k] : k; }
  };

  template <class Derived>
  Design(const Eigen::DenseBase<Derived>& x, Gaps gaps = Gaps::reject) : gaps_(gaps) {
    if (!view_dense(x.derived())) own(Matrix(x.derived().template cast<double>()));
  }

  template <class Derived>
  Design(const Eigen::DenseBase<Derived>&& x, Gaps gaps = Gaps::reject) : gaps_(gaps) {
    if (is_map(&x.derived()) && view_dense(x.derived())) return;
    own(Matrix(x.derived().template cast<double>()));
  }

  template <class Derived>
  Design(const Eigen::SparseMatrixBase<Derived>& x, Gaps gaps = Gaps::reject) : gaps_(gaps) {
    if (!view_sparse(x.derived())) own_copy_of_sparse(x.derived());
  }

  template <class Derived>
  Design(const Eigen::SparseMatrixBase<Derived>&& x, Gaps gaps = Gaps::reject) : gaps_(gaps) {
    if (is_map(&x.derived()) && view_sparse(x.derived())) return;
    own_copy_of_sparse(x.derived());
  }

  Design(Matrix&& x, Gaps gaps = Gaps::reject) : gaps_(gaps) { own(std::move(x)); }
  Design(SparseMatrix&& x, Gaps gaps = Gaps::reject) : gaps_(gaps) { own(std::move(x)); }

  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  bool is_sparse() const { return starts_ != nullptr; }
  Gaps gaps() const { return gaps_; }

  Column column(Index j) const {
    if (!is_sparse()) return {values_ + j * stride_, nullptr, rows_};
    static constexpr int no_rows = 0;
    const Index size = starts_[j + 1] - starts_[j];
    if (size == 0) return {values_, &no_rows, 0};
    return {values_ + starts_[j], row_indices_ + starts_[j], size};
  }

 private:
  // A Map never owns its entries, so they outlive it even when it is a temporary.
  template <class Plain, int Alignment, class Stride>
  static bool is_map(const Eigen::Map<Plain, Alignment, Stride>* /*x*/) {
    return true;
  }
  static bool is_map(const void* /*x*/) { return false; }

  /// These two point at the entries if their type and layout allow it, and return whether they did.
  template <class Dense>
  bool view_dense(const Dense& x) {
    // Eigen 3.4.0 claims direct access for some indexed views that have no data().
    if constexpr (std::is_same_v<typename Dense::Scalar, double> && !Dense::IsRowMajor &&
                  (Dense::Flags & Eigen::DirectAccessBit) != 0 && requires { x.data(); }) {
      if (x.innerStride() != 1) return false;
      rows_ = x.rows();
      cols_ = x.cols();
      values_ = x.data();
      stride_ = x.outerStride();
      return true;
    } else {
      return false;
    }
  }

  template <class Sparse>
  bool view_sparse(const Sparse& x) {
    if constexpr (std::is_same_v<Sparse, SparseMatrix> ||
                  std::is_same_v<Sparse, Eigen::Map<SparseMatrix>> ||
                  std::is_same_v<Sparse, Eigen::Map<const SparseMatrix>>) {
      if (!x.isCompressed()) return false;
      rows_ = x.rows();
      cols_ = x.cols();
      values_ = x.valuePtr();
      starts_ = x.outerIndexPtr();
      row_indices_ = x.innerIndexPtr();
      return true;
    } else {
      return false;
    }
  }

  template <class Sparse>
  void own_copy_of_sparse(const Sparse& x) {
    SparseMatrix copy = x.template cast<double>();
    own(std::move(copy));
  }

  void own(Matrix&& x);
  void own(SparseMatrix&& x);

  Gaps gaps_;
  Index rows_ = 0;
  Index cols_ = 0;
  Index stride_ = 0;
  const double* values_ = nullptr;
  const int* starts_ = nullptr;
  const int* row_indices_ = nullptr;
  std::shared_ptr<const void> owner_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/data/design.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
