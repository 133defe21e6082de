#pragma once

// The bodies of the public headers in equivalence/, and of the facade.

#include "equilasso/detail/equivalence/names.ipp"
#include "equilasso/detail/equivalence/reference/reference.ipp"
#include "equilasso/detail/equivalence/reference/supplied_reference.ipp"
#include "equilasso/detail/equivalence/replacements/alternatives.ipp"
#include "equilasso/detail/equivalence/replacements/cheapest.ipp"
#include "equilasso/detail/equivalence/replacements/cover_groups.ipp"
#include "equilasso/detail/equivalence/replacements/replacements.ipp"
#include "equilasso/detail/equivalence/replacements/smallest.ipp"
#include "equilasso/detail/equivalence/replacements/verdicts.ipp"
#include "equilasso/detail/equivalence/resampling/resampling.ipp"
#include "equilasso/detail/equivalence/resampling/stability.ipp"
#include "equilasso/detail/equivalence/search.ipp"
#include "equilasso/detail/equivalence/signatures/classifier.ipp"
#include "equilasso/detail/equivalence/signatures/enumeration.ipp"
#include "equilasso/detail/equivalence/signatures/polytopes.ipp"
#include "equilasso/detail/equivalence/signatures/signatures.ipp"
#include "equilasso/detail/equivalent_solutions.ipp"
