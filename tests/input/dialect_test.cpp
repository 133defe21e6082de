#include <cstdio>

#include "support.hpp"

namespace input_test::dialects {

constexpr std::string_view plain = "y,a,b\n1.5,2,-3\n4,0.25,6\n7,8,1234.5\n";
constexpr std::string_view clean = "y: a b | 1.5: 2 -3 | 4: 0.25 6 | 7: 8 1234.5";

std::string utf16(std::u16string_view text, bool little_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(little_endian ? unit & 0xff : unit >> 8);
    bytes += static_cast<char>(little_endian ? unit >> 8 : unit & 0xff);
  }
  return bytes;
}

TEST(Dialects, AllGiveTheCleanTable) {
  for (const char* file : {
           "y,a,b\r\n1.5,2,-3\r\n4,0.25,6\r\n7,8,1234.5",
           "y,a,b\r1.5,2,-3\r4,0.25,6\r7,8,1234.5\r",
           "y,a,b\r\r\n1.5,2,-3\r\r\n4,0.25,6\n7,8,1234.5\r\n\x1a",
           "\ufeffy,a,b\n1.5,2,-3\n4,.25,6\n7,+8,1.2345E+03\n",
           "y;a;b\n1,5;2;-3\n4;,25;6\n7;8;1234,5\n",
           "y;a;b\n1,5;2;\u22123\n4;0,25;6\n7;8;1.234,5\n",
           "y;a;b\n1,5;2;-3\n4;0,25;6\n7;8;1\u202f234,5\n",
           "y;a;b\n1.5;2;-3\n4;0.25;6\n7;8;1'234.5\n",
           "sep=;\ny;a;b\n1.5;2;-3\n4;0.25;6\n7;8;1234.5\n",
           "y\ta\tb\n1,5\t2\t-3\n4\t0,25\t6\n7\t8\t1234,5\n",
           "y a b\n1,5 2 -3\n4 0,25 6\n7 8 1234,5\n",
           "  y     a\t   b \n1.5     2     -3\n  4  0.25      6\n  7     8 1234.5  \n",
           "y , a , b\n 1.5 , 2 ,-3 \n4,\t0.25, 6\n7,8\u00a0,\uff11234.5\n",
           "y,a,b,\n1.5,2,-3,\n4,0.25,6,\n7,8,1234.5,\n",
           "y,a,b\n1.5,2,-3,\n4,0.25,6,\n7,8,1234.5,\n",
           "y,a,b,,\n1.5,2,-3\n4,0.25,6\n7,8,1234.5\n",
           "\n\ny,a,b\n\n1.5,2,-3\n,,\n4,0.25,6\n  \n7,8,1234.5\n,,\n\n",
           ",,,\n,y,a,b\n,1.5,2,-3\n,4,0.25,6\n,7,8,1234.5\n",
           "\"y\",\"a\",\"b\"\n\"1.5\",\"2\",\"-3\"\n4,\"0.25\",6\n7,8,\"1,234.5\"\n",
           "y,a,b\n\"1,5\",2,-3\n4,\"0,25\",6\n7,8,\"1234,5\"\n",
           "y,a,b\n1.5,2,($3.00)\n4,0.25,$6.00\n7,8,\"$1,234.50\"\n",
           "Study 7, second visit\nExported 2021-03-04\n\ny,a,b\n1.5,2,-3\n4,0.25,6\n7,8,1234.5\n",
           "Table 1,,\n,,\ny,a,b\n1.5,2,-3\n4,0.25,6\n7,8,1234.5\nSource: survey,,\n",
           "# made, by, hand\ny,a,b\n1.5,2,-3\n# checked\n4,0.25,6\n7,8,1234.5\n",
           "# y a b\n1.5 2 -3\n4 0.25 6\n7 8 1234.5\n",
           "#y,a,b\n1.5,2,-3\n4,0.25,6\n7,8,1234.5\n",
           "y,a,b\n1.5,2,-3\ny,a,b\n4,0.25,6\n7,8,1234.5\n",
           "| y | a | b |\n|---|---|---|\n| 1.5 | 2 | -3 |\n| 4 | 0.25 | 6 |\n| 7 | 8 | 1234.5 |\n",
           "\"y\" \"a\" \"b\"\n\"1\" 1.5 2 -3\n\"2\" 4 0.25 6\n\"3\" 7 8 1234.5\n",
           "y\ta\tb\ns1\t1.5\t2\t-3\ns2\t4\t0.25\t6\ns3\t7\t8\t1234.5\n",
           "\"\";\"y\";\"a\";\"b\"\n\"1\";1,5;2;-3\n\"2\";4;0,25;6\n\"3\";7;8;1234,5\n",
           ",y,a,b\n0,1.5,2,-3\n1,4,0.25,6\n2,7,8,1234.5\n",
           ",,y,a,b\n,9,1.5,2,-3\n,4,4,0.25,6\n,6,7,8,1234.5\n",
           ",Unnamed: 0,y,a,b\n0,0,1.5,2,-3\n1,1,4,0.25,6\n2,2,7,8,1234.5\n",
           "who,y,a,b\n\"Doe, J\",1.5,2,-3\n\"two\nlines\",4,0.25,6\n\"5\"\" tall\",7,8,1234.5\n",
           "who,y,a,b\nAda,1.5,2,-3\nBo,4,0.25,6\nMax,7,8,1234.5\n",
           "who,y,a,b\nA,1.5,2,-3\nB,4,0.25,6\nC,7,8,1234.5\nTotal,12.5,10.25,1237.5\n",
           "who,y,a,b\nA,1.5,2,-3\nB,4,0.25,6\nC,7,8,1234.5\nMean,4.17,3.42,412.5\nSD,3,4,712\n",
       }) {
    SCOPED_TRACE(file);
    expect(read(file), clean);
  }
}

TEST(Dialects, APlainFileHasNoNotice) { EXPECT_EQ(read(plain).message, ""); }

TEST(Dialects, SkippedLinesAreTold) {
  expect(read("My study\ny,a\n1,2\n3,4\n5,6\nend of data\n"), "y: a | 1: 2 | 3: 4 | 5: 6",
         {"starts on line 2", "line 6: skipped"});
}

TEST(Dialects, Encodings) {
  const std::string_view table = "y: gr\u00f6\u00dfe\u20ac | 1: 2 | 3: 4 | 5: 6";
  const std::u16string_view text = u"\ufeffy\tgr\u00f6\u00dfe\u20ac\r\n1\t2\r\n3\t4\r\n5\t6\r\n";
  for (const bool little_endian : {true, false}) {
    expect(read(utf16(text, little_endian)), table);
    expect(read(gzip(utf16(text.substr(1), little_endian))), table);
  }
  expect(read(utf16(text, true) + "x"), "error", {"UTF-16LE", "--encoding"});
  expect(read("y,gr\xf6\xdf\x65\x80\n1,2\n3,4\n5,6\n"), table, {"Windows-1252"});
  expect(read("y,gr\u00f6\u00dfe\x80\n1,2\n3,4\n5,6\n"), table);
  expect(read("y,\xb3\n1,2\n3,4\n5,6\n", {.file = {.encoding = "latin2"}}),
         "y: \u0142 | 1: 2 | 3: 4 | 5: 6");
  expect(read(plain, {.file = {.encoding = "runic"}}), "error", {"--encoding"});
}

TEST(Dialects, TheLastLetterSurvivesWithNoFinalNewline) {
  // In Windows-1258 an accent may follow any letter, so a decoder waits for the next byte.
  expect(read("a,y\n1,no\n2,yes\n3,no", {.file = {.encoding = "windows-1258"}}),
         "y: a | 0: 1 | 1: 2 | 0: 3");
}

TEST(Dialects, ShiftJisIsReadAsWindowsWritesIt) {
  expect(read("y,\x87\x40~\\\n1,2\n3,4\n5,6\n", {.file = {.encoding = "shift-jis"}}),
         "y: \u2460~\\ | 1: 2 | 3: 4 | 5: 6");
}

TEST(Dialects, Gzip) {
  const std::string packed = gzip(std::string(plain));
  expect(read(packed), clean);
  expect(read(gzip(std::string(plain.substr(0, 9))) + gzip(std::string(plain.substr(9)))), clean);
  expect(read(packed.substr(0, packed.size() - 5)), "error", {"cut short"});
  std::string damaged = packed;
  damaged[damaged.size() - 6] ^= 1;
  expect(read(damaged), "error", {"damaged"});
}

TEST(Dialects, StandardInput) {
  const TemporaryFile file(plain);
  ASSERT_NE(std::freopen(file.path().c_str(), "rb", stdin), nullptr);
  EXPECT_EQ(as_text(read_dataset({.path = "-", .target = "y"})), clean);
}

TEST(Dialects, HeadersOfNumbersOrNone) {
  expect(read("1.5,2,-3\n4,0.25,6\n7,8,9\n", {.target = "1"}),
         "V1: V2 V3 | 1.5: 2 -3 | 4: 0.25 6 | 7: 8 9");
  expect(read("5,NA,\n4,2,\n7,8,\n", {.target = "last"}), "V2: V1 | 0: 4 | 1: 7");
  expect(read(",0,1\n0,5,6\n1,7,8\n2,9,3\n", {.target = "0"}), "0: 1 | 5: 6 | 7: 8 | 9: 3",
         {"--header no"});
  expect(read("y,400,402\n1,5,6\n2,7,8\n3,9,3\n"), "y: 400 402 | 1: 5 6 | 2: 7 8 | 3: 9 3");
  expect(read("class,400,402\nu,5,6\nv,7,8\nu,9,3\n", {.target = "class"}),
         "class: 400 402 | 0: 5 6 | 1: 7 8 | 0: 9 3");
  expect(read("9,3\n1,2\n3,4\n5,6\n", {.target = "9", .file = {.header = true}}),
         "9: 3 | 1: 2 | 3: 4 | 5: 6");
  expect(read("1,2\n3,4\n5,6\n"), "error", {"--header"});
}

TEST(Dialects, WhatIsAmbiguousNamesThePlaceAndTheOption) {
  const std::string_view points = "y;a\n1;1.250\n2;2.000\n3;17\n";
  expect(read(points), "error", {"line 2", "1.250", "--decimal"});
  expect(read(points, {.file = {.decimal = "comma"}}), "y: a | 1: 1250 | 2: 2000 | 3: 17");
  expect(read(points, {.file = {.decimal = "point"}}), "y: a | 1: 1.25 | 2: 2 | 3: 17");
  expect(read("y\ta\n1\t1,250\n2\t3\n3\t4\n"), "error", {"line 2, column 2", "--decimal"});
  expect(read("y;a\n1;0,5\n2;0,7\n3;0.25\n"), "error", {"line 4, column 2", "--decimal"});
  expect(read("1,2O,3\n4,5,6\n7,8,9\n", {.target = "1"}), "error", {"line 1", "--header"});
  expect(read("m,about 3,1\nm,5,6\nf,8,9\n", {.target = "3"}), "error", {"line 1", "--header"});
  expect(read("y,a\n1,2\n3,4,5\n6,7\n8,9\n"), "error", {"line 3 has 3 fields", "--separator"});
  expect(read("y,a\n1,\"2\n3,4\n5,6\n"), "error", {"line 2", "quote"});
  expect(read("y,a\n1.5,2,3\n4.5,5,6\n"), "error", {"line 1 has one field fewer"});

  expect(read("y a b\n1 2 3\n4  6\n7 8 9\n"), "error",
         {"line 3", "a missing value must be written"});

  const std::string_view ragged = "y,a,b\n1,2,3\n4,5\n7,8,9\n";
  expect(read(ragged), "error", {"line 3 has 2 fields", "--pad-rows"});
  expect(read(ragged, {.file = {.pad_rows = true}}), "y: a b | 1: 2 3 | 4: 5 nan | 7: 8 9");
}

TEST(Dialects, TheDecimalMarkMayShowLate) {
  const std::string top = "y\ta\n" + repeated("1\t2\n", 300);
  EXPECT_THAT(read(top + "3\t2,5\n4\t5\n").table, testing::EndsWith("| 3: 2.5 | 4: 5"));
  expect(read(top + "3\t1.000\n4\t2,5\n"), "error", {"line 302", "--decimal"});
}

TEST(Dialects, OptionsOverruleDetection) {
  expect(read("1:2\ny:a\n1:2\n;x\n3:4\n5:6\n",
              {.file = {.separator = ":", .skip_lines = 1, .comment = ";"}}),
         "y: a | 1: 2 | 3: 4 | 5: 6");
}

TEST(Dialects, OtherFormatsAreNamed) {
  using namespace std::string_literals;
  expect(read("PK\x03\x04\x14\0"s), "error", {"Excel", "CSV"});
  expect(read("\xd0\xcf\x11\xe0\xa1\xb1"), "error", {"Excel", "CSV"});
  expect(read("PAR1\x15\x04"), "error", {"Parquet", "read_parquet"});
  expect(read("\x89HDF\r\n\x1a\n"), "error", {"HDF5", "to_csv"});
  expect(read(gzip("RDX3\nX\n\0\0\0\3"s)), "error", {"R data", "load("});
  expect(read(gzip("X\n\0\0\0\3"s)), "error", {"R data", "readRDS"});
  expect(read("y,a\n1,\0\n"s), "error", {"line 2", "zero byte"});
  expect(read(""), "error", {"empty"});
  expect(read("y,a\n"), "error", {"no rows"});
  EXPECT_THROW(read_dataset({.path = "no/such/file", .target = "y"}), InputError);
}

}  // namespace input_test::dialects
