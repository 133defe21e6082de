#pragma once

#include <functional>
#include <iosfwd>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "equilasso/solver/fit.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli {

/// Keys stay in the order given. A number that is not finite is written as null.
using Json = nlohmann::ordered_json;

/// Writes one object a member at a time, so that a list of millions is never held in memory. Each
/// member, and each item of a list, takes one line.
class JsonWriter {
 public:
  /// Starts the object with its "format".
  explicit JsonWriter(std::ostream& out);

  void add(std::string_view key, const Json& value);
  void add_list(std::string_view key, Index count, const std::function<Json(Index)>& item);
  void finish();

 private:
  std::ostream& out_;
};

/// An integer while a double holds it exactly, and never past the largest double.
Json count_json(double count);

Json names_json(const Indices& columns, const std::vector<std::string>& names);

/// {"intercept", "coefficients": {name: value}, "loss"}, or with several classes
/// {"classes": {class: {"intercept", "coefficients"}}, "loss"}
Json model_json(const Model& model, const Dataset& data);

Json convergence_json(const Convergence& convergence);

}  // namespace equilasso::cli
