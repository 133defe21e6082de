// Every stage, with a caller's own loss and solver, on dense, float and sparse features. It is
// built in both modes, and for each platform.

#ifdef _WIN32
#include <windows.h>
#else
// What <windows.h> defines. The standard library's first header would remove min and max.
#include <version>
#define near
#define far
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif

#include <equilasso/equilasso.hpp>

#if !defined(near) || (!defined(_WIN32) && !defined(max))
#error "The caller's macros must come back"
#endif
#undef min
#undef max

#include <cmath>
#include <iostream>
#include <stdexcept>

#include "huber.hpp"
#include "proximal_gradient.hpp"

using namespace equilasso;

void expect(bool condition, const char* what) {
  if (!condition) throw std::runtime_error(what);
}

/// Column 0 alone drives the outcome, so every method must find it, and none can do without it.
void expect_the_cause(const SearchResult& result, const char* what) {
  expect(result.converged() && result.signatures.size() > 0, what);
  expect(result.features.at(0).column == 0 && !result.features[0].replaceable, what);
}

int main() try {
  Eigen::MatrixXf x(80, 5);
  Vector y(80);
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index j = 0; j < x.cols(); ++j)
      x(i, j) = std::sin(static_cast<float>((i + 1) * (j + 1) * (i + 3)));
    y[i] = 2.0 * x(i, 0) + std::cos(static_cast<double>(i * i * i));
  }
  Vector classes(80);
  for (Index i = 0; i < y.size(); ++i) classes[i] = y[i] > 0 ? 1 : 0;
  const SparseMatrix sparse = x.cast<double>().sparseView();
  const CrossValidationOptions folds{.folds = 3, .path = {.grid_size = 8}};

  const SearchOptions all{.alternatives = 2,
                          .costs = Vector::Ones(5),
                          .stability = StabilityOptions{},
                          .cross_validation = folds};
  expect_the_cause(EquivalentSolutions<Rmse>(all).run(x, y), "floats");
  expect_the_cause(EquivalentSolutions<Deviance, Fista>({.lambda = 0.02}).run(sparse, classes),
                   "sparse classes");
  expect_the_cause(EquivalentSolutions<Huber, ProximalGradient>({.lambda = 0.05}).run(x, y),
                   "own policies");

  const Problem problem(x, y, Rmse{});
  expect(fit_path(problem).converged(), "path");
  expect(Ses<>().run(x, y).queues.at(0).at(0) == 0, "SES");
  expect(compare_halves(problem).splits.size() == 2, "comparison");

  // Under fast-math, only the library's own code could still see a NaN.
  x(3, 1) = NAN;
  expect_the_cause(EquivalentSolutions<Rmse>({.lambda = 0.05}).run(Design(x, Gaps::fill), y),
                   "missing values");
  std::cout << "Every stage works.\n";
} catch (const std::exception& error) {
  std::cerr << "Failed: " << error.what() << '\n';
  return 1;
}
