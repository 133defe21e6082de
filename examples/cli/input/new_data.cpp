#include "input/new_data.hpp"

#include <algorithm>
#include <numeric>

#include "input/columns/known_columns.hpp"
#include "input/columns/known_features.hpp"
#include "input/columns/levels.hpp"
#include "input/lookup.hpp"
#include "input/samples/name_columns.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

/// A column that the model uses other than as a feature, and the option that may rename it.
struct Part {
  Role role;
  std::string InputOptions::*option;
  ModelColumn ModelColumns::*column;
};

constexpr Part model_parts[] = {{Role::outcome, &InputOptions::target, &ModelColumns::target},
                                {Role::event, &InputOptions::event, &ModelColumns::event},
                                {Role::offset, &InputOptions::offset, &ModelColumns::offset},
                                {Role::weights, &InputOptions::weights, &ModelColumns::weights},
                                {Role::start, &InputOptions::start, &ModelColumns::start},
                                {Role::strata, &InputOptions::strata, &ModelColumns::strata}};

bool any_file_has(const Samples& samples, const std::string& name) {
  const Table& data = samples.data;
  return !matching_names(data.names, name).empty() ||
         (data.sparse && !matching_names(data.sparse->names, name).empty()) ||
         (samples.outcomes && !matching_names(samples.outcomes->names, name).empty());
}

/// One entry for each row of the data, of which a target file may lack some.
Eigen::VectorXd on_all_rows(const Samples& samples, const Eigen::VectorXd& paired) {
  Eigen::VectorXd all =
      Eigen::VectorXd::Constant(static_cast<Eigen::Index>(samples.data.rows()), missing_cell);
  for (Eigen::Index i = 0; i < paired.size(); ++i) all.data()[samples.rows.data[i]] = paired[i];
  return all;
}

/// With --positive or --event-value the new file may have levels of its own.
KnownColumn coded_by(const ModelColumn& column, const std::string& level, const char* flag) {
  const Levels levels = find_levels(*column.table, column.column, *column.rows);
  KnownColumn known{column.name(), levels.labels, std::vector<double>(levels.size())};
  known.values[levels.find(level, flag)] = 1;
  return known;
}

KnownColumn coding_of(Role role, const ModelColumn& column, const KnownTable& known,
                      const InputOptions& options) {
  if (role == Role::outcome && !options.positive.empty()) {
    return coded_by(column, options.positive, "--positive");
  }
  if (role == Role::event && !options.event_value.empty()) {
    return coded_by(column, options.event_value, "--event-value");
  }
  if (role == Role::strata) {  // the model holds nothing of a stratum, so new ones are as good
    KnownColumn strata{column.name(),
                       find_levels(*column.table, column.column, *column.rows).labels};
    strata.values.resize(strata.levels.size());
    std::iota(strata.values.begin(), strata.values.end(), 0.0);
    return strata;
  }
  const auto found = known.parts.find(role);
  return found != known.parts.end() ? found->second : KnownColumn{};
}

/// No prediction can do without it.
void check_offset(const KnownTable& known, const NewData& data) {
  const auto fitted = known.parts.find(Role::offset);
  if (fitted == known.parts.end()) return;
  const auto offset = data.parts.find(Role::offset);
  if (offset == data.parts.end()) {
    fail({data.source, " has no column ", in_quotes(fitted->second.name),
          ", which is the model's offset; --offset names another"});
  }
  for (Eigen::Index i = 0; i < data.rows; ++i) {
    if (is_number(offset->second[i])) continue;
    fail({data.source, data.transposed ? ", column " : ", line ", data.lines[i],
          ": the offset is missing"});
  }
}

void read_parts(Samples& samples, const KnownTable& known, NewData& data, Remarks& remarks) {
  for (const Part& part : model_parts) {
    std::string& name = samples.options.*part.option;
    const auto fitted = known.parts.find(part.role);
    if (name.empty() && fitted != known.parts.end() && any_file_has(samples, fitted->second.name)) {
      name = fitted->second.name;
    }
  }
  const ModelColumns columns = find_model_columns(samples);
  bool is_readable = true;
  for (const Part& part : model_parts) {
    const ModelColumn& column = columns.*part.column;
    if (!column) continue;
    try {
      const KnownColumn coding = coding_of(part.role, column, known, samples.options);
      data.parts[part.role] = on_all_rows(samples, read_as_known(column, coding, remarks.notices));
    } catch (const InputError& error) {
      if (part.role == Role::offset) throw;
      remarks.warnings.push_back(sentence({"there is no score: ", error.what()}));
      is_readable = false;
    }
  }
  if (!is_readable) data.parts.erase(Role::outcome);
  check_offset(known, data);
}

std::optional<std::size_t> find_sample_names(const Samples& samples, const KnownTable& known) {
  const Table& table = samples.data;
  const std::vector<std::size_t> named =
      matching_names(table.names, samples.options.name_heading.value_or(""));
  if (!named.empty()) return named.front();
  if (samples.rows.data_names) return samples.rows.data_names;
  if (!samples.options.id.empty()) return find_column(table.names, samples.options.id, "--id");
  std::vector<std::size_t> columns = name_columns(table);
  // A few rows do not show that a column's words all differ, but a first one is likely to be names.
  if (table.columns() > 0 && table.rows() > 0 && is_text(table.at(0, 0)) &&
      could_identify_rows(table, 0)) {
    columns.push_back(0);
  }
  for (const std::size_t j : columns) {
    const auto is_it = [&](const KnownColumn& column) { return column.name == table.names[j]; };
    const bool is_feature = std::any_of(known.features.begin(), known.features.end(), is_it);
    if (!is_feature && !is_it(known.parts.at(Role::outcome))) return j;
  }
  return std::nullopt;
}

void read_sample_names(const Samples& samples, const KnownTable& known, NewData& data) {
  const std::optional<std::size_t> column = find_sample_names(samples, known);
  if (!column) return;
  const Table& table = samples.data;
  data.name_heading = table.unnamed[*column] ? "sample" : table.names[*column];
  data.names = table.texts_of_column(*column);
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const auto spelled = table.spellings.find({table.row_places[i], *column});
    if (spelled != table.spellings.end()) data.names[i] = spelled->second;
  }
}

}  // namespace
}  // namespace reading

NewData read_new_data(InputOptions options, const KnownTable& known,
                      const std::vector<Eigen::Index>& wanted) {
  constexpr std::size_t most_landmarks = 8;  // each is looked for in all the rows
  for (std::size_t k = 0; k < std::min(most_landmarks, wanted.size()); ++k) {
    options.landmarks.push_back(known.features[wanted[k]].name);
  }
  const auto names = known.parts.find(Role::sample_names);
  options.name_heading =
      options.id.empty() && names != known.parts.end() ? names->second.name : options.id;
  for (const std::string& code : known.missing) options.file.missing.push_back(code);

  NewData data;
  reading::Remarks remarks = reading::with_remarks(options.path, [&](reading::Remarks& own) {
    reading::Samples samples = reading::read_samples(options, own);
    if (!samples.data.transposed && !(options.ignore.empty() && options.keep.empty())) {
      own.warnings.emplace_back(
          "--ignore and --keep change nothing here, as the model names the columns that it uses");
    }
    data.source = samples.data.source;
    data.lines = samples.data.row_places;
    data.transposed = samples.data.transposed;
    data.rows = static_cast<Eigen::Index>(samples.data.rows());
    reading::read_sample_names(samples, known, data);
    if (!reading::read_known_features(samples.data, known, wanted, data, own)) return;
    reading::read_parts(samples, known, data, own);
  });
  data.notices = std::move(remarks.notices);
  data.warnings = std::move(remarks.warnings);
  return data;
}

}  // namespace equilasso::cli
