#pragma once

#include <Eigen/Core>
#include <vector>

#include "equilasso/detail/runtime/config.hpp"

// Flags such as -mavx and -fsanitize=address change how Eigen aligns and allocates. A matrix made
// under one setting and freed under another corrupts the heap, so such a program must not link.

namespace equilasso::detail {

template <int... Settings>
struct MemoryLayout {};

/// The settings of this source file that decide how matrices and lists lie in memory.
using ThisLayout = MemoryLayout<EIGEN_MAJOR_VERSION, EIGEN_MINOR_VERSION, EIGEN_MAX_ALIGN_BYTES,
                                EIGEN_DEFAULT_ALIGN_BYTES, EIGEN_MALLOC_ALREADY_ALIGNED,
                                sizeof(Eigen::Index), sizeof(std::vector<int>)>;

/// The compiled library defines this for its own layout alone, so a caller with another is left
/// with an undefined reference.
bool library_compiled_with_the_same_eigen_flags(ThisLayout layout);

#ifdef EQUILASSO_SEPARATE_COMPILATION
[[maybe_unused]] static const bool library_matches = library_compiled_with_the_same_eigen_flags({});
#endif

#if defined(__GNUC__) && defined(__ELF__) && !defined(__CUDACC__)
/// The linker keeps one copy of this function for each layout in the program. Every copy defines
/// the same symbol, so two layouts give a multiple definition. That covers header-only files too.
[[gnu::used]] inline void claim_layout(ThisLayout /*layout*/) {
  __asm__(
      ".globl equilasso_source_files_differ_in_their_eigen_flags\n"
      ".hidden equilasso_source_files_differ_in_their_eigen_flags\n"
      "equilasso_source_files_differ_in_their_eigen_flags:");
}
#endif

}  // namespace equilasso::detail

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/runtime/link_check.ipp"
#endif
