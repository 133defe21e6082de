#pragma once

#include <concepts>
#include <equilasso/equilasso.hpp>

// The files of this folder pin the public API: programs written against it must go on compiling.
// Add to them, and never change or remove a line.

namespace api_test {

using namespace equilasso;
using std::optional;
using std::vector;

/// A value of any type, for expressions that are not evaluated.
template <class T>
T& a();

}  // namespace api_test

/// An expression has this type, references and const aside.
#define GIVES(Type, ...) \
  static_assert(std::same_as<std::remove_cvref_t<decltype(__VA_ARGS__)>, Type>)

/// Each of these members has this type. They are named through an object `it`.
#define HAS(Owner, Type, ...)                                                                  \
  static_assert(                                                                               \
      std::same_as<decltype([](Owner& it) { return std::array{__VA_ARGS__}[0]; }(a<Owner>())), \
                   Type>)
