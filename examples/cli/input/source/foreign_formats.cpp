#include "input/source/foreign_formats.hpp"

#include <array>

#include "input/message.hpp"

namespace equilasso::cli::reading {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
  std::string_view signature;
  std::string_view what;
  std::string_view advice;
  std::size_t offset = 0;
};

constexpr auto save_sheet = "save the sheet as CSV (File > Save As > CSV UTF-8)"sv;
constexpr auto load_in_r =
    "convert it in R: write.csv(get(load(\"FILE\")[1]), \"data.csv\", row.names = FALSE)"sv;
constexpr auto read_rds =
    "convert it in R: write.csv(readRDS(\"FILE\"), \"data.csv\", row.names = FALSE)"sv;
constexpr auto read_hdf5 =
    "convert it in Python: pandas.read_hdf(\"FILE\").to_csv(\"data.csv\"), or for .h5ad "
    "anndata.read_h5ad(\"FILE\").to_df().to_csv(\"data.csv\")"sv;
constexpr auto export_table = "export the table as CSV"sv;
constexpr auto read_json =
    "convert it in Python: pandas.read_json(\"FILE\").to_csv(\"data.csv\")"sv;

constexpr std::array<ForeignFormat, 29> foreign_formats{{
    {"PK\x03\x04", "an Excel or OpenDocument workbook, or another zip archive",
     "save the sheet as CSV (File > Save As > CSV UTF-8), or unzip the archive"},
    {"\xd0\xcf\x11\xe0", "an Excel 97-2003 workbook", save_sheet},
    {"PAR1\x15", "a Parquet file",
     "convert it in Python: pandas.read_parquet(\"FILE\").to_csv(\"data.csv\")"},
    {"ARROW1\0"sv, "an Arrow or Feather file",
     "convert it in Python: pandas.read_feather(\"FILE\").to_csv(\"data.csv\")"},
    {"\x89HDF", "an HDF5 file", read_hdf5},
    {"RDX2\n", "an R data file", load_in_r},
    {"RDX3\n", "an R data file", load_in_r},
    {"RDA2\nA", "an R data file", load_in_r},
    {"RDA3\nA", "an R data file", load_in_r},
    {"X\n\0\0\0"sv, "an R data file (.rds)", read_rds},
    {"1AY&SY", "compressed with bzip2 (as some R data files are)",
     "pipe a table in with bzcat FILE | equilasso ... -, or use write.csv in R", 4},
    {"\xfd\x37zXZ", "compressed with xz (as some R data files are)",
     "pipe a table in with xzcat FILE | equilasso ... -, or use write.csv in R"},
    {"\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it in: zstdcat FILE | equilasso ... -"},
    {"\x1f\x8b", "compressed twice", "unpack it once with gunzip"},
    {"ustar\0"sv, "a tar archive", "unpack it with tar xf FILE", 257},
    {"ustar  \0"sv, "a tar archive", "unpack it with tar xf FILE", 257},
    {"\x93NUMPY", "a NumPy array",
     "convert it with numpy.savetxt(\"data.txt\", numpy.load(\"FILE\"))"},
    {"MATLAB 5.0 MAT", "a MATLAB file", "export the table with writematrix or writetable"},
    {"MATLAB 7.3 MAT", "a MATLAB (HDF5) file", "export the table with writematrix or writetable"},
    {"$FL2", "an SPSS file", export_table},
    {"<stata_dta>", "a Stata file", export_table},
    {"SQLite format 3", "an SQLite database", export_table},
    {"%PDF-", "a PDF document", export_table},
    {"%%MatrixMarket", "a Matrix Market file",
     "convert it to LIBSVM text with sklearn.datasets.dump_svmlight_file"},
    {"<!DOCTYPE", "a web page", "download the raw file instead"},
    {"<!doctype", "a web page", "download the raw file instead"},
    {"<?xml", "an XML document", export_table},
    {"[{\"", "a JSON document", read_json},
    {"{\"", "a JSON document", read_json},
}};

}  // namespace

void refuse_foreign_format(const std::string& name, std::string_view start) {
  for (const ForeignFormat& format : foreign_formats) {
    if (start.size() > format.offset && start.substr(format.offset).starts_with(format.signature)) {
      fail({name, " is ", format.what, ", not a text table; ", format.advice});
    }
  }
}

}  // namespace equilasso::cli::reading
