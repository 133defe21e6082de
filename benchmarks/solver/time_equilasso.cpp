// time_equilasso grid FOLDER         writes the default grid to FOLDER/lambdas
// time_equilasso path FOLDER         times the path on that grid, and writes FOLDER/coefficients
// time_equilasso exact FOLDER        the same at a KKT residual of 1e-12
// time_equilasso cv FOLDER THREADS   times cross-validation, and writes FOLDER/curve
// time_equilasso stop FOLDER THREADS the same, stopping early
//
// It prints the seconds, the number of fits, and the peak memory in bytes.

#include <chrono>
#include <iostream>

#include "equilasso/solver/cross_validation.hpp"
#include "stored_problem.hpp"

namespace {

using namespace equilasso;
using namespace benchmark_solver;

/// In bytes. getrusage would count the memory of the process that started this one.
double peak_memory() {
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  return 1024 * kibibytes;
}

/// Repeats a fit for 0.3 seconds, as every peer does, and prints its least time.
void report_time(const std::function<Path()>& fit) {
  double least = detail::infinity;
  std::size_t fits = 0;
  for (double total = 0; total < 0.3;) {
    const auto start = std::chrono::steady_clock::now();
    fits = fit().fits.size();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    least = std::min(least, taken.count());
    total += taken.count();
  }
  std::cout << least << ' ' << fits << ' ' << peak_memory() << '\n';
}

/// Triples of (column, position of the lambda, value), with the intercept after the last column.
std::vector<double> triples(const Path& path, Index cols) {
  std::vector<double> numbers;
  double position = 0;
  for (const LassoFit& fit : path.fits) {
    const Model& model = fit.model;
    for (std::size_t k = 0; k < model.features.size(); ++k) {
      numbers.insert(numbers.end(),
                     {static_cast<double>(model.features[k]), position, model.coefficients[k]});
    }
    numbers.insert(numbers.end(), {static_cast<double>(cols), position++, model.intercept});
  }
  return numbers;
}

void run(const std::string& job, const std::filesystem::path& folder, int threads) {
  const StoredProblem stored(folder);
  const Execution execution{.threads = threads};
  if (job == "grid") {
    std::vector<double> lambdas;
    for (const LassoFit& fit : fit_path(stored.standardize()).fits) lambdas.push_back(fit.lambda);
    write_numbers(folder / "lambdas", lambdas);
  } else if (job == "cv" || job == "stop") {
    CrossValidationOptions options;
    options.stop_early = job == "stop";
    CrossValidation result;
    report_time([&] {
      result = cross_validate(stored.standardize(), options, execution);
      return std::move(result.path);
    });
    if (!result.converged) throw std::runtime_error("a fit did not converge");
    write_numbers(folder / "curve", result.loss.mean);
  } else {
    PathOptions options{.lambdas = read_numbers<double>(folder / "lambdas")};
    if (job == "exact") options.kkt_tolerance = 1e-12;
    const auto fit = [&] { return fit_path(stored.standardize(), options, execution); };
    report_time(fit);
    write_numbers(folder / "coefficients", triples(fit(), stored.standardize().cols()));
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 3) throw std::runtime_error("usage: grid|path|exact|cv|stop FOLDER [THREADS]");
    run(argv[1], argv[2], argc > 3 ? std::stoi(argv[3]) : 1);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
