// The time and memory of signals on 200 rows, of which 5 columns matter. Usage: COLUMNS

#include <sys/resource.h>

#include <cstdlib>
#include <ctime>
#include <iostream>

#include "equilasso/loss/rmse.hpp"
#include "equilasso/signals/signals.hpp"
#include "support/features.hpp"

int main(int argc, char** argv) {
  using namespace equilasso;
  const Index columns = argc == 2 ? std::strtol(argv[1], nullptr, 10) : 0;
  if (columns < 10) {
    std::cerr << "give the number of columns, at least 10\n";
    return 2;
  }
  const Matrix x = support::chained_matrix(200, columns, 0.8, 1);
  Vector y = support::normal_matrix(200, 1, 2);
  for (Index k = 0; k < 5; ++k) y += 0.7 * x.col(k * (columns / 5));

  const std::clock_t start = std::clock();
  const Signals signals = find_signals(Problem(x, y, Rmse{}), {}, {.threads = 1});
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::cout << signals.groups.size() << " signals in " << seconds << " s of CPU; the data take "
            << x.size() * 8 / 1'000'000 << " MB, and the peak is " << usage.ru_maxrss / 1000
            << " MB\n";
}
