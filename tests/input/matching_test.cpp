#include "support.hpp"

// How the samples of two files find each other.
namespace input_test::matching {

constexpr std::string_view patients = "patient,y\nP-10,30\nP-1,10\nP-2,20\n";
constexpr std::string_view matched = "y: g | 10: 1 | 20: 2 | 30: 3";

TEST(Matching, NamesThatExtendOthers) {
  for (const char* header :
       {"P-1-01,P-2-01,P-10-01", "out/P-1.bam,out/P-2.bam,out/P-10.bam", "P-1A,P-2A,P-10A"}) {
    expect(read(std::string("gene,") + header + "\ng,1,2,3\n", {}, patients), matched, {"extends"});
  }
  expect(read("id,g\nP-1,1\nP-2,2\nP-10,3\n", {}, "id,y\nP-10_a,30\nP-1_a,10\nP-2_b,20\n"), matched,
         {"extends"});
  expect(read("gene,P.1,p_2,P.10\ng,1,2,3\n", {}, patients), matched, {"punctuation"});
  expect(read("gene,P-1,P-1_rerun,P-2,P-10\ng,1,9,2,3\n", {}, patients), matched, {"'P-1_rerun'"});
}

TEST(Matching, TwoSamplesOfOnePatientAreNamed) {
  const std::string_view data = "gene,P-1-01,P-2-01,P-2-11,P-10-01\ng,1,2,9,3\n";
  expect(read(data, {}, patients), "error", {"'P-2'", "'P-2-01' and 'P-2-11'", "--ignore"});
  expect(read(data, {.ignore = {"P-2-11"}}, patients), matched);
  expect(read("id,g\nA-1-x,1\nB-x,2\n", {}, "id,y\nA,1\nA-1,2\nB,4\n"), "error",
         {"'A-1-x'", "'A' and 'A-1'"});
}

TEST(Matching, AFailureShowsBothSidesAndNeverAdvisesOrder) {
  const Reading reading = read("gene,S1,S2,S3\ng,1,2,3\nh,4,5,6\nk,7,8,9\n", {}, patients);
  expect(reading, "error", {"'g'", "'S1'", "'P-10'"});
  EXPECT_THAT(reading.message, Not(HasSubstr("order")));
}

TEST(Matching, ASeriesMatrixByAccessionOrTitle) {
  const std::string series =
      "!Series_title\tx\n!Sample_title\tlung c\tlung a\tlung b\n"
      "!Sample_characteristics_ch1\ty: 30\ty: 10\ty: 20\n!series_matrix_table_begin\n"
      "\"ID_REF\"\t\"GSM3\"\t\"GSM1\"\t\"GSM2\"\n!series_matrix_table_end\n";
  for (const char* header :
       {"GSM1,GSM2,GSM3", "lung a,lung b,lung c", "GSM1_a.txt,GSM2_b.txt,GSM3_c.txt"}) {
    expect(read(std::string("gene,") + header + "\ng,1,2,3\n", {.target = "y"}, series), matched);
  }
  expect(read(series), "error", {"no table of values", "--target-file"});
}

TEST(Matching, QiimesSamplesMayBeNumbersAndItsLastColumnEmpty) {
  expect(read("#OTU ID\t17\t4\t9\ng\t1\t2\t3\n", {.target = "y"},
              "#SampleID\ty\tDescription\n4\t20\t\n9\t30\t\n17\t10\t\n"),
         matched);
}

TEST(Matching, QiimesHeaderStartsLikeAComment) {
  for (const char* top : {"#SampleID\tsite\ty\n", "#SampleID\tsite\ty\n#About\n#this file\n",
                          "#SampleID\tsite\ty\n#q2:types\tcategorical\tcategorical\n",
                          "#Sample ID\tSite\tY\n#STRING\tSTRING\tSTRING\nSAMPLE_ID\tsite\ty\n"}) {
    SCOPED_TRACE(top);
    expect(read("# Constructed from biom file\n#OTU ID\ts1\ts2\ts3\ng\t1\t2\t3\n", {.target = "y"},
                std::string(top) + "s2\tgut\tcase\ns1\tskin\tcontrol\ns3\tgut\tcontrol\n"),
           "y: g | 0: 1 | 1: 2 | 0: 3");
  }
}

}  // namespace input_test::matching
