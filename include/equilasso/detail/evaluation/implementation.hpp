#pragma once

// The bodies of the public headers in evaluation/.

#include "equilasso/detail/evaluation/bias_correction.ipp"
#include "equilasso/detail/evaluation/compare_halves.ipp"
#include "equilasso/detail/evaluation/comparison.ipp"
#include "equilasso/detail/evaluation/hold_out.ipp"
#include "equilasso/detail/evaluation/replacement_scores.ipp"
#include "equilasso/detail/evaluation/ridge.ipp"
#include "equilasso/detail/evaluation/statistics.ipp"
