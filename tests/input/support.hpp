#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <zlib.h>

#include <optional>
#include <sstream>
#include <string>
#include <string_view>

#include "input/dataset.hpp"
#include "temporary_file.hpp"

namespace input_test {

using namespace equilasso::cli;
using testing::HasSubstr;
using testing::Not;

/// What came of reading a file.
struct Reading {
  std::string table;    ///< "y: a b | 1: 2 3 | 4: 5 6", or "error"
  std::string message;  ///< the error, or all the notices and warnings
  Dataset data;
};

inline std::string as_text(const Dataset& data) {
  std::ostringstream text;
  text.precision(12);
  text << data.outcome_name << ':';
  for (const std::string& name : data.feature_names) text << ' ' << name;
  for (Eigen::Index i = 0; i < data.y.size(); ++i) {
    text << " | " << data.y[i] << ':';
    for (Eigen::Index j = 0; j < std::ssize(data.feature_names); ++j) {
      text << ' '
           << std::visit([&](const auto& x) -> double { return x.coeff(i, j); }, data.features);
    }
  }
  return text.str();
}

inline Reading read_files(const InputOptions& options) {
  Reading reading;
  try {
    reading.data = read_dataset(options);
    reading.table = as_text(reading.data);
    for (const std::string& notice : reading.data.notices) reading.message += notice + "\n";
    for (const std::string& text : reading.data.warnings)
      reading.message += "warning: " + text + "\n";
  } catch (const InputError& error) {
    reading.table = "error";
    reading.message = error.what();
  }
  return reading;
}

/// The target is y unless the options name one or there is a target file.
inline Reading read(std::string_view bytes, InputOptions options = {},
                    std::optional<std::string_view> target_bytes = std::nullopt) {
  const TemporaryFile file(bytes);
  const TemporaryFile target_file(target_bytes.value_or(""));
  options.path = file.path();
  if (target_bytes) options.target_file = target_file.path();
  if (!target_bytes && options.target.empty()) options.target = "y";
  return read_files(options);
}

/// Expects a table, or "error", and a message that holds each of the phrases.
inline void expect(const Reading& reading, std::string_view table,
                   std::initializer_list<const char*> phrases = {}) {
  EXPECT_EQ(reading.table, table) << reading.message;
  for (const char* phrase : phrases) EXPECT_THAT(reading.message, HasSubstr(phrase));
}

inline std::string gzip(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

}  // namespace input_test
