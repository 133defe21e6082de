#include <random>

#include "support.hpp"

// Numbers that are no measurement of a sample, and text that is no reason to stop.
namespace input_test::misreads {

using reading::sentence;
using testing::IsEmpty;

/// Twelve rows of four measurements with two decimals, and their sums.
struct Measurements {
  Measurements() {
    std::mt19937 random(1);
    for (std::vector<int>& row : hundredths) {
      for (std::size_t j = 0; j < sums.size(); ++j) {
        row.push_back(500 + static_cast<int>(random() % 500));
        sums[j] += row.back();
      }
    }
  }

  static std::string cells(const std::vector<int>& row, double divisor = 100) {
    std::string text;
    for (const int value : row) text += sentence({",", std::to_string(value / divisor)});
    return text + "\n";
  }

  /// Each starts with its label, "s1" and so on, unless `labels` says otherwise.
  [[nodiscard]] std::string rows(const std::vector<std::string>& labels = {}) const {
    std::string text;
    for (std::size_t i = 0; i < hundredths.size(); ++i) {
      text += labels.empty() ? sentence({"s", i + 1}) : labels[i % labels.size()];
      text += cells(hundredths[i]);
    }
    return text;
  }

  [[nodiscard]] std::string file() const { return "id,y,a,b,c\n" + rows(); }
  [[nodiscard]] std::string table() const { return read(file()).table; }

  std::vector<std::vector<int>> hundredths{12};
  std::vector<int> sums = std::vector<int>(4);
};

TEST(FeatureDescriptions, AreNoSamples) {
  const std::string_view table = "y: g | 1.5: 4.5 | 2: 5 | 3.5: 6.5";
  for (const char* file :
       {"Hugo_Symbol,Entrez_Gene_Id,S1,S2,S3\ny,7157,1.5,2,3.5\ng,672,4.5,5,6.5\n",
        ("Geneid,Chr,Start,End,Strand,Length,liver,lung,skin\ny,1,10,90,+,81,1.5,2,3.5\ng,2,5,9,-,"
         "5,"
         "4.5,5,6.5\n"),
        "name,row m/z,RT,S1,S2,S3,Total\ny,101.5,0.7,1.5,2,3.5,7\ng,230.1,1.9,4.5,5,6.5,16\n",
        "name,hg19_start,S1,S2,S3\ny,0.5,1.5,2,3.5\ng,0.7,4.5,5,6.5\n",
        "name,Ortho,S1,S2,S3\ny,11,1.5,2,3.5\ng,12,4.5,5,6.5\n",
        "name,Purity,Kind,S1,S2,S3\ny,0.5,kinase,1.5,2,3.5\ng,0.7,pump,4.5,5,6.5\n",
        "name,S1,S2,S3,\ny,1.5,2,3.5,7\ng,4.5,5,6.5,16\n"}) {
    SCOPED_TRACE(file);
    expect(read(file), table, {"descriptions of the features"});
  }
  const std::string_view odd = "name,Purity,S1,S2,S3\ny,0.5,1.5,2,3.5\ng,0.7,4.5,5,6.5\n";
  expect(read(odd), "y: g | 0.5: 0.7 | 1.5: 4.5 | 2: 5 | 3.5: 6.5",
         {"warning: ", "'Purity'", "--ignore"});
  expect(read(odd, {.ignore = {"Purity"}}), table);
  EXPECT_THAT(read(odd, {.keep = {"Purity"}}).data.warnings, IsEmpty());
  expect(read("gene,S1,S2,S3\ny,1.5,2,3.5\ng,4.5,5,6.5\n__no_feature,9,8,7\nh,1,2,3\n",
              {.ignore = {"h"}}),
         table, {"belong to no gene"});
}

TEST(FeatureDescriptions, AreNotSamplesWithSuchNames) {
  const std::string_view table = "y: g | 1: 4 | 2: 5 | 4: 6";
  expect(read("gene,Start_1,Mid_1,End_1\ny,1,2,4\ng,4,5,6\n"), table);
  expect(read("gene,start,middle,end\ng,4,5,6\n", {}, "id,y\nend,4\nstart,1\nmiddle,2\n"), table);
}

TEST(MissingCodes, FarFromTheRestAreWarnedOf) {
  const auto warnings = [](const std::vector<std::string>& column) {
    return read("x,y,a,b,c\n" + Measurements().rows(column)).data.warnings;
  };
  for (const char* code :
       {"-999", "9999", "-9", "999.9", "-9999", "99", "-200", "888", "65535", "1e+30"}) {
    EXPECT_THAT(warnings({"4.5", code, "5.25", "6"}),
                testing::ElementsAre(testing::EndsWith(std::string("--missing ") + code)));
  }
  EXPECT_THAT(warnings({"0", "1", "9", "1"}), testing::SizeIs(1));
  EXPECT_THAT(warnings({"35", "99", "62", "88"}), IsEmpty());
  EXPECT_THAT(warnings({"-9", "-4", "7", "2"}), IsEmpty());
  EXPECT_THAT(warnings({"4.5", "1234", "5.25", "6"}), IsEmpty());
  expect(read("y,a\n1.5,1\n-99,2\n2,3\n2.5,4\n"), "y: a | 1.5: 1 | -99: 2 | 2: 3 | 2.5: 4",
         {"'y'", "--missing -99"});
  EXPECT_THAT(read("1 1:2\n2 1:-999\n3 2:1\n4 1:3\n5 1:1\n").message, HasSubstr("--missing -999"));
}

TEST(SummaryRows, GoWhateverTheirLabel) {
  const Measurements data;
  const std::string sums = Measurements::cells(data.sums);
  const std::string means = Measurements::cells(data.sums, 1200);
  for (const std::string& footer :
       {sums, means, "All" + sums, sums + means, means + ",1,1,1,1\n"}) {
    SCOPED_TRACE(footer);
    expect(read(data.file() + footer), data.table(), {"line 14", "sums or means"});
  }
  expect(read("y,a\n1,10\n2,30\n5,20\n4,70\n12,130\n"), "y: a | 1: 10 | 2: 30 | 5: 20 | 4: 70");
}

TEST(SummaryRows, AreNotCentrePointsOrFeatures) {
  EXPECT_EQ(
      read("t,p,y\n100,10,3.1\n200,10,4.2\n100,90,6.3\n200,90,8.4\n150,50,6.1\n").data.y.size(), 5);
  expect(read("g,s1,s2,s3\na,1,2,3\nb,2,1,1\nc,3,3,5\nd,1,5,1\ny,7,11,10\n"),
         "y: a b c d | 7: 1 2 3 1 | 11: 2 1 3 5 | 10: 3 1 5 1");
  expect(read("id,y,a\nS1,1,2\nS2,3,4\nS3,5,7\nS4,,\n"), "y: a | 1: 2 | 3: 4 | 5: 7",
         {"dropped 1 row with no outcome"});
}

TEST(NumericHeaders, AreNoSamples) {
  const Measurements data;
  const std::string body = data.table().substr(data.table().find('|'));
  const InputOptions second{.target = "2"};
  expect(read("nm,410,425,430,470\n1/cm,900,800,750,700\n" + data.rows(), second),
         "410: 425 430 470 " + body, {"line 1 holds numbers", "line 2: skipped"});
  expect(read("id,y,a,b,c\nEntrez,7157,672,4609,1956\n" + data.rows()), data.table(),
         {"line 2: skipped"});
  expect(read("id,y,a,b,c\nlot,7157,672,4609,1956\n" + data.rows()),
         "y: a b c | 7157: 672 4609 1956 " + body, {"warning: ", "line 2", "second header"});
  EXPECT_EQ(read("nm,410,425,430,470\n" + data.rows(), {.target = "2", .file = {.header = false}})
                .data.y.size(),
            13);
  const std::string rising = repeated("s,1,20,300,4000\nt,2,30,400,5000\n", 6);
  EXPECT_EQ(read("id,y,a,b,c\nu,9,90,900,9000\n" + rising).data.y.size(), 13);
  expect(read("0,1,2,3,0\n.1,.2,.3,.4,7\n.5,.6,.7,.8,8\n.2,.3,.4,.5,6\n", {.target = "last"}),
         "0: 0 1 2 3 | 7: 0.1 0.2 0.3 0.4 | 8: 0.5 0.6 0.7 0.8 | 6: 0.2 0.3 0.4 0.5");
  expect(read("0,1\n0.5,7\n1.5,8\n0.1,6\n", {.target = "last"}), "1: 0 | 7: 0.5 | 8: 1.5 | 6: 0.1");
}

TEST(Identifiers, AreSetAsideUnderTheirUsualNames) {
  const Measurements data;
  const std::string rows = data.rows({"17", "4", "23", "8", "15", "42"});
  for (const char* name : {"ID_number", "Sample code number", "FID", "SEQN", "USUBJID", "patientno",
                           "Case No.", "id_patient", "MRN", "StudyID", "patient_nbr", "subject"}) {
    SCOPED_TRACE(name);
    expect(read(name + (",y,a,b,c\n" + rows)), data.table(), {"set aside"});
  }
  for (const char* name :
       {"ID1", "ID_2", "IDS", "lipid", "sample size", "number of patients", "index", "case"}) {
    EXPECT_EQ(read(name + (",y,a,b,c\n" + rows)).data.feature_names.size(), 4U) << name;
  }
}

TEST(OrdinaryMess, FreeTextWithSomeNumbers) {
  const Measurements data;
  using Column = std::vector<std::string>;
  for (const Column& column :
       {Column{"1 Elm Way", "2 Oak Way", "67 Nowhere", "3 Ash Way", "4 Fir Way", "5 Yew Way",
               "6 Bay Way", "7 Box Way", "8 Fig Way", "9 Gum Way"},
        Column{"1 Elm", "2 Oak", "3 Ash", "4 Fir", "5 Yew", "6 Bay"},
        Column{"ok", "see chart", "2.5", "late", "moved", "asleep"},
        Column{"113803", "PC 17", "373450", "A/5 21", "330877", "CA 2", "17463", "PP 95", "349909",
               "SC 21", "2651", "347742"}}) {
    SCOPED_TRACE(column[0]);
    expect(read("x,y,a,b,c\n" + data.rows(column)), data.table(), {"set aside", "'x'"});
  }
}

TEST(OrdinaryMess, BracketedWordsAreMissing) {
  expect(read("y,a,b\n1,[Not Available],u\n2,3,[Unknown]\n3,[Redacted],v\n4,5,u\n"),
         "y: a b=v | 1: nan 0 | 2: 3 nan | 3: nan 1 | 4: 5 0");
}

TEST(OrdinaryMess, AllTroubledColumnsAreToldAtOnce) {
  expect(read("y,a,b,c\n1,2,3,4\n2,x,4,5\n3,4,5,<1\n4,5,6,7\n"), "error",
         {"2 columns", "line 3, column 2", "line 4, column 4"});
}

TEST(OrdinaryMess, AccentsMatchHoweverTheyAreEncoded) {
  expect(read("\u00e2ge,b,y\n1,2,3\n", {.ignore = {"a\u0302ge"}}), "y: b | 3: 2");
  expect(read("id,a\nZo\u00eb,1\nAl,2\n", {}, "id,y\nAl,0\nZoe\u0308,1\n"), "y: a | 1: 1 | 0: 2");
}

TEST(OrdinaryMess, ABackslashBeforeAQuote) {
  const InputOptions options{.categorical = {"a"}};
  expect(read("y,a\n0,\"a\"\n1,\"x\\\"\",z\"\n", options), "y: a=x\\\",z | 0: 0 | 1: 1");
  expect(read("y,a\n0,\"a\"\n1,\"x\\\"\n", options), "y: a=x\\ | 0: 0 | 1: 1");
  expect(read("y,a\n0,\"a\"\n1,\"x \\\"z\\\"\"\n", options), "y: a=x \"z\" | 0: 0 | 1: 1");
}

TEST(OrdinaryMess, AHashThatMeansNumberOf) {
  expect(read("# visits,y\n2,1.5\n3,2\n7,4\n"), "y: # visits | 1.5: 2 | 2: 3 | 4: 7");
  expect(read("# visits,y\n2.0,1.5\n3.0,2.0\n7.0,4.0\n"), "y: visits | 1.5: 2 | 2: 3 | 4: 7");
}

TEST(Endings, ThatAreMissingOrFollowedByMore) {
  const std::string file = "y,a\n1,2\n3,4\n5,6\n";
  const std::string_view table = "y: a | 1: 2 | 3: 4 | 5: 6";
  expect(read(gzip(file) + "more"), table, {"warning: ", "other bytes"});
  const auto bgzip = [](const std::string& text) {
    std::string member = gzip(text);
    member[3] = 4;
    return member.insert(10, std::string("\6\0BC\2\0\0\0", 8));
  };
  expect(read(bgzip(file)), table, {"warning: ", "cut short"});
  EXPECT_EQ(read(bgzip(file) + bgzip("")).message, "");
  const std::string series =
      "!Sample_characteristics_ch1\ty: 1\ty: 3\ty: 5\n!series_matrix_table_begin\n"
      "ID_REF\tGSM1\tGSM2\tGSM3\na\t2\t4\t6\n";
  expect(read(series), table, {"warning: ", "cut short"});
  EXPECT_THAT(read(series + "!series_matrix_table_end\n").data.warnings, IsEmpty());
}

TEST(Censoring, AColumnThatMarksItIsReadSo) {
  const auto events = [](const char* heading, const char* rows) {
    return read(sentence({"y,a,", heading, "\n", rows}), {.event = heading})
        .data.event.value_or(Eigen::VectorXd());
  };
  using testing::ElementsAre;
  EXPECT_THAT(events("CNSR", "5,1,0\n6,2,1\n7,3,2\n"), ElementsAre(1, 0, 0));
  EXPECT_THAT(events("is_censored", "5,1,no\n6,2,yes\n"), ElementsAre(1, 0));
  EXPECT_THAT(events("censored", "5,1,censored\n6,2,dead\n"), ElementsAre(0, 1));
  EXPECT_THAT(events("cens", "5,1,0\n6,2,1\n"), ElementsAre(0, 1));
}

TEST(Libsvm, ThreeSignsAreWarnedOf) {
  expect(read("-1 1:1\n0 1:2\n+1 1:3\n"), "y: V1 | -1: 1 | 0: 2 | 1: 3", {"warning: ", "no label"});
}

}  // namespace input_test::misreads
