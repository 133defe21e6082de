// The members of one instruction set's struct in simd.hpp. They use no lambdas, since compilers
// disagree on which instruction set a lambda belongs to.

#include "equilasso/detail/simd/kernels/lanes.ipp"
// The rest build on that one.
#include "equilasso/detail/simd/kernels/columns.ipp"
#include "equilasso/detail/simd/kernels/cross_products.ipp"
#include "equilasso/detail/simd/kernels/elementary.ipp"
#include "equilasso/detail/simd/kernels/products.ipp"
#include "equilasso/detail/simd/kernels/triangles.ipp"
// This one uses the tiles of the products.
#include "equilasso/detail/simd/kernels/codes.ipp"
