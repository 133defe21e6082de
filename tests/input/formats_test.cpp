#include "input/lists.hpp"
#include "support.hpp"

namespace input_test::formats {

TEST(Transposed, WithTheOutcomeInARow) {
  for (const char* file : {
           "gene,s1,s2,s3\ny,1,0,1\ng1,1.5,2,3\ng2,4,5,6\n",
           ",0,1,2\ng1,1.5,2,3\ng2,4,5,6\ny,1,0,1\n",
           "gene,17,4,9\ng1,1.5,2,3\ng2,4,5,6\ny,1,0,1\n",
           "s1\ts2\ts3\ny\ttumor\tnormal\ttumor\ng1\t1.5\t2\t3\ng2\t4\t5\t6\n",
           "y,1,0,1\ng1,1.5,2,3\ng2,4,5,6\n",
           ",51,7,9\ng1,1.5,2,3\ng2,4,5,6\ny,1,0,1\n",
           "y,tumor,normal,tumor\ng1,1.5,2,3\ng2,4,5,6\n",
           ("#1.2\n3\t3\nName\tAbout\ts1\ts2\ts3\ny\t\t1\t0\t1\n"
            "g1\tkinase\t1.5\t2\t3\ng2\tpump\t4\t5\t6\n"),
       }) {
    SCOPED_TRACE(file);
    expect(read(file, {.transpose = true}), "y: g1 g2 | 1: 1.5 4 | 0: 2 5 | 1: 3 6");
  }
  const Reading unasked = read("gene,s1,s2,s3\ny,1,,3\ng1,4,5,6\n");
  expect(unasked, "y: g1 | 0: 4 | 1: 6", {"features in rows"});
  EXPECT_THAT(unasked.data.place(1), testing::EndsWith(", column 4"));
  expect(read("gene,s1,s2,s3\ny,1,2,3\ng1,4,5x,6\ng2,1,2,3\n"), "error",
         {"line 3 ('g1'), column 3"});
  expect(read("1.5,2,3\n4,5,6\n", {.target = "1", .transpose = true}),
         "V1: V2 | 1.5: 4 | 2: 5 | 3: 6");
}

TEST(Transposed, WithATargetFile) {
  const std::string_view outcomes = "sample,y\ns3,30\ns1,10\ns2,20\n";
  expect(read("entrez,s1,s2,s3\n7157,1,2,3\n672,4,5,6\n", {}, outcomes),
         "y: 7157 672 | 10: 1 4 | 20: 2 5 | 30: 3 6", {"features in rows"});
  expect(read("s1,s2,s3\n1,2,3\n4,5,6\n", {}, outcomes), "y: V1 V2 | 10: 1 4 | 20: 2 5 | 30: 3 6");
  const std::string_view masses = "mz,s1,s2,s3\n100.5,1,2,3\n200.5,4,5,6\n";
  expect(read(masses, {}, outcomes), "error", {"--id"});
  expect(read(masses, {.id = "mz"}, outcomes), "y: 100.5 200.5 | 10: 1 4 | 20: 2 5 | 30: 3 6");
}

TEST(Geo, CharacteristicsCanBeTheOutcome) {
  const std::string file =
      "!Series_title\t\"A 5\" series, with commas\"\n\n"
      "!Sample_title\t\"one\"\t\"two\"\t\"three\"\n"
      "!Sample_characteristics_ch1\t\"state: tumor\"\t\"age: 50\"\t\"state: tumor\"\n"
      "!Sample_characteristics_ch1\t\"age: 61\"\t\"state: normal\"\t\"\"\n"
      "!series_matrix_table_begin\n\"ID_REF\"\t\"GSM1\"\t\"GSM2\"\t\"GSM3\"\n"
      "\"1007_s_at\"\t1.5\t2\tnull\n007\t4\t5\t6\n!series_matrix_table_end\n";
  expect(read(gzip(file), {.target = "state"}),
         "state: 1007_s_at 007 | 1: 1.5 4 | 0: 2 5 | 1: nan 6");
  expect(read(file, {.target = "age", .outcome = OutcomeKind::numeric}),
         "age: 1007_s_at 007 | 61: 1.5 4 | 50: 2 5");
  expect(read(file, {.target = "state", .ignore = {"007,1007_s_at"}, .keep = {"age"}}),
         "state: age | 1: 61 | 0: 50 | 1: nan");
  expect(read(file, {}, "id,y\nGSM3,3\nGSM1,1\nGSM2,2\n"),
         "y: 1007_s_at 007 | 1: 1.5 4 | 2: 2 5 | 3: nan 6");
  expect(read(file, {.target = "disease"}), "error", {"'age'", "'state'"});
  expect(read(file.substr(0, 60)), "error", {"series_matrix_table_begin"});
}

TEST(Libsvm, IsSparse) {
  const Reading reading =
      read("# made by hand\n-1\n+1 1:0.5 3:2 # why\r\n\n-1 qid:4 3:-1e2\t2:7 1:0\nnan 1:9\n");
  expect(reading, "y: V1 V2 V3 | 0: 0 0 0 | 1: 0.5 0 2 | 0: 0 7 -100", {"dropped 1 row"});
  EXPECT_EQ(std::get<Eigen::SparseMatrix<double>>(reading.data.features).nonZeros(), 4);
  EXPECT_THAT(reading.data.lines, testing::ElementsAre(2, 3, 5));
  expect(read("1 0:1 2:3\n2 1:nan\n3 2:5\n", {.ignore = {"V0"}}),
         "y: V1 V2 | 1: 0 3 | 2: nan 0 | 3: 0 5", {"1 missing value"});
  expect(read("0 1:1\n0 2:3\n", {.event = "e"}, "t,e\n5,1\n6,0\n"), "t: V1 V2 | 5: 1 0 | 6: 0 3");
}

TEST(Libsvm, FaultsNameTheLine) {
  for (const char* line :
       {"1 2:3 2:4", "1 2:x", "1 2:inf", "1 2", "1 -2:3", "1 2:", "1:2 3:4", "1 99999999999:1"}) {
    SCOPED_TRACE(line);
    expect(read("0 1:1\n" + std::string(line) + "\n"), "error", {"line 2"});
  }
  expect(read("0 1:1\n1 2:3\n", {.target = "V2"}), "error", {"label"});
  expect(read("1 12:30 5\n2 13:45 6\n3 14:00 8\n", {.target = "1"}), "V1: V3 | 1: 5 | 2: 6 | 3: 8");
}

/// The entries of a list as text, or the error.
template <class Reader>
std::string read_list(Reader reader, std::string_view bytes) {
  const TemporaryFile file(bytes);
  Notices notices;
  std::ostringstream text;
  try {
    for (const auto& entry : reader(file.path(), notices, {})) {
      if constexpr (requires { entry.name; }) text << entry.name << '=';
      text << entry.value << ' ';
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return text.str();
}

TEST(Lists, Numbers) {
  for (const char* file :
       {"2\n0.5\n1e-2\n", "\ufefflambda\r\n2\r\n\r\n0.5\r\n0.01", "2,0\n0,5\n0,01\n",
        "My grid\n\nlambda\n2\n0,5\n0,01\n", "\"\",\"x\"\n\"1\",2\n\"2\",0.5\n\"3\",0.01\n",
        ",0\n0,2.0\n1,0.5\n2,0.01\n", "2, 0.5, 0.01\n", "df,lambda\n0,2\n3,0.5\n9,0.01\n"}) {
    EXPECT_EQ(read_list(read_numbers, file), "2 0.5 0.01 ") << file;
  }
  for (const char* first : {"O.5", "1O", "about 1", "NA", "inf"}) {
    EXPECT_THAT(read_list(read_numbers, first + std::string("\n0.5\n0.1\n")), HasSubstr("line 1"))
        << first;
  }
  EXPECT_THAT(read_list(read_numbers, "1\nx\n0.1\n"), HasSubstr("line 2"));
  EXPECT_THAT(read_list(read_numbers, "1 2\n3 4\n"), HasSubstr("one number is expected"));
}

TEST(Lists, NamedValues) {
  for (const char* file :
       {"007,1\nMRI scan,2.5\n", "name,cost\n007,1\nMRI scan,2.5\n",
        "\ufeffName;Preis\r\n007;1,00 \u20ac\r\nMRI scan;2,50 \u20ac\r\n",
        ",0\n007,1\nMRI scan,2.5\n", "test\tcost\tnote\n007\t1\t\nMRI scan\t2.5\tslow\n"}) {
    EXPECT_EQ(read_list(read_named_values, file), "007=1 MRI scan=2.5 ") << file;
  }
  EXPECT_EQ(read_list(read_named_values, "cost,name\n1,a\n2.5,b\n"), "a=1 b=2.5 ");
  EXPECT_EQ(read_list(read_named_values, "\"\",\"name\",\"cost\"\n\"1\",\"a\",1\n"), "a=1 ");
  EXPECT_EQ(read_list(read_named_values, "a 1\n"), "a=1 ");
  EXPECT_EQ(read_list(read_named_values, "sample,1\nb,2\n"), "sample=1 b=2 ");
  for (const char* first : {"a,1O", "a,NA", "a,about 1", ",1.5"}) {
    EXPECT_THAT(read_list(read_named_values, first + std::string("\nb,2\nc,3\n")),
                HasSubstr("line 1"))
        << first;
  }
  EXPECT_THAT(read_list(read_named_values, "a,1\nb,2\na,3\n"),
              HasSubstr("line 3: 'a' is also on line 1"));
  EXPECT_THAT(read_list(read_named_values, "a,1\nb,2,3\nc,3\n"), Not(HasSubstr("--")));
}

}  // namespace input_test::formats
