#include "input/formats/formats.hpp"

#include <algorithm>
#include <array>

#include "input/formats/plink_tables.hpp"

namespace equilasso::cli::reading {
namespace {

bool is_any_file(InputFile& /*file*/) { return true; }

Table read_delimited(InputFile& file) {
  Table table = read_table(file.lines(), file.options, file.hints, file.remarks.notices);
  if (file.options.format == FileFormat::automatic) recognise_plink_table(table, file);
  return table;
}

struct Format {
  FileFormat id;
  const char* name;
  FileRole last_role;  ///< it may serve as this and as the roles before it
  bool (*recognises)(InputFile&);
  Table (*read)(InputFile&);
};

/// Binary formats come first, since the others ask for the file's lines.
constexpr std::array formats{
#ifdef EQUILASSO_READS_XLSX
    Format{FileFormat::xlsx, "an Excel workbook", FileRole::list, is_xlsx, read_xlsx},
#endif
    Format{FileFormat::plink, "PLINK genotypes", FileRole::data, is_plink_bed, read_plink_bed},
    Format{FileFormat::mtx, "a Matrix Market file", FileRole::data, is_matrix_market,
           read_matrix_market},
    Format{FileFormat::arff, "an ARFF file", FileRole::target, is_arff, read_arff},
    Format{FileFormat::gct, "a GCT file", FileRole::target, is_gct, read_gct},
    Format{FileFormat::cls, "a CLS file", FileRole::target, is_cls, read_cls},
    Format{FileFormat::geo, "a GEO series matrix", FileRole::target, is_geo, read_geo},
    Format{FileFormat::libsvm, "LIBSVM text", FileRole::data, is_libsvm, read_libsvm},
    Format{FileFormat::table, "a text table", FileRole::list, is_any_file, read_delimited}};

/// An option for another format would be passed over in silence.
void refuse_options_of_other_formats(const InputFile& file, const Format& format) {
  const FileOptions& options = file.options;
  if (!options.sheet.empty() && format.id != FileFormat::xlsx) {
    fail({file.name(), " is ", format.name, ", and has no sheets to choose from"});
  }
  const bool has_name_files = !options.row_names.empty() || !options.column_names.empty();
  if (has_name_files && format.id != FileFormat::mtx) {
    fail({file.name(), " is ", format.name,
          "; --row-names and --column-names are for Matrix Market files"});
  }
}

}  // namespace

Table read_file(InputFile& file) {
  const auto fits = [&](const Format& format) {
    if (file.options.format != FileFormat::automatic) return format.id == file.options.format;
    return file.role <= format.last_role && format.recognises(file);
  };
  const auto* const format = std::find_if(formats.begin(), formats.end(), fits);
  if (format == formats.end()) fail({"--format: this program was built without that format"});
  refuse_options_of_other_formats(file, *format);
  Table table = format->read(file);
  if (table.format.empty()) table.format = format->name;
  return table;
}

}  // namespace equilasso::cli::reading
