#pragma once

#include <iosfwd>
#include <limits>
#include <string>

#include "equilasso/core/execution.hpp"

namespace equilasso::cli {

struct VerticesOptions {
  std::string path{};                                      ///< FILE.ine; "-" is standard input
  bool json = false;                                       ///< --json
  bool timings = false;                                    ///< --timings
  Index max_vertices = std::numeric_limits<Index>::max();  ///< --max-vertices
  Execution execution{};                                   ///< --threads, and progress
};

/// `equilasso vertices`: reads a cdd/lrs .ine file and writes its vertices as .ext or JSON.
/// Throws InputError for a bad file or an unbounded polytope, before anything is written to `out`.
void run_vertices(const VerticesOptions& options, std::ostream& out, std::ostream& notices);

}  // namespace equilasso::cli
