#pragma once

#include <span>
#include <vector>

#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "vertices/ine_reader.hpp"
#include "vertices/number.hpp"

namespace equilasso::cli::vertices {

/// Checks computed vertices against the file's numbers as they were written.
class ExactCheck {
 public:
  explicit ExactCheck(const IneFile& file);

  /// If simple fractions near the point satisfy its tight rows exactly, moves it there and returns
  /// true. Otherwise, where more rows are tight than there are coordinates, tests that they meet.
  bool refine(std::span<double> point, detail::RowSetView tight);

  /// The vertices whose tight rows come within rounding error of one point, but do not meet.
  Index near_misses() const { return near_misses_; }
  const Indices& first_near_miss() const { return first_near_miss_; }
  void forget_near_misses() { near_misses_ = 0; }

 private:
  const Residue* row(Index number) const { return residues_.data() + number * columns_; }
  bool round_to_fractions(std::span<const double> point);
  bool fractions_satisfy_rows();
  bool rows_meet();

  const std::vector<Residue>& residues_;
  Index columns_;
  Indices rows_;
  std::vector<Fraction> fractions_;
  std::vector<Residue> scratch_;
  double scale_ = 0;
  // Rounding to fractions takes time, so it is tried only for as long as it sometimes succeeds.
  static constexpr Index attempts_per_success = 64;
  Index attempts_left_ = 256;
  Index near_misses_ = 0;
  Indices first_near_miss_;
};

}  // namespace equilasso::cli::vertices
