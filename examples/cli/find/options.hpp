#pragma once

#include "commands/session.hpp"
#include "equilasso/equivalence/search.hpp"

// What `evaluate` shares with `find`.
namespace equilasso::cli {

/// Throws UsageError for options that contradict each other.
void check_find_request(const FindRequest& request);

SearchOptions search_options(Session& session, const FindRequest& request);

}  // namespace equilasso::cli
