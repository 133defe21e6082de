#pragma once

// The bodies of the kernels, which every layer calls.

#include "equilasso/detail/linalg/kernels.ipp"
