#pragma once

#include "support/lasso_case.hpp"

// Outcomes with more structure than a value a row.

namespace support {

/// The bits of `parts` add Efron's rule (1), strata (2) and late entry (4) to survival times.
inline void add_survival_design(Outcome& y, std::uint64_t parts, Random& random) {
  if ((parts & 1) != 0) y.ties = equilasso::Ties::efron;
  if ((parts & 2) != 0) {
    y.stratum.resize(y.y.size());
    for (double& label : y.stratum) label = static_cast<double>(random.below(3)) - 0.5;
  }
  if ((parts & 4) == 0) return;
  // Each row starts at another's time, where that is earlier.
  y.start.resize(y.y.size());
  for (Index i = 0; i < y.y.size(); ++i) {
    const double other = y.y[random.below(y.y.size())];
    y.start[i] = other < y.y[i] ? other : -1;
  }
}

/// Turns two classes into proportions of up to 40 trials that lean towards the class.
inline void make_proportions(LassoCase& data, Random& random) {
  Vector& weights = data.options.weights;
  if (weights.size() == 0) weights.setOnes(data.x.rows());
  for (Index i = 0; i < weights.size(); ++i) {
    const Index trials = 3 + random.below(38);
    const Index others = i == 0 ? 1 : random.below(trials / 2);
    data.y.y[i] = std::abs(data.y.y[i] - static_cast<double>(others) / static_cast<double>(trials));
    weights[i] *= static_cast<double>(trials);
  }
}

/// Sixty rows from a formula, so that R can make them too (tests/peers/coxph.R). The bits of
/// `parts` are as above, and 8 adds weights.
inline LassoCase formula_survival(int parts) {
  constexpr int rows = 60;
  LassoCase data{Family::cox, Matrix(rows, 2),
                 Outcome::survival(Vector::Zero(rows), Vector::Zero(rows))};
  Vector strata(rows);
  Vector starts(rows);
  Vector weights(rows);
  for (int i = 0; i < rows; ++i) {
    const int time = 2 + (i * 5 + i * 7 % 11) % 9;
    data.x(i, 0) = i * 7 % 11;
    data.x(i, 1) = i * i % 13 / 4.0;
    data.y.y[i] = time;
    data.y.event[i] = i % 4 != 1 ? 1 : 0;
    strata[i] = i % 3;
    starts[i] = i % 2 == 0 ? 0 : i * 3 % time;
    weights[i] = 0.5 + i % 5 / 2.0;
  }
  if ((parts & 1) != 0) data.y.ties = equilasso::Ties::efron;
  if ((parts & 2) != 0) data.y.stratum = strata;
  if ((parts & 4) != 0) data.y.start = starts;
  if ((parts & 8) != 0) data.options.weights = weights;
  return data;
}

/// The same features, with proportions.
inline LassoCase formula_proportions() {
  LassoCase data = formula_survival(8);
  data.family = Family::deviance;
  data.y = Outcome(data.y.y);
  for (int i = 0; i < data.x.rows(); ++i) {
    const int trials = 3 + i * 5 % 17;
    data.options.weights[i] = trials;
    data.y.y[i] = (i * i + i * 7 % 11) % (trials + 1) / static_cast<double>(trials);
  }
  return data;
}

/// Each survival time as three periods of one subject, with the event in the last.
inline LassoCase in_periods(const LassoCase& data) {
  Indices thrice;
  for (Index i = 0; i < 3 * data.x.rows(); ++i) thrice.push_back(i / 3);
  LassoCase split = data.rows(thrice);
  split.y.start.resize(std::ssize(thrice));
  split.y.subject.resize(std::ssize(thrice));
  for (Index i = 0; i < std::ssize(thrice); ++i) {
    const auto period = static_cast<double>(i % 3);
    split.y.start[i] = i % 3 == 0 ? 0 : split.y.y[i - 1];
    split.y.subject[i] = static_cast<double>(thrice[i]);
    if (i % 3 == 2) continue;
    split.y.y[i] *= (period + 1) / 3;
    split.y.event[i] = 0;
  }
  return split;
}

}  // namespace support
