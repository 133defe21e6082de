#pragma once

#include <algorithm>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/equilasso.hpp"
#include "fields.hpp"

namespace equilasso::python {

using DenseArray = nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>;

inline Eigen::Map<const Matrix, 0, Eigen::OuterStride<>> matrix_of(const DenseArray& x) {
  const auto rows = static_cast<Index>(x.shape(0));
  const auto cols = static_cast<Index>(x.shape(1));
  const Index stride = cols > 1 ? x.stride(1) : rows;
  detail::require((rows <= 1 || x.stride(0) == 1) && stride >= rows,
                  "the array must be stored by columns");
  return {x.data(), rows, cols, Eigen::OuterStride<>(stride)};
}

/// SciPy lets a matrix's index arrays be anything, and the library trusts them.
inline Eigen::Map<const SparseMatrix> sparse_of(const Fields& data) {
  const auto rows = data.get<Index>("rows");
  const auto values = span_of(data.get<Array<double>>("values"));
  const auto indices = span_of(data.get<Array<int>>("indices"));
  const auto starts = span_of(data.get<Array<int>>("starts"));
  detail::require(!starts.empty() && starts.front() == 0 &&
                      std::is_sorted(starts.begin(), starts.end()) &&
                      starts.back() <= std::min(std::ssize(values), std::ssize(indices)),
                  "the sparse matrix is damaged: its indptr does not fit its entries");
  const Index cols = std::ssize(starts) - 1;
  for (Index j = 0; j < cols; ++j) {
    for (int k = starts[j], least = 0; k < starts[j + 1]; least = indices[k++] + 1) {
      detail::require(indices[k] >= least && indices[k] < rows,
                      "the sparse matrix is damaged: the indices of column ", j,
                      " are out of range or out of order");
    }
  }
  return {rows, cols, starts.back(), starts.data(), indices.data(), values.data()};
}

inline Outcome outcome_of(const Fields& data) {
  Outcome y(data.vector("y"));
  y.event = data.vector("event");
  y.offset = data.vector("offset");
  y.start = data.vector("start");
  y.stratum = data.vector("stratum");
  y.subject = data.vector("subject");
  const auto ties = data.optional<std::string>("ties").value_or("breslow");
  detail::require(ties == "breslow" || ties == "efron",
                  "ties must be 'breslow' or 'efron', but is '", ties, "'");
  if (ties == "efron") y.ties = Ties::efron;
  return y;
}

/// What is fitted. It views the arrays of a dictionary, which must outlive it, and needs no GIL.
struct Data {
  explicit Data(const Fields& data)
      : x(design_of(data)),
        y(outcome_of(data)),
        loss(data.get<std::string>("loss")),
        model{.standardize = data.optional<bool>("standardize").value_or(true),
              .intercept = data.optional<bool>("fit_intercept").value_or(true),
              .l1_ratio = data.optional<double>("l1_ratio").value_or(1),
              .weights = data.vector("sample_weight"),
              .penalty_factors = data.vector("penalty_factors"),
              .scale_outcome = data.optional<bool>("scale_outcome").value_or(false),
              .factors =
                  data.optional<std::vector<Indices>>("factors").value_or(std::vector<Indices>{})},
        classes{data.optional<std::vector<std::string>>("class_names")
                    .value_or(std::vector<std::string>{})} {}

  Problem problem() const {
    if (loss == Deviance::traits.name) return {x, y, Deviance{}, model};
    if (loss == Multinomial::traits.name) return {x, y, classes, model};
    if (loss == Poisson::traits.name) return {x, y, Poisson{}, model};
    if (loss == Cox::traits.name) return {x, y, Cox{}, model};
    return {x, y, Rmse{}, model};
  }

  Design x;
  Outcome y;
  std::string loss;
  ModelOptions model;
  Multinomial classes;

 private:
  static Design design_of(const Fields& data) {
    const auto word = data.get<std::string>("gaps");
    detail::require(word == "fill" || word == "reject", "gaps must be 'reject' or 'fill', but is '",
                    word, "'");
    const Gaps gaps = word == "fill" ? Gaps::fill : Gaps::reject;
    if (data.has("dense")) return {matrix_of(data.get<DenseArray>("dense")), gaps};
    return {sparse_of(data), gaps};
  }
};

}  // namespace equilasso::python
