#pragma once

#include <cstddef>
#include <memory>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

/// Uninitialised numbers that start on a cache line, so that no vector load straddles two.
template <class Scalar>
class Aligned {
 public:
  explicit Aligned(Index size) : storage_(new Scalar[size + line / sizeof(Scalar)]) {
    void* start = storage_.get();
    std::size_t room = size * sizeof(Scalar) + line;
    data_ = static_cast<Scalar*>(std::align(line, size * sizeof(Scalar), start, room));
  }

  Scalar* data() { return data_; }
  const Scalar* data() const { return data_; }

 private:
  static constexpr std::size_t line = 64;

  std::unique_ptr<Scalar[]> storage_;
  Scalar* data_;
};

}  // namespace equilasso::detail
