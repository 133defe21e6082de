#include "input/samples/samples.hpp"

#include <algorithm>

#include "input/formats/formats.hpp"
#include "input/formats/plink_tables.hpp"
#include "input/lookup.hpp"
#include "input/samples/header_rows.hpp"
#include "input/samples/name_columns.hpp"
#include "input/samples/orientation.hpp"
#include "input/samples/sample_columns.hpp"
#include "input/samples/summary_rows.hpp"

namespace equilasso::cli::reading {
namespace {

FileOptions target_file_options(const InputOptions& options) {
  return {.encoding = options.file.encoding,
          .separator = options.target_separator,
          .header = options.target_header,
          .skip_lines = options.target_skip_lines,
          .comment = options.file.comment,
          .missing = options.file.missing,
          .pad_rows = options.file.pad_rows,
          .sheet = options.target_sheet};
}

Table read_outcomes(InputFile& file, const Table& data, const InputOptions& options) {
  const char mark = data.mark_is_certain ? data.decimal_mark : '\0';
  file.hints = {.likely_decimal_mark = mark, .may_be_one_column = mark == ','};
  Table table = read_file(file);
  recognise_plink_phenotypes(table, data, file.remarks.notices);
  const bool is_one_line = table.layout_is_detected && table.rows() == 1 && table.columns() > 2 &&
                           matching_names(table.names, options.target).empty();
  if (table.features_in_rows || is_one_line || target_is_row(table, options.target)) {
    InputOptions own{.target_file = options.target_file, .file = file.options};
    put_samples_in_rows(table, own, {}, file.remarks);
  } else if (table.layout_is_detected) {
    drop_summary_rows(table, false, file.remarks.notices);
  }
  return table;
}

SampleNames listed_samples(const Samples& samples) {
  if (!samples.outcomes) return {};
  const std::vector<std::size_t> columns = name_columns(*samples.outcomes);
  return columns.empty() ? SampleNames() : samples.outcomes->texts_of_column(columns[0]);
}

bool has_features_in_rows(const Samples& samples, Notices& notices) {
  const Table& data = samples.data;
  if (data.features_in_rows) return true;
  if (data.own_outcome) {  // it is a column, so the samples are rows
    if (samples.options.transpose) {
      fail({data.source, " is ", data.format, ", which --transpose does not apply to"});
    }
    return false;
  }
  if (samples.options.transpose) return true;
  const bool is_evident = samples.outcomes ? samples_are_columns(data, *samples.outcomes)
                                           : target_is_row(data, samples.options.target);
  const std::vector<std::string>& landmarks = samples.options.landmarks;
  const bool has_landmark =
      std::any_of(landmarks.begin(), landmarks.end(),
                  [&](const std::string& name) { return target_is_row(data, name); });
  if (!is_evident && !has_landmark) return false;
  const char* reason = "the target names a row";
  if (samples.outcomes) reason = "its header holds the sample names";
  if (samples.outcomes && data.sparse) reason = "its columns are the target file's samples";
  if (!is_evident) reason = "the model's features name its rows";
  notices.push_back(sentence(
      {data.source, " was read with features in rows and samples in columns, as ", reason}));
  return true;
}

}  // namespace

Samples read_samples(const InputOptions& options, Remarks& remarks) {
  if (options.target_file == "-" && options.path == "-") {
    fail({"the data and --target-file cannot both be standard input"});
  }
  std::optional<InputFile> target_file;  // opened first, so that a wrong path is told at once
  if (!options.target_file.empty()) {
    target_file.emplace(options.target_file, FileRole::target, target_file_options(options),
                        options, remarks);
  }
  InputFile file(options.path, FileRole::data, options.file, options, remarks);
  file.hints.threads = options.threads;
  file.hints.name_heading = options.name_heading;
  Samples samples{.options = options, .data = read_file(file)};
  Table& data = samples.data;
  if (target_file) samples.outcomes = read_outcomes(*target_file, data, options);

  const bool transposes = has_features_in_rows(samples, remarks.notices);
  if (data.layout_is_detected) {
    if (!transposes && options.file.header != false) drop_header_rows(data, remarks);
    drop_summary_rows(data, transposes, remarks.notices);
  }
  if (transposes) put_samples_in_rows(data, samples.options, listed_samples(samples), remarks);

  samples.rows = samples.outcomes ? pair_rows(data, *samples.outcomes, options, remarks.notices)
                                  : Pairing{.data = data.all_rows()};
  return samples;
}

}  // namespace equilasso::cli::reading
