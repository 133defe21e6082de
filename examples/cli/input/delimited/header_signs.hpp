#pragma once

#include <optional>
#include <vector>

#include "input/delimited/preview.hpp"

// The signs that tell a header from a row when its cells alone do not. `records` are those of a
// preview that are not comments, and `top` is one of them.
namespace equilasso::cli::reading {

using Records = std::vector<const Record*>;

/// The numbers of a record, if they only rise or only fall, as years and wavelengths do.
std::vector<double> ordered_numbers(const Record& record);

/// Whether a word of the record is found again in its column.
bool recurs_below(const Record& top, const Records& records);

/// Whether a record that could be a row is the header: 0,1,2 from pandas, wavelengths, numbers in
/// quotes above bare ones, or numbers beside a usual heading or an empty corner.
bool numbers_are_names(const Record& top, const Records& records);

/// A comment as the header that it would be. NumPy and QIIME put a # before theirs, which is taken
/// off, but in "# visits" it means "number of".
Record as_header(Record comment, const Record& first_row, char separator);

}  // namespace equilasso::cli::reading
