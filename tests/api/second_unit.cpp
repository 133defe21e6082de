// A second unit with every header, so that a definition which is not inline fails to link.

#include <equilasso/equilasso.hpp>

void fail_in_second_unit() { equilasso::assign_folds(equilasso::Vector::Zero(4), 0, 1); }
