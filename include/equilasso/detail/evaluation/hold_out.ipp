#pragma once

#include "equilasso/evaluation/hold_out.hpp"

#include <utility>

#include "equilasso/detail/evaluation/subset.hpp"
#include "equilasso/detail/evaluation/test_set.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {
namespace detail {

/// The rows in ascending order.
inline Indices checked_test_rows(Indices rows, Index count) {
  sort(rows);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    require(rows[k] >= 0 && rows[k] < count, "test_rows names row ", rows[k],
            ", but the features have ", count, " rows");
    require(k == 0 || rows[k] != rows[k - 1], "test_rows names row ", rows[k], " twice");
  }
  return rows;
}

inline Problem training_part(const Problem& problem, const Indices& rows) {
  return with_place("in the training rows", [&] {
    return subproblem(problem, rows, indices_below(problem.cols()), inputs_of(problem).options);
  });
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE HoldOut::HoldOut(const Problem& problem, const Indices& test_rows)
    : test_rows_(detail::checked_test_rows(test_rows, problem.rows())),
      training_rows_(detail::other_rows(detail::inputs_of(problem), test_rows_)),
      training_(detail::training_part(problem, training_rows_)) {
  detail::with_place("in the test rows",
                     [&] { test_.reset(new detail::TestSet(problem, test_rows_)); });
}

EQUILASSO_INLINE std::string HoldOut::measure() const { return test_->measure(); }

EQUILASSO_INLINE double HoldOut::performance(const Model& model) const {
  return test_->performance(model);
}

EQUILASSO_INLINE double HoldOut::loss(const Model& model) const { return test_->loss(model); }

EQUILASSO_INLINE std::vector<SignatureScore> score_signatures(
    const HoldOut& hold_out, const std::vector<Indices>& signatures, const RidgeOptions& options,
    const Execution& execution) {
  std::vector<RidgeFit> fits = fit_ridges(hold_out.training(), signatures, options, execution);
  std::vector<SignatureScore> scores(fits.size());
  for (std::size_t k = 0; k < fits.size(); ++k) {
    const double performance = hold_out.performance(fits[k].model);
    scores[k] = {signatures[k], std::move(fits[k]), performance};
  }
  return scores;
}

}  // namespace equilasso
