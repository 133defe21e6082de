#pragma once

#include "arguments/find_flags.hpp"
#include "ses/command.hpp"

namespace equilasso::cli {

inline constexpr Range significance{[](double x) { return x > 0 && x < 1; }, "above 0 and below 1"};

inline void add_ses_flags(CLI::App& app, SesRequest& ses) {
  const Flags add{app, "Tests"};
  add.number("--alpha", ses.alpha, significance, "A p-value above this means independent (0.05)");
  add.count("--max-k", ses.max_k, 1, "The most features that a test is conditioned on (3)");
  const Flags output{app, "Output"};
  add_top_flag(output, ses.top, "Signatures to list (20)");
  output.toggle("--full", ses.full, "Shorten no name or queue in the text");
  add_common_flags(app, ses.common);
  list_under(app, "", {"--fold-column"});  // SES has no folds
}

}  // namespace equilasso::cli
