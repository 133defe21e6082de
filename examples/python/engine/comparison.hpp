#pragma once

#include <utility>
#include <vector>

#include "results.hpp"

namespace equilasso::python {

inline nb::dict scores_to_dict(const MethodScores& method) {
  nb::list models;
  std::vector<double> performances;
  for (const SignatureScore& score : method.scores) {
    models.append(to_dict(score.ridge.model));
    performances.push_back(score.performance);
  }
  return record({{"signature_count", method.signature_count},
                 {"models", models},
                 {"performances", to_array(std::move(performances))}});
}

inline nb::dict comparison_to_dict(const Comparison& comparison) {
  nb::list splits;
  for (const Split& split : comparison.splits) {
    splits.append(record({{"training_rows", to_array(split.training_rows)},
                          {"test_rows", to_array(split.test_rows)},
                          {"lasso", scores_to_dict(split.lasso)},
                          {"ses", split.ses ? scores_to_dict(*split.ses) : nb::dict()}}));
  }
  return record({{"measure", comparison.measure},
                 {"splits", splits},
                 {"ses_left_out", comparison.ses_left_out},
                 {"converged", comparison.converged()}});
}

}  // namespace equilasso::python
