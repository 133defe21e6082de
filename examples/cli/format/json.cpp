#include "format/json.hpp"

#include <algorithm>
#include <limits>
#include <ostream>

namespace equilasso::cli {
namespace {

/// In ASCII, so that no name can hold a character that a terminal would act on.
std::string dumped(const Json& value) {
  return value.dump(-1, ' ', true, Json::error_handler_t::replace);
}

}  // namespace

JsonWriter::JsonWriter(std::ostream& out) : out_(out) { out_ << "{\n  \"format\": 1"; }

void JsonWriter::add(std::string_view key, const Json& value) {
  out_ << ",\n  \"" << key << "\": " << dumped(value);
}

void JsonWriter::add_list(std::string_view key, Index count,
                          const std::function<Json(Index)>& item) {
  out_ << ",\n  \"" << key << "\": [";
  for (Index k = 0; k < count; ++k) out_ << (k > 0 ? ",\n    " : "\n    ") << dumped(item(k));
  out_ << (count > 0 ? "\n  ]" : "]");
}

void JsonWriter::finish() { out_ << "\n}\n"; }

Json count_json(double count) {
  if (count < 0x1p53) return static_cast<Index>(count);
  return std::min(count, std::numeric_limits<double>::max());
}

Json names_json(const Indices& columns, const std::vector<std::string>& names) {
  Json list = Json::array();
  for (const Index j : columns) list.push_back(names[j]);
  return list;
}

Json model_json(const Model& model, const Dataset& data) {
  if (model.classes() > 0) {
    Json classes = Json::object();
    for (Index k = 0; k < model.classes(); ++k) {
      Json part = model_json(model.of_class(k), data);
      part.erase("loss");
      classes[data.class_names[k]] = std::move(part);
    }
    return {{"classes", std::move(classes)}, {"loss", model.loss}};
  }
  const std::vector<std::string>& names = data.feature_names;
  // Names are unique, so they are appended without the map's linear search.
  Json::object_t coefficients;
  coefficients.reserve(model.features.size());
  for (std::size_t k = 0; k < model.features.size(); ++k) {
    coefficients.emplace_back(names[model.features[k]], model.coefficients[k]);
  }
  Json::object_t members;
  members.reserve(10);  // growing would copy the coefficients, and callers add members
  members.emplace_back("intercept", model.intercept);
  members.emplace_back("coefficients", std::move(coefficients));
  members.emplace_back("loss", model.loss);
  Json object = std::move(members);
  return object;
}

Json convergence_json(const Convergence& convergence) {
  return {{"status", name_of(convergence.status)},
          {"iterations", convergence.iterations},
          {"kkt_residual", convergence.kkt_residual}};
}

}  // namespace equilasso::cli
