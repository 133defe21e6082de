#pragma once

// The bodies of the public headers in data/, and of what lies below them.

#include "equilasso/detail/data/dependence.ipp"
#include "equilasso/detail/data/design.ipp"
#include "equilasso/detail/data/folds.ipp"
#include "equilasso/detail/data/names.ipp"
#include "equilasso/detail/data/owners.ipp"
#include "equilasso/detail/linalg/kernels.ipp"
#include "equilasso/detail/runtime/link_check.ipp"
