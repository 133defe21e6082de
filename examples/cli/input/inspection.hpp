#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/role.hpp"

// What the reader makes of a file, for `equilasso inspect`. Names are as the file has them, and all
// other text is safe to print.
namespace equilasso::cli {

struct FileLayout {
  std::string source{};
  std::string format{};
  char separator = 0;  ///< 0 unless it is delimited text; a line feed if it has one column
  char decimal_mark = '.';
  std::size_t header_line = 0;  ///< 0 if no line holds a header
  bool features_in_rows = false;
  bool is_sparse = false;
  std::size_t samples = 0;
  std::size_t columns = 0;
};

struct ColumnAccount {
  std::string name{};
  Role role = Role::feature;
  std::string reason{};
  std::size_t missing = 0;
  std::vector<std::string> levels{};  ///< of indicators
};

struct LikelyOutcome {
  std::string name{};
  std::string event{};  ///< the column of events, if `name` is a survival time
  std::string reason{};
};

struct Inspection {
  FileLayout layout{};
  std::optional<FileLayout> target_layout{};
  std::size_t samples = 0;  ///< those that a fit would use
  std::optional<std::string> outcome{};
  std::vector<ColumnAccount> columns{};
  std::vector<LikelyOutcome>
      likely_outcomes{};  ///< the likeliest first; none if there is an outcome
  Notices faults{};       ///< what would stop a fit
  Notices notices{};
  Notices warnings{};
};

/// As read_dataset, but it needs no outcome, and lists the faults of columns where that throws.
Inspection inspect_dataset(const InputOptions& options);

}  // namespace equilasso::cli
