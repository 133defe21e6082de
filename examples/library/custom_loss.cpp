// A loss of your own (huber.hpp) goes through every stage.

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "huber.hpp"
#include "table.hpp"

int main() try {
  Table meat("tecator.csv");
  meat.y[0] *= 10;  // a slipped decimal point

  const equilasso::EquivalentSolutions<Huber> search(
      {.alternatives = 3,
       .costs = Eigen::VectorXd::Ones(meat.x.cols()),
       .stability = equilasso::StabilityOptions{.resampling = {.resamples = 20}},
       .cross_validation = {.folds = 5, .path = {.grid_size = 20, .grid_ratio = 0.01}}},
      Huber{.delta = 3});
  const auto result = search.run(meat.x, meat.y);

  std::cout << "Selected: " << meat.list(result.reference.features) << '\n'
            << "Signatures: " << result.signatures.size() << '\n';
  if (!result.alternatives || !result.cheapest || !result.stability) return 1;
  for (const auto& alternative : result.alternatives->models) {
    std::cout << "As good: " << meat.list(alternative.features) << '\n';
  }
  std::cout << "Fewest channels: " << meat.list(result.cheapest->features) << '\n'
            << "Stable: " << meat.list(result.stability->stable) << '\n';
  return result.converged() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
