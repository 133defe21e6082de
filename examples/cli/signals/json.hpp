#pragma once

#include <string>
#include <vector>

#include "equilasso/signals/signal_result.hpp"
#include "format/json.hpp"

namespace equilasso::cli {

Json signals_json(const Signals& signals, const std::vector<std::string>& names);

}  // namespace equilasso::cli
