#include "input/source/foreign_formats.hpp"

#include <algorithm>
#include <initializer_list>

#include "input/message.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

using namespace std::string_view_literals;

/// A file is of the format if it has one of the signatures, and whatever else is set here.
struct ForeignFormat {
  std::initializer_list<std::string_view> signatures;
  std::string_view what;
  std::string_view advice;
  std::size_t offset = 0;        ///< of the signature
  std::string_view holds{};      ///< somewhere in the first block
  std::string_view extension{};  ///< of the name
};

constexpr auto save_sheet = "save the sheet as .xlsx or as CSV (File > Save As > CSV UTF-8)"sv;
constexpr auto export_table = "export the table as CSV"sv;
constexpr auto convert_biom = "convert it: biom convert -i FILE -o table.tsv --to-tsv"sv;
constexpr auto not_a_table = "count or summarise the sequences into a table first"sv;

/// The first that fits is named, so a special case comes before its container.
const std::initializer_list<ForeignFormat> foreign_formats{
    {{"PK\x03\x04"}, "an OpenDocument file", save_sheet, 0, "vnd.oasis.opendocument"},
    {{"PK\x03\x04"},
     "a QIIME 2 artifact",
     "run qiime tools export on it, and then biom convert --to-tsv",
     0,
     "",
     ".qza"},
    {{"PK\x03\x04"}, "an Excel binary workbook", save_sheet, 0, "", ".xlsb"},
    {{"PK\x03\x04"}, "an archive of NumPy arrays", "save each with numpy.savetxt", 0, "", ".npz"},
    {{"PK\x03\x04"},
     "a zip archive, or an Excel workbook that this program cannot open",
     "unzip the archive, or save the sheet as CSV (File > Save As > CSV UTF-8)"},
    {{"\xd0\xcf\x11\xe0"}, "an Excel 97-2003 workbook, or one with a password", save_sheet},
    {{"PAR1\x15"},
     "a Parquet file",
     R"(convert it in Python: pandas.read_parquet("FILE").to_csv("data.csv"))"},
    {{"ARROW1\0"sv},
     "an Arrow or Feather file",
     R"(convert it in Python: pandas.read_feather("FILE").to_csv("data.csv"))"},
    {{"\x89HDF"}, "a BIOM table", convert_biom, 0, "", ".biom"},
    {{"{"}, "a BIOM table", convert_biom, 0, "Biological Observation Matrix"},
    {{"\x89HDF"},
     "an HDF5 file",
     R"(convert it in Python: pandas.read_hdf("FILE").to_csv("data.csv"), or for .h5ad )"
     R"(anndata.read_h5ad("FILE").to_df().to_csv("data.csv"))"},
    {{"^DATABASE", "^DATASET", "^SERIES", "^PLATFORM", "^SAMPLE"},
     "a GEO SOFT file",
     "download the series matrix of the same series (GSE..._series_matrix.txt.gz), or convert it "
     "with R's GEOquery"},
    {{"##fileformat=VCF"}, "a VCF file", "convert it: plink --vcf FILE --make-bed"},
    {{"BCF\x02"}, "a BCF file", "convert it: plink --bcf FILE --make-bed"},
    {{"\x6c\x1b\x00"sv},
     "a PLINK .bed file in the old order, sample by sample",
     "convert it: plink --bfile PREFIX --make-bed"},
    {{"\x6c\x1b\x01"}, "a PLINK .bed file", "it can only be DATA"},
    {{"\x6c\x1b"}, "a PLINK 2 .pgen file", "convert it: plink2 --pfile PREFIX --make-bed"},
    {{"bgen"}, "a BGEN file", "convert it: plink2 --bgen FILE ref-first --make-bed", 16, "\0"sv},
    {{""}, "a PLINK .ped file", "convert it: plink --file PREFIX --make-bed", 0, "", ".ped"},
    {{""}, "a PLINK .tped file", "convert it: plink --tfile PREFIX --make-bed", 0, "", ".tped"},
    {{"BAM\x01", "CRAM\x03", "@HD\tVN:", "@SQ\tSN:"}, "a file of aligned reads", not_a_table},
    {{"@"}, "a FASTQ file", not_a_table, 0, "\n+\n"},
    {{">"}, "a FASTA file", not_a_table, 0, "", ".fasta"},
    {{">"}, "a FASTA file", not_a_table, 0, "", ".fa"},
    {{""}, "an Affymetrix CEL file", "normalise the arrays into a table first", 0, "", ".cel"},
    {{"FCS2.0  ", "FCS3.0  ", "FCS3.1  "}, "a flow cytometry (FCS) file", export_table},
    {{"##TITLE="}, "a JCAMP-DX spectrum", export_table, 0, "##JCAMP"},
    {{"CDF\x01", "CDF\x02"}, "a NetCDF file", export_table},
    {{"RDX2\n", "RDX3\n", "RDA2\nA", "RDA3\nA"},
     "an R data file",
     R"(convert it in R: write.csv(get(load("FILE")[1]), "data.csv", row.names = FALSE))"},
    {{"X\n\0\0\0"sv},
     "an R data file (.rds)",
     R"(convert it in R: write.csv(readRDS("FILE"), "data.csv", row.names = FALSE))"},
    {{"1AY&SY"},
     "compressed with bzip2 (as some R data files are)",
     "pipe a table in with bzcat FILE | equilasso ... -, or use write.csv in R",
     4},
    {{"\xfd\x37zXZ"},
     "compressed with xz (as some R data files are)",
     "pipe a table in with xzcat FILE | equilasso ... -, or use write.csv in R"},
    {{"\x28\xb5\x2f\xfd"}, "compressed with zstd", "pipe it in: zstdcat FILE | equilasso ... -"},
    {{"\x1f\x8b"}, "compressed twice", "unpack it once with gunzip"},
    {{"7z\xbc\xaf", "Rar!\x1a"}, "a 7-Zip or RAR archive", "unpack it"},
    {{"ustar\0"sv, "ustar  \0"sv}, "a tar archive", "unpack it with tar xf FILE", 257},
    {{"\x93NUMPY"},
     "a NumPy array",
     R"(convert it with numpy.savetxt("data.txt", numpy.load("FILE")))"},
    {{"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"},
     "a Python pickle",
     R"(if you trust it, convert it: pandas.read_pickle("FILE").to_csv("data.csv"))"},
    {{"MATLAB 5.0 MAT", "MATLAB 7.3 MAT"},
     "a MATLAB file",
     "export the table with writematrix or writetable"},
    {{"$FL2", "$FL3"}, "an SPSS file", export_table},
    {{"<stata_dta>"}, "a Stata file", export_table},
    {{""}, "a Stata file", export_table, 0, "\0"sv, ".dta"},
    {{"HEADER RECORD*******", "\0\0\0\0\0\0\0\0\0\0\0\0\xc2\xea\x81\x60"sv},
     "a SAS file",
     R"(convert it in Python: pandas.read_sas("FILE").to_csv("data.csv"))"},
    {{"SQLite format 3"}, "an SQLite database", export_table},
    {{"%PDF-"}, "a PDF document", export_table},
    {{"<!DOCTYPE", "<!doctype", "<html", "<HTML"}, "a web page", "download the raw file instead"},
    {{"<?xml"}, "an XML document", export_table},
    {{"[{\"", "{\"", "{\n", "{\r", "{ \"", "[\n", "[\r"},
     "a JSON document",
     R"(convert it in Python: pandas.read_json("FILE").to_csv("data.csv"))"},
};

}  // namespace

void refuse_foreign_format(const std::string& name, std::string_view start) {
  for (const ForeignFormat& format : foreign_formats) {
    const auto is_there = [&](std::string_view signature) {
      return start.size() > format.offset && start.substr(format.offset).starts_with(signature);
    };
    if (std::any_of(format.signatures.begin(), format.signatures.end(), is_there) &&
        has_extension(name, format.extension) && start.find(format.holds) != start.npos) {
      fail({name, " is ", format.what, ", not a text table; ", format.advice});
    }
  }
}

}  // namespace equilasso::cli::reading
