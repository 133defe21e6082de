#pragma once

#include "input/source/line_reader.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Whether the next lines start a series matrix of the Gene Expression Omnibus. It takes none.
bool starts_like_geo(LineReader& lines);

/// Reads a series matrix with samples in rows. Their titles, sources and characteristics
/// ("tissue: liver") become annotation columns.
Table read_geo(LineReader& lines, const FileOptions& file, int threads, Notices& notices);

}  // namespace equilasso::cli::reading
