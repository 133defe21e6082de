// The bodies of the library.

#include "equilasso/implementation.hpp"
