cmake_minimum_required(VERSION 3.21)

file(STRINGS include/equilasso/version.hpp version REGEX "^#define EQUILASSO_VERSION_")
list(TRANSFORM version REPLACE "^.* " "")
list(JOIN version . version)
project(equilasso VERSION ${version} DESCRIPTION "All equivalent solutions of the Lasso" LANGUAGES CXX)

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
if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 REQUIRED NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "Equilasso needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
  endif()
endif()
find_package(Threads REQUIRED)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # a static library need not wait for those that it links
include(GNUInstallDirs)
add_library(equilasso INTERFACE)
add_library(equilasso::equilasso ALIAS equilasso)
target_include_directories(equilasso INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(equilasso INTERFACE cxx_std_20)
target_link_libraries(equilasso INTERFACE Eigen3::Eigen Threads::Threads)

# The compiled library. The installed package holds this same function and no binary, so that the
# library is built once in each project that links it, with that project's compiler and Eigen.
set(add_compiled [=[
function(equilasso_add_compiled include_dir)
  add_library(equilasso_compiled STATIC EXCLUDE_FROM_ALL)
  # Each part that implementation.hpp lists is a source file, so that they build side by side.
  set(listing ${include_dir}/equilasso/implementation.hpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${listing})
  file(STRINGS ${listing} lines REGEX "detail/[a-z_]+/implementation")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE ".*detail/([a-z_]+)/.*" "\\1" part "${line}")
    set(source ${CMAKE_CURRENT_BINARY_DIR}/equilasso_compiled_sources/${part}.cpp)
    file(CONFIGURE OUTPUT ${source} CONTENT "${line}\n")
    target_sources(equilasso_compiled PRIVATE ${source})
  endforeach()
  target_compile_definitions(equilasso_compiled PUBLIC EQUILASSO_SEPARATE_COMPILATION)
  target_link_libraries(equilasso_compiled PUBLIC equilasso::equilasso)
  set_target_properties(equilasso_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
  if(MSVC)
    target_compile_options(equilasso_compiled PRIVATE /fp:precise /bigobj)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Whatever the project's flags, it keeps IEEE arithmetic, and is optimised in a debug build too.
    target_compile_options(equilasso_compiled PRIVATE -fno-fast-math
      $<$<OR:$<CONFIG:Debug>,$<CONFIG:>>:-O2>)
    # GCC can give a live array's place on the stack to another variable (GCC bug 90348).
    target_compile_options(equilasso_compiled PRIVATE
      $<$<CXX_COMPILER_ID:GNU>:-fstack-reuse=none -fno-semantic-interposition>)
  endif()
endfunction()
]=])
cmake_language(EVAL CODE "${add_compiled}")
equilasso_add_compiled(${PROJECT_SOURCE_DIR}/include)
add_library(equilasso::compiled ALIAS equilasso_compiled)

# The flags of this project's own programs. They are never exported.
add_library(equilasso_flags INTERFACE)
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

target_link_libraries(equilasso_compiled PRIVATE equilasso_flags)

# What this project's own programs link.
add_library(equilasso_strict INTERFACE)
target_link_libraries(equilasso_strict INTERFACE equilasso_compiled equilasso_flags)

if(EQUILASSO_BUILD_CLI)
  add_subdirectory(examples/cli)
endif()
if(EQUILASSO_BUILD_EXAMPLES)
  add_subdirectory(examples/library)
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
  set(config [=[
@PACKAGE_INIT@
set(equilasso_include_dir "@PACKAGE_CMAKE_INSTALL_INCLUDEDIR@")

# A dependency that is missing makes this package not found, and is an error only under REQUIRED.
include(CMakeFindDependencyMacro)
if(NOT TARGET Eigen3::Eigen)
  find_dependency(Eigen3 NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    set(equilasso_NOT_FOUND_MESSAGE "It needs Eigen 3.4 or later, and found ${Eigen3_VERSION}.")
    set(equilasso_FOUND FALSE)
    return()
  endif()
endif()
find_dependency(Threads)

set(equilasso_compiled_FOUND TRUE)
foreach(equilasso_component IN LISTS equilasso_FIND_COMPONENTS)
  if(equilasso_FIND_REQUIRED_${equilasso_component} AND NOT equilasso_${equilasso_component}_FOUND)
    set(equilasso_NOT_FOUND_MESSAGE "It has no component ${equilasso_component}.")
    set(equilasso_FOUND FALSE)
    return()
  endif()
endforeach()

include("${CMAKE_CURRENT_LIST_DIR}/equilassoTargets.cmake")
# The library is built by the project, so it needs C++ and a CMake with all that the function uses.
if(CMAKE_CXX_COMPILER_LOADED AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.21)
  if(NOT TARGET equilasso_compiled)
    include("${CMAKE_CURRENT_LIST_DIR}/equilassoCompiled.cmake")
    equilasso_add_compiled("${equilasso_include_dir}")
  endif()
  # An imported name lets the project export targets of its own that link it.
  if(NOT TARGET equilasso::compiled)
    add_library(equilasso::compiled INTERFACE IMPORTED)
    set_target_properties(equilasso::compiled PROPERTIES
      INTERFACE_LINK_LIBRARIES "equilasso_compiled;equilasso::equilasso")
  endif()
endif()
]=])
  file(WRITE ${PROJECT_BINARY_DIR}/equilassoConfig.cmake.in "${config}")
  configure_package_config_file(${PROJECT_BINARY_DIR}/equilassoConfig.cmake.in
    equilassoConfig.cmake INSTALL_DESTINATION ${config_dir} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
  file(WRITE ${PROJECT_BINARY_DIR}/equilassoCompiled.cmake "${add_compiled}")
  write_basic_package_version_file(equilassoConfigVersion.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
  install(TARGETS equilasso EXPORT equilassoTargets)
  install(EXPORT equilassoTargets NAMESPACE equilasso:: DESTINATION ${config_dir})
  install(FILES ${PROJECT_BINARY_DIR}/equilassoConfig.cmake ${PROJECT_BINARY_DIR}/equilassoCompiled.cmake
    ${PROJECT_BINARY_DIR}/equilassoConfigVersion.cmake DESTINATION ${config_dir})
  install(DIRECTORY include/equilasso TYPE INCLUDE)
endif()
