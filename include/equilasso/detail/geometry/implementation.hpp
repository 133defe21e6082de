#pragma once

// The bodies of the public headers in geometry/.

#include "equilasso/detail/geometry/lp/linear_program.ipp"
#include "equilasso/detail/geometry/vertices/vertex_block.ipp"
#include "equilasso/detail/geometry/vertices/vertex_enumerator.ipp"
