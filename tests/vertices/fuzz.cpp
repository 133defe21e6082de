// A libFuzzer target: whatever the text, the reader refuses it or gives a polytope that the
// enumerator and the exact check get through. From the project's root:
//
//   clang++ -std=c++20 -O1 -fsanitize=fuzzer,address,undefined -Iinclude -Iexamples/cli
//     -I/usr/include/eigen3 tests/vertices/fuzz.cpp examples/cli/input/{message,text/*}.cpp
//     examples/cli/platform/posix_unicode.cpp -lutf8proc
//     examples/cli/vertices/{number,ine_reader,exact_check}.cpp -o build/fuzz_ine
//   build/fuzz_ine -max_total_time=60 FOLDER_OF_INE_FILES

#include <cstdint>
#include <cstdlib>

#include "equilasso/geometry/vertex_enumerator.hpp"
#include "input/text/strings.hpp"
#include "vertices/exact_check.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace equilasso;
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  if (!cli::reading::is_utf8(rest)) return 0;
  const auto next_line = [&](std::string_view& line) {
    if (rest.empty()) return false;
    line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    return true;
  };
  try {
    const cli::vertices::IneFile file = cli::vertices::parse_ine("fuzz", next_line);
    if (file.polytope.a.cols() > 8) return 0;
    cli::vertices::ExactCheck check(file);
    const auto visitor = [&](const VertexBlock& block) {
      for (Index v = 0; v < block.size(); ++v) {
        Vector point = block.points().col(v);
        check.refine(std::span(point.data(), point.size()), block.tight_rows(v));
      }
      return true;
    };
    enumerate_vertices(file.polytope, visitor, {1000, 1e-15}, {.threads = 1});
  } catch (const cli::InputError& error) {
    if (!std::string_view(error.what()).starts_with("fuzz")) std::abort();
  } catch (const InvalidInput& error) {
    if (std::string_view(error.what()).find("unbounded") == std::string_view::npos) std::abort();
  }
  return 0;
}
