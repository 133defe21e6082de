#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

// The order of the help.
namespace equilasso::cli {

inline constexpr const char* outcome_heading =
    "Outcome (a column's name, its position from 1, or last)";

/// Lists the options that say what to predict before all others, since every run needs them.
class OutcomeFirst : public CLI::Formatter {
 public:
  std::string make_positionals(const CLI::App* app) const override {
    return Formatter::make_positionals(app) + outcome_group(app);
  }

  std::string make_group(std::string group, bool is_positional,
                         std::vector<const CLI::Option*> options) const override {
    if (group == outcome_heading) return {};
    return Formatter::make_group(std::move(group), is_positional, std::move(options));
  }

 private:
  std::string outcome_group(const CLI::App* app) const {
    std::vector<const CLI::Option*> options = app->get_options(
        [](const CLI::Option* option) { return option->get_group() == outcome_heading; });
    if (options.empty()) return {};
    const auto target = std::find(options.begin(), options.end(), app->get_option("--target"));
    std::rotate(options.begin(), target, target + 1);
    return Formatter::make_group(outcome_heading, false, options);
  }
};

/// Moves options under a heading. With an empty one they are still parsed, but not listed.
inline void list_under(CLI::App& app, const char* heading,
                       std::initializer_list<const char*> flags) {
  for (const char* flag : flags) app.get_option(flag)->group(heading);
}

}  // namespace equilasso::cli
