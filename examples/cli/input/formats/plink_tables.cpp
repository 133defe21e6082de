#include "input/formats/plink_tables.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// -9 means that a phenotype is missing. So does 0, among controls (1) and cases (2). Returns
/// whether there was one.
bool clear_missing_phenotypes(Table& table, std::size_t column) {
  constexpr double missing_code = -9;
  bool has_cases = false;
  bool has_only_codes = true;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const Cell cell = table.at(i, column);
    has_cases = has_cases || cell == 2;
    const bool is_code = cell == missing_code || cell == 0 || cell == 1 || cell == 2;
    has_only_codes = has_only_codes && (is_code || !is_number(cell));
  }
  const bool zero_is_missing = has_only_codes && has_cases;
  bool found = false;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    Cell& cell = table.at(i, column);
    if (cell != missing_code && !(zero_is_missing && cell == 0)) continue;
    cell = missing_cell;
    found = true;
  }
  return found;
}

void report_missing_phenotypes(const Table& table, const std::vector<std::string>& names,
                               Notices& notices) {
  if (names.empty()) return;
  notices.push_back(
      sentence({table.source, ": in ", listed(names),
                ", -9 was read as missing, and so was 0 among cases and controls, as in PLINK"}));
}

/// 1 is male and 2 female. Any other number means that the sex is not known.
void clear_unknown_sexes(Table& table, std::size_t column) {
  for (std::size_t i = 0; i < table.rows(); ++i) {
    Cell& cell = table.at(i, column);
    if (is_number(cell) && cell != 1 && cell != 2) cell = missing_cell;
  }
}

/// `first` is the column after the names.
void declare_phenotypes(Table& table, std::size_t first, Notices& notices) {
  if (first == 2) table.declared[family] = Declared::family_names;
  table.declared[first - 1] = Declared::sample_names;
  table.layout_is_detected = false;
  table.format = "a PLINK phenotype file";
  std::vector<std::string> cleared;
  for (std::size_t j = first; j < table.columns(); ++j) {
    if (is_among(table.names[j], "|SID|PAT|MAT|")) {
      table.declared[j] = Declared::identifier;
    } else if (clear_missing_phenotypes(table, j)) {
      cleared.push_back(table.names[j]);
    }
  }
  report_missing_phenotypes(table, cleared, notices);
}

bool has_pedigree_header(const Table& table) {
  return table.columns() >= pedigree_headings.size() &&
         std::equal(pedigree_headings.begin(), pedigree_headings.end(), table.names.begin());
}

}  // namespace

void declare_pedigree(Table& table, Notices& notices) {
  table.declared[family] = Declared::family_names;
  table.declared[individual] = Declared::sample_names;
  table.declared[father] = Declared::identifier;
  table.declared[mother] = Declared::identifier;
  table.declared[phenotype] = Declared::annotation;
  table.own_outcome = phenotype;
  table.layout_is_detected = false;
  clear_unknown_sexes(table, sex);
  if (clear_missing_phenotypes(table, phenotype)) {
    report_missing_phenotypes(table, {table.names[phenotype]}, notices);
  }
}

void recognise_plink_table(Table& table, InputFile& file) {
  Notices& notices = file.remarks.notices;
  const bool is_fam = has_extension(file.path, ".fam") && !table.has_header &&
                      table.columns() == pedigree_headings.size();
  if (is_fam) table.name_columns({pedigree_headings.begin(), pedigree_headings.end()});
  if (has_pedigree_header(table)) {
    table.format = is_fam ? "a PLINK .fam file" : "a PLINK .raw file";
    declare_pedigree(table, notices);
  } else if (file.role == FileRole::target && table.columns() > 1) {
    const bool has_families = table.names[0] == "FID" && table.names[1] == "IID";
    if (has_families) declare_phenotypes(table, 2, notices);
    if (table.names[0] == "IID") declare_phenotypes(table, 1, notices);
  }
}

void recognise_plink_phenotypes(Table& outcomes, const Table& data, Notices& notices) {
  if (data.columns() < 2 || data.declared[family] != Declared::family_names) return;
  if (outcomes.has_header || outcomes.columns() < 3 || !outcomes.layout_is_detected) return;
  const auto name_of = [](const Table& table, std::size_t row) {
    return std::pair(table.text_of(table.at(row, family)),
                     table.text_of(table.at(row, individual)));
  };
  std::set<std::pair<std::string, std::string>> samples;
  for (std::size_t i = 0; i < data.rows(); ++i) samples.insert(name_of(data, i));
  std::size_t known = 0;
  for (std::size_t i = 0; i < outcomes.rows(); ++i) known += samples.count(name_of(outcomes, i));
  if (2 * known < std::min(outcomes.rows(), data.rows())) return;
  for (const std::size_t j : {family, individual}) {
    outcomes.names[j] = pedigree_headings[j];
    outcomes.unnamed[j] = false;
  }
  declare_phenotypes(outcomes, 2, notices);
}

}  // namespace equilasso::cli::reading
