#pragma once

#include <string>
#include <vector>

namespace equilasso::cli {

/// Places values along a drawing.
class Axis {
 public:
  /// Each holds those of the values that it can, with a margin.
  static Axis linear(const std::vector<double>& values);
  static Axis logarithmic(const std::vector<double>& values);

  [[nodiscard]] bool can_place(double value) const;

  /// From 0 at the low end to 1 at the high end. A value beyond an end goes to that end.
  [[nodiscard]] double share(double value) const;

  /// Round values, no more than about `most`.
  [[nodiscard]] std::vector<double> ticks(int most) const;

 private:
  Axis(const std::vector<double>& values, bool is_logarithmic);

  bool is_logarithmic_;
  double low_ = 0;  // of the logarithms, if it is logarithmic
  double high_ = 1;
};

}  // namespace equilasso::cli
