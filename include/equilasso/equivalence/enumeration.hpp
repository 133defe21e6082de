#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/equivalence/levels.hpp"
#include "equilasso/equivalence/polytopes.hpp"
#include "equilasso/equivalence/signatures.hpp"

// Callers may rely on getting it through this header.
#include "equilasso/geometry/vertex_enumerator.hpp"

namespace equilasso {

struct Enumeration {
  SearchSummary search{};
  Signatures signatures{};
};

/// Lists the vertices of ever larger polytopes, until one of them is outside the tolerance or a
/// limit is reached, and keeps the distinct supports of those within it.
Enumeration enumerate_signatures(const Polytopes& polytopes, const EnumerationOptions& options = {},
                                 const Execution& execution = {});

namespace detail {
void check_enumeration_options(const EnumerationOptions& options);
}  // namespace detail

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/signatures/enumeration.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
