#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "equilasso/detail/geometry/vertices/outline.hpp"
#include "equilasso/detail/geometry/vertices/row_set.hpp"

namespace equilasso::detail {

/// One vertex, computed straight from the data, and the judgement of which rows are tight there.
/// Rows are positions in the outline.
template <class Real>
class Corner {
 public:
  enum class Verdict {
    certain,
    doubtful,  ///< A vertex, but some slack is neither clearly 0 nor clearly positive.
    invalid,   ///< The rows do not meet in one point of the polytope.
  };

  /// Whether to look for a better conditioned basis among the rows that turn out tight.
  enum class Basis { keep, improve };

  explicit Corner(const Outline& outline)
      : outline_(outline),
        tableau_(outline.polytope, outline.rows, outline.extent),
        tight_(row_words(tableau_.size())),
        sensitivity_(tableau_.size()) {}

  /// Goes to the point where the given rows meet.
  Verdict locate(const Indices& rows, Basis basis = Basis::improve) {
    if (!factor(rows)) return Verdict::invalid;
    const Verdict verdict = judge();
    if (basis == Basis::keep || tight_rows_.size() <= rows.size() || is_plain()) return verdict;
    return factor(tight_rows_) ? judge() : Verdict::invalid;
  }

  const Tableau<Real>& tableau() const { return tableau_; }
  RowSetView tight() const { return tight_; }
  const Indices& tight_rows() const { return tight_rows_; }
  /// The columns that no equality holds.
  const Indices& columns() const { return columns_; }

  /// Whether every decision was so clear that more precision could not change it.
  bool is_plain() const { return plain_; }

  /// How much of a row's slack, or of its rate along an edge of length 1, may be error.
  Real uncertainty(Index position) const {
    // The data's noise is granted a hundredfold gain. Beyond that the data count as exact, or
    // nearly parallel rows would blur vertices that lie well apart.
    const Real sensitivity = sensitivity_[position];
    return std::max<Real>(outline_.noise * std::min<Real>(sensitivity, 100),
                          rounding * sensitivity);
  }

 private:
  static constexpr Real rounding = 8 * std::numeric_limits<Real>::epsilon();

  /// Vertices further apart than this share of the extent are never merged silently.
  static constexpr double widest_blur = 1e-9;

  bool factor(const Indices& rows) {
    tableau_.reset();
    const Index fixed = tableau_.hold(outline_.fixed, 0);
    columns_.clear();
    for (Index c = 0; c < tableau_.dimension(); ++c) {
      if (tableau_.holder(c) == Tableau<Real>::none) columns_.push_back(c);
    }
    return fixed + tableau_.hold(rows, outline_.noise) == tableau_.dimension();
  }

  Verdict judge() {
    const Index size = tableau_.size();
    std::fill(sensitivity_.begin(), sensitivity_.end(), Real{1});
    for (Index c = 0; c < tableau_.dimension(); ++c) {
      const Real* rates = tableau_.rates(c);
      for (Index p = 0; p < size; ++p) sensitivity_[p] += std::abs(rates[p]);
    }
    std::fill(tight_.begin(), tight_.end(), RowWord{0});
    bool doubtful = false;
    bool violated = false;
    plain_ = true;
    for (Index p = 0; p < size; ++p) {
      const Real slack = tableau_.slacks()[p];
      const Real error = uncertainty(p);
      plain_ = plain_ && sensitivity_[p] < 1e4;
      if (slack > 1e3 * error) continue;
      plain_ = plain_ && std::abs(slack) <= outline_.noise;
      violated = violated || !(slack >= -4 * error);
      doubtful = doubtful || (std::abs(slack) > error && slack <= 4 * error);
      if (slack <= error) add_row(tight_.data(), p);
    }
    list_rows(tight_, tight_rows_);
    if (violated) return Verdict::invalid;
    for (const Index p : outline_.equalities) doubtful = doubtful || !has_row(tight_.data(), p);
    return doubtful || hides_detail() ? Verdict::doubtful : Verdict::certain;
  }

  /// Whether a degenerate vertex may be several: when its error is large, or would swallow a bound,
  /// or when a tight row is so nearly parallel to an edge that it may cross it well away from here.
  bool hides_detail() const {
    if (std::ssize(tight_rows_) == tableau_.dimension()) return false;
    return std::any_of(tight_rows_.begin(), tight_rows_.end(), [&](Index p) {
      const Real bound = std::abs(tableau_.data(tableau_.dimension())[p]);
      const Real error = uncertainty(p);
      if (rounding * sensitivity_[p] > 1e-8 || (bound > 0 && bound < 4 * error)) return true;
      const Real gap = std::max(std::abs(tableau_.slacks()[p]), rounding * sensitivity_[p] / 8);
      return std::any_of(columns_.begin(), columns_.end(), [&](Index c) {
        const Real rate = std::abs(tableau_.rates(c)[p]);
        return rate > 8 * error && gap > widest_blur * rate;
      });
    });
  }

  const Outline& outline_;
  Tableau<Real> tableau_;
  std::vector<RowWord> tight_;
  std::vector<Real> sensitivity_;  // How far each slack moves when each row moves by 1.
  Indices tight_rows_;
  Indices columns_;
  bool plain_ = true;
};

}  // namespace equilasso::detail
