#pragma once

#include <optional>

#include "equilasso/core/execution.hpp"
#include "vertices/ine_reader.hpp"
#include "vertices/writer.hpp"

namespace equilasso::cli::vertices {

/// How long exact arithmetic may take: a moment, or a few seconds.
enum class ExactEffort { brief, full };

struct ExactVertices {
  bool is_unbounded = false;
  bool complete = true;  ///< False if there are more than were asked for.
  Batch batch{};
};

/// The vertices of the file's numbers as they were written, which doubles may not hold. Returns
/// nothing if they would take too long.
std::optional<ExactVertices> find_exact_vertices(const IneFile& file, ExactEffort effort,
                                                 Index max_vertices, const Execution& execution);

}  // namespace equilasso::cli::vertices
