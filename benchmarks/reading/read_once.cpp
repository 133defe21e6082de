// Reads one file, and prints the seconds it took and the sum of its numbers. See compare.py.

#include <chrono>
#include <cstdio>
#include <exception>

#include "input/dataset.hpp"

int main(int count, char** arguments) try {
  if (count != 2) {
    std::fputs("usage: read_once FILE\n", stderr);
    return 2;
  }
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  const auto data = equilasso::cli::read_dataset({.path = arguments[1], .target = "1"});
  const std::chrono::duration<double> seconds = Clock::now() - start;
  const double sum = std::visit([](const auto& x) { return x.sum(); }, data.features);
  std::printf("%.6f %.17g\n", seconds.count(), sum + data.y.sum());
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
