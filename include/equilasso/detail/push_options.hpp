// Every public header includes this file first and pop_options.hpp last. Between the two, the
// library's code is safe from the caller's macros and warning flags. Neither has an include guard.

// libstdc++ removes the macros min and max for good, and its later headers rely on that. So it goes
// first, or pop_options.hpp would bring them back.
#include <version>

// <windows.h> defines these four as macros.
#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("near")
#pragma push_macro("far")
#undef min
#undef max
#undef near
#undef far

// Indices are signed, as Eigen's are, and also serve standard containers. Clang's -Wconversion
// would warn of each such use.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wsign-conversion"
#endif

#include "equilasso/detail/runtime/config.hpp"
