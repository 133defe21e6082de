#pragma once

// The two ways to build. By default each public header includes its bodies, which are then inline.
// With EQUILASSO_SEPARATE_COMPILATION it gives declarations alone, and the one source file that
// includes implementation.hpp compiles the bodies.
#ifdef EQUILASSO_SEPARATE_COMPILATION
#define EQUILASSO_INLINE
#else
#define EQUILASSO_INLINE inline
#endif

// For code that checks input, sets up or assembles results. Compiling it for size, and only once,
// shortens every build, and no time is spent there that could be won back.
#ifdef __GNUC__
#define EQUILASSO_COLD [[gnu::cold]] EQUILASSO_NOINLINE
#else
#define EQUILASSO_COLD
#endif

// For a loop that many callers share: it is compiled for speed, and not copied into each of them.
#ifdef __GNUC__
#define EQUILASSO_NOINLINE [[gnu::noinline]]
#else
#define EQUILASSO_NOINLINE
#endif
