#include "input/inspection.hpp"

#include <algorithm>

#include "input/columns/likely_outcomes.hpp"
#include "input/columns/outcome.hpp"
#include "input/matrix/features.hpp"
#include "input/text/headings.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

FileLayout layout_of(const Table& table) {
  return {.source = table.source,
          .format = table.format,
          .separator = table.separator,
          .decimal_mark = table.decimal_mark,
          .header_line = table.header_line,
          .features_in_rows = table.transposed,
          .is_sparse = table.sparse.has_value(),
          .samples = table.rows(),
          .columns = table.columns() + (table.sparse ? table.sparse->names.size() : 0)};
}

/// By column, in all rows of the file.
std::vector<std::size_t> count_missing_cells(const Table& table) {
  std::vector<std::size_t> counts(table.columns());
  for (std::size_t i = 0; i < table.rows(); ++i) {
    for (std::size_t j = 0; j < counts.size(); ++j) counts[j] += is_missing(table.at(i, j)) ? 1 : 0;
  }
  return counts;
}

void add_sparse_accounts(const SparseFeatures& sparse, const ColumnPlans& plans,
                         std::vector<ColumnAccount>& accounts) {
  std::vector<std::size_t> missing(sparse.first_index + sparse.names.size());
  for (std::size_t k = 0; k < sparse.entries.starts.back(); ++k) {
    if (!is_number(sparse.entries.values.data()[k])) ++missing[sparse.entries.indices.data()[k]];
  }
  for (std::size_t j = 0; j < sparse.names.size(); ++j) {
    if (std::count(sparse.made_dense.begin(), sparse.made_dense.end(), j) > 0) continue;
    const bool used = plans.uses_sparse[j];
    accounts.push_back({.name = sparse.names[j],
                        .role = used ? Role::feature : Role::ignored,
                        .reason = used ? "numbers" : "given to --ignore, or in the target file",
                        .missing = missing[sparse.first_index + j]});
  }
}

std::vector<ColumnAccount> account_for(const Table& table, const ColumnPlans& plans) {
  std::vector<ColumnAccount> accounts;
  const std::vector<std::size_t> missing = count_missing_cells(table);
  for (std::size_t j = 0; j < table.columns(); ++j) {
    const ColumnPlan& plan = plans.dense[j];
    accounts.push_back({table.names[j], plan.role, plan.reason, missing[j], plan.levels});
  }
  if (table.sparse) add_sparse_accounts(*table.sparse, plans, accounts);
  return accounts;
}

/// With no outcome to go by, nothing else tells that the genes are in rows.
void suggest_transposing(const Table& table, Notices& notices) {
  if (table.transposed || !table.layout_is_detected || table.rows() <= table.columns()) return;
  const std::string& heading = table.names[table.first_column()];
  if (!heading_has(heading, "|gene|geneid|genes|symbol|probe|otu|feature|protein|transcript|")) {
    return;
  }
  notices.push_back(sentence({"the first column is called ", in_quotes(heading),
                              "; if the rows are features, give --transpose"}));
}

void inspect(const InputOptions& options, Inspection& result, Remarks& remarks) {
  Samples samples = read_samples(options, remarks);
  result.layout = layout_of(samples.data);
  if (samples.outcomes) result.target_layout = layout_of(*samples.outcomes);
  const auto note_fault = [&](const auto& step) {
    try {
      step();
    } catch (const InputError& error) {
      result.faults.emplace_back(error.what());
    }
  };

  Dataset data;
  const ModelColumns model = find_model_columns(samples);
  if (model.target) {
    result.outcome = model.target.name();
    note_fault([&] { read_model_columns(samples, model, data, remarks); });
  } else {
    result.likely_outcomes = likely_outcomes(samples.outcomes ? *samples.outcomes : samples.data);
    if (!samples.outcomes) suggest_transposing(samples.data, remarks.notices);
  }
  result.samples = samples.rows.data.size();
  const ColumnPlans plans = decide_roles(samples, model, remarks.notices);
  result.faults.insert(result.faults.end(), plans.faults.begin(), plans.faults.end());
  result.columns = account_for(samples.data, plans);
  note_fault([&] { make_features(samples, plans, data, remarks); });
}

}  // namespace
}  // namespace reading

Inspection inspect_dataset(const InputOptions& options) {
  Inspection result;
  reading::Remarks remarks = reading::with_remarks(
      options.path, [&](reading::Remarks& own) { reading::inspect(options, result, own); });
  result.notices = std::move(remarks.notices);
  result.warnings = std::move(remarks.warnings);
  return result;
}

}  // namespace equilasso::cli
