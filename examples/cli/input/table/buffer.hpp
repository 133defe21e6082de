#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

namespace equilasso::cli::reading {

/// An array of numbers that grows and shrinks by realloc. That moves a large block without a copy,
/// where a std::vector would for a moment hold it twice.
template <class Number>
class Buffer {
 public:
  /// Room for `count` numbers from `offset` on. Earlier pointers may become invalid.
  Number* reserve(std::size_t offset, std::size_t count) {
    const std::size_t needed = offset + count;
    if (needed > capacity_) set_capacity(std::max(needed, capacity_ + capacity_ / 2));
    return data() + offset;
  }

  void set_capacity(std::size_t count) {
    Number* const old = numbers_.release();
    auto* const moved = static_cast<Number*>(std::realloc(old, (count + 1) * sizeof(Number)));
    numbers_.reset(moved != nullptr ? moved : old);
    if (moved == nullptr) throw std::bad_alloc();
    capacity_ = count;
  }

  /// Gives back the memory past index `last`, once that is enough to be worth a call.
  void shrink(std::size_t last) {
    if (last < capacity_ - capacity_ / 16) set_capacity(last + 1);
  }

  [[nodiscard]] Number* data() const { return numbers_.get(); }

 private:
  struct Free {
    void operator()(Number* numbers) const { std::free(numbers); }
  };
  std::unique_ptr<Number, Free> numbers_;
  std::size_t capacity_ = 0;
};

}  // namespace equilasso::cli::reading
