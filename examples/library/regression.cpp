// Which sets of wavelengths predict the fat in meat equally well?

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "table.hpp"

int main() try {
  const Table meat("tecator.csv");

  const equilasso::EquivalentSolutions<equilasso::Rmse> search({.tolerance = 0.01});
  const auto result = search.run(meat.x, meat.y);

  std::cout << "Cross-validation chose lambda " << result.lambda << '\n';
  for (const auto& signature : result.signatures) {
    std::cout << "RMSE " << signature.loss << ": " << meat.list(signature.features) << '\n';
  }
  return result.converged() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
