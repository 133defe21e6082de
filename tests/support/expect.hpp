#pragma once

#include <gmock/gmock.h>

#include <functional>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

namespace support {

/// The message of the InvalidInput that an action throws.
inline std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const equilasso::InvalidInput& error) {
    return error.what();
  }
  return "(accepted)";
}

/// The largest difference between two entries. It is infinite for a NaN or another shape.
inline double distance(const equilasso::Matrix& a, const equilasso::Matrix& b) {
  if (a.rows() != b.rows() || a.cols() != b.cols()) return INFINITY;
  double largest = 0;
  for (equilasso::Index k = 0; k < a.size(); ++k) {
    const double difference = std::abs(a.data()[k] - b.data()[k]);
    largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
  }
  return largest;
}

}  // namespace support

#define EXPECT_REFUSED(expression, words) \
  EXPECT_THAT(support::refusal([&] { (void)(expression); }), testing::HasSubstr(words))
