#pragma once

#include "input/formats/input_file.hpp"
#include "input/table/table.hpp"

// A format is two functions. One tells, without taking any input, whether a file is of the format.
// The other reads it into a Table, and declares there what the format says about each column.
namespace equilasso::cli::reading {

/// Reads a file in the format that its options name, or else in the first that recognises it.
Table read_file(InputFile& file);

/// An Excel workbook.
bool is_xlsx(InputFile& file);
Table read_xlsx(InputFile& file);

/// The genotypes of PLINK 1, with the .bim and .fam files beside them.
bool is_plink_bed(InputFile& file);
Table read_plink_bed(InputFile& file);

/// Weka's attribute-relation file format.
bool is_arff(InputFile& file);
Table read_arff(InputFile& file);

/// The expression matrix of GenePattern and GSEA.
bool is_gct(InputFile& file);
Table read_gct(InputFile& file);

/// The class labels that go with a GCT file.
bool is_cls(InputFile& file);
Table read_cls(InputFile& file);

/// A Matrix Market matrix, with the files that name its rows and columns.
bool is_matrix_market(InputFile& file);
Table read_matrix_market(InputFile& file);

/// A series matrix of the Gene Expression Omnibus.
bool is_geo(InputFile& file);
Table read_geo(InputFile& file);

/// Lines of "label index:value ...".
bool is_libsvm(InputFile& file);
Table read_libsvm(InputFile& file);

}  // namespace equilasso::cli::reading
