#pragma once

#include <optional>
#include <vector>

#include "equilasso/detail/data/copies.hpp"

namespace equilasso {
class Problem;
}

namespace equilasso::detail {

/// What is known of a problem's copies.
struct KnownCopies {
  std::optional<std::vector<Copy>> found{};  ///< Once they have been looked for.
  bool merged = false;                       ///< All but the first of each group are barred.
};

const KnownCopies& copies_of(const Problem& problem);

}  // namespace equilasso::detail
