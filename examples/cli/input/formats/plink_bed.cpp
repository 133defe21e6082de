// A .bed file has three bytes of signature, and then for each variant of the .bim file two bits for
// each sample of the .fam file, lowest bits first. It is read into the table that PLINK 1.9 writes
// for --recode A: a column "variant_allele" counts the copies of the minor allele.

#include <algorithm>
#include <array>

#include "input/formats/formats.hpp"
#include "input/formats/plink_tables.hpp"
#include "input/text/strings.hpp"
#include "platform/system.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::string_view bed_signature = "\x6c\x1b\x01";

/// By the two bits: the copies of the .bim file's first allele.
constexpr std::array<Cell, 4> first_allele_copies{2, missing_cell, 1, 0};

/// A line of a .fam or .bim file.
struct PlinkLine {
  std::array<std::string, 6> fields;
  std::size_t number;
};

std::vector<PlinkLine> read_companion(const InputFile& bed, const std::string& path) {
  LineReader lines = bed.companion(path);
  std::vector<PlinkLine> all;
  for (std::string_view line; lines.next(line);) {
    line = trim(line);
    if (line.empty() || line.starts_with('#')) continue;
    PlinkLine& entry = all.emplace_back(PlinkLine{{}, lines.line_number()});
    for (std::string& field : entry.fields) field = take_word(line);
    if (entry.fields.back().empty()) {
      fail({lines.place(), " has fewer than six fields", lines.truncation_hint()});
    }
    if (all.size() > bed.limits.columns) {
      fail({lines.name(), " has more than ", bed.limits.columns,
            " lines; --max-columns raises the limit"});
    }
  }
  if (all.empty()) fail({lines.name(), " is empty"});
  return all;
}

/// The path without ".bed", once the other two files are seen to be there.
std::string fileset_prefix(const InputFile& bed) {
  std::string prefix = bed.path.substr(0, lower_case(bed.path).rfind(".bed"));
  for (const char* extension : {".bim", ".fam"}) {
    std::error_code not_there;
    if (std::filesystem::exists(platform::native_path(prefix + extension), not_there)) continue;
    fail({bed.name(), " is a PLINK .bed file, which needs its .bim and .fam files beside it, but ",
          printable(prefix), extension, " is not there"});
  }
  return prefix;
}

class Genotypes {
 public:
  Genotypes(std::string bytes, const std::vector<PlinkLine>& samples)
      : bytes_(std::move(bytes)), bytes_a_variant_((samples.size() + 3) / 4) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const auto& fields = samples[i].fields;
      if (fields[father] == "0" && fields[mother] == "0") {
        founders_.push_back({i, fields[sex] == "1"});
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

  [[nodiscard]] std::size_t size_for(std::size_t variants) const {
    return bed_signature.size() + variants * bytes_a_variant_;
  }

  [[nodiscard]] Cell copies(std::size_t variant, std::size_t sample) const {
    const auto byte = static_cast<unsigned char>(bytes_[size_for(variant) + sample / 4]);
    return first_allele_copies[byte >> (2 * (sample % 4)) & 3];
  }

  /// Whether the first allele is the commoner, among the samples whose parents are not listed. A
  /// male has one X and one Y chromosome, on which a heterozygous call is an error.
  [[nodiscard]] bool first_allele_is_major(std::size_t variant, std::string chromosome) const {
    chromosome = lower_case(chromosome);
    const bool is_x = is_among(chromosome, "|23|x|chrx|chr23|");
    const bool is_y = is_among(chromosome, "|24|y|chry|chr24|");
    double lead = 0;  // of the first allele's copies over the second's
    for (const auto [sample, is_male] : founders_) {
      const Cell count = copies(variant, sample);
      if (!is_number(count) || (is_y && !is_male)) continue;
      const double ploidy = is_male && (is_x || is_y) ? 1 : 2;
      lead += ploidy * (count - 1);
    }
    return lead > 0;
  }

 private:
  struct Founder {
    std::size_t sample;
    bool is_male;
  };

  std::string bytes_;
  std::size_t bytes_a_variant_;
  std::vector<Founder> founders_;
};

void fill_genotypes(const Genotypes& genotypes, const std::vector<bool>& counts_second,
                    Table& table) {
  constexpr std::size_t band = 256;  // variants whose bytes stay in the cache together
  for (std::size_t first = 0; first < counts_second.size(); first += band) {
    const std::size_t last = std::min(first + band, counts_second.size());
    for (std::size_t i = 0; i < table.rows(); ++i) {
      Cell* const row = &table.at(i, pedigree_headings.size());
      for (std::size_t j = first; j < last; ++j) {
        const Cell count = genotypes.copies(j, i);
        row[j] = counts_second[j] && is_number(count) ? 2 - count : count;
      }
    }
  }
}

}  // namespace

bool is_plink_bed(InputFile& file) { return file.bytes().start().starts_with(bed_signature); }

Table read_plink_bed(InputFile& file) {
  if (!is_plink_bed(file)) fail({file.name(), " does not start as a PLINK .bed file does"});
  const std::string prefix = fileset_prefix(file);
  const std::vector<PlinkLine> samples = read_companion(file, prefix + ".fam");
  const std::vector<PlinkLine> variants = read_companion(file, prefix + ".bim");
  if (variants.size() > file.limits.cells / samples.size()) refuse_cells(file.name(), file.limits);
  const Genotypes genotypes(file.bytes().read_all(), samples);
  if (genotypes.size() != genotypes.size_for(variants.size())) {
    fail({file.name(), " has ", genotypes.size(), " bytes, but ", counted(samples.size(), "sample"),
          " and ", counted(variants.size(), "variant"), " need ",
          genotypes.size_for(variants.size()),
          "; one of the three files is cut short, or they do not belong together"});
  }

  std::vector<std::string> names(pedigree_headings.begin(), pedigree_headings.end());
  std::vector<bool> counts_second;
  std::map<std::size_t, std::string> complements;
  for (std::size_t j = 0; j < variants.size(); ++j) {
    const auto& [chromosome, name, centimorgans, position, first, second] = variants[j].fields;
    counts_second.push_back(genotypes.first_allele_is_major(j, chromosome));
    if (file.hints.name_heading) {  // a model is being applied
      complements[names.size()] = sentence({name, "_", counts_second.back() ? first : second});
    }
    names.push_back(sentence({name, "_", counts_second.back() ? second : first}));
  }
  Table table{.source = printable(prefix + ".fam"), .has_header = true, .mark_is_certain = true};
  table.start(std::move(names));
  table.complements = std::move(complements);
  table.cells.set_capacity((samples.size() + 1) * table.columns());
  for (const PlinkLine& sample : samples) {
    Cell* const row = table.add_row(sample.number);
    for (std::size_t j = 0; j < sample.fields.size(); ++j) {
      row[j] = table.make_cell(sample.fields[j], file.options);
    }
  }
  fill_genotypes(genotypes, counts_second, table);
  declare_pedigree(table, file.remarks.notices);
  return table;
}

}  // namespace equilasso::cli::reading
