#pragma once

#include <vector>

#include "commands/session.hpp"
#include "equilasso/core/notice.hpp"

// The library's notices, with the file's names and lines, and the options that settle them.
namespace equilasso::cli {

/// Passes each to the session, as a notice or a warning, unless the command line has settled it.
void tell(Session& session, const std::vector<Notice>& notices);

/// Whether a supplied fit was found to be optimal under other options, which says why it is not
/// here.
bool names_other_options(const std::vector<Notice>& notices);

/// Tells what the table's names and labels suggest. Subjects matter only where rows are held out.
void review_labels(Session& session, bool holds_out_rows);

}  // namespace equilasso::cli
