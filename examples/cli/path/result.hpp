#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "commands/session.hpp"
#include "equilasso/solver/cross_validation.hpp"
#include "format/section.hpp"
#include "format/words.hpp"

namespace equilasso::cli {

/// What `path` has to show.
struct PathResult {
  const Session& session;
  const PathRequest& request;
  const Path& path;
  const CrossValidation* validation;  ///< Null with --folds 0.
};

std::vector<std::string> describe_path(const PathResult& result);

/// About `most` of the lambdas, the chosen ones among them.
Section path_section(const PathResult& result, Index most);

/// The coefficients at the best lambda, or at the only one. Otherwise it has no title.
Section chosen_model_section(const PathResult& result, const Names& names, Index most);

void write_path_report(std::ostream& out, const PathResult& result);

}  // namespace equilasso::cli
