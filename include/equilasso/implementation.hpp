#pragma once

#include "equilasso/detail/push_options.hpp"

// The bodies of the whole library. Where EQUILASSO_SEPARATE_COMPILATION is defined, exactly one
// source file of the program includes this header. The CMake target equilasso::compiled does that
// for you.

#include "equilasso/detail/data/implementation.hpp"
#include "equilasso/detail/equivalence/implementation.hpp"
#include "equilasso/detail/evaluation/implementation.hpp"
#include "equilasso/detail/geometry/implementation.hpp"
#include "equilasso/detail/loss/implementation.hpp"
#include "equilasso/detail/ses/implementation.hpp"
#include "equilasso/detail/signals/implementation.hpp"
#include "equilasso/detail/solver/implementation.hpp"

#include "equilasso/detail/pop_options.hpp"
