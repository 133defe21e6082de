#include "predict/command.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <set>

#include "format/words.hpp"
#include "input/text/strings.hpp"
#include "predict/outputs.hpp"
#include "system/progress_bar.hpp"

namespace equilasso::cli {
namespace {

void tell_user(const char* kind, const std::string& text) {
  std::cerr << sentence({kind, ": ", text, "\n"});
}

std::string choice_words(const std::string& word) {
  if (word == "fit") return "the fit";
  return reading::parse_count(word) ? "signature " + word : "the model '" + word + "'";
}

const Predictors& chosen_predictors(const SavedModel& model, const std::string& word) {
  std::string words;
  Index numbered = 0;
  for (const auto& [own, predictors] : model.choices) {
    if (own == word) return predictors;
    if (reading::parse_count(own)) {
      ++numbered;
    } else {
      words += own + ", ";
    }
  }
  throw UsageError(
      sentence({"--signature: this model has ", words, "and ",
                numbered == 1 ? "signature 1" : "signatures 1 to " + std::to_string(numbered),
                ", but no ", reading::in_quotes(word)}));
}

/// Positions among the known features.
Indices needed_columns(const SavedModel& model, const Predictors& predictors) {
  std::set<Index> columns;
  for (const Model& predictor : predictors) {
    for (const Index term : predictor.features) columns.insert(model.terms[term].column);
  }
  return {columns.begin(), columns.end()};
}

std::vector<std::string> absent_columns(const SavedModel& model, const Predictors& predictors,
                                        const NewData& data) {
  std::vector<std::string> names;
  for (const Index k : needed_columns(model, predictors)) {
    if (data.is_absent[k]) names.push_back(model.table.features[k].name);
  }
  return names;
}

[[noreturn]] void refuse_absent(const SavedModel& model, const std::string& word,
                                const NewData& data, const std::vector<std::string>& absent) {
  constexpr std::size_t most_named = 20;
  std::vector<std::string> usable;
  for (const auto& [own, predictors] : model.choices) {
    if (absent_columns(model, predictors, data).empty()) usable.push_back(own);
  }
  const char* them = absent.size() == 1 ? "it" : "them";
  const std::string advice =
      usable.empty()
          ? sentence({"No saved signature does without ", them,
                      ", but find --without saves the best ",
                      "model that does, for --signature without"})
          : sentence({"These do without ", them,
                      ", and can be given to --signature: ", reading::listed(usable, most_named)});
  reading::fail({data.source, absent.size() == 1 ? " lacks the column " : " lacks the columns ",
                 reading::listed(absent, most_named), ", which ", choice_words(word), " needs. ",
                 advice});
}

void report_missing_values(const SavedModel& model, const Indices& needed, const NewData& data) {
  Index cells = 0;
  std::vector<std::string> incomplete;
  std::vector<std::string> empty;
  for (const Index k : needed) {
    const Vector& values = data.features[k];
    const Index count =
        std::count_if(values.begin(), values.end(), [](double x) { return std::isnan(x); });
    cells += count;
    if (count > 0) incomplete.push_back(model.table.features[k].name);
    if (count == data.rows) empty.push_back(model.table.features[k].name);
  }
  if (cells > 0) {
    tell_user("notice",
              sentence({"filled with the means of the training rows: ",
                        count_of(cells, "missing value"), " in ", reading::listed(incomplete)}));
  }
  if (!empty.empty()) {
    tell_user("warning",
              "no values at all, so the predictions are less accurate than the model's: " +
                  reading::listed(empty));
  }
}

Matrix linear_predictors(const SavedModel& model, const Predictors& predictors,
                         const NewData& data) {
  const auto offset = data.parts.find(Role::offset);
  Matrix eta(data.rows, std::ssize(predictors));
  for (Index c = 0; c < eta.cols(); ++c) {
    const Model& predictor = predictors[c];
    for (Index i = 0; i < data.rows; ++i) {
      eta(i, c) = predictor.intercept + (offset != data.parts.end() ? offset->second[i] : 0);
    }
    for (std::size_t k = 0; k < predictor.features.size(); ++k) {
      const Term& term = model.terms[predictor.features[k]];
      for (Index i = 0; i < data.rows; ++i) {
        const double cell = data.features[term.column][i];
        const double indicator = cell == static_cast<double>(term.level) ? 1 : 0;
        const double value = term.level < 0 ? cell : indicator;
        eta(i, c) += predictor.coefficients[k] * (std::isnan(cell) ? term.fill : value);
      }
    }
  }
  return eta;
}

/// An option that changed what is predicted, or how it is scored, would give other numbers
/// silently.
void check_predict_request(const PredictRequest& request, const SavedModel& model) {
  const InputOptions& input = request.input;
  const auto refuse = [](bool is_wrong, const char* message) {
    if (is_wrong) throw UsageError(message);
  };
  refuse(!input.offset.empty() && !model.table.parts.contains(Role::offset),
         "--offset: the model was fitted without one");
  const bool is_for_survival =
      !(input.event + input.event_value + input.start + input.strata).empty();
  refuse(is_for_survival && model.loss != LossKind::cox,
         "--event, --event-value, --start and --strata are for a model of survival times");
  refuse(!input.positive.empty() && model.classes.size() != 2,
         "--positive is for a model of two classes");
}

NewData read_for_prediction(InputOptions input, const SavedModel& model, const Indices& needed) {
  ProgressBar bar;
  input.poll = [&bar](std::uint64_t done, std::uint64_t total) {
    bar.show("reading", done, total);
    return true;
  };
  NewData data = read_new_data(input, model.table, needed);
  bar.clear();
  for (const std::string& text : data.notices) tell_user("notice", text);
  for (const std::string& text : data.warnings) tell_user("warning", text);
  return data;
}

}  // namespace

void run_predict(const PredictRequest& request, std::ostream& out) {
  if (request.model == "-" && (request.input.path == "-" || request.input.target_file == "-")) {
    throw UsageError("only one file can come from standard input");
  }
  const SavedModel model = read_saved_model(request.model, request.input.limits);
  check_predict_request(request, model);
  const Predictors& predictors = chosen_predictors(model, request.signature);
  const Indices needed = needed_columns(model, predictors);
  const NewData data = read_for_prediction(request.input, model, needed);
  const std::vector<std::string> absent = absent_columns(model, predictors, data);
  if (!absent.empty()) refuse_absent(model, request.signature, data, absent);
  report_missing_values(model, needed, data);

  const Matrix eta = linear_predictors(model, predictors, data);
  if (const Index overflows = write_predictions(out, model, data, eta); overflows > 0) {
    tell_user("warning", sentence({"too large to write, and left empty: the predictions of ",
                                   count_of(overflows, "row")}));
  }
  out.flush();
  if (!data.parts.contains(Role::outcome)) return;
  try {
    tell_user("score", sentence({choice_words(request.signature), " has ",
                                 describe_score(model, data, eta)}));
  } catch (const InputError& error) {
    tell_user("warning", sentence({"there is no score: ", error.what()}));
  }
}

}  // namespace equilasso::cli
