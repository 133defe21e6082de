#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <span>
#include <vector>

#include "equilasso/core/types.hpp"

// Between NumPy's arrays and the library's.
namespace equilasso::python {

namespace nb = nanobind;

template <class Value>
using Array = nb::ndarray<const Value, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class Value>
std::span<const Value> span_of(const Array<Value>& array) {
  return {array.data(), array.size()};
}

inline Eigen::Map<const Vector> vector_of(const Array<double>& array) {
  return {array.data(), static_cast<Index>(array.size())};
}

/// A NumPy array that takes the values over.
template <class Value>
nb::object to_array(std::vector<Value> values) {
  auto held = std::make_unique<std::vector<Value>>(std::move(values));
  const nb::capsule owner(
      held.get(), [](void* pointer) noexcept { delete static_cast<std::vector<Value>*>(pointer); });
  std::vector<Value>& kept = *held.release();
  return nb::cast(nb::ndarray<nb::numpy, Value, nb::ndim<1>>(kept.data(), {kept.size()}, owner));
}

/// The entries, column by column.
template <class Derived>
nb::object to_array(const Eigen::PlainObjectBase<Derived>& values) {
  return to_array(std::vector<double>(values.data(), values.data() + values.size()));
}

}  // namespace equilasso::python
