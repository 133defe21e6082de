#pragma once

#include <optional>

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/samples/pairing.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The data and any target file, both with samples in rows.
struct Samples {
  InputOptions options{};  ///< less what has been obeyed already
  Table data{};
  std::optional<Table> outcomes{};  ///< the target file
  Pairing rows{};                   ///< with no target file, only `data` is filled
};

Samples read_samples(const InputOptions& options, Remarks& remarks);

}  // namespace equilasso::cli::reading
