#pragma once

#include "equilasso/equivalence/enumeration.hpp"

#include <array>
#include <utility>

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/signatures/distinct_signatures.hpp"
#include "equilasso/detail/equivalence/signatures/enumerator.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE void detail::check_enumeration_options(
    const EnumerationOptions& options) {
  check_tolerance(options.tolerance);
  require(options.max_dimension >= 0, "max_dimension must not be negative, but is ",
          options.max_dimension);
  require(options.max_vertices >= 1, "max_vertices must be at least 1, but is ",
          options.max_vertices);
}

EQUILASSO_COLD EQUILASSO_INLINE Enumeration enumerate_signatures(const Polytopes& polytopes,
                                                                 const EnumerationOptions& options,
                                                                 const Execution& execution) {
  // The first is the error of a singular vector. Whether constraints meet in a vertex cannot be
  // decided when they miss each other by about the noise level, but then another level decides it.
  constexpr std::array noise_levels{1e-12, 1e-10, 1e-14};
  detail::check_enumeration_options(options);
  Enumeration found;
  for (const double noise : noise_levels) {
    const auto& coordinates = detail::nested_of(polytopes).coordinates();
    detail::SignatureStore store(coordinates, polytopes.reference().model);
    detail::Enumerator(polytopes, options, noise, execution, found.search, store).run();
    if (found.search.reliable || noise == noise_levels.back()) {
      // Which classes use a feature does not make a signature.
      if (!coordinates->outputs.empty()) store = detail::distinct_by_feature(store, coordinates);
      found.signatures = Signatures(std::move(store));
      break;
    }
  }
  return found;
}

}  // namespace equilasso
