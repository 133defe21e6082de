// An ARFF file declares its columns in lines of "@attribute name type", and has its rows below
// "@data". A sparse row, "{index value, ...}", leaves out zeros and the first value of a nominal
// type. A row may end in a weight, "{2}".

#include <algorithm>
#include <map>

#include "input/formats/formats.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// The values and braces of one line. Commas and blanks part them, and % starts a comment.
class ArffTokens {
 public:
  ArffTokens(std::string_view line, const LineReader& lines) : rest_(line), lines_(lines) {
    skip_dividers();
  }

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] bool at(char brace) const { return rest_.starts_with(brace); }
  [[nodiscard]] bool was_quoted() const { return quoted_; }

  bool take(char brace) {
    if (!at(brace)) return false;
    rest_.remove_prefix(1);
    skip_dividers();
    return true;
  }

  /// Valid until the next call. `what` names it in the error if there is none.
  std::string_view value(const char* what) {
    if (done() || at('{') || at('}')) {
      fail({lines_.place(), ": ", what, " is missing", lines_.truncation_hint()});
    }
    quoted_ = at('\'') || at('"');
    const std::string_view text = quoted_ ? take_quoted() : take_while(rest_, is_in_value);
    skip_dividers();
    return text;
  }

 private:
  static bool is_divider(char c) { return c == ',' || is_blank(c); }
  static bool is_in_value(char c) { return !is_divider(c) && c != '{' && c != '}' && c != '%'; }

  void skip_dividers() {
    take_while(rest_, is_divider);
    if (at('%')) rest_ = {};
  }

  std::string_view take_quoted() {
    unquoted_.clear();
    for (std::size_t k = 1; k < rest_.size(); ++k) {
      if (rest_[k] == rest_[0]) {
        rest_.remove_prefix(k + 1);
        return unquoted_;
      }
      const bool escaped = rest_[k] == '\\' && k + 1 < rest_.size();
      if (escaped) ++k;
      const std::size_t control = escaped ? std::string_view("nrt").find(rest_[k]) : rest_.npos;
      unquoted_ += control == rest_.npos ? rest_[k] : "\n\r\t"[control];
    }
    fail({lines_.place(), ": the quote that opens ", in_quotes(unquoted_), " is not closed",
          lines_.truncation_hint()});
  }

  std::string_view rest_;
  const LineReader& lines_;
  std::string unquoted_;
  bool quoted_ = false;
};

class ArffReader {
 public:
  explicit ArffReader(InputFile& file) : file_(file), lines_(file.lines()) {}

  Table read() {
    read_declarations();
    for (std::string_view line; lines_.next(line);) {
      ArffTokens tokens(line, lines_);
      if (!tokens.done()) read_row(tokens);
    }
    if (table_.rows() == 0) fail({file_.name(), " has no rows below @data; it may be cut short"});
    if (has_weights_) {
      table_.own_weights = attributes_.size();
    } else {
      table_.names.pop_back();
    }
    lines_.report_encoding(file_.remarks.notices);
    return std::move(table_);
  }

 private:
  enum class Type { numeric, nominal, text, date };

  struct Attribute {
    Type type = Type::numeric;
    std::map<std::string, Cell, std::less<>> levels{};
    Cell omitted = 0;  // the value where a sparse row has none
  };

  void read_declarations() {
    std::vector<std::string> names;
    for (std::string_view line;;) {
      if (!lines_.next(line)) fail({file_.name(), " has no line @data; it may be cut short"});
      line = trim(line);
      const std::string keyword = lower_case(take_word(line));
      if (keyword == "@data") break;
      if (keyword == "@attribute") {
        ArffTokens tokens(line, lines_);
        names.emplace_back(tokens.value("the attribute's name"));
        attributes_.push_back(read_type(tokens));
        lines_.check_columns(names.size());
      } else if (!keyword.empty() && keyword[0] != '%' && keyword[0] != '@') {
        fail({lines_.place(), " is neither an @attribute nor @data"});
      }
    }
    if (names.empty()) fail({file_.name(), " declares no @attribute"});
    names.emplace_back("instance_weight");
    table_.source = file_.name();
    table_.has_header = true;
    table_.mark_is_certain = true;
    table_.start(std::move(names));
    table_.declared.back() = Declared::annotation;
    for (std::size_t j = 0; j < attributes_.size(); ++j) {
      if (attributes_[j].type == Type::nominal) table_.declared[j] = Declared::nominal;
      if (attributes_[j].type == Type::date) table_.declared[j] = Declared::date;
    }
  }

  Attribute read_type(ArffTokens& tokens) {
    if (tokens.take('{')) return read_levels(tokens);
    std::string type = lower_case(tokens.value("the attribute's type"));
    type.resize(std::min(type.size(), type.find('[')));  // KEEL adds the range
    if (is_among(type, "|numeric|real|integer|")) return {};
    if (type == "string") return {.type = Type::text, .omitted = missing_cell};
    if (type == "date") return {.type = Type::date, .omitted = missing_cell};
    fail({lines_.place(), ": the type ", in_quotes(type),
          " is not read; the types are numeric, {nominal}, string and date"});
  }

  Attribute read_levels(ArffTokens& tokens) {
    Attribute attribute{.type = Type::nominal, .omitted = missing_cell};
    const std::vector<std::string>& codes = file_.options.missing;
    while (!tokens.take('}')) {
      const std::string level(tokens.value("the brace that ends the values"));
      // A declared value is a level even if it is called NA.
      Cell cell = table_.make_cell(level, {});
      if (!is_number(cell) || number_text(cell) != level) cell = table_.pool.intern(level);
      if (std::count(codes.begin(), codes.end(), level) > 0) cell = missing_cell;
      if (attribute.levels.empty()) attribute.omitted = cell;
      attribute.levels.emplace(level, cell);
      lines_.check_cells(++level_count_);
    }
    return attribute;
  }

  void read_row(ArffTokens& tokens) {
    const std::size_t width = attributes_.size();
    lines_.check_cells((table_.rows() + 1) * width);
    Cell* const row = table_.add_row(lines_.line_number());
    if (tokens.take('{')) {
      read_sparse_values(tokens, row);
    } else {
      for (std::size_t j = 0; j < width; ++j) {
        if (tokens.done()) {
          fail({lines_.place(), " has ", counted(j, "value"), " for ", counted(width, "attribute"),
                lines_.truncation_hint(), "; a missing value must be written as ?"});
        }
        row[j] = read_value(tokens, j);
      }
    }
    row[width] = 1;
    if (tokens.take('{')) {
      has_weights_ = true;
      row[width] = table_.make_cell(tokens.value("the row's weight"), {});
      if (!tokens.take('}')) fail({lines_.place(), ": the brace after the weight is missing"});
    }
    if (!tokens.done()) {
      fail({lines_.place(), " has more values than the ", counted(width, "attribute"),
            "; quote any value that holds a space or a comma"});
    }
  }

  void read_sparse_values(ArffTokens& tokens, Cell* row) {
    for (std::size_t j = 0; j < attributes_.size(); ++j) row[j] = attributes_[j].omitted;
    for (std::size_t next = 0; !tokens.take('}');) {
      const std::string_view text = tokens.value("the brace that ends the row");
      const std::size_t index = parse_count(text).value_or(attributes_.size());
      if (index < next || index >= attributes_.size()) {
        fail({lines_.place(), ": the indices must rise from 0 to at most ", attributes_.size() - 1,
              ", but one is ", in_quotes(text)});
      }
      row[index] = read_value(tokens, index);
      next = index + 1;
    }
  }

  Cell read_value(ArffTokens& tokens, std::size_t column) {
    const Attribute& attribute = attributes_[column];
    const std::string_view text = tokens.value("a value");
    if (text == "?" && !tokens.was_quoted()) return missing_cell;
    if (const auto level = attribute.levels.find(text); level != attribute.levels.end()) {
      return level->second;
    }
    const Cell cell = table_.make_cell(text, file_.options);
    if (is_missing(cell) || (attribute.type == Type::numeric && is_number(cell))) return cell;
    if (attribute.type == Type::text || attribute.type == Type::date) return cell;
    fail({table_.place(table_.rows() - 1, column), ": ", in_quotes(text),
          attribute.type == Type::numeric ? " is not a finite number" : " is not a declared value",
          lines_.truncation_hint(), "; correct it, or give it to --missing"});
  }

  InputFile& file_;
  LineReader& lines_;
  Table table_;
  std::vector<Attribute> attributes_;
  std::size_t level_count_ = 0;
  bool has_weights_ = false;
};

}  // namespace

bool is_arff(InputFile& file) {
  const std::string line = file.lines().peek("%");
  return line.starts_with('@') && lower_case(line).starts_with("@relation");
}

Table read_arff(InputFile& file) { return ArffReader(file).read(); }

}  // namespace equilasso::cli::reading
