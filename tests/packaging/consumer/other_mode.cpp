#include <equilasso/data/folds.hpp>

equilasso::Indices header_only_folds() {
  return equilasso::assign_folds(equilasso::Vector::Zero(12), 3, 1);
}
