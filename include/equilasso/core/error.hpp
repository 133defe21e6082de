#pragma once

#include "equilasso/detail/push_options.hpp"

#include <stdexcept>

namespace equilasso {

/// The caller's mistake. The message names the cause and the place; rows and columns count from 0.
class InvalidInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Thrown to the caller after its progress callback returned false.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
