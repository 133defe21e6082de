#include "format/json.hpp"

#include "inspect/outputs.hpp"

namespace equilasso::cli::inspect {
namespace {

Json layout_json(const FileLayout& layout) {
  return {{"format", layout.format},
          {"separator", layout.separator == 0 ? Json() : Json(separator_name(layout.separator))},
          {"decimal", layout.decimal_mark == ',' ? "comma" : "point"},
          {"header_line", layout.header_line == 0 ? Json() : Json(layout.header_line)},
          {"features_in_rows", layout.features_in_rows},
          {"sparse", layout.is_sparse},
          {"samples", layout.samples},
          {"columns", layout.columns}};
}

Json column_json(const ColumnAccount& column) {
  Json json{{"name", column.name},
            {"role", role_name(column.role)},
            {"reason", column.reason},
            {"missing", column.missing}};
  if (column.role == Role::indicators) json["levels"] = column.levels;
  return json;
}

Json outcome_json(const LikelyOutcome& outcome) {
  return {{"name", outcome.name},
          {"event", outcome.event.empty() ? Json() : Json(outcome.event)},
          {"reason", outcome.reason}};
}

}  // namespace

void write_json(const Inspection& inspection, std::ostream& out) {
  JsonWriter writer(out);
  writer.add("layout", layout_json(inspection.layout));
  const auto& second = inspection.target_layout;
  writer.add("target_layout", second ? layout_json(*second) : Json());
  writer.add("rows", inspection.samples);
  writer.add("outcome", inspection.outcome ? Json(*inspection.outcome) : Json());
  writer.add_list("columns", std::ssize(inspection.columns),
                  [&](Index j) { return column_json(inspection.columns[j]); });
  writer.add_list("likely_outcomes", std::ssize(inspection.likely_outcomes),
                  [&](Index k) { return outcome_json(inspection.likely_outcomes[k]); });
  writer.add("faults", inspection.faults);
  writer.add("notices", inspection.notices);
  writer.add("warnings", inspection.warnings);
  writer.finish();
}

}  // namespace equilasso::cli::inspect
