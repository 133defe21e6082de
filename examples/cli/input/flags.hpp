#pragma once

#include <CLI/CLI.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/options.hpp"
#include "input/text/strings.hpp"

// Inline, so that CLI11 is compiled only in the unit that parses the command line.
namespace equilasso::cli {
namespace reading {

/// An option that may be repeated. Each use takes one argument as it is written, where CLI11's own
/// lists would swallow DATA, and take the brackets off a name such as [Ca].
inline CLI::Option* add_repeatable(CLI::App& app, const char* flag, std::vector<std::string>& into,
                                   const char* help) {
  const CLI::callback_t store = [&into](const CLI::results_t& values) {
    into = values;
    return true;
  };
  return app.add_option(flag, store, help)->take_all();
}

/// Registers options under one heading of the help.
struct FlagGroup {
  CLI::App& app;
  std::string heading;

  template <class Value>
  CLI::Option* value(const char* flag, const char* type, Value& into, const char* help) const {
    return app.add_option(flag, into, help)->type_name(type)->group(heading);
  }

  void list(const char* flag, const char* type, std::vector<std::string>& into,
            const char* help) const {
    add_repeatable(app, flag, into, help)->type_name(type)->group(heading);
  }

  template <class Count>
  CLI::Option* count(const char* flag, Count& into, const char* help) const {
    const auto check = [](std::string& text) {
      const auto number = parse_count(text);
      if (number) text = std::to_string(*number);  // or CLI11 would read 010 as octal
      return std::string(number ? "" : "must be a whole number");
    };
    return value(flag, "N", into, help)->transform(CLI::Validator(check, ""));
  }

  template <class Value, class Choice>
  void choice(const char* flag, Value& into, const std::map<std::string, Choice>& choices,
              const char* help) const {
    std::string names;
    for (const auto& entry : choices) names.append("|").append(entry.first);
    const auto store = [&into, choices](const std::string& name) { into = choices.at(name); };
    app.add_option_function<std::string>(flag, store, help)
        ->check(CLI::IsMember(choices).description(""))
        ->type_name(names.substr(1))
        ->group(heading);
  }

  void yes_or_no(const char* flag, std::optional<bool>& into, const char* help) const {
    choice(flag, into, std::map<std::string, bool>{{"yes", true}, {"no", false}}, help);
  }

  void toggle(const char* flag, bool& into, const char* help) const {
    app.add_flag(flag, into, help)->group(heading);
  }
};

inline void add_column_flags(const FlagGroup& add, InputOptions& input) {
  add.value("--target", "COLUMN", input.target, "The outcome");
  add.value("--positive", "CLASS", input.positive, "The class coded 1, against all others");
  add.value("--event", "COLUMN", input.event, "Whether the outcome, a time, ended in an event");
  add.value("--event-value", "VALUE", input.event_value, "The value there that marks an event");
  add.value("--start", "COLUMN", input.start, "When the row came to be at risk, if not at time 0");
  add.value("--strata", "COLUMN", input.strata, "Groups that each have their own baseline hazard");
  add.choice("--ties", input.efron,
             std::map<std::string, bool>{{"breslow", false}, {"efron", true}},
             "The rule for tied events (breslow)");
  add.value("--offset", "COLUMN", input.offset, "Added to the linear predictor");
  add.value("--weights", "COLUMN", input.weights, "Row weights");
  add.value("--fold-column", "COLUMN", input.fold_column, "Labels of the cross-validation folds");
  add.value("--id", "COLUMN", input.id, "Sample names; with --start, the subjects");
  add.list("--ignore", "COLUMNS", input.ignore, "Leave out these, as in age,sex,3-7");
  add.list("--categorical", "COLUMNS", input.categorical, "Turn these into indicators");
  add.list("--keep", "COLUMNS", input.keep, "Use these numbers though they look like names");
}

inline void add_target_file_flags(const FlagGroup& add, InputOptions& input) {
  add.value("--target-file", "FILE", input.target_file, "A table that holds the outcome");
  add.toggle("--match-by-order", input.match_by_order, "Pair rows by order, not by sample name");
  add.yes_or_no("--target-header", input.target_header, "As --header, for that file");
  add.value("--target-separator", "SIGN", input.target_separator, "As --separator, for that file");
  add.count("--target-skip-lines", input.target_skip_lines, "As --skip-lines, for that file");
  add.value("--target-sheet", "NAME", input.target_sheet, "As --sheet, for that file");
}

inline void add_format_flags(const FlagGroup& add, InputOptions& input) {
  FileOptions& file = input.file;
  const std::map<std::string, FileFormat> formats{
      {"table", FileFormat::table}, {"xlsx", FileFormat::xlsx},    {"plink", FileFormat::plink},
      {"arff", FileFormat::arff},   {"gct", FileFormat::gct},      {"mtx", FileFormat::mtx},
      {"geo", FileFormat::geo},     {"libsvm", FileFormat::libsvm}};
  add.choice("--format", file.format, formats, "The format of DATA");
  add.value("--sheet", "NAME", file.sheet, "The sheet of a workbook, by name or position");
  add.value("--row-names", "FILE", file.row_names, "Names the rows of a Matrix Market file");
  add.value("--column-names", "FILE", file.column_names, "Names its columns");
  add.toggle("--transpose", input.transpose, "Features are in rows and samples in columns");
  add.yes_or_no("--header", file.header, "Whether the first row holds the column names");
  add.value("--separator", "SIGN", file.separator, "comma, semicolon, tab, space or a character");
  add.value("--decimal", "point|comma", file.decimal, "The decimal mark")
      ->check(CLI::IsMember({"point", "comma", ".", ","}).description(""));
  add.value("--encoding", "NAME", file.encoding, "Such as latin2 or shift-jis");
  add.count("--skip-lines", file.skip_lines, "Lines to pass over at the top");
  add.value("--comment", "PREFIX", file.comment, "Skip the lines that start with this");
  add.list("--missing", "TEXT", file.missing, "One more code for a missing value, such as -999");
  add.toggle("--pad-rows", file.pad_rows, "A short row ends in missing values");
}

inline void add_limit_flags(const FlagGroup& add, InputLimits& limits) {
  add.count("--max-cells", limits.cells, "Cells of a table")->capture_default_str();
  add.count("--max-columns", limits.columns, "Columns")->capture_default_str();
  add.count("--max-line-bytes", limits.line_bytes, "Length of a line")->capture_default_str();
  add.count("--max-bytes", limits.bytes, "Text, after decompression")->capture_default_str();
}

}  // namespace reading

/// Registers DATA and every option of InputOptions but `outcome`, `poll` and `threads`, which the
/// caller sets.
inline void add_input_flags(CLI::App& app, InputOptions& input) {
  app.add_option("DATA", input.path,
                 "A table, workbook or matrix, perhaps gzipped; - is standard input")
      ->type_name("FILE")
      ->required();
  reading::add_column_flags({app, "Columns (by name, by position from 1, or last)"}, input);
  reading::add_target_file_flags({app, "Outcome in a second file"}, input);
  reading::add_format_flags({app, "File format (detected unless given)"}, input);
  reading::add_limit_flags({app, "Size limits"}, input.limits);
}

}  // namespace equilasso::cli
