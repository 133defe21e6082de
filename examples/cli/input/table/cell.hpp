#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <unordered_map>

namespace equilasso::cli::reading {

/// A cell is one double: a finite number, a missing value (NaN), or a NaN whose payload says which
/// text it is. So a table of numbers is parsed straight into place, and takes no more room than its
/// matrix.
using Cell = double;

inline constexpr Cell missing_cell = std::numeric_limits<double>::quiet_NaN();

/// From 1; 0 for a missing value. The cell must not be a number.
inline std::uint64_t text_id(Cell cell) {
  return std::bit_cast<std::uint64_t>(cell) - std::bit_cast<std::uint64_t>(missing_cell);
}
inline bool is_number(Cell cell) { return !std::isnan(cell); }
inline bool is_missing(Cell cell) { return text_id(cell) == 0; }
inline bool is_text(Cell cell) { return !is_number(cell) && !is_missing(cell); }

inline bool is_fraction(Cell cell) {
  constexpr double all_whole = 0x1p52;  // from here on; the cast below is faster than std::trunc
  return std::abs(cell) < all_whole && cell != static_cast<double>(static_cast<std::int64_t>(cell));
}

/// The distinct texts of a table.
class TextPool {
 public:
  Cell intern(std::string_view text) {
    if (const auto known = cells_.find(text); known != cells_.end()) return known->second;
    texts_.emplace_back(text);
    const auto cell =
        std::bit_cast<Cell>(std::bit_cast<std::uint64_t>(missing_cell) + texts_.size());
    cells_.emplace(texts_.back(), cell);
    return cell;
  }

  [[nodiscard]] const std::string& text(Cell cell) const { return texts_[text_id(cell) - 1]; }
  [[nodiscard]] const std::deque<std::string>& texts() const { return texts_; }

 private:
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, Cell> cells_;
};

}  // namespace equilasso::cli::reading
