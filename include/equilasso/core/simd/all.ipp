// The members of one instruction set's struct in simd.hpp. They use no lambdas, since compilers
// disagree on which instruction set a lambda belongs to.

#include "equilasso/core/simd/lanes.ipp"
// The rest build on that one.
#include "equilasso/core/simd/columns.ipp"
#include "equilasso/core/simd/cross_products.ipp"
#include "equilasso/core/simd/elementary.ipp"
#include "equilasso/core/simd/products.ipp"
#include "equilasso/core/simd/triangles.ipp"
