#include "input/dataset.hpp"

#include "input/columns/known_columns.hpp"
#include "input/columns/outcome.hpp"
#include "input/columns/subjects.hpp"
#include "input/matrix/features.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

void refuse_unreadable_columns(const Table& table, const ColumnPlans& plans) {
  constexpr std::size_t most_faults_shown = 20;
  const std::vector<std::string>& faults = plans.faults;
  if (faults.empty()) return;
  std::string text;
  if (faults.size() > 1) text = sentence({faults.size(), " columns cannot be read: "});
  for (std::size_t k = 0; k < std::min(faults.size(), most_faults_shown); ++k) {
    text += faults[k] + "; ";
  }
  if (faults.size() > most_faults_shown) {
    text += sentence({"equilasso inspect lists the rest of those in ", table.source, "; "});
  }
  fail({text, "correct the cell, give it to --missing if it marks a missing value, or give the ",
        "column to --ignore or --categorical"});
}

void fill_dataset(const InputOptions& options, Dataset& data, Remarks& remarks) {
  if (!options.event_value.empty() && options.event.empty()) fail({"--event-value needs --event"});
  Samples samples = read_samples(options, remarks);
  const ModelColumns model = find_model_columns(samples);
  if (!model.target) {
    const Table& table = samples.outcomes ? *samples.outcomes : samples.data;
    fail({"give the outcome with --target; the columns of ", table.source, " are ",
          listed(table.sparse ? table.sparse->names : table.names, 8)});
  }
  read_model_columns(samples, model, data, remarks);
  const ColumnPlans plans = decide_roles(samples, model, remarks.notices);
  refuse_unreadable_columns(samples.data, plans);
  record_parts(samples, model, plans, data);
  data.subjects = find_subjects(samples, plans);
  make_features(samples, plans, data, remarks);
}

}  // namespace
}  // namespace reading

std::string Dataset::place(Eigen::Index row) const {
  return reading::sentence({source, transposed ? ", column " : ", line ", lines.at(row)});
}

Dataset read_dataset(const InputOptions& options) {
  Dataset data;  // filled in place: Eigen 3.4 copies a sparse matrix that is moved
  reading::Remarks remarks = reading::with_remarks(
      options.path, [&](reading::Remarks& own) { reading::fill_dataset(options, data, own); });
  data.notices = std::move(remarks.notices);
  data.warnings = std::move(remarks.warnings);
  return data;
}

}  // namespace equilasso::cli
