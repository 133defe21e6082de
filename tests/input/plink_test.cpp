#include "file_set.hpp"
#include "support.hpp"

namespace input_test::plink {

constexpr std::string_view fam =
    "f1 a 0 0 1 2\nf1 b 0 0 2 1\nf2 a 0 0 0 -9\nf2 c 0 0 2 0\nf1 d a b 1 2\n";
constexpr std::string_view bim = "1 rs1 0 10 A G\n1 rs2 0 20 C T\n";
// The copies of the first allele are 2 1 0 NA 0, and 2 2 1 2 0.
constexpr std::string_view bed{"\x6c\x1b\x01\x78\x03\x20\x03", 7};

Reading read_fileset(InputOptions options = {}, std::string_view genotypes = bed,
                     std::string_view samples = fam) {
  FileSet files;
  files.add(".bim", bim);
  files.add(".fam", samples);
  options.path = files.add(".bed", genotypes);
  return read_files(options);
}

TEST(Plink, BedEqualsItsRawFile) {
  const std::string_view table = "PHENOTYPE: SEX rs1_A rs2_T | 1: 1 2 0 | 0: 2 1 0 | 1: 1 0 2";
  expect(read_fileset(), table, {"-9 was read as missing", "dropped 2 rows"});
  expect(read("FID IID PAT MAT SEX PHENOTYPE rs1_A rs2_T\nf1 a 0 0 1 2 2 0\nf1 b 0 0 2 1 1 0\n"
              "f2 a 0 0 0 -9 0 1\nf2 c 0 0 2 0 NA 0\nf1 d a b 1 2 0 2\n",
              {.target = "PHENOTYPE"}),
         table);
}

TEST(Plink, ZeroIsAValueOfAQuantitativePhenotype) {
  expect(read("FID IID PAT MAT SEX PHENOTYPE r_A\n1 1 0 0 1 0 2\n1 2 0 0 0 2.5 1\n2 3 0 0 1 -9 0\n"
              "2 4 1 2 2 2 1\n",
              {.target = "PHENOTYPE"}),
         "PHENOTYPE: SEX r_A | 0: 1 2 | 2.5: nan 1 | 2: 2 1");
}

TEST(Plink, PhenotypesAreMatchedByFamilyAndName) {
  const std::string rows = "f2 c 4.5\nf2 a 3\nf1 b -9\nf1 a 1\n";
  for (const char* header : {"FID IID V3\n", "#FID IID V3\n", ""}) {
    const TemporaryFile phenotypes(header + rows);
    expect(read_fileset({.target_file = phenotypes.path()}),
           "V3: SEX rs1_A rs2_T | 1: 1 2 0 | 3: nan 0 1 | 4.5: 2 nan 0");
  }
  const TemporaryFile by_name("id,y\na,1\nb,2\nc,4\n");
  expect(read_fileset({.target_file = by_name.path()}), "error", {"'a' names two samples"});
}

TEST(Plink, TheThreeFilesMustAgree) {
  expect(read_fileset({}, bed.substr(0, 6)), "error", {"6 bytes", "need 7", "cut short"});
  expect(read_fileset({}, bed, fam.substr(0, fam.find("f1 d"))), "error", {"4 samples"});
  expect(read_fileset({}, bed, fam.substr(0, fam.size() - 3)), "error", {"line 5", "cut short"});
  expect(read_fileset({.limits = {.cells = 9}}), "error", {"--max-cells"});
  expect(read(bed), "error", {"PLINK", ".bim"});
}

}  // namespace input_test::plink
