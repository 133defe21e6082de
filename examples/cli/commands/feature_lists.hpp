#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/session.hpp"
#include "equilasso/equivalence/supplied_reference.hpp"

// Options that name features. Each function throws InputError for a name that is not in the data.
namespace equilasso::cli {

/// The columns of items such as "a,b,c", ascending. A column of words stands for its indicators.
Indices named_features(const Session& session, const std::vector<std::string>& items,
                       const char* flag);

/// One a feature; empty if neither --force nor --penalty-factors was given.
Vector read_penalty_factors(Session& session, const FitRequest& fit);

/// One a feature. Without a default, the file must have them all.
Vector read_costs(Session& session, const std::string& path, std::optional<double> default_cost);

/// Lines of name,coefficient, perhaps with an intercept. A feature that is not there has 0.
SuppliedFit read_reference(Session& session, const std::string& path);

}  // namespace equilasso::cli
