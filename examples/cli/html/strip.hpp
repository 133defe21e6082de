#pragma once

#include <functional>
#include <string>
#include <vector>

#include "html/axis.hpp"
#include "html/markup.hpp"

namespace equilasso::cli {

/// A plot that runs down one column of a table, a cell for each row. Unlike one tall drawing, it
/// breaks across printed pages, and the names beside it wrap.
class Strip {
 public:
  /// A dashed line runs down the column at `limit`.
  Strip(Axis axis, double limit, const std::function<std::string(double)>& spell_tick);

  /// The cell of the table's head, with the ticks.
  [[nodiscard]] Markup head(const std::string& title) const;
  [[nodiscard]] Markup cell(const Markup& marks) const;

  [[nodiscard]] Markup bar(double from, double to, const std::string& style) const;
  [[nodiscard]] Markup dot(double value, const std::string& style, double radius = 4) const;

 private:
  [[nodiscard]] std::string place(double value) const;

  Axis axis_;
  Markup ticks_;
  Markup rules_;
};

/// A table whose rows after the first 30 fold away. `style` sets the widths of its columns.
Markup folded_table(const char* style, const Markup& head, const std::vector<Markup>& rows);

/// No table of a report has more rows than this.
inline constexpr std::size_t most_report_rows = 300;

}  // namespace equilasso::cli
