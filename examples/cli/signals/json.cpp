#include "signals/json.hpp"

#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

Json signal_groups_json(const std::vector<Signal>& groups, const std::vector<std::string>& names) {
  Json list = Json::array();
  for (const Signal& group : groups) {
    Json json{{"features", names_json(group.features, names)},
              {"inclusion", group.inclusion},
              {"probability", group.probability},
              {"least_correlation", group.least_correlation}};
    if (group.price) json["price"] = *group.price;
    list.push_back(json);
  }
  return list;
}

}  // namespace

Json signals_json(const Signals& signals, const std::vector<std::string>& names) {
  Json leaders = Json::array();
  for (const Index j : leading_features(signals)) {
    leaders.push_back({{"name", names[j]}, {"inclusion", signals.inclusion[j]}});
  }
  return {{"level", signals.level},
          {"converged", signals.converged},
          {"probability_of_any", signals.probability_of_any},
          {"expected_count", signals.expected_count},
          {"groups", signal_groups_json(signals.groups, names)},
          {"resting_on_one_row", signal_groups_json(signals.resting_on_one_row, names)},
          {"features", leaders}};
}

}  // namespace equilasso::cli
