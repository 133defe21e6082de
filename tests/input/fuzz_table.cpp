#include <cstddef>
#include <cstdint>

#include "any_bytes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  input_test::any_bytes::read_all_ways({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
