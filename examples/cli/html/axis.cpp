#include "html/axis.hpp"

#include <algorithm>
#include <cmath>

namespace equilasso::cli {
namespace {

/// The least of 1, 2 and 5 times a power of ten that is at least this.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

std::vector<double> multiples_between(double low, double high, double step) {
  std::vector<double> values;
  const double first = std::ceil(low / step);
  for (int k = 0; k < 50 && (first + k) * step <= high; ++k) values.push_back((first + k) * step);
  return values;
}

}  // namespace

Axis Axis::linear(const std::vector<double>& values) { return {values, false}; }

Axis Axis::logarithmic(const std::vector<double>& values) { return {values, true}; }

Axis::Axis(const std::vector<double>& values, bool is_logarithmic)
    : is_logarithmic_(is_logarithmic) {
  std::vector<double> places;
  for (const double value : values) {
    if (can_place(value)) places.push_back(is_logarithmic ? std::log10(value) : value);
  }
  if (places.empty()) return;
  const auto [least, most] = std::minmax_element(places.begin(), places.end());
  const double size = is_logarithmic || *most == 0 ? 1 : std::abs(*most);
  const double span = *most - *least;
  const bool is_point = span <= (*most == 0 ? 0 : 1e-4 * size);
  const double margin = is_point ? 0.1 * size : 0.04 * span;
  low_ = *least - margin;
  high_ = *most + margin;
}

bool Axis::can_place(double value) const {
  return std::isfinite(value) && (value > 0 || !is_logarithmic_);
}

double Axis::share(double value) const {
  if (!can_place(value)) return value > 0 ? 1 : 0;
  const double place = is_logarithmic_ ? std::log10(value) : value;
  return std::clamp((place - low_) / (high_ - low_), 0.0, 1.0);
}

std::vector<double> Axis::ticks(int most) const {
  const double span = high_ - low_;
  if (!is_logarithmic_) return multiples_between(low_, high_, round_step(span / most));
  if (span < 1) {
    const double low = std::pow(10, low_);
    const double high = std::pow(10, high_);
    return multiples_between(low, high, round_step((high - low) / std::min(most, 5)));
  }
  std::vector<double> values;
  const int parts = 3 * span <= most ? 3 : 1;  // 1, 2 and 5, or the powers of ten alone
  for (const double power : multiples_between(low_ - 1, high_, std::ceil(span / most))) {
    for (int k = 0; k < parts; ++k) {
      const double value = (k * k + 1) * std::pow(10, power);
      if (std::log10(value) >= low_ && std::log10(value) <= high_) values.push_back(value);
    }
  }
  return values;
}

}  // namespace equilasso::cli
