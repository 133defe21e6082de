#pragma once

#include "support/random_case.hpp"

// Random cases with one more thing wrong with them.

namespace support {

enum class Twist {
  none,
  near_copies,       ///< A third of the columns are 1e-6 to 1e-12 from another.
  near_rows,         ///< So are half of the rows.
  forced_near_copy,  ///< An unpenalised column is that near a penalised one.
  forced_pair,       ///< Two unpenalised columns are that near each other.
  rare,              ///< One to three rows hold all the ones, counts or events.
  feature_scale,     ///< The features are multiplied by 1e-100 to 1e100.
  outcome_scale,     ///< So is the outcome. Counts grow up to 1e9 times; classes get such weights.
};

inline constexpr std::array all_twists{
    Twist::none,        Twist::near_copies, Twist::near_rows,     Twist::forced_near_copy,
    Twist::forced_pair, Twist::rare,        Twist::feature_scale, Twist::outcome_scale};

inline constexpr std::array twist_names{
    "none",        "near copies", "near rows",     "forced near copy",
    "forced pair", "rare",        "feature scale", "outcome scale"};

inline Twist twist_of(std::uint64_t seed) { return all_twists[seed % all_twists.size()]; }

inline double power_of_ten(Index least, Index most, Random& random) {
  return std::pow(10.0, static_cast<double>(least + random.below(most - least + 1)));
}

/// Each entry moves by about `distance` of the largest.
inline Vector near_copy(Vector values, double distance, Random& random) {
  const double step = distance * values.cwiseAbs().maxCoeff();
  for (double& value : values) value += step * random.normal();
  return values;
}

inline void repeat_rows(LassoCase& data, double distance, Random& random) {
  const Index half = data.x.rows() / 2;
  const bool same_outcome = random.below(2) == 0;
  for (Index j = 0; j < data.x.cols(); ++j) {
    data.x.col(j).tail(half) = near_copy(data.x.col(j).head(half), distance, random);
  }
  if (same_outcome) data.y.y.tail(half) = data.y.y.head(half);
}

inline void force_near_copy(LassoCase& data, bool both, double distance, Random& random) {
  if (data.x.cols() < 3) return;
  Vector& factors = data.options.penalty_factors;
  if (factors.size() == 0) factors.setOnes(data.x.cols());
  if (both && data.x.cols() > 12) {  // many of these fits stall, which is slow
    data.x.conservativeResize(Eigen::NoChange, 12);
    factors.conservativeResize(12);
  }
  data.x.col(0) = near_copy(data.x.col(2), distance, random);
  factors[0] = 0;
  if (both) factors[2] = 0;
}

inline void make_rare(LassoCase& data, Random& random) {
  Vector& marks = data.family == Family::cox ? data.y.event : data.y.y;
  marks.setZero();
  marks[1] = 1;
  for (Index k = random.below(3); k > 0; --k) marks[1 + random.below(marks.size() - 1)] = 1;
}

inline void scale_outcome(LassoCase& data, Random& random) {
  const double scale = power_of_ten(-100, 100, random);
  if (data.family == Family::poisson) {
    data.y.y *= power_of_ten(1, 9, random);
  } else if (data.family == Family::deviance) {
    if (data.options.weights.size() == 0) data.options.weights.setOnes(data.x.rows());
    data.options.weights *= scale;
  } else {
    data.y.y *= scale;
    if (data.family == Family::rmse) data.y.offset *= scale;
  }
}

inline LassoCase hard_case(std::uint64_t seed, Index size = 40) {
  LassoCase data = random_case(seed, size);
  Random random(seed * 15485863);
  const double distance = power_of_ten(-12, -6, random);
  switch (const Twist twist = twist_of(seed)) {
    case Twist::none:
      break;
    case Twist::near_copies:
      for (Index j = 1; j < data.x.cols(); j += 3) {
        data.x.col(j) = near_copy(data.x.col(random.below(j)), distance, random);
      }
      break;
    case Twist::near_rows:
      repeat_rows(data, distance, random);
      break;
    case Twist::forced_near_copy:
    case Twist::forced_pair:
      force_near_copy(data, twist == Twist::forced_pair, distance, random);
      break;
    case Twist::rare:
      make_rare(data, random);
      break;
    case Twist::feature_scale:
      data.x *= power_of_ten(-100, 100, random);
      break;
    case Twist::outcome_scale:
      scale_outcome(data, random);
      break;
  }
  return data;
}

}  // namespace support
