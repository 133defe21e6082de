#pragma once

#include <optional>

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The samples that two files share: each one's row in either.
struct Pairing {
  Rows data{};  ///< rising
  Rows outcomes{};
  std::optional<std::size_t> data_names{};  ///< the columns that they were matched by
  std::optional<std::size_t> outcome_names{};
};

/// Pairs the rows by sample name if both tables have names, and else by their order.
Pairing pair_rows(const Table& data, const Table& outcomes, const InputOptions& options,
                  Notices& notices);

}  // namespace equilasso::cli::reading
