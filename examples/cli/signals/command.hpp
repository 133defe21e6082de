#pragma once

#include <iosfwd>

#include "commands/requests.hpp"

namespace equilasso::cli {

struct SignalsRequest {
  CommonRequest common{};
  FitRequest fit{};  ///< For the seed, the intercept, and the forced and barred features.
  SignalRequest signals{};
  bool full = false;
};

/// `equilasso signals`: the groups of features that truly matter.
void run_signals(const SignalsRequest& request, std::ostream& out);

}  // namespace equilasso::cli
