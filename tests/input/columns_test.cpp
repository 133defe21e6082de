#include "input/lookup.hpp"
#include "support.hpp"

namespace input_test::columns {

TEST(Columns, GapsStayAndAreCounted) {
  expect(read("y,a,b\n1,,2\n2,NA,nan\n3,?,#N/A\n4,5,null\n5,-,.\n"),
         "y: a b | 1: nan 2 | 2: nan nan | 3: nan nan | 4: 5 nan | 5: nan nan",
         {"8 missing values in 2 columns"});
  expect(read("y,a\n1,-999.0\n2,3\n3,nd\n", {.file = {.missing = {"-999", "nd"}}}),
         "y: a | 1: nan | 2: 3 | 3: nan");
  expect(read("y,a,b\n1,,2\n2,,3\n3,,4\n"), "y: a b | 1: 0 2 | 2: 0 3 | 3: 0 4",
         {"no values", "'a'"});
}

TEST(Columns, NamesAndDatesAreSetAside) {
  expect(read("name,y,seen,a,PatientID,visit_date\nAda,1,2021-03-04,2,1007,44259\n"
              "Bo,2,4 Mar 2021,3,1002,44260\n17,3,03/04/2021 10:15,4,1009,44260\n"),
         "y: a | 1: 2 | 2: 3 | 3: 4", {"'name' and 'PatientID'", "'seen' and 'visit_date'"});
  expect(read("X,y,a\n1,1,2\n2,2,3\n3,3,4\n4,4,4\n5,4,4\n"),
         "y: a | 1: 2 | 2: 3 | 3: 4 | 4: 4 | 4: 4");
  expect(read("y,id\n1,7\n2,8\n3,5\n", {.keep = {"id"}}), "y: id | 1: 7 | 2: 8 | 3: 5");
  expect(read("y,index,acid\n1,0.5,1\n2,8,2\n3,5,3\n"),
         "y: index acid | 1: 0.5 1 | 2: 8 2 | 3: 5 3");
  expect(read("y;a\n1,5;1.234.567\n2;2.345.678\n3;3.456.789\n"),
         "y: a | 1.5: 1234567 | 2: 2345678 | 3: 3456789");
  expect(read("y,id\n1,7\n2,8\n3,5\n"), "error", {"no feature columns"});
}

TEST(Columns, IgnoreTakesNamesPositionsAndRanges) {
  const std::string_view file = "y,a,b,c,\"d,e\",f\n1,2,3,4,5,6\n";
  expect(read(file, {.outcome = OutcomeKind::numeric}), "y: a b c d,e f | 1: 2 3 4 5 6");
  expect(read(file, {.ignore = {"A,3-4", "d,e"}}), "y: f | 1: 6");
  expect(read(file, {.ignore = {"3-9"}}), "error", {"--ignore", "1-6"});
}

TEST(Columns, WordsBecomeIndicators) {
  expect(read("y,sex,site,ok\n1,M,New "
              "York,TRUE\n2,f,Oslo,FALSE\n3,,new\u00a0york,TRUE\n4,F,Rome,TRUE\n"),
         "y: sex=M site=New York site=Oslo site=Rome ok | 1: 1 1 0 0 1 | 2: 0 0 1 0 0 | 3: nan 1 0 "
         "0 1 | 4: 0 0 0 1 1",
         {"indicator", "letter case"});
  expect(read("y,g\n1,AA\n2,Aa\n3,aa\n4,AA\n"),
         "y: g=AA g=Aa g=aa | 1: 1 0 0 | 2: 0 1 0 | 3: 0 0 1 | 4: 1 0 0");
  expect(read("y,g\n1,1\n2,10\n3,3a\n", {.categorical = {"g"}}),
         "y: g=1 g=10 g=3a | 1: 1 0 0 | 2: 0 1 0 | 3: 0 0 1");
  EXPECT_THAT(read("y,g\n1,left\n2,left\n3,left\n4,lfet\n").message,
              HasSubstr("line 5, column 2 ('g'): 'lfet'"));
}

TEST(Columns, AFaultyCellIsAnErrorAndNeverALevel) {
  for (const char* cell : {"1O", "inf", "-Infinity", "1e999", "<0.5", "1.2.3", "3-Jan", "yes", "5%",
                           "5 k", "1 2", "0x10"}) {
    SCOPED_TRACE(cell);
    expect(read("y,a\n1,0\n2," + std::string(cell) + "\n3,1\n4,0\n"), "error",
           {"line 3, column 2 ('a')", cell});
  }
  expect(read("y,a\n1,<0.1\n2,<0.1\n3,<0.1\n4,0.7\n"), "error", {"line 2, column 2"});
  expect(read("y,a\n1,5 kg\n2,7 lb\n3,5 kg\n"), "error", {"line 3, column 2", "unit"});
  expect(read("y,a\n1,5%\n2,7.5%\n3,5%\n"), "y: a | 1: 5 | 2: 7.5 | 3: 5", {"'5%' was read as 5"});
}

TEST(Columns, RepeatedNamesStayApart) {
  expect(read("y,a,a,a.1,\n1,2,3,4,5\n"), "y: a a.2 a.1 V5 | 1: 2 3 4 5", {"'a.2'"});
  expect(read("y,y,a\n1,2,3\n"), "error", {"position 1", "position 2"});
}

TEST(Names, AreFoundOrSuggested) {
  const std::vector<std::string> names{"Status", "age", "AGE", "2", "blood\u00a0type"};
  EXPECT_EQ(find_name(names, "status", ""), 0U);
  EXPECT_EQ(find_name(names, "AGE", ""), 2U);
  EXPECT_EQ(find_name(names, "blood type", ""), 4U);
  EXPECT_EQ(find_column(names, "2", ""), 3U);
  EXPECT_EQ(find_column(names, "1", ""), 0U);
  const auto fails = [&](const char* wanted, const char* phrase) {
    EXPECT_THAT([&] { find_column(names, wanted, "--without"); },
                testing::ThrowsMessage<InputError>(HasSubstr(phrase)));
  };
  fails("stauts", "did you mean 'Status'?");
  fails("Age", "could be 'age'");
  fails("6", "no column 6");
}

TEST(Names, ArePrintedSafely) {
  EXPECT_EQ(printable("a\x1b[31m\n\u00e9\xff\u2028"), "a\\x1b[31m\\n\u00e9\\xff\\u2028");
  EXPECT_EQ(printable("\u00e9\u00e9\u00e9", 2), "\u00e9\u00e9...");
  EXPECT_THAT(read("y,\x1b[2J\n1,2\n3,x\n4,5\n").message, HasSubstr("\\x1b[2J"));
}

}  // namespace input_test::columns
