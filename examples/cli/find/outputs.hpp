#pragma once

#include <iosfwd>

#include "commands/session.hpp"
#include "find/findings.hpp"
#include "find/report.hpp"

namespace equilasso::cli {

/// Warns of every fit that did not converge, and of whatever else makes a result less than exact.
void review_search(Session& session, const FindRequest& request, const SearchResult& result);

void write_find_json(JsonWriter& json, const Findings& findings);
void write_find_text(std::ostream& out, const Findings& findings);
void write_features_csv(std::ostream& out, const Findings& findings);
void write_signatures_csv(std::ostream& out, const Findings& findings);

}  // namespace equilasso::cli
