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

/// The features: one sample a row, dense or sparse. Any Eigen matrix converts to it.
///
/// Column-major doubles are read in place, and must then outlive the Design and every Problem made
/// from it. A temporary is moved in; other layouts and scalar types are copied once.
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
    if constexpr (std::is_same_v<typename Derived::Scalar, double> && !Derived::IsRowMajor &&
                  (Derived::Flags & Eigen::DirectAccessBit) != 0) {
      if (x.derived().innerStride() == 1) {
        view_dense(x.derived());
        return;
      }
    }
    view_dense(own(Matrix(x.derived().template cast<double>())));
  }

  template <class Derived>
  Design(const Eigen::SparseMatrixBase<Derived>& x, Gaps gaps = Gaps::reject) : gaps_(gaps) {
    if constexpr (std::is_same_v<Derived, SparseMatrix> ||
                  std::is_same_v<Derived, Eigen::Map<SparseMatrix>> ||
                  std::is_same_v<Derived, Eigen::Map<const SparseMatrix>>) {
      if (x.derived().isCompressed()) {
        view_sparse(x.derived());
        return;
      }
    }
    SparseMatrix copy = x.derived().template cast<double>();
    own_sparse(copy);
  }

  Design(Matrix&& x, Gaps gaps = Gaps::reject) : gaps_(gaps) { view_dense(own(std::move(x))); }
  Design(SparseMatrix&& x, Gaps gaps = Gaps::reject) : gaps_(gaps) { own_sparse(x); }

  /// Other temporaries that own their entries are copied, since a view of them would dangle.
  template <class Derived>
  Design(Eigen::PlainObjectBase<Derived>&& x, Gaps gaps = Gaps::reject)
      : Design(Matrix(x.derived().template cast<double>()), gaps) {}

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
  const Matrix& own(Matrix&& x) {
    const auto held = std::make_shared<const Matrix>(std::move(x));
    owner_ = held;
    return *held;
  }

  void own_sparse(SparseMatrix& x) {
    const auto held = std::make_shared<SparseMatrix>();
    held->swap(x);
    held->makeCompressed();
    owner_ = held;
    view_sparse(*held);
  }

  template <class Dense>
  void view_dense(const Dense& x) {
    rows_ = x.rows();
    cols_ = x.cols();
    values_ = x.data();
    stride_ = x.outerStride();
  }

  template <class Sparse>
  void view_sparse(const Sparse& x) {
    rows_ = x.rows();
    cols_ = x.cols();
    values_ = x.valuePtr();
    starts_ = x.outerIndexPtr();
    row_indices_ = x.innerIndexPtr();
  }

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

#include "equilasso/detail/pop_options.hpp"
