// Each stage alone, on one thread, on 200 x 5,000 correlated features.

#include <benchmark/benchmark.h>

#include "equilasso/equilasso.hpp"
#include "support/lasso_case.hpp"

namespace stages {

using namespace equilasso;

/// The input of every stage.
struct Pipeline {
  support::LassoCase data;
  Execution serial{.threads = 1};
  Problem problem = data.problem();
  Reference reference = fit_reference(problem, 0.12 * problem.lambda_max());
  Polytopes polytopes{reference};
};

template <class Stage>
void time(const std::string& name, const std::shared_ptr<const Pipeline>& pipeline, Stage stage) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    for ([[maybe_unused]] const auto round : state) benchmark::DoNotOptimize(stage(*pipeline));
  })->Unit(benchmark::kMillisecond);
}

void add(const std::string& prefix, support::Family family) {
  const Matrix x = support::chained_matrix(200, 5000, 0.8, 1);
  const std::shared_ptr<const Pipeline> given(
      new Pipeline{{family, x, support::make_outcome(family, x, 1, 2)}});
  using In = const Pipeline&;
  time(prefix + "standardize", given, [](In in) { return in.data.problem(); });
  time(prefix + "path", given, [](In in) { return fit_path(in.problem, {}, in.serial); });
  time(prefix + "cross_validate", given,
       [](In in) { return cross_validate(in.problem, {}, in.serial); });
  time(prefix + "reference", given,
       [](In in) { return fit_reference(in.problem, in.reference.lambda, {}, in.serial); });
  time(prefix + "polytopes", given, [](In in) { return Polytopes(in.reference, in.serial); });
  time(prefix + "enumerate", given,
       [](In in) { return enumerate_signatures(in.polytopes, {}, in.serial); });
  time(prefix + "classify", given,
       [](In in) { return classify_features(in.polytopes, 10, in.serial); });
  time(prefix + "replacements", given,
       [](In in) { return find_replacements(in.reference, in.serial); });
  time(prefix + "alternatives", given,
       [](In in) { return find_alternatives(in.reference, {}, in.serial); });
}

const bool added = [] {
  add("Stage/rmse/", support::Family::rmse);
  add("Stage/deviance/", support::Family::deviance);
  return true;
}();

}  // namespace stages
