#include "vertices/ine_reader.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "vertices/number.hpp"
#include "vertices/words.hpp"

namespace equilasso::cli::vertices {
namespace {

using reading::counted;
using reading::in_quotes;
using reading::is_among;
using reading::lower_case;
using reading::parse_count;

class IneParser {
 public:
  explicit IneParser(Words words) : words_(words) {}

  IneFile run() {
    read_preamble();
    read_size();
    read_rows();
    read_options();
    list_equalities();
    if (nonnegative_) add_sign_rows();
    fill_polytope();
    return std::move(file_);
  }

 private:
  /// A tableau is square in the columns, however few rows the file has.
  static constexpr std::size_t most_columns = 2048;

  void read_preamble() {
    for (;; words_.skip_line()) {
      const std::string word = lower_case(words_.next());
      if (word == "begin") return;
      if (word.empty()) reading::fail({words_.name(), ": not an .ine file: no line says 'begin'"});
      refuse_points(word);
      read_keyword(word);
    }
  }

  /// lrs takes "hull" for the same, before or after the rows.
  void refuse_points(const std::string& word) {
    if (word == "v-representation" || (word == "hull" && words_.on_line().empty())) {
      words_.fail({"this is a V-representation, a list of points. Give the inequalities"});
    }
  }

  /// Returns false for a word that has no bearing on the polytope, such as its name.
  bool read_keyword(const std::string& word) {
    if (word == "nonnegative" && words_.on_line().empty()) {
      nonnegative_ = true;
      return true;
    }
    if (!is_among(word, "|linearity|equality|partial_enum|")) return false;
    const auto count = parse_count(words_.on_line());
    if (!count) words_.fail({"'", word, "' must be followed by a count and that many row numbers"});
    const std::size_t line = words_.line();
    for (std::size_t k = 0; k < *count; ++k) {
      const auto row = parse_count(words_.next());
      if (!row) {
        words_.fail_at(line, {"'", word, "' announces ", counted(*count, "row"), " but lists ", k});
      }
      equalities_.emplace_back(*row, words_.line());
    }
    if (!words_.on_line().empty()) {
      words_.fail({"'", word, "' announces ", counted(*count, "row"), " but lists more"});
    }
    return true;
  }

  void read_size() {
    words_.expect_count();
    const std::string rows(words_.next());
    announced_ = parse_count(rows);
    const auto columns = parse_count(words_.on_line());
    const std::string type = lower_case(words_.on_line());
    if ((!announced_ && rows != "*****") || !columns ||
        !is_among(type, "|integer|rational|real|")) {
      words_.fail({"after 'begin' come the rows, the columns and integer, rational or real, ",
                   "as in '4 3 integer'"});
    }
    if (*columns < 2 || *columns > most_columns) {
      words_.fail({"the columns must number from 2 to ", most_columns, ", not ", *columns});
    }
    columns_ = *columns;
  }

  void read_rows() {
    // A row may wrap, but the next one must then start a line. Otherwise one missing number would
    // shift all the rest unnoticed.
    std::size_t row_line = 0;
    std::size_t last_line = 0;
    bool each_row_starts_a_line = true;
    for (std::string_view word = words_.next();; word = words_.next()) {
      if (word.empty()) words_.fail({"the file stops before its 'end' line"});
      const bool ends = word.size() == 3 && lower_case(word) == "end";
      const bool follows_wrapped_row = last_line != row_line && last_line == words_.line();
      if (row_.empty() ? follows_wrapped_row && !ends : ends) {
        words_.fail_at(row_line, {"expected rows of ", columns_, " numbers, as the header says"});
      }
      if (ends) break;
      if (row_.empty() && last_line == words_.line()) each_row_starts_a_line = false;
      last_line = words_.line();
      if (row_.empty()) row_line = last_line;
      if (announced_ && rows_ == *announced_) {
        const std::string surplus(word);
        if (each_row_starts_a_line && skip_surplus_rows(surplus)) return;
        words_.fail_at(row_line, {"expected 'end' after ", counted(rows_, "row"), " of ", columns_,
                                  " numbers, but found ", in_quotes(surplus)});
      }
      add_number(word);
    }
    if (announced_ && rows_ != *announced_) {
      words_.fail({"found ", counted(rows_, "row"), ", not the ", *announced_, " announced"});
    }
  }

  /// lrs reads only the rows that are announced. Returns false unless
  /// whole rows, one a line, lead to the 'end'.
  bool skip_surplus_rows(std::string word) {
    const std::size_t first_line = words_.line();
    std::size_t rows = 0;
    for (; lower_case(word) != "end"; word = words_.next()) {
      std::size_t numbers = 0;
      for (; parse_number(word); word = words_.on_line()) ++numbers;
      if (!word.empty() || numbers != columns_) return false;
      ++rows;
    }
    file_.notices.push_back(reading::sentence(
        {words_.name(), ", line ", first_line, ": ignored ", counted(rows, "row"), " beyond the ",
         rows_, " announced, as lrs does; to use them, correct the count"}));
    return true;
  }

  void add_number(std::string_view word) {
    const std::optional<Number> number = parse_number(word);
    if (!number) {
      words_.fail({in_quotes(word), " is not a number. Write numbers as 12, -3/4, 0.5 or 1e-3, ",
                   "with spaces between them"});
    }
    if (!std::isfinite(number->value)) {
      words_.fail({in_quotes(word), " is outside the range of double precision. Rescale its row"});
    }
    file_.looks_computed = file_.looks_computed || number->looks_computed;
    row_.push_back(*number);
    row_words_.emplace_back(word);
    if (row_.size() < columns_) return;
    if (!clear_denominators(row_)) {
      file_.rounded_rows.push_back({static_cast<Index>(rows_), row_words_});
    }
    if (file_.looks_computed) file_.rounded_rows.clear();
    for (const Number& entry : row_) {
      values_.push_back(entry.value);
      file_.residues.push_back(entry.residue);
    }
    row_.clear();
    row_words_.clear();
    ++rows_;
  }

  void read_options() {
    std::vector<std::string> ignored;
    for (;; words_.skip_line()) {
      const std::string word = lower_case(words_.next());
      if (word.empty()) break;
      if (word == "begin") words_.fail({"a second polytope begins here. Give one a file"});
      refuse_points(word);
      if (!read_keyword(word) && reading::is_letter(word[0])) ignored.push_back(word);
    }
    if (ignored.empty()) return;
    file_.notices.push_back(
        reading::sentence({words_.name(), ": ignored after 'end': ", reading::listed(ignored)}));
  }

  void list_equalities() {
    for (const auto& [row, line] : equalities_) {
      if (row < 1 || row > rows_) {
        words_.fail_at(line, {"there is no row ", row, ": the rows count from 1 to ", rows_});
      }
      file_.polytope.equalities.push_back(static_cast<Index>(row - 1));
    }
  }

  void add_sign_rows() {
    for (std::size_t axis = 1; axis < columns_; ++axis) {
      ++rows_;
      for (std::size_t j = 0; j < columns_; ++j) {
        values_.push_back(j == axis ? 1 : 0);
        file_.residues.emplace_back(j == axis ? 1 : 0);
      }
    }
  }

  void fill_polytope() {
    const auto rows = static_cast<Index>(rows_);
    const auto columns = static_cast<Index>(columns_);
    file_.polytope.a.resize(rows, columns - 1);
    file_.polytope.b.resize(rows);
    for (Index i = 0; i < rows; ++i) {
      file_.polytope.b[i] = values_[i * columns];
      for (Index j = 1; j < columns; ++j) file_.polytope.a(i, j - 1) = -values_[i * columns + j];
    }
  }

  Words words_;
  IneFile file_;
  std::vector<std::pair<std::size_t, std::size_t>> equalities_;  // Row and line.
  std::optional<std::size_t> announced_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<Number> row_;
  std::vector<std::string> row_words_;
  std::vector<double> values_;
  bool nonnegative_ = false;
};

}  // namespace

IneFile parse_ine(const std::string& name,
                  const std::function<bool(std::string_view&)>& next_line) {
  return IneParser(Words(name, next_line)).run();
}

}  // namespace equilasso::cli::vertices
