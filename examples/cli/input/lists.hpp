#pragma once

#include <string>
#include <vector>

#include "input/message.hpp"
#include "input/options.hpp"

// The program's small files, read as forgivingly as a table. Of `data`, the options of the main
// file, they take the limits, the encoding and, if no number shows it, the decimal mark. All
// functions throw InputError, naming the line.
namespace equilasso::cli {

struct ListedNumber {
  double value = 0;     ///< finite
  std::string place{};  ///< "lambdas.txt, line 3", to start a message with
};

struct NamedValue {
  std::string name{};  ///< pass it to find_name, with `place` as the asker
  double value = 0;    ///< finite, unless infinity was allowed
  std::string place{};
};

/// One number a line, in the file's order, with or without a header or row labels. Never empty.
std::vector<ListedNumber> read_numbers(const std::string& path, Notices& notices,
                                       const InputOptions& data = {});

/// Lines of name,value, with or without a header. No name is there twice. Never empty.
std::vector<NamedValue> read_named_values(const std::string& path, Notices& notices,
                                          const InputOptions& data = {});

/// A file as it is, but decompressed.
std::string read_whole_file(const std::string& path, const InputLimits& limits);

/// The same as read_named_values, but a value may be Inf.
std::vector<NamedValue> read_named_factors(const std::string& path, Notices& notices,
                                           const InputOptions& data = {});

}  // namespace equilasso::cli
