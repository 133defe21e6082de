#include "input/columns/model_columns.hpp"

#include <algorithm>

#include "input/lookup.hpp"
#include "input/samples/name_columns.hpp"
#include "input/text/dates.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

bool has_column(const Table& table, const std::string& name) {
  return !matching_names(table.names, name).empty();
}

std::size_t find_table_column(const Table& table, const std::string& wanted,
                              std::string_view flag) {
  try {
    return find_column(table.names, wanted, sentence({flag, " in ", table.source}));
  } catch (const InputError& error) {
    if (table.separator == 0) throw;
    if (table.columns() == 1) fail({error.what(), " (if that is several, give --separator)"});
    if (!table.has_header) fail({error.what(), " (no header was found; see --header)"});
    throw;
  }
}

/// Copies one of the sparse columns into the table's cells, and returns its place there.
std::size_t make_dense(Table& table, std::size_t feature) {
  const SparseFeatures& sparse = *table.sparse;
  const RowEntries& entries = sparse.entries;
  const std::size_t width = table.columns();
  Buffer<Cell> cells;
  cells.set_capacity(table.rows() * (width + 1));
  for (std::size_t i = 0; i < table.rows(); ++i) {
    Cell* const row = cells.data() + i * (width + 1);
    for (std::size_t j = 0; j < width; ++j) row[j] = table.at(i, j);
    row[width] = 0;
    for (std::size_t k = entries.starts[i]; k < entries.starts[i + 1]; ++k) {
      const auto index = static_cast<std::size_t>(entries.indices.data()[k]);
      if (index == sparse.first_index + feature) row[width] = entries.values.data()[k];
    }
  }
  table.cells = std::move(cells);
  table.origin = 0;
  table.row_stride = width + 1;
  table.names.push_back(sparse.names[feature]);
  table.unnamed.push_back(!sparse.has_names);
  table.declared.push_back(Declared::nothing);
  table.column_places.push_back(feature + 1);
  table.sparse->made_dense.push_back(feature);
  return width;
}

class ModelColumnFinder {
 public:
  explicit ModelColumnFinder(Samples& samples) : samples_(samples), data_(samples.data) {}

  ModelColumns find() {
    const InputOptions& options = samples_.options;
    found_.event = named(options.event, "--event");
    found_.start = named(options.start, "--start");
    found_.strata = named(options.strata, "--strata");
    found_.offset = named(options.offset, "--offset");
    found_.weights = named(options.weights, "--weights");
    found_.folds = named(options.fold_column, "--fold-column");
    if (data_.sparse && data_.own_outcome && !samples_.outcomes) {
      found_.target = libsvm_label(options.target);
    } else if (!options.target.empty()) {
      found_.target = named(options.target, "--target");
    } else {
      found_.target = implied_outcome(samples_.outcomes ? *samples_.outcomes : data_);
    }
    return found_;
  }

 private:
  ModelColumn in(Table& table, std::size_t column) const {
    return {&table, column, &table == &data_ ? &samples_.rows.data : &samples_.rows.outcomes};
  }

  [[nodiscard]] bool is_taken(const Table& table, std::size_t column) const {
    const auto all = found_.all();
    return std::any_of(all.begin(), all.end(),
                       [&](const ModelColumn* other) { return other->is(table, column); });
  }

  ModelColumn named(const std::string& wanted, std::string_view flag) {
    if (wanted.empty()) return {};
    const bool is_sparse_name =
        data_.sparse && !matching_names(data_.sparse->names, wanted).empty();
    const bool only_data_has_it = samples_.outcomes && !has_column(*samples_.outcomes, wanted) &&
                                  (has_column(data_, wanted) || is_sparse_name);
    const bool in_data = !samples_.outcomes || (flag != "--target" && only_data_has_it);
    Table& table = in_data ? data_ : *samples_.outcomes;
    const std::string asker = sentence({flag, " in ", table.source});
    const std::size_t column =
        table.sparse && !has_column(table, wanted)
            ? make_dense(table, find_column(table.sparse->names, wanted, asker))
            : find_table_column(table, wanted, flag);
    if (is_taken(table, column)) {
      fail({flag, ": ", table.place(column), " already has another part"});
    }
    return in(table, column);
  }

  /// --target can only give the label a name.
  ModelColumn libsvm_label(const std::string& name) {
    const bool is_position = parse_count(name) || name == "last";
    const bool is_feature = name.starts_with('V') && parse_count(name.substr(1));
    if (name != "1" && (is_position || is_feature)) {
      fail({"--target: the outcome of LIBSVM text is the label that starts each line"});
    }
    if (!name.empty() && name != "1") data_.names[0] = name;
    return in(data_, 0);
  }

  ModelColumn implied_outcome(Table& table) const {
    if (table.own_outcome && !is_taken(table, *table.own_outcome)) {
      return in(table, *table.own_outcome);
    }
    if (&table == &data_) return {};
    if (table.columns() == 1) return in(table, 0);
    const std::vector<std::size_t> names = name_columns(table);
    std::vector<std::size_t> left;
    for (std::size_t j = 0; j < table.columns(); ++j) {
      const bool identifies =
          samples_.rows.outcome_names == j || std::count(names.begin(), names.end(), j) > 0 ||
          table.declared[j] == Declared::family_names || table.declared[j] == Declared::identifier;
      if (identifies || is_taken(table, j) || table.is_blank_column(j)) continue;
      if (!is_date_or_time(table.text_of(table.at(0, j)))) left.push_back(j);
    }
    return left.size() == 1 ? in(table, left[0]) : ModelColumn{};
  }

  Samples& samples_;
  Table& data_;
  ModelColumns found_;
};

}  // namespace

ModelColumns find_model_columns(Samples& samples) { return ModelColumnFinder(samples).find(); }

}  // namespace equilasso::cli::reading
