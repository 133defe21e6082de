#pragma once

#include <array>

#include "input/formats/input_file.hpp"
#include "input/table/table.hpp"

// PLINK's text tables: .fam, .raw and phenotype files. All start with a family and an individual.
namespace equilasso::cli::reading {

/// The columns of a .fam file, with which a .raw file starts too.
inline constexpr std::array pedigree_headings{"FID", "IID", "PAT", "MAT", "SEX", "PHENOTYPE"};

enum PedigreeColumn : std::size_t { family, individual, father, mother, sex, phenotype };

/// Declares the columns of a table that starts with those, and applies PLINK's codes for missing.
void declare_pedigree(Table& table, Notices& notices);

/// Does likewise if a text table is one of PLINK's, by its header or its name.
void recognise_plink_table(Table& table, InputFile& file);

/// And if a target file with no header starts with the family and the name of a sample of `data`.
void recognise_plink_phenotypes(Table& outcomes, const Table& data, Notices& notices);

}  // namespace equilasso::cli::reading
