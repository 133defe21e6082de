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
      std::cout << " can be dropped";
    } else {
      std::cout << (feature.replaceable ? " is replaceable" : " is irreplaceable");
    }
    std::cout << ": without it the loss rises by " << 100 * feature.replacement->price << "%";
    if (!feature.stand_ins.empty()) {
      std::cout << ", and " << biopsies.names[feature.stand_ins.front().column] << " stands in";
    }
    std::cout << '\n';
  }
  for (const auto& group : result.cover_groups) {
    std::cout << biopsies.list(group.features) << " cover for each other: without all of them the "
              << "loss rises by " << 100 * group.without.price << "%\n";
  }
  std::cout << "These are enough: " << biopsies.list(result.smallest->features) << '\n';
  return result.converged() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
