// As a flag such as -mavx would, on any processor.
#define EIGEN_MAX_ALIGN_BYTES 128

#include <equilasso/core/types.hpp>
