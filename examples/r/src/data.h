#pragma once

#include "values.h"

namespace equilasso::r {

/// What is fitted, from the list that as_data() makes. The features are read in place.
struct Data {
  explicit Data(const Fields& data)
      : x(design_of(data)),
        y(data.vector("y")),
        loss(data.word("loss")),
        model{.standardize = data.flag("standardize"),
              .intercept = data.flag("intercept"),
              .l1_ratio = data.number("l1_ratio"),
              .weights = data.vector("weights"),
              .penalty_factors = data.vector("penalty_factors"),
              .scale_outcome = data.flag("scale_outcome"),
              .factors = data.position_lists("factors")},
        names{.features = data.words("names"),
              .outcome = data.word("outcome_name"),
              .classes = data.words("classes"),
              .factors = data.words("factor_names")} {
    y.event = data.vector("event");
    y.offset = data.vector("offset");
    y.start = data.vector("start");
    y.stratum = data.vector("stratum");
    y.subject = data.vector("subject");
    y.ties = data.flag("efron") ? Ties::efron : Ties::breslow;
  }

  Problem problem() const {
    if (loss == Deviance::traits.name) return {x, y, Deviance{}, model};
    if (loss == Poisson::traits.name) return {x, y, Poisson{}, model};
    if (loss == Cox::traits.name) return {x, y, Cox{}, model};
    if (loss == Multinomial::traits.name) return {x, y, Multinomial{names.classes}, model};
    return {x, y, Rmse{}, model};
  }

  Design x;
  Outcome y;
  std::string loss;
  ModelOptions model;
  cli::TableNames names;

 private:
  static Design design_of(const Fields& data) {
    const Gaps gaps = data.flag("na_impute") ? Gaps::fill : Gaps::reject;
    const Index rows = data.count("rows");
    const Index columns = data.count("columns");
    if (data.has("dense")) {
      return {Eigen::Map<const Matrix>(data.numbers("dense").data(), rows, columns), gaps};
    }
    const Fields sparse = data["sparse"];
    const auto values = sparse.numbers("values");
    return {Eigen::Map<const SparseMatrix>(rows, columns, std::ssize(values),
                                           sparse.integers("starts").data(),
                                           sparse.integers("rows").data(), values.data()),
            gaps};
  }
};

}  // namespace equilasso::r
