cmake_minimum_required(VERSION 3.21)
project(equilasso VERSION 0.1.0 DESCRIPTION "All equivalent solutions of the Lasso" LANGUAGES CXX)

option(EQUILASSO_BUILD_CLI "Build the equilasso program" ${PROJECT_IS_TOP_LEVEL})
option(EQUILASSO_BUILD_EXAMPLES "Build the example programs" ${PROJECT_IS_TOP_LEVEL})
option(EQUILASSO_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EQUILASSO_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(EQUILASSO_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(EQUILASSO_NATIVE "Build this project's programs for the host's vector instructions" OFF)
option(EQUILASSO_WARNINGS_AS_ERRORS "Stop at a warning in this project's programs" OFF)
set(EQUILASSO_SANITIZE "" CACHE STRING "Sanitizers for this project's programs, as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Asking find_package for 3.4 would reject Eigen 5, so the version is checked by hand.
set(find_eigen [=[
if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 REQUIRED NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "Equilasso needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
  endif()
endif()
find_package(Threads REQUIRED)
]=])
cmake_language(EVAL CODE "${find_eigen}")

include(GNUInstallDirs)
add_library(equilasso INTERFACE)
add_library(equilasso::equilasso ALIAS equilasso)
target_include_directories(equilasso INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(equilasso INTERFACE cxx_std_20)
target_link_libraries(equilasso INTERFACE Eigen3::Eigen Threads::Threads)

# The flags of this project's own programs. They are never exported.
add_library(equilasso_flags INTERFACE)
set(CMAKE_CXX_EXTENSIONS OFF)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(equilasso_flags INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow
    $<$<BOOL:${EQUILASSO_WARNINGS_AS_ERRORS}>:-Werror>)
  if(EQUILASSO_NATIVE)
    # GCC 12 warns falsely inside its own AVX-512 headers (GCC bug 105593).
    target_compile_options(equilasso_flags INTERFACE -march=native
      $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-uninitialized>)
  endif()
  if(EQUILASSO_SANITIZE)
    target_compile_options(equilasso_flags INTERFACE
      -fsanitize=${EQUILASSO_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(equilasso_flags INTERFACE -fsanitize=${EQUILASSO_SANITIZE})
  endif()
endif()

# The compiled library has one source file a layer, so that they build side by side.
add_library(equilasso_compiled STATIC EXCLUDE_FROM_ALL)
foreach(layer IN ITEMS equivalence solver geometry evaluation signals ses linalg loss data)
  set(source ${PROJECT_BINARY_DIR}/compiled/${layer}.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "#include <equilasso/detail/${layer}/implementation.hpp>\n")
  target_sources(equilasso_compiled PRIVATE ${source})
endforeach()
target_compile_definitions(equilasso_compiled PUBLIC EQUILASSO_SEPARATE_COMPILATION)
target_link_libraries(equilasso_compiled PUBLIC equilasso PRIVATE equilasso_flags)
set_target_properties(equilasso_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)
add_library(equilasso::compiled ALIAS equilasso_compiled)

# What this project's own programs link.
add_library(equilasso_strict INTERFACE)
target_link_libraries(equilasso_strict INTERFACE equilasso_compiled equilasso_flags)

if(EQUILASSO_BUILD_CLI)
  add_subdirectory(examples/cli)
endif()
if(EQUILASSO_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(EQUILASSO_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(EQUILASSO_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()

if(EQUILASSO_INSTALL)
  include(CMakePackageConfigHelpers)
  set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/equilasso)
  file(WRITE ${PROJECT_BINARY_DIR}/equilassoConfig.cmake
    "${find_eigen}include(\"\${CMAKE_CURRENT_LIST_DIR}/equilassoTargets.cmake\")\n")
  write_basic_package_version_file(equilassoConfigVersion.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
  install(TARGETS equilasso EXPORT equilassoTargets)
  install(EXPORT equilassoTargets NAMESPACE equilasso:: DESTINATION ${config_dir})
  install(FILES ${PROJECT_BINARY_DIR}/equilassoConfig.cmake
    ${PROJECT_BINARY_DIR}/equilassoConfigVersion.cmake DESTINATION ${config_dir})
  install(DIRECTORY include/equilasso TYPE INCLUDE)
endif()
