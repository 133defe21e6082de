#pragma once

#include "equilasso/ses/ses_result.hpp"
#include "format/json.hpp"

namespace equilasso::cli {

inline Json queues_json(const SesResult& result, const std::vector<std::string>& names) {
  Json queues = Json::array();
  for (const Indices& queue : result.queues) queues.push_back(names_json(queue, names));
  return queues;
}

}  // namespace equilasso::cli
