#include "file_set.hpp"
#include "support.hpp"

// ARFF, GCT with CLS, Matrix Market, and formats that are only named.
namespace input_test::field_formats {

constexpr std::string_view arff_top =
    "% by hand\n@RELATION 'a b'\n\n@attribute 'cell \\'type\\'' {1,2, 3}\n"
    "@Attribute x\tREAL % in mg\n@attribute seen date 'yyyy'\n@attribute note string\n"
    "@attribute y {no,'yes, often'}\n@DATA\n";

TEST(Arff, DenseAndSparseRowsKeepNamesAndTypes) {
  for (const char* rows :
       {"1,0,2001,a,no\n3, 2.5 ,2002,'b c','yes, often' % why\n\n2\t?\t2003\td\tno\n",
        "{2 2001, 3 a}\n{0 3,1 2.5,3 \"b c\",4 'yes, often'}\n{0 2, 1 ?, 3 d}\n"}) {
    expect(
        read(std::string(arff_top) + rows, {.positive = "yes, often", .categorical = {"1"}}),
        "y: cell 'type'=1 cell 'type'=2 cell 'type'=3 x | 0: 1 0 0 0 | 1: 0 0 1 2.5 | 0: 0 1 0 nan",
        {"'seen'"});
  }
}

TEST(Arff, ANominalOutcomeIsClasses) {
  const std::string file =
      "@relation r\n@attribute a real\n@attribute y {1,2,3}\n@data\n5,1\n6,2\n7,3\n";
  expect(read(file), "error", {"--positive"});
  expect(read(file, {.positive = "2"}), "y: a | 0: 5 | 1: 6 | 0: 7");
  expect(read(file, {.outcome = OutcomeKind::numeric}), "y: a | 1: 5 | 2: 6 | 3: 7");
}

TEST(Arff, RowWeightsAreAColumn) {
  const std::string file =
      "@relation r\n@attribute a real\n@attribute y real\n@data\n5,1,{2}\n6,2\n7,4\n";
  expect(read(file), "y: a | 1: 5 | 2: 6 | 4: 7", {"--weights instance_weight"});
  const Reading weighted = read(file, {.weights = "instance_weight"});
  EXPECT_THAT(weighted.data.weights.value_or(Eigen::VectorXd()), testing::ElementsAre(2, 1, 1));
  EXPECT_EQ(weighted.message, "");
}

TEST(Arff, FaultsNameTheLine) {
  const std::string top(arff_top);
  for (const char* line :
       {"4,0,2001,a,no", "1,x,2001,a,no", "1,0,2001,a b,no,no", "{5 1}", "{1 1,1 2}"}) {
    expect(read(top + line + "\n"), "error", {"line 10"});
  }
  for (const char* cut : {"1,0,20", "1,0,2001,'a", "{1 2, 3 a", "1,0,2001,a,n"}) {
    expect(read(top + cut), "error", {"line 10", "cut short"});
  }
  expect(read(top.substr(0, top.size() - 6)), "error", {"@data", "cut short"});
  expect(read("@relation r\n@attribute bag relational\n"), "error", {"line 2", "'relational'"});
  expect(read(top + "{}\n{}\n", {.limits = {.cells = 9}}), "error", {"--max-cells"});
  expect(read(top, {.limits = {.columns = 4}}), "error", {"--max-columns"});
}

constexpr std::string_view gct =
    "#1.2\n2\t3\nNAME\tDescription\ta\tb\tc\ng1\t7\t1\t2\t3\ng2\tna\t4\t\t6\n";

TEST(Gct, WithEachKindOfCls) {
  for (const char* cls :
       {"3 2 1\n# control case\ncontrol case control\n", "3 2 1\n#control case\n0 1 0\n",
        "3\t2\t1\n# control case\nx y x", "3 2 1\n# case control\ncontrol case control\n"}) {
    const Reading reading = read(gct, {}, cls);
    expect(reading, "class: g1 g2 | 0: 1 4 | 1: 2 nan | 0: 3 6");
    EXPECT_THAT(reading.data.warnings, testing::IsEmpty());
  }
  expect(read(gct, {}, "3 2 1\n# control case\n1 0 0\n"),
         "class: g1 g2 | 1: 1 4 | 0: 2 nan | 0: 3 6", {"warning: ", "GSEA"});
  expect(read(gct, {.target = "dose"}, "#numeric\n#age\n5 6 7\n#dose\n1.5 3 2\n"),
         "dose: g1 g2 | 1.5: 1 4 | 3: 2 nan | 2: 3 6");
}

TEST(Gct, VersionThreeDescribesTheSamples) {
  expect(read("#1.3\n2\t3\t1\t2\nid\tentrez\ta\tb\tc\ny\tna\t5\t6\t8\nage\tna\t30\t40\t50\n"
              "g1\t7157\t1\t2\t3\ng2\t672\t4\t5\t6\n"),
         "y: g1 g2 | 5: 1 4 | 6: 2 5 | 8: 3 6");
}

TEST(Gct, TheStatedSizesAreChecked) {
  const std::string_view cls = "3 2 1\n# a b\na b a\n";
  expect(read(gct.substr(0, gct.find("g2")), {}, cls), "error", {"states 2 rows", "cut short"});
  expect(read(gct.substr(0, gct.size() - 4), {}, cls), "error", {"line 5", "cut short"});
  expect(read("#1.2\n1\t3\nNAME\tDescription\ta\tb\ng\tx\t1\t2\n", {}, cls), "error",
         {"calls for 5"});
  expect(read(gct, {}, cls.substr(0, cls.size() - 3)), "error", {"2 labels", "cut short"});
  expect(read(gct, {}, "#numeric\n#age\n5 6 7\n#dose\n1 2"), "error", {"'dose'", "cut short"});
  expect(read(gct, {}, "3 2 1\n# a b\n0 1 2\n"), "error", {"more different labels"});
  expect(read(gct, {.limits = {.cells = 9}}, cls), "error", {"--max-cells"});
  expect(read(cls), "error", {"CLS", "--target-file"});
}

constexpr std::string_view two_by_three =
    "%%MatrixMarket matrix coordinate integer general\n%\n2 3 3\n2 3 7\n1 1 5\n2 2 6\n";

TEST(MatrixMarket, TenXFilesNameGenesAndCells) {
  FileSet files;
  files.add("_features.tsv.gz",
            gzip("ENSG1\tTP53\tGene Expression\nENSG2\tMYC\tGene Expression\n"));
  files.add("_barcodes.tsv", "AA-1\nCC-1\nGG-1\n");
  const std::string path = files.add("_matrix.mtx.gz", gzip(std::string(two_by_three)));
  const Reading reading = read_files(
      {.path = path, .target_file = files.add(".csv", "cell,y\nGG-1,30\nAA-1,10\nCC-1,20\n")});
  expect(reading, "y: TP53 MYC | 10: 5 0 | 20: 0 6 | 30: 0 7");
  EXPECT_EQ(std::get<Eigen::SparseMatrix<double>>(reading.data.features).nonZeros(), 3);
  expect(read_files({.path = path, .target = "MYC"}), "MYC: TP53 | 0: 5 | 6: 0 | 7: 0");
}

TEST(MatrixMarket, TheTargetFileShowsWhichSideHoldsTheSamples) {
  expect(read(two_by_three, {}, "y\n1\n2\n4\n"), "y: V1 V2 | 1: 5 0 | 2: 0 6 | 4: 0 7");
  expect(read(two_by_three, {}, "y\n0\n1\n"), "y: V1 V2 V3 | 0: 5 0 0 | 1: 0 6 7");
  const TemporaryFile rows("p\nq\n");
  const TemporaryFile columns("name\nu\nv\nw\n");
  const InputOptions named{.file = {.row_names = rows.path(), .column_names = columns.path()}};
  expect(read(two_by_three, named, "id,y\nq,1\np,0\n"), "y: u v w | 0: 5 0 0 | 1: 0 6 7");
  expect(read(two_by_three, named, "id,y\nw,4\nv,2\nu,1\n"), "y: p q | 1: 5 0 | 2: 0 6 | 4: 0 7");
  expect(read(two_by_three, {.file = {.column_names = rows.path()}}), "error",
         {"2 names", "3 columns"});
}

TEST(MatrixMarket, EveryLayoutAndSymmetry) {
  const auto matrix = [](const char* rest) {
    return read(std::string("%%MatrixMarket matrix ") + rest, {}, "y\n0\n1\n");
  };
  expect(matrix("array real general\n2 2\n1\n2\n0\n4.5\n"), "y: V1 V2 | 0: 1 0 | 1: 2 4.5");
  expect(matrix("array real symmetric\n2 2\n1\n2\n3\n"), "y: V1 V2 | 0: 1 2 | 1: 2 3");
  expect(matrix("array real skew-symmetric\n2 2\n2\n"), "y: V1 V2 | 0: 0 -2 | 1: 2 0");
  expect(matrix("coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n"), "y: V1 V2 | 0: 0 1 | 1: 1 1");
  expect(matrix("coordinate complex general\n2 2 0\n"), "error", {"real numbers"});
  expect(matrix("coordinate real general\n2 2 1\n3 1 1\n"), "error", {"line 3", "from 1 to 2"});
  expect(matrix("coordinate real general\n2 2 1\n1 1 1\n2 2 1\n"), "error",
         {"line 4", "more entries"});
  expect(matrix("coordinate real general\n2 2 2\n1 2 1\n1 2 1\n"), "error", {"twice"});
  expect(matrix("coordinate real general\n2 99999999999 0\n"), "error", {"--max-columns"});
  expect(matrix("array real general\n9999999 9999999\n"), "error", {"--max-cells"});
  for (const std::size_t cut : {2, 6}) {
    expect(read(two_by_three.substr(0, two_by_three.size() - cut)), "error", {"cut short"});
  }
}

TEST(ForeignFormats, AreNamedWithAWayToConvertThem) {
  expect(read("{\n \"format\": \"Biological Observation Matrix 1.0.0\"\n}"), "error",
         {"BIOM", "biom convert"});
  expect(read(gzip("^DATABASE = Geo\n!Database_name = x\n")), "error", {"SOFT", "series matrix"});
  expect(read("##fileformat=VCFv4.2\n#CHROM\tPOS\n1\t5\n"), "error", {"VCF", "plink --vcf"});
  expect(read("\x6c\x1b\x10\x05"), "error", {".pgen", "plink2"});
  expect(read("[\n {\"y\": 1}\n]"), "error", {"JSON"});
  FileSet files;
  expect(read_files({.path = files.add(".biom", "\x89HDF\r\n")}), "error", {"BIOM"});
  expect(read_files({.path = files.add(".ped", "f i 0 0 1 2 A C\n")}), "error", {"--make-bed"});
}

}  // namespace input_test::field_formats
