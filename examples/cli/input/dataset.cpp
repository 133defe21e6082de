#include "input/dataset.hpp"

#include <algorithm>
#include <new>

#include "input/columns/column_kind.hpp"
#include "input/columns/features.hpp"
#include "input/columns/outcome.hpp"
#include "input/delimited/table_reader.hpp"
#include "input/formats/geo.hpp"
#include "input/formats/libsvm.hpp"
#include "input/lookup.hpp"
#include "input/samples/pairing.hpp"
#include "input/table/transpose.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

bool has_column(const Table& table, const std::string& name) {
  return !matching_names(table.names, name).empty();
}

/// Whether the target is no column's name, but labels one row.
bool target_is_row(const Table& table, const std::string& target) {
  if (target.empty() || target == "last" || parse_count(target)) return false;
  if (has_column(table, target)) return false;
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < table.rows(); ++i) labels.push_back(table.text_of(table.at(i, 0)));
  return matching_names(labels, target).size() == 1 &&
         4 * count_distinct(table, 0, table.all_rows()) > 3 * table.rows();
}

/// The steps from the files to a data set.
class DatasetReader {
 public:
  DatasetReader(const InputOptions& options, Dataset& data) : options_(options), data_(data) {}

  void read() {
    if (!options_.event_value.empty() && options_.event.empty())
      fail({"--event-value needs --event"});
    read_files();
    if (second_) {
      pairing_ = pair_rows(table_, *second_, options_, data_.notices);
    } else {
      pairing_.data = table_.all_rows();
    }
    assign_columns();
    drop_rows_without_outcome();
    read_roles();
    if (sparse_) {
      sparse_->move_into(data_, pairing_.data, options_.ignore);
    } else {
      read_features(table_, pairing_.data, uses_, options_, data_);
    }
  }

 private:
  void read_files() {
    if (options_.target_file == "-" && options_.path == "-") {
      fail({"the data and --target-file cannot both be standard input"});
    }
    const FileOptions file{.encoding = options_.file.encoding,
                           .separator = options_.target_separator,
                           .header = options_.target_header,
                           .skip_lines = options_.target_skip_lines,
                           .comment = options_.file.comment,
                           .missing = options_.file.missing,
                           .pad_rows = options_.file.pad_rows};
    std::optional<LineReader> lines;  // opened first, so that a wrong path is told at once
    if (!options_.target_file.empty()) {
      lines.emplace(options_.target_file, FileRole::target, file, options_.limits, options_.poll);
    }
    read_data_file();
    if (lines) read_target_file(*lines, file);
    if (sparse_ || table_.transposed || !(options_.transpose || is_evidently_transposed())) return;
    if (options_.id == "1" || options_.id == table_.names[0]) table_.has_index = true;
    transpose(table_, options_.file, data_.notices);
  }

  void read_target_file(LineReader& lines, const FileOptions& file) {
    const char mark = table_.mark_is_certain ? table_.decimal_mark : '\0';
    Table& table = second_.emplace(
        read_table(lines, file, {.likely_decimal_mark = mark, .may_be_one_column = mark == ','},
                   data_.notices));
    const bool one_line =
        table.rows() == 1 && table.columns() > 2 && !has_column(table, options_.target);
    if (one_line || target_is_row(table, options_.target)) transpose(table, file, data_.notices);
  }

  void read_data_file() {
    const FileOptions& file = options_.file;
    LineReader lines(options_.path, FileRole::data, file, options_.limits, options_.poll);
    const bool detect = file.format == FileFormat::automatic;
    if (file.format == FileFormat::geo || (detect && starts_like_geo(lines))) {
      table_ = read_geo(lines, file, options_.threads, data_.notices);
    } else if (file.format == FileFormat::libsvm || (detect && starts_like_libsvm(lines))) {
      if (options_.transpose || !options_.categorical.empty()) {
        fail(
            {lines.name(), " is LIBSVM text, which --transpose and --categorical do not apply to"});
      }
      table_ = sparse_.emplace().read(lines, file, data_.notices);
    } else {
      table_ = read_table(lines, file, {.threads = options_.threads}, data_.notices);
    }
  }

  bool is_evidently_transposed() {
    if (!(second_ ? samples_are_columns(table_, *second_)
                  : target_is_row(table_, options_.target))) {
      return false;
    }
    data_.notices.push_back(
        sentence({table_.source, " was read with features in rows and samples in columns, as ",
                  second_ ? "its header holds the sample names" : "the target names a row"}));
    return true;
  }

  /// Looks in the target file first.
  RoleColumn find_role(const std::string& wanted, std::string_view flag) {
    if (wanted.empty()) return {};
    const bool in_data = !second_ || (flag != "--target" && !has_column(*second_, wanted) &&
                                      has_column(table_, wanted));
    Table& table = in_data ? table_ : *second_;
    const RoleColumn role{&table, find_table_column(table, wanted, flag),
                          in_data ? &pairing_.data : &pairing_.outcomes};
    for (const RoleColumn* other : {&event_, &offset_, &weights_, &folds_}) {
      if (other->table == role.table && other->column == role.column) {
        fail({flag, ": ", role.place(), " already has another part"});
      }
    }
    return role;
  }

  static std::size_t find_table_column(const Table& table, const std::string& wanted,
                                       std::string_view flag) {
    try {
      return find_column(table.names, wanted, sentence({flag, " in ", table.source}));
    } catch (const InputError& error) {
      if (table.columns() == 1) fail({error.what(), " (if that is several, give --separator)"});
      if (!table.has_header) fail({error.what(), " (no header was found; see --header)"});
      throw;
    }
  }

  /// With no --target, the one column of the target file that can be the outcome.
  RoleColumn sole_outcome(Table& table) {
    const std::vector<std::size_t> names = name_columns(table);
    std::vector<std::size_t> left;
    for (std::size_t j = 0; j < table.columns(); ++j) {
      const auto is_role = [&](const RoleColumn& r) { return r.table == &table && r.column == j; };
      const bool taken = is_role(event_) || is_role(offset_) || is_role(weights_) ||
                         is_role(folds_) || pairing_.outcome_names == j ||
                         std::count(names.begin(), names.end(), j) > 0;
      if (!taken && !table.is_blank_column(j) && !is_date_or_time(table.text_of(table.at(0, j))))
        left.push_back(j);
    }
    if (table.columns() == 1) left = {0};
    if (left.size() != 1) ask_for_target(table);
    return {&table, left[0], &pairing_.outcomes};
  }

  [[noreturn]] static void ask_for_target(const Table& table) {
    fail({"give the outcome with --target; the columns of ", table.source, " are ",
          listed(table.names, 8)});
  }

  /// The outcome of LIBSVM text is its label, which --target can only name.
  RoleColumn label_outcome() {
    const std::string& name = options_.target;
    const bool is_position = parse_count(name) || name == "last";
    if (name != "1" && (is_position || (name.starts_with('V') && parse_count(name.substr(1))))) {
      fail({"--target: the outcome of LIBSVM text is the label that starts each line"});
    }
    if (!name.empty() && name != "1") table_.names[0] = name;
    return {&table_, 0, &pairing_.data};
  }

  void assign_columns() {
    event_ = find_role(options_.event, "--event");
    offset_ = find_role(options_.offset, "--offset");
    weights_ = find_role(options_.weights, "--weights");
    folds_ = find_role(options_.fold_column, "--fold-column");
    if (sparse_ && !second_) {
      target_ = label_outcome();
    } else if (!options_.target.empty()) {
      target_ = find_role(options_.target, "--target");
    } else if (second_) {
      target_ = sole_outcome(*second_);
    } else {
      ask_for_target(table_);
    }
    if (!sparse_) assign_uses();
  }

  void assign_uses() {
    uses_.assign(table_.columns(), Use::automatic);
    const auto mark = [&](const std::vector<std::string>& wanted, const char* flag, Use use) {
      for (const std::size_t j : find_columns(table_.names, wanted, flag)) uses_[j] = use;
    };
    mark(options_.keep, "--keep", Use::kept);
    mark(options_.categorical, "--categorical", Use::categorical);
    mark(options_.ignore, "--ignore", Use::none);
    const bool id_is_elsewhere =
        second_ && has_column(*second_, options_.id) && !has_column(table_, options_.id);
    if (!options_.id.empty() && !id_is_elsewhere) mark({options_.id}, "--id", Use::none);
    if (pairing_.data_names) uses_[*pairing_.data_names] = Use::none;
    for (const RoleColumn* role : {&target_, &event_, &offset_, &weights_, &folds_}) {
      if (role->table == &table_) uses_[role->column] = Use::none;
      if (role->table == nullptr || role->table == &table_ || role->table->unnamed[role->column])
        continue;
      // The outcome must not predict itself.
      for (const std::size_t j : matching_names(table_.names, role->table->names[role->column])) {
        if (uses_[j] != Use::automatic || parse_count(table_.names[j])) continue;
        uses_[j] = Use::none;
        data_.notices.push_back(sentence({table_.place(j), " was set aside for ", role->place()}));
      }
    }
  }

  void drop_rows_without_outcome() {
    // A word that an option names shows that its column is not one of numbers.
    const auto is_word = [](const std::string& value) {
      return !value.empty() && !plain_number(value);
    };
    if (!is_word(options_.positive)) settle_role_column(target_, data_.notices);
    if (event_.table != nullptr && !is_word(options_.event_value))
      settle_role_column(event_, data_.notices);
    std::size_t kept = 0;
    std::string first_dropped;
    for (std::size_t i = 0; i < pairing_.data.size(); ++i) {
      const bool no_event = event_.table != nullptr && is_missing(event_.at(i));
      if (no_event || is_missing(target_.at(i))) {
        if (first_dropped.empty()) first_dropped = (no_event ? event_ : target_).place(i);
        continue;
      }
      if (second_) pairing_.outcomes[kept] = pairing_.outcomes[i];
      pairing_.data[kept++] = pairing_.data[i];
    }
    if (kept == 0) fail({first_dropped, " is empty, and no other row has an outcome either"});
    if (const std::size_t dropped = pairing_.data.size() - kept; dropped > 0) {
      data_.notices.push_back(sentence({"dropped ", counted(dropped, "row"), " with no outcome",
                                        dropped > 1 ? ", the first at " : ": ", first_dropped}));
    }
    pairing_.data.resize(kept);
    if (second_) pairing_.outcomes.resize(kept);
  }

  void read_roles() {
    read_outcome(target_, options_, data_);
    if (event_.table != nullptr) read_event(event_, options_, data_);
    for (const RoleColumn* role : {&offset_, &weights_}) {
      if (role->table != nullptr) settle_role_column(*role, data_.notices);
    }
    if (offset_.table != nullptr) read_offset(offset_, data_);
    if (weights_.table != nullptr) read_weights(weights_, data_);
    if (folds_.table != nullptr) read_folds(folds_, data_);
    data_.source = target_.table->source;
    data_.transposed = target_.table->transposed;
    data_.lines.reserve(target_.rows->size());
    for (const std::size_t i : *target_.rows) data_.lines.push_back(target_.table->row_places[i]);
  }

  const InputOptions& options_;
  Dataset& data_;
  Table table_;  // with LIBSVM text, the labels alone
  std::optional<SparseRows> sparse_;
  std::optional<Table> second_;
  Pairing pairing_;
  RoleColumn target_, event_, offset_, weights_, folds_;
  std::vector<Use> uses_;
};

}  // namespace
}  // namespace reading

std::string Dataset::place(Eigen::Index row) const {
  return reading::sentence({source, transposed ? ", column " : ", line ", lines.at(row)});
}

Dataset read_dataset(const InputOptions& options) {
  Dataset data;  // filled in place: Eigen 3.4 copies a sparse matrix that is moved
  try {
    reading::DatasetReader(options, data).read();
  } catch (const std::bad_alloc&) {
    reading::fail({"there is not enough memory to read ", printable(options.path)});
  }
  return data;
}

}  // namespace equilasso::cli
