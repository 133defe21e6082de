#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <limits>
#include <string>

#include "commands/requests.hpp"
#include "input/flags.hpp"
#include "input/message.hpp"

namespace equilasso::cli {

/// The values that an option takes, and the words for them.
struct Range {
  bool (*holds)(double);
  const char* words;
};

inline constexpr Range positive{[](double x) { return x > 0; }, "above 0"};
inline constexpr Range not_negative{[](double x) { return x >= 0; }, "of at least 0"};
inline constexpr Range share{[](double x) { return x > 0 && x <= 1; }, "above 0 and at most 1"};

[[noreturn]] inline void refuse_value(const std::string& flag, const std::string& wanted,
                                      const std::string& text) {
  throw UsageError(flag + " must be " + wanted + ", but is " + reading::in_quotes(text));
}

/// Decimal digits alone: CLI11 would take 010 as octal, and wrap -1 around.
inline std::uint64_t whole_number(const std::string& flag, const std::string& text,
                                  std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error == std::errc::result_out_of_range || value > most) {
    refuse_value(flag, "at most " + std::to_string(most), text);
  }
  if (error != std::errc() || end != last || value < least) {
    refuse_value(flag, "a whole number of at least " + std::to_string(least), text);
  }
  return value;
}

/// Registers options under one heading of the help. A bad value throws UsageError.
struct Flags {
  CLI::App& app;
  std::string heading;

  CLI::Option* parsed(const char* flag, const char* type,
                      const std::function<void(const std::string&)>& store,
                      const char* help) const {
    return app.add_option_function<std::string>(flag, store, help)->type_name(type)->group(heading);
  }

  /// `into` is a double, or an optional one.
  template <class Number>
  CLI::Option* number(const char* flag, Number& into, Range range, const char* help) const {
    const auto store = [=, &into](const std::string& text) {
      char* end = nullptr;
      const double value = std::strtod(text.c_str(), &end);
      if (text.empty() || *end != '\0' || !std::isfinite(value) || !range.holds(value)) {
        refuse_value(flag, std::string("a number ") + range.words, text);
      }
      into = value + 0.0;  // not -0
    };
    return parsed(flag, "X", store, help);
  }

  template <class Integer>
  CLI::Option* count(const char* flag, Integer& into, std::uint64_t least, const char* help,
                     std::uint64_t most = std::numeric_limits<Integer>::max()) const {
    const auto store = [=, &into](const std::string& text) {
      into = static_cast<Integer>(whole_number(flag, text, least, most));
    };
    return parsed(flag, "N", store, help);
  }

  CLI::Option* file(const char* flag, std::string& into, const char* help) const {
    const auto store = [=, &into](const std::string& text) {
      if (text.empty() || text.starts_with("--")) refuse_value(flag, "a file's name", text);
      into = text;
    };
    return parsed(flag, "FILE", store, help);
  }

  CLI::Option* names(const char* flag, std::vector<std::string>& into, const char* help) const {
    return reading::add_repeatable(app, flag, into, help)->type_name("A,B,...")->group(heading);
  }

  CLI::Option* toggle(const char* flag, bool& into, const char* help) const {
    return app.add_flag(flag, into, help)->group(heading);
  }
};

}  // namespace equilasso::cli
