#pragma once

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <type_traits>

#include "arrays.hpp"
#include "equilasso/core/error.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::python {

/// A dictionary read by name. Keys are the estimators' parameter names, so errors name those.
class Fields {
 public:
  Fields(nb::dict values) : values_(std::move(values)) {}

  bool has(const char* key) const { return values_.contains(key) && !values_[key].is_none(); }

  template <class Value>
  Value get(const char* key) const {
    const nb::object given = values_[key];
    Value value{};
    // A converted array would be a temporary, and views of it would dangle.
    if (!nb::try_cast(given, value, /*convert=*/std::is_floating_point_v<Value>)) {
      throw InvalidInput(detail::concatenate(key, " must be ", kind<Value>(), ", but is ",
                                             nb::repr(given).c_str()));
    }
    return value;
  }

  template <class Value>
  std::optional<Value> optional(const char* key) const {
    return has(key) ? std::optional(get<Value>(key)) : std::nullopt;
  }

  /// Empty if there is none.
  Vector vector(const char* key) const {
    return has(key) ? Vector(vector_of(get<Array<double>>(key))) : Vector();
  }

  /// Empty if there is none.
  template <class Value>
  std::vector<Value> list(const char* key) const {
    if (!has(key)) return {};
    const auto array = get<Array<Value>>(key);
    return {array.data(), array.data() + array.size()};
  }

 private:
  template <class Value>
  static const char* kind() {
    if (std::is_same_v<Value, bool>) return "True or False";
    if (std::is_unsigned_v<Value>) return "a whole number from 0 to 2**64 - 1";
    if (std::is_integral_v<Value>) return "a whole number";
    if (std::is_floating_point_v<Value>) return "a number";
    return std::is_same_v<Value, std::string> ? "a string" : "an array of the right type and shape";
  }

  nb::dict values_;
};

}  // namespace equilasso::python
