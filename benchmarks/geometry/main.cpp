// Our side of the comparisons in compare.py.
//   enumerate FILE THREADS LIMIT   prints the vertices found and the seconds of the best run
//   ranges FILE THREADS            prints the seconds, then the range of each later row
//   command FILE THREADS           does what `equilasso vertices FILE` does

#include <chrono>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <string>
#include <vector>

#include "equilasso/geometry/linear_program.hpp"
#include "equilasso/geometry/vertex_enumerator.hpp"
#include "input/source/line_reader.hpp"
#include "vertices/command.hpp"
#include "vertices/ine_reader.hpp"

namespace {

using namespace equilasso;

Polytope read_polytope(const std::string& path) {
  cli::reading::LineReader lines(path, cli::reading::FileRole::list, {}, {}, {});
  const auto next_line = [&](std::string_view& line) { return lines.next(line); };
  return cli::vertices::parse_ine(lines.name(), next_line).polytope;
}

/// As many runs as each peer gets.
double best_of_three(const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  std::chrono::duration<double> best = std::chrono::hours(1000);
  for (int run = 0; run < 3; ++run) {
    const auto start = Clock::now();
    work();
    best = std::min<decltype(best)>(best, Clock::now() - start);
  }
  return best.count();
}

void time_vertices(const Polytope& polytope, const VertexOptions& options,
                   const Execution& execution) {
  VertexSummary summary;
  double checksum = 0;
  const auto visitor = [&](const VertexBlock& block) {
    checksum += block.points().sum();
    return true;
  };
  const double seconds =
      best_of_three([&] { summary = enumerate_vertices(polytope, visitor, options, execution); });
  if (!summary.reliable || !std::isfinite(checksum)) throw std::runtime_error("not reliable");
  std::cout << summary.count << ' ' << seconds << '\n';
}

/// The forms are the second half of the rows.
void time_ranges(const Polytope& polytope, const Execution& execution) {
  const Matrix forms = polytope.a.bottomRows(polytope.a.rows() / 2);
  Ranges ranges;
  std::cout << best_of_three([&] { ranges = linear_ranges(polytope, forms, execution); }) << '\n';
  std::cout << std::setprecision(17);
  for (Index k = 0; k < forms.rows(); ++k) {
    std::cout << ranges.lower[k] << ' ' << ranges.upper[k] << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Execution execution{.threads = std::stoi(words.at(2))};
  if (words[0] == "enumerate") {
    time_vertices(read_polytope(words[1]), {std::stol(words.at(3))}, execution);
  } else if (words[0] == "ranges") {
    time_ranges(read_polytope(words[1]), execution);
  } else {
    cli::run_vertices({.path = words[1], .execution = execution}, std::cout, std::cerr);
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
