#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "equilasso/data/design.hpp"
#include "equilasso/detail/data/moments.hpp"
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
class ScaledColumns {
 public:
  EQUILASSO_NOINLINE ScaledColumns(Design design, const Vector& weights, bool is_centered)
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
      set_scaling(j, moments, is_centered);
    }
    // The column of ones is stored as zeros with a centre of -1, which suits a sparse design too.
    const double* no_values = keep(std::vector<double>(design_.is_sparse() ? 0 : rows()));
    scalings_.push_back(
        {.column = {no_values, -1}, .inverse_scale = 1, .centered_in_place = !design_.is_sparse()});
  }

  /// The copies of `single` for two outputs or more.
  EQUILASSO_NOINLINE ScaledColumns(const ScaledColumns& single, Index outputs)
      : outputs_(outputs),
        design_(single.design_),
        weights_(repeated(single.weights_, outputs)),
        inverse_root_weights_(repeated(single.inverse_root_weights_, outputs)),
        scalings_(cols() + outputs),
        owned_(single.owned_) {
    for (Index k = 0; k < outputs; ++k) {
      for (Index j = 0; j <= design_.cols(); ++j) {
        Scaling& scaling = scalings_[column_of(j, k)];
        scaling = single.scalings_[j];
        scaling.output = static_cast<int>(k);
      }
    }
  }

  Index outputs() const { return outputs_; }

  /// A column belongs to an output, and repeats a column of the data.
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

  /// A dense x_j less its centre, as the kernels take it.
  CenteredColumn centered(Index j) const { return scalings_[j].column; }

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

 private:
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

  const double* keep(std::vector<double> values) {
    return owned_.emplace_back(std::make_shared<std::vector<double>>(std::move(values)))->data();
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

  void set_scaling(Index j, const Moments& moments, bool is_centered) {
    Scaling& scaling = scalings_[j];
    scaling.column.center = is_centered ? moments.mean : 0;
    scaling.centered_in_place = !moments.has_unstored_rows;
    const bool has_variance = moments.variance >= smallest_variance;
    if (!has_variance) reject_underflow(j);
    const double deviation = has_variance ? std::sqrt(moments.variance) : 0;
    if (deviation <= rounding_spread * std::abs(moments.mean)) {
      if (is_centered || moments.mean == 0) return;
      // With no intercept a constant is a feature. It has no deviation, so its size is its unit.
      scaling.inverse_scale = 1 / std::abs(moments.mean);
      scaling.spread = 1;
      return;
    }
    scaling.inverse_scale = 1 / (is_centered ? deviation : std::hypot(deviation, moments.mean));
    scaling.spread = is_centered ? 1 : deviation * scaling.inverse_scale;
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
  Design design_;
  Vector weights_;
  Vector inverse_root_weights_;
  std::vector<Scaling> scalings_;
  std::vector<std::shared_ptr<const std::vector<double>>> owned_;  // filled columns, then zeros
};

}  // namespace equilasso::detail
