#include <algorithm>
#include <equilasso/data/folds.hpp>

int main() try {
  const equilasso::Indices folds = equilasso::assign_folds(Eigen::VectorXd::Zero(12), 3, 1);
  return std::count(folds.begin(), folds.end(), 2) == 4 ? 0 : 1;
} catch (...) {
  return 1;
}
