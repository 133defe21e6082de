#include "vertices/exact_check.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace equilasso::cli::vertices {

ExactCheck::ExactCheck(const IneFile& file)
    : residues_(file.residues), columns_(file.polytope.a.cols() + 1), fractions_(columns_ - 1) {}

bool ExactCheck::refine(std::span<double> point, detail::RowSetView tight) {
  Index count = 0;
  for (const detail::RowWord word : tight) count += word == 0 ? 0 : std::popcount(word);
  const bool degenerate = count >= columns_;
  if (attempts_left_ <= 0 && !degenerate) return false;
  detail::list_rows(tight, rows_);
  if (round_to_fractions(point) && fractions_satisfy_rows()) {
    std::transform(fractions_.begin(), fractions_.end(), point.begin(),
                   [](const Fraction& fraction) { return fraction.value(); });
    attempts_left_ += attempts_per_success;
    return true;
  }
  --attempts_left_;
  if (degenerate && !rows_meet()) {
    if (near_misses_ == 0) first_near_miss_ = rows_;
    ++near_misses_;
  }
  return false;
}

bool ExactCheck::round_to_fractions(std::span<const double> point) {
  // The error that a computed coordinate may have: beside the largest coordinate so far if it is
  // to be 0, and otherwise beside itself. A wrong guess does no harm, as it fails the exact test.
  constexpr double zero_share = 1e-13;
  constexpr double relative_error = 1e-12;
  for (const double x : point) scale_ = std::max(scale_, std::abs(x));
  for (std::size_t j = 0; j < point.size(); ++j) {
    const bool vanishes = std::abs(point[j]) <= zero_share * scale_;
    const auto fraction = vanishes ? Fraction{} : simple_fraction(point[j], relative_error);
    if (!fraction) return false;
    fractions_[j] = *fraction;
  }
  return true;
}

bool ExactCheck::fractions_satisfy_rows() {
  // (1, x) times the product of the denominators.
  scratch_.assign(1, Residue(1));
  for (const auto [numerator, denominator] : fractions_) {
    const Residue next = Residue(numerator) * scratch_[0];
    if (denominator != 1) {
      for (Residue& entry : scratch_) entry = entry * Residue(denominator);
    }
    scratch_.push_back(next);
  }
  return std::all_of(rows_.begin(), rows_.end(), [&](Index number) {
    Residue slack;
    for (Index j = 0; j < columns_; ++j) {
      if (!row(number)[j].is_zero()) slack = slack + row(number)[j] * scratch_[j];
    }
    return slack.is_zero();
  });
}

/// They meet unless the rows (b, c) have full rank. The elimination needs no division.
bool ExactCheck::rows_meet() {
  scratch_.clear();
  for (const Index r : rows_) scratch_.insert(scratch_.end(), row(r), row(r + 1));
  Residue* const end = scratch_.data() + scratch_.size();
  for (Index j = 0; j < columns_; ++j) {
    Residue* const pivot = scratch_.data() + j * columns_;
    Residue* found = pivot;
    while (found != end && found[j].is_zero()) found += columns_;
    if (found == end) return true;
    if (found != pivot) std::swap_ranges(found, found + columns_, pivot);
    for (Residue* other = pivot + columns_; other != end; other += columns_) {
      if (other[j].is_zero()) continue;
      for (Index k = j + 1; k < columns_; ++k) other[k] = other[k] * pivot[j] - pivot[k] * other[j];
    }
  }
  return false;
}

}  // namespace equilasso::cli::vertices
