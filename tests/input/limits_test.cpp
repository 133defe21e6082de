#include <sys/resource.h>

#include <cstdlib>
#include <iostream>

#include "equilasso/core/error.hpp"
#include "support.hpp"

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define RESERVES_SHADOW_MEMORY
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define RESERVES_SHADOW_MEMORY
#endif
#endif

namespace input_test::limits {

TEST(Limits, EachNamesItsOption) {
  const std::string_view file = "y,a,b\n1,2,3\n4,5,6\n";
  expect(read(file,
              {
                  .limits = {.cells = 6, .columns = 3, .line_bytes = 5, .bytes = 18},
              }),
         "y: a b | 0: 2 3 | 1: 5 6");
  expect(read(file, {.limits = {.cells = 5}}), "error", {"--max-cells"});
  expect(read(file, {.limits = {.columns = 2}}), "error", {"line 1", "--max-columns"});
  expect(read(file, {.limits = {.line_bytes = 4}}), "error", {"line 1", "--max-line-bytes"});
  expect(read(file, {.limits = {.bytes = 17}}), "error", {"--max-bytes"});
  expect(read("y,a\n1,p\n2,q\n3,r\n", {.categorical = {"a"}, .limits = {.cells = 8}}), "error",
         {"indicator"});
}

TEST(Limits, ReadingCanBeStopped) {
  const std::string file = "y,a\n" + repeated("1,2\n", 100'000);
  std::uint64_t last = 0;
  const auto poll = [&](std::uint64_t done, std::uint64_t total) {
    last = done;
    return 2 * done < total;
  };
  EXPECT_THROW(read(file, {.poll = poll}), equilasso::Cancelled);
  EXPECT_LT(last, file.size());
}

/// Reads with the default limits in a capped address space, and exits with the message.
[[noreturn]] void read_under_cap(const std::string& bytes, rlim_t megabytes = 600) {
  const rlimit cap{megabytes << 20, megabytes << 20};
  if (setrlimit(RLIMIT_AS, &cap) != 0) std::abort();
  std::cerr << read(bytes).message;
  std::_Exit(0);
}

/// A gzip file of `start` and then about this many megabytes of `piece`.
std::string bomb(const std::string& start, std::string_view piece, std::size_t megabytes) {
  return gzip(start) + repeated(gzip(repeated(piece, (1 << 20) / piece.size())), megabytes);
}

TEST(LimitsDeathTest, HugeFilesAreRefusedInLittleMemory) {
#ifdef RESERVES_SHADOW_MEMORY
  GTEST_SKIP() << "a sanitizer's shadow memory does not fit under the cap";
#endif
  const auto done = testing::ExitedWithCode(0);
  EXPECT_EXIT(
      read_under_cap(bomb("y" + repeated(",a", 99) + "\n", repeated("1,", 99) + "1\n", 10'000)),
      done, "--max-cells");
  EXPECT_EXIT(read_under_cap(bomb("y,a\n", "1", 1000)), done, "--max-line-bytes");
  EXPECT_EXIT(read_under_cap(bomb("y,a\n1,\"", repeated("x", 999) + "\n", 1000)), done, "quote");
  EXPECT_EXIT(read_under_cap(bomb("y", ",", 30)), done, "--max-columns");
  EXPECT_EXIT(
      read_under_cap(bomb("y,a\n" + repeated("1,2\n", 300), repeated(" ", 999) + "\n", 40'000)),
      done, "--max-bytes");
  EXPECT_EXIT(read_under_cap("1 2000000000:1\n"), done, "--max-columns");
  EXPECT_EXIT(
      read_under_cap(bomb("y" + repeated(",a", 99) + "\n", repeated("1,", 99) + "1\n", 100), 100),
      done, "not enough memory");
}

}  // namespace input_test::limits
