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

/// The columns that could hold sample names.
std::vector<std::size_t> name_columns(const Table& table);

/// Whether the samples that `outcomes` names are the columns of `data`, and not its rows.
bool samples_are_columns(const Table& data, const Table& outcomes);

}  // namespace equilasso::cli::reading
