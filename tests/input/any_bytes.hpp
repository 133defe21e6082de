#pragma once

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>
#include <string_view>

#include "input/dataset.hpp"
#include "input/inspection.hpp"
#include "input/lists.hpp"
#include "input/text/strings.hpp"
#include "temporary_file.hpp"

// What must hold whatever a file holds. The fuzzer and the tests of its findings share it.
namespace input_test::any_bytes {

using namespace equilasso::cli;

inline void check(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

inline void check_message(const std::string& text) {
  check(!text.empty() && printable(text) == text, "a message is safe to print");
}

inline void check_dataset(const Dataset& data) {
  const Eigen::MatrixXd x =
      std::visit([](const auto& m) { return Eigen::MatrixXd(m); }, data.features);
  const auto& names = data.feature_names;
  check(x.size() > 0 && x.rows() == data.y.size() && x.cols() == std::ssize(names) &&
            x.rows() == std::ssize(data.lines),
        "the sizes agree");
  check(data.y.allFinite() && !x.array().isInf().any(), "numbers are finite");
  check(!x.array().isNaN().colwise().all().any(), "every column has a value");
  check(!data.classes || (data.y.minCoeff() == 0 && data.y.maxCoeff() == 1), "both classes occur");
  check(!data.event || (data.event->maxCoeff() == 1 && data.y.minCoeff() >= 0),
        "times have events");
  check(std::set(names.begin(), names.end()).size() == names.size(), "names differ");
  check(std::all_of(names.begin(), names.end(), reading::is_utf8), "names are UTF-8");
  std::for_each(data.notices.begin(), data.notices.end(), check_message);
  std::for_each(data.warnings.begin(), data.warnings.end(), check_message);
}

inline constexpr InputLimits small_limits{
    .cells = 20'000, .columns = 500, .line_bytes = 4000, .bytes = 1 << 16};

inline void check_reading(const InputOptions& options) {
  try {
    InputOptions without_outcome = options;
    without_outcome.target.clear();
    const Inspection inspection = inspect_dataset(without_outcome);
    std::for_each(inspection.faults.begin(), inspection.faults.end(), check_message);
  } catch (const InputError& error) {
    check_message(error.what());
  }
  try {
    check_dataset(read_dataset(options));
  } catch (const InputError& error) {
    check_message(error.what());
  }
}

/// The bits of the first byte choose the options, and a byte 1 starts a target file. Throws
/// std::logic_error if a promise is broken.
inline void read_all_ways(std::string_view bytes) {
  if (bytes.empty()) return;
  const auto chosen = [bits = bytes[0]](int bit) { return (bits >> bit & 1) != 0; };
  bytes.remove_prefix(1);
  const std::size_t split = bytes.find('\1');
  const TemporaryFile file(bytes.substr(0, split));
  const TemporaryFile second(bytes.substr(split + 1));
  InputOptions options{.path = file.path(),
                       .target = chosen(0)   ? "1"
                                 : chosen(1) ? ""
                                             : "y",
                       .target_file = split == bytes.npos ? "" : second.path(),
                       .event = chosen(2) ? "last" : "",
                       .transpose = chosen(3),
                       .file = {.pad_rows = chosen(4)},
                       .limits = small_limits};
  if (chosen(7)) options.file.header = chosen(1);
  if (!chosen(5)) return check_reading(options);
  try {
    Notices notices;
    const std::size_t entries = chosen(6) ? read_numbers(file.path(), notices, options).size()
                                          : read_named_values(file.path(), notices, options).size();
    check(entries > 0, "a list has entries");
  } catch (const InputError& error) {
    check_message(error.what());
  }
}

}  // namespace input_test::any_bytes
