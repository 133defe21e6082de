#pragma once

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/samples/name_matching.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Transposes a table with features in rows, leaving out the columns that describe the features
/// and are no samples. What `options.ignore` and `options.keep` say of its columns is obeyed, and
/// taken off those lists. A column whose name is `known` from the target file is a sample.
void put_samples_in_rows(Table& table, InputOptions& options, const SampleNames& known,
                         Remarks& remarks);

}  // namespace equilasso::cli::reading
