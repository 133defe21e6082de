#pragma once

#include <iosfwd>
#include <string>

#include "input/options.hpp"

namespace equilasso::cli {

struct PredictRequest {
  std::string model{};  ///< A file.
  InputOptions input{};
  std::string signature = "fit";
};

/// `equilasso predict`: a saved model's prediction for each row of a file, as CSV.
void run_predict(const PredictRequest& request, std::ostream& out);

}  // namespace equilasso::cli
