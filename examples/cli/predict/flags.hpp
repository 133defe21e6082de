#pragma once

#include "arguments/flags.hpp"
#include "predict/command.hpp"

namespace equilasso::cli {

inline void add_predict_flags(CLI::App& app, PredictRequest& predict) {
  app.add_option("MODEL", predict.model, "A file that find --save wrote")
      ->type_name("FILE")
      ->required();
  const auto store = [&predict](const std::string& text) { predict.signature = text; };
  Flags{app, "Options"}.parsed(
      "--signature", "N|smallest", store,
      "A number from find's list, smallest, cheapest or without (the fit)");
  add_input_flags(app, predict.input);
  // The model says what each feature is, and how ties are scored.
  for (const char* flag : {"--fold-column", "--categorical", "--ties"})
    app.remove_option(app.get_option(flag));
  app.get_option("--target")->description("The outcome, if it has another name than in training");
  app.get_option("--ignore")->description("With features in rows: columns that are no samples");
  app.get_option("--keep")->description("With features in rows: columns that are samples");
}

}  // namespace equilasso::cli
