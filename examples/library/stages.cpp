// What EquivalentSolutions does, one stage at a time.

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "table.hpp"

int main() try {
  using namespace equilasso;
  const Table biopsies("breast_cancer.csv");
  const Problem problem(biopsies.x, biopsies.y, Deviance{});

  const CrossValidation validation = cross_validate(problem, {.folds = 5});
  const Reference reference = fit_reference(problem, validation.best_lambda());
  std::cout << "The reference has " << reference.model.features.size()
            << " features, and a KKT residual of " << reference.convergence.kkt_residual << '\n';

  const Polytopes polytopes(reference);
  const auto print_first = [&](const VertexBlock& block) {
    const Model vertex = polytopes.model(block.points().col(0));
    std::cout << "A vertex in two dimensions has a loss of " << vertex.loss << '\n';
    return false;  // one is enough
  };
  enumerate_vertices(polytopes.polytope(2), print_first);

  const Enumeration enumeration = enumerate_signatures(polytopes, {.tolerance = 0.05});
  std::cout << enumeration.signatures.size() << " signatures are within 5%\n";

  for (const FeatureRange& range : classify_features(polytopes, enumeration)) {
    std::cout << biopsies.names[range.column] << " ranges from " << range.lower << " to "
              << range.upper << '\n';
  }

  const Replacement without = fit_without(reference, {20, 21});
  std::cout << "Doing without " << biopsies.list(without.banned) << " costs " << 100 * without.price
            << "%\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
