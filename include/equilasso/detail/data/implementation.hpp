#pragma once

// The bodies of the public headers in data/.

#include "equilasso/detail/data/design.ipp"
#include "equilasso/detail/data/folds.ipp"
