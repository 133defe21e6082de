// Which measurements does a diagnosis of breast cancer really need?

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "table.hpp"

int main() try {
  const Table biopsies("breast_cancer.csv");

  const equilasso::EquivalentSolutions<equilasso::Deviance> search({.tolerance = 0.01});
  const auto result = search.run(biopsies.x, biopsies.y);

  for (const auto& feature : result.features) {
    std::cout << biopsies.names[feature.column];
    if (feature.verdict == equilasso::Verdict::droppable) {
      std::cout << " can be dropped\n";
    } else if (const auto& replacement = feature.replacement) {
      std::cout << (feature.replaceable ? " is replaceable" : " is irreplaceable")
                << ": without it the loss rises by " << 100 * replacement->price << "%, and "
                << biopsies.list(replacement->substitutes) << " comes in\n";
    }
  }
  return result.converged() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
