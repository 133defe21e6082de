#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "commands/fit_summary.hpp"
#include "input/lists.hpp"
#include "predict/saved_model.hpp"

namespace equilasso::cli {
namespace {

using reading::fail;
using reading::in_quotes;
using Stored = nlohmann::json;  // its objects are sorted, so a long one is read fast

/// Builds a SavedModel from the JSON of format 1.
class ModelLoader {
 public:
  ModelLoader(const Stored& file, std::string source) : file_(file), source_(std::move(source)) {}

  SavedModel load() {
    const auto loss = file_.at("loss").get<std::string>();
    model_.loss = loss_named(loss);
    if (model_.loss == LossKind::automatic) {
      fail({source_, " has the loss ", in_quotes(loss), ", which this version does not know"});
    }
    model_.classes = file_.at("classes").get<std::vector<std::string>>();
    const std::size_t classes = model_.classes.size();
    require(model_.loss == LossKind::multinomial
                ? classes >= 2
                : classes == 0 || (model_.loss == LossKind::deviance && classes == 2),
            "its classes do not suit its loss");
    if (model_.loss == LossKind::deviance && model_.classes.empty())
      model_.loss = LossKind::proportions;
    model_.efron = file_.value("ties", "") == "efron";
    read_parts();
    if (!model_.classes.empty()) check_class_codes();
    for (const Stored& column : list("columns")) read_column(column);
    read_choice("fit", file_.at("fit"));
    for (const char* key : {"smallest", "cheapest", "without"}) {
      if (file_.contains(key)) read_choice(key, file_.at(key));
    }
    std::size_t number = 0;
    for (const Stored& signature : list("signatures")) {
      read_choice(std::to_string(++number), signature);
    }
    return std::move(model_);
  }

 private:
  void require(bool condition, const std::string& what) const {
    if (!condition) fail({source_, " is damaged: ", what});
  }

  [[nodiscard]] const Stored::array_t& list(const char* key) const {
    return file_.at(key).get_ref<const Stored::array_t&>();
  }

  void read_parts() {
    KnownTable& table = model_.table;
    for (const auto& [role, key] : part_keys) {
      if (role != Role::outcome && !file_.contains(key)) continue;
      const Stored& part = file_.at(key);
      KnownColumn& column = table.parts[role];
      column = {part.at("name").get<std::string>(),
                part.at("levels").get<std::vector<std::string>>(),
                part.at("values").get<std::vector<double>>()};
      require(column.levels.size() == column.values.size(),
              reading::sentence({"each level of the ", key, " needs one value"}));
    }
    table.missing = file_.at("missing").get<std::vector<std::string>>();
    table.unnamed_columns = file_.at("unnamed_columns").get<std::size_t>();
  }

  void check_class_codes() const {
    const std::vector<double>& codes = model_.table.parts.at(Role::outcome).values;
    const auto is_class = [&](double code) {
      return code >= 0 && code < static_cast<double>(model_.classes.size()) &&
             code == std::floor(code);
    };
    require(!codes.empty() && std::all_of(codes.begin(), codes.end(), is_class),
            "the outcome's values are not the numbers of its classes");
  }

  void read_column(const Stored& stored) {
    KnownColumn column{stored.at("name").get<std::string>()};
    if (stored.contains("levels")) {
      column.levels = stored.at("levels").get<std::vector<std::string>>();
      column.values.resize(column.levels.size());
      std::iota(column.values.begin(), column.values.end(), 0.0);
      for (const Stored& indicator : stored.at("indicators")) {
        const auto label = indicator.at("level").get<std::string>();
        const auto level = std::find(column.levels.begin(), column.levels.end(), label);
        require(level != column.levels.end(),
                in_quotes(label) + " is no level of " + in_quotes(column.name));
        add_term(indicator, level - column.levels.begin());
      }
    } else {
      add_term(stored, -1);
    }
    model_.table.features.push_back(std::move(column));
  }

  void add_term(const Stored& stored, Index level) {
    const auto name = stored.at("name").get<std::string>();
    require(terms_.emplace(name, std::ssize(model_.terms)).second,
            in_quotes(name) + " is described twice");
    model_.terms.push_back(
        {std::ssize(model_.table.features), level, stored.at("fill").get<double>()});
  }

  [[nodiscard]] Model read_predictor(const Stored& stored) const {
    std::map<Index, double> coefficients;
    for (const auto& [name, value] : stored.at("coefficients").get_ref<const Stored::object_t&>()) {
      const auto term = terms_.find(name);
      if (term == terms_.end()) require(false, in_quotes(name) + " is not among its columns");
      coefficients[term->second] = value.get<double>();
    }
    Model predictor{.intercept = stored.at("intercept").get<double>()};
    for (const auto& [term, value] : coefficients) {
      predictor.features.push_back(term);
      predictor.coefficients.push_back(value);
    }
    return predictor;
  }

  void read_choice(const std::string& word, const Stored& stored) {
    Predictors predictors;
    if (model_.loss == LossKind::multinomial) {
      for (const std::string& name : model_.classes) {
        predictors.push_back(read_predictor(stored.at("classes").at(name)));
      }
    } else {
      predictors.push_back(read_predictor(stored));
    }
    model_.choices.emplace_back(word, std::move(predictors));
  }

  const Stored& file_;
  std::string source_;
  SavedModel model_;
  std::map<std::string, Index> terms_;
};

Stored parse_model(const std::string& text, const std::string& source) {
  const std::size_t start = text.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  if (start == std::string::npos || text[start] != '{') {
    fail({source, " is not a model that find --save wrote; the model comes first, then the data"});
  }
  try {
    return Stored::parse(text);
  } catch (const Stored::parse_error& error) {
    if (error.byte > text.size()) fail({source, " is cut off: it ends in the middle of the model"});
    const std::size_t line = 1 + std::count(text.data(), text.data() + error.byte - 1, '\n');
    fail({source, " is damaged: line ", line, " is not valid JSON"});
  }
}

}  // namespace

SavedModel read_saved_model(const std::string& path, const InputLimits& limits) {
  const std::string source = path == "-" ? "standard input" : printable(path);
  try {
    const Stored file = parse_model(read_whole_file(path, limits), source);
    if (!file.contains("kind") || file.at("kind") != model_kind) {
      fail({source, " is not a model that find --save wrote; --json gives results, and no model"});
    }
    const auto format = file.at("format").get<double>();
    if (format > model_format) {
      fail({source, " is a model of format ", printable(file.at("format").dump()),
            ", which needs a later version of Equilasso; this one reads format ",
            std::to_string(model_format)});
    }
    return ModelLoader(file, source).load();
  } catch (const Stored::exception& error) {
    const std::string_view words = error.what();  // after a tag such as [json.exception.type_error]
    fail({source, " is damaged: ", printable(words.substr(words.find("] ") + 2))});
  }
}

}  // namespace equilasso::cli
