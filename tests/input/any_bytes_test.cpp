#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <functional>
#include <iterator>

#include "any_format.hpp"

namespace input_test::any_bytes {

/// Reads each file of a folder cut short, and with a byte left out, at every `step` bytes. Returns
/// the number of files.
std::size_t damage_and_read(const std::string& folder, std::size_t step,
                            const std::function<void(std::string_view)>& read) {
  std::size_t files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(EQUILASSO_SOURCE_DIR "/tests/input/" + folder)) {
    std::ifstream file(entry.path(), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    EXPECT_NO_THROW(read(bytes)) << entry.path();
    for (std::size_t at = 1; at < bytes.size(); at += step) {
      EXPECT_NO_THROW(read(bytes.substr(0, at))) << entry.path() << " cut at " << at;
      EXPECT_NO_THROW(read(std::string(bytes).erase(at, 1))) << entry.path() << " without " << at;
    }
    ++files;
  }
  return files;
}

// The corpora hold the fuzzers' seeds and their findings.
TEST(AnyBytes, TheCorpusCutOrWithAByteLeftOut) {
  EXPECT_GE(damage_and_read("corpus", 1, read_all_ways), 8U);
}

TEST(AnyBytes, EachFormatsCorpusLikewise) {
  for (const std::string format : {"arff", "gct", "mtx", "plink", "xlsx"}) {
    const auto read = [&](std::string_view bytes) { read_as_format(format, bytes); };
    EXPECT_GE(damage_and_read("format_corpus/" + format, 3, read), 1U);
  }
}

}  // namespace input_test::any_bytes
