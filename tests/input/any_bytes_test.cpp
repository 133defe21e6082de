#include "any_bytes.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>

namespace input_test::any_bytes {

// The corpus holds the fuzzer's seeds and its findings.
TEST(AnyBytes, TheCorpusCutOrWithAByteLeftOut) {
  std::size_t files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(EQUILASSO_SOURCE_DIR "/tests/input/corpus")) {
    std::ifstream file(entry.path(), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    for (std::size_t at = 1; at <= bytes.size(); ++at) {
      EXPECT_NO_THROW(read_all_ways(bytes.substr(0, at))) << entry.path() << " cut at " << at;
      EXPECT_NO_THROW(read_all_ways(std::string(bytes).erase(at, 1)))
          << entry.path() << " without " << at;
    }
    ++files;
  }
  EXPECT_GE(files, 8U);
}

}  // namespace input_test::any_bytes
