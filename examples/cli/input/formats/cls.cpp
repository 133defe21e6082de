// A CLS file of classes has three lines: "samples classes 1", "# name name ...", and a label for
// each sample. One of numbers starts with "#numeric", and has a line "#name" above each line of
// values.

#include <algorithm>

#include "input/delimited/fields.hpp"
#include "input/formats/formats.hpp"

namespace equilasso::cli::reading {
namespace {

using Words = std::vector<std::string>;

/// The words of the next line that is not empty; none at the end.
Words next_words(LineReader& lines) {
  for (std::string_view line; lines.next(line);) {
    if (trim(line).empty()) continue;
    lines.check_columns(std::count_if(line.begin(), line.end(), is_blank));
    return split_line(trim(line), white_space);
  }
  return {};
}

bool is_cls_size(const Words& words) {
  return words.size() == 3 && parse_count(words[0]) && parse_count(words[1]) && words[2] == "1";
}

/// The words after a #.
Words names_on(Words line) {
  line[0].erase(0, 1);
  if (line[0].empty()) line.erase(line.begin());
  return line;
}

std::size_t position_in(const Words& words, const std::string& word) {
  return std::find(words.begin(), words.end(), word) - words.begin();
}

/// Replaces labels that are not the names of the classes by those names. GenePattern counts the
/// classes from 0, and GSEA takes them in the order in which the labels first occur.
void name_labels(Words& labels, const Words& classes, InputFile& file) {
  Words seen;
  for (const std::string& label : labels) {
    if (position_in(seen, label) == seen.size()) seen.push_back(label);
    if (seen.size() > classes.size()) {
      fail({file.lines().place(), " has more different labels (", listed(seen), ") than the ",
            classes.size(), " classes that it names"});
    }
  }
  const auto is_class = [&](const std::string& s) {
    return position_in(classes, s) < classes.size();
  };
  if (std::all_of(seen.begin(), seen.end(), is_class)) return;
  const auto is_index = [&](const std::string& label) {
    return parse_count(label).value_or(classes.size()) < classes.size();
  };
  const bool numbered = std::all_of(seen.begin(), seen.end(), is_index);
  bool conventions_differ = false;
  for (std::string& label : labels) {
    const std::size_t by_order = position_in(seen, label);
    const std::size_t index = numbered ? parse_count(label).value_or(0) : by_order;
    conventions_differ = conventions_differ || index != by_order;
    label = classes[index];
  }
  if (!conventions_differ) return;
  file.remarks.warnings.push_back(sentence(
      {file.name(), ": the label 0 was taken as ", in_quotes(classes[0]),
       ", as GenePattern takes it; GSEA would give that name to the label that comes first, ",
       in_quotes(seen[0])}));
}

Table read_class_labels(const Words& size, InputFile& file) {
  constexpr std::size_t most_classes = 1000;  // they are searched one by one
  LineReader& lines = file.lines();
  const Words second_line = next_words(lines);
  if (!is_cls_size(size) || second_line.empty() || !second_line[0].starts_with('#')) {
    fail({file.name(), " does not start as a CLS file does, with its size and its classes"});
  }
  const Words classes = names_on(second_line);
  if (classes.size() != parse_count(size[1]) || classes.size() > most_classes) {
    fail({lines.place(), " names ", classes.size(), " classes, but the first line states ", size[1],
          "; there may be at most ", most_classes});
  }
  Table table{.source = file.name(), .has_header = true};
  table.start({"class"});
  table.declared[0] = Declared::nominal;
  Words labels;
  for (Words more; !(more = next_words(lines)).empty();) {
    labels.insert(labels.end(), more.begin(), more.end());
    lines.check_cells(labels.size());
    while (table.rows() < labels.size()) table.add_row(lines.line_number());
  }
  if (labels.empty() || labels.size() != parse_count(size[0])) {
    fail({file.name(), " has ", counted(labels.size(), "label"), " but states ", size[0],
          " samples; it may be cut short"});
  }
  name_labels(labels, classes, file);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    table.at(i, 0) = table.make_cell(labels[i], file.options);
  }
  return table;
}

Table read_numeric_profiles(InputFile& file) {
  LineReader& lines = file.lines();
  Table table{.source = file.name(), .features_in_rows = true};
  for (Words heading; !(heading = next_words(lines)).empty();) {
    if (!heading[0].starts_with('#')) fail({lines.place(), " should be # and a profile's name"});
    std::string name;
    for (const std::string& word : names_on(heading)) name += (name.empty() ? "" : " ") + word;
    const Words values = next_words(lines);
    if (table.rows() == 0) table.start(Words(values.size() + 1));
    if (values.empty() || values.size() + 1 != table.columns()) {
      fail({lines.place(), ": the profile ", in_quotes(name), " lacks a value for each sample; ",
            "the file may be cut short"});
    }
    lines.check_cells((table.rows() + 1) * values.size());
    Cell* const row = table.add_row(lines.line_number());
    row[0] = table.pool.intern(name);
    for (std::size_t j = 0; j < values.size(); ++j) {
      row[j + 1] = table.make_cell(values[j], file.options);
    }
  }
  if (table.rows() == 0) fail({file.name(), " has no values below #numeric; it may be cut short"});
  table.has_index = true;
  return table;
}

}  // namespace

bool is_cls(InputFile& file) {
  constexpr std::size_t longest_first_line = 1 << 16;  // a spreadsheet pads it with tabs
  LineReader& lines = file.lines();
  const std::string first = lines.peek();
  if (first == "#numeric") return true;
  if (first.size() > longest_first_line || !is_cls_size(split_line(first, white_space))) {
    return false;
  }
  const LineReader::Bookmark top = lines.bookmark();
  next_words(lines);
  const Words second = next_words(lines);
  lines.go_to(top);
  lines.release();
  return !second.empty() && second[0].starts_with('#');
}

Table read_cls(InputFile& file) {
  if (file.role == FileRole::data) {
    fail({file.name(), " is a CLS file, which holds only the outcome; give it to --target-file"});
  }
  const Words first = next_words(file.lines());
  return first == Words{"#numeric"} ? read_numeric_profiles(file) : read_class_labels(first, file);
}

}  // namespace equilasso::cli::reading
