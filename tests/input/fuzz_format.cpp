#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "any_format.hpp"

// The environment variable FORMAT names one of the folders in format_corpus.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const char* const format = std::getenv("FORMAT");
  input_test::any_bytes::check(format != nullptr, "FORMAT is set");
  input_test::any_bytes::read_as_format(format, {reinterpret_cast<const char*>(bytes), size});
  return 0;
}
