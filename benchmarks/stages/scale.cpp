// The whole default job on large problems, with its peak memory beside that of the data.

#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "equilasso/equilasso.hpp"
#include "support/outcomes.hpp"

namespace scale {

using namespace equilasso;

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1e3;
}

/// The sum of the first 20 columns, with noise of half its size.
template <class Features>
Vector outcome_of(const Features& x) {
  Vector y = Vector::Zero(x.rows());
  for (Index j = 0; j < 20; ++j) y += x.col(j);
  const double spread = y.norm() / std::sqrt(static_cast<double>(y.size()));
  return y + spread / 2 * support::normal_matrix(x.rows(), 1, 2);
}

void run(benchmark::State& state, const Design& x, const Vector& y, double bytes,
         SearchOptions options = {}) {
  options.signals.reset();  // they have a benchmark of their own
  for ([[maybe_unused]] const auto round : state) {
    const SearchResult result = EquivalentSolutions<Rmse>(options).run(x, y);
    if (!result.converged()) state.SkipWithError("it did not converge");
    state.counters["selected"] = static_cast<double>(result.reference.features.size());
    state.counters["signatures"] = static_cast<double>(result.signatures.size());
  }
  state.counters["data_MB"] = bytes / 1e6;
  state.counters["peak_MB"] = peak_megabytes();
}

void dense(benchmark::State& state) {
  const Matrix x = support::normal_matrix(state.range(0), state.range(1), 1);
  run(state, x, outcome_of(x), 8 * static_cast<double>(x.size()));
}

/// 20 entries a column, one in each twentieth of the rows.
void sparse(benchmark::State& state) {
  SparseMatrix x(state.range(0), state.range(1));
  x.reserve(20 * x.cols());
  support::Random random(1);
  const Index band = x.rows() / 20;
  for (Index j = 0; j < x.cols(); ++j) {
    x.startVec(j);
    for (Index k = 0; k < 20; ++k) x.insertBack(k * band + random.below(band), j) = random.normal();
  }
  x.finalize();
  run(state, x, outcome_of(x), 12 * static_cast<double>(x.nonZeros()));
}

/// About 200 selected features, and a tolerance that lets the vertex limit end the search.
void signatures(benchmark::State& state) {
  const Matrix x = support::normal_matrix(400, 1000, 1);
  run(state, x, outcome_of(x), 8 * static_cast<double>(x.size()),
      {.tolerance = 1,
       .lambda = 0.07,
       .max_vertices = state.range(0),
       .certify_by_bound = false,
       .replacements = false});
}

void once(benchmark::internal::Benchmark* cases) {
  cases->Iterations(1)->Unit(benchmark::kSecond)->UseRealTime();
}

BENCHMARK(dense)
    ->Name("Scale/dense")
    ->Args({1000, 10'000})
    ->Args({100, 100'000})
    ->Args({1000, 100'000})
    ->Apply(once);
BENCHMARK(sparse)
    ->Name("Scale/sparse")
    ->Args({10'000, 100'000})
    ->Args({100'000, 1'000'000})
    ->Apply(once);
BENCHMARK(signatures)->Name("Scale/signatures")->Arg(600'000)->Apply(once);

}  // namespace scale
