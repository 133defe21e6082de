#include "input/delimited/preview.hpp"

#include <algorithm>
#include <map>

#include "input/delimited/fields.hpp"
#include "input/text/missing.hpp"

namespace equilasso::cli::reading {
namespace {

/// Splits nothing, as no line holds it.
constexpr char no_separator = '\n';

// A preview has at least so many records, and more until it has so many bytes.
constexpr std::size_t fewest_records = 4;
constexpr std::size_t enough_bytes = 1 << 15;

Content content_of(std::string_view text, const FileOptions& file) {
  if (text.empty()) return Content::empty;
  if (looks_numeric(text) || is_infinite(text)) return Content::number;
  const bool missing =
      is_missing_word(text) || is_missing_among_numbers(text) ||
      std::find(file.missing.begin(), file.missing.end(), text) != file.missing.end();
  return missing ? Content::missing : Content::word;
}

Record split_record(std::string_view line, char separator, LineReader& lines,
                    const FileOptions& file) {
  Record record{.line = lines.line_number(), .comment = starts_like_comment(line)};
  for (FieldCursor cursor(line, separator, record.comment ? nullptr : &lines); !cursor.done();) {
    const std::string_view text = cursor.take_text();
    record.fields.push_back({std::string(text), content_of(text, file), cursor.was_quoted()});
    if (!text.empty()) record.used = record.fields.size();
  }
  if (record.fields.front().content == Content::missing) record.comment = false;  // #N/A
  record.end = lines.bookmark();
  return record;
}

/// Refuses a line with too many fields before any is stored.
void check_width(std::string_view line, char separator, const LineReader& lines) {
  if (line.size() < lines.limits().columns || starts_like_comment(line)) return;
  FieldCursor cursor(line, separator, nullptr);
  for (std::size_t fields = 1; !cursor.done(); cursor.take_text()) lines.check_columns(fields++);
}

/// Later records weigh more, since titles come first and the header may be one field short.
std::size_t commonest_width(const std::vector<Record>& records) {
  constexpr std::size_t weight_of_data = 4;  // against lines of words, which may be titles
  std::map<std::size_t, std::size_t> votes;
  std::size_t best = 0;
  std::size_t position = 0;
  for (const Record& record : records) {
    if (record.comment) continue;
    const std::size_t size = record.fields.size();
    const bool has_data = record.count(Content::number) > 0;
    ++position;
    votes[size] += (records.size() + position) * (has_data ? weight_of_data : 1);
    if (votes[size] > votes[best]) best = size;
  }
  return best;
}

/// Of a run of comments only two can be a header: the last, and one that opens the run with one of
/// the headings that QIIME and PLINK prescribe.
void drop_earlier_comment(std::vector<Record>& records) {
  if (records.empty() || !records.back().comment) return;
  const bool opens_run = records.size() == 1 || !records[records.size() - 2].comment;
  const std::string heading = lower_case(records.back().fields[0].text);
  if (opens_run && is_among(heading, "|#sampleid|#sample id|#otuid|#otu id|#fid|#iid|")) return;
  records.pop_back();
}

Preview preview_with(char separator, LineReader& lines, const FileOptions& file) {
  constexpr std::size_t most_records = 200;
  Preview preview{.separator = separator};
  std::size_t records = 0;
  std::size_t bytes = 0;
  std::string_view line;
  while (records < most_records && (records < fewest_records || bytes < enough_bytes)) {
    const LineReader::Bookmark start = lines.bookmark();
    if (!lines.next(line)) break;
    if (line.empty()) continue;
    check_width(line, separator, lines);
    Record record;
    try {
      record = split_record(line, separator, lines, file);
    } catch (const InputError&) {  // it counts only if this separator is the right one
      preview.error = std::current_exception();
      break;
    }
    if (record.used == 0) continue;
    record.start = start;
    records += record.comment ? 0 : 1;
    bytes += record.comment ? 0 : line.size();
    if (record.comment) drop_earlier_comment(preview.records);
    preview.records.push_back(std::move(record));
  }
  preview.width = commonest_width(preview.records);
  return preview;
}

/// Whether a field looks like several that another separator would part.
bool is_run_together(const Field& field) {
  if (field.quoted || field.content != Content::word) return false;
  const std::string_view text = field.text;
  return text.find_first_of(",;\t|") != text.npos ||
         (text.find(' ') != text.npos &&
          text.find_first_not_of("0123456789+-.eE NAa") == text.npos);
}

/// The share of records that agree in width, with a bonus for fields that are numbers and a penalty
/// for those that look like several.
double plausibility(const Preview& preview) {
  constexpr double number_bonus = 0.25;
  constexpr double one_column_penalty = 0.3;    // the lines of any file agree in that width
  constexpr double white_space_penalty = 0.15;  // spaces also stand inside fields
  constexpr double open_quote_penalty = 0.25;
  constexpr double no_table = -10;
  double records = 0;
  double agreeing = 0;
  double field_score = 0;
  for (const Record& record : preview.records) {
    if (record.comment) continue;
    ++records;
    if (record.fields.size() != preview.width) continue;
    ++agreeing;
    const auto joined = std::count_if(record.fields.begin(), record.fields.end(), is_run_together);
    field_score += number_bonus * static_cast<double>(record.count(Content::number)) -
                   static_cast<double>(joined);
  }
  if (agreeing == 0) return no_table;
  double score = agreeing / records + field_score / (agreeing * static_cast<double>(preview.width));
  if (preview.width == 1) {
    score -= one_column_penalty;
  } else if (preview.separator == white_space) {
    score -= white_space_penalty;
  }
  return preview.error ? score - open_quote_penalty : score;
}

/// A lone name above lines such as 1,5 heads one column with decimal commas.
bool is_one_column_with_commas(const Preview& preview) {
  if (preview.separator != ',' || preview.width > 2 || preview.records.empty()) return false;
  const auto is_decimal = [](const Record& record) {
    const std::vector<Field>& parts = record.fields;
    if (parts.size() == 1) return true;
    return parts.size() == 2 && !parts[0].quoted && parse_count(parts[1].text) &&
           plain_number(parts[0].text + "," + parts[1].text, ',');
  };
  return preview.records.front().fields.size() == 1 &&
         std::all_of(preview.records.begin(), preview.records.end(), is_decimal) &&
         std::none_of(preview.records.begin(), preview.records.end(), [](const Record& record) {
           return record.fields.size() == 2 && record.fields[1].quoted;
         });
}

char named_separator(const std::string& name) {
  if (name == "comma") return ',';
  if (name == "semicolon") return ';';
  if (name == "tab" || name == "\\t") return '\t';
  if (name == "space") return white_space;
  if (name == "none") return no_separator;
  const char c = name.front();
  if (name.size() > 1 || is_digit(c) || is_letter(c) || is_among(name, "|\"|.|-|+|") ||
      static_cast<unsigned char>(c) > 0x7f) {
    fail({"--separator: ", in_quotes(name),
          " is not comma, semicolon, tab, space, none or one sign that no number holds"});
  }
  return c;
}

/// The separators that occur near the top of the file, in order of preference.
std::string separators_in_sight(LineReader& lines) {
  std::string candidates = "\t;,| ";
  std::string seen;
  std::string_view line;
  for (std::size_t count = 0, bytes = 0;
       (count < fewest_records || bytes < enough_bytes) && lines.next(line);) {
    if (line.empty() || starts_like_comment(line)) continue;
    ++count;
    bytes += line.size();
    for (const char c : candidates) {
      if (seen.find(c) == seen.npos && line.find(c) != line.npos) seen += c;
    }
  }
  if (seen.find('\t') != seen.npos) seen += white_space;
  std::erase_if(candidates, [&](char c) { return seen.find(c) == seen.npos; });
  return candidates;
}

/// Whether each line below any titles is one number, so that the comma in 0,5 parts no fields.
bool has_one_number_a_line(LineReader& lines) {
  constexpr std::size_t most_lines = 1000;
  std::size_t numbers = 0;
  std::string_view line;
  for (std::size_t count = 0; count < most_lines && lines.next(line); ++count) {
    line = trim(line);
    if (line.empty() || starts_like_comment(line)) continue;
    const bool is_value =
        !line.starts_with(',') && looks_numeric(line) && line.find(' ') == line.npos;
    if (!is_value && (numbers > 0 || line.find(',') != line.npos)) return false;
    numbers += is_value ? 1 : 0;
  }
  return numbers > 0;
}

/// Takes a first line such as "sep=;", which tells Excel the separator.
std::optional<char> take_separator_line(LineReader& lines) {
  const LineReader::Bookmark top = lines.bookmark();
  std::string_view line;
  if (lines.next(line) && line.size() > 4 && line.starts_with("sep=") &&
      std::string_view(",;\t|").find(line[4]) != line.npos) {
    return line[4];
  }
  lines.go_to(top);
  return std::nullopt;
}

}  // namespace

std::size_t Record::count(Content content) const {
  return std::count_if(fields.begin(), fields.end(),
                       [&](const Field& field) { return field.content == content; });
}

Preview take_preview(LineReader& lines, const FileOptions& file, bool may_be_one_column) {
  const std::optional<char> declared = take_separator_line(lines);
  if (!file.separator.empty()) return preview_with(named_separator(file.separator), lines, file);
  const LineReader::Bookmark top = lines.bookmark();
  const bool one_column = may_be_one_column && has_one_number_a_line(lines);
  lines.go_to(top);
  if (one_column) return preview_with(no_separator, lines, file);
  if (declared) return preview_with(*declared, lines, file);
  constexpr double beyond_one_column = 0.95;  // the most that a table of one column can score
  std::optional<Preview> best;
  for (const char separator : separators_in_sight(lines) + no_separator) {
    if (separator == no_separator && best && plausibility(*best) > beyond_one_column) break;
    lines.go_to(top);
    Preview preview = preview_with(separator, lines, file);
    if (is_one_column_with_commas(preview)) continue;
    if (!best || plausibility(preview) > plausibility(*best)) best = std::move(preview);
  }
  return std::move(*best);
}

}  // namespace equilasso::cli::reading
