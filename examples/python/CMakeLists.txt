cmake_minimum_required(VERSION 3.21)
project(equilasso_python LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# A source distribution carries the library; in a checkout it is two folders up.
set(library ${PROJECT_SOURCE_DIR}/library)
if(NOT EXISTS ${library})
  set(library ${PROJECT_SOURCE_DIR}/../..)
endif()

# The Eigen that pip brought is found before the system's.
list(TRANSFORM CMAKE_PREFIX_PATH APPEND /cmeel.prefix OUTPUT_VARIABLE brought)
list(APPEND CMAKE_PREFIX_PATH ${brought})
add_subdirectory(${library} library)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
  ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)
# The report and the rules for columns are the program's. They compute little.
set(shared ${library}/examples/cli/bindings/sources.cpp)
set_source_files_properties(${shared} PROPERTIES
  COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
# Without NOMINSIZE, nanobind optimises for size.
nanobind_add_module(_engine STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS engine/module.cpp ${shared})
target_include_directories(_engine PRIVATE ${library}/examples/cli)
target_link_libraries(_engine PRIVATE equilasso_strict)

install(TARGETS _engine LIBRARY DESTINATION equilasso)
install(FILES ${library}/LICENSE DESTINATION equilasso)
