#include "input/lists.hpp"
#include "support.hpp"
#include "workbook.hpp"

#ifdef EQUILASSO_READS_XLSX
namespace input_test::workbooks {

/// Each cell is a number, XML that starts with <, or an inline string.
std::string row(std::initializer_list<std::string> cells) {
  std::string xml = "<row>";
  for (const std::string& cell : cells) {
    if (cell.starts_with('<')) {
      xml += cell;
    } else if (cell.find_first_not_of("0123456789.-E") == cell.npos) {
      xml.append("<c><v>").append(cell).append("</v></c>");
    } else {
      xml.append("<c t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
    }
  }
  return xml + "</row>";
}

std::string one_sheet(const std::string& rows) {
  return TestWorkbook{.sheets = {{"name='Data'", rows}}}.bytes();
}

std::string small_sheet() {
  return row({"y", "a"}) + row({"1", "2"}) + row({"3", "4"}) + row({"5", "6"});
}

TEST(Xlsx, EveryKindOfCell) {
  const TestWorkbook book{
      .sheets = {{"name='Data'",
                  row({"<c t='s'><v>0</v></c>", "<c t='s'><v>1</v></c>", "ok", "a\"b\nc"}) +
                      row({"4.7400000000000002", "<c><f>A2*2</f><v>9.48</v></c>",
                           "<c t='b'><v>1</v></c>", "1E-3"}) +
                      row({"2", "<c t='e'><v>#SPILL!</v></c>", "<c t='b'><v>0</v></c>",
                           "<c t='str'><f>x</f><v>7,5</v></c>"}) +
                      row({"3", "<c r='C4' t='b'><v>1</v></c>"})}},
      .strings =
          "<si><t>y</t></si><si><r><t>x_x005F_</t></r><r><t>&amp;1</t></r>"
          "<rPh><t>no</t></rPh></si>"};
  expect(read(book.bytes()),
         "y: x_&1 ok a\"b c | 4.74: 9.48 1 0.001 | 2: nan 0 7.5 | 3: nan 1 nan");
}

TEST(Xlsx, ATitleAMarginAndANote) {
  const auto at = [](const char* column, const std::string& text) {
    return std::string("<c r='") + column + "' t='str'><v>" + text + "</v></c>";
  };
  const std::string rows = row({at("B", "Table 1")}) + "<row r='3'/>" +
                           row({at("B", "id"), "y", "a"}) + row({at("B", "s1"), "1", "2"}) +
                           row({at("B", "s2"), "3", "4"}) + row({at("B", "s3"), "5", "6"}) +
                           row({at("B", "Source: us")});
  const Reading reading = read(one_sheet(rows));
  expect(reading, "y: a | 1: 2 | 3: 4 | 5: 6",
         {"starts on line 4", "'Table 1'", "line 8: skipped"});
  EXPECT_THAT(reading.data.place(0), testing::EndsWith("sheet 'Data', line 5"));
}

TEST(Xlsx, DatesAreToldByTheirFormat) {
  const auto styled = [](int style, const char* value) {
    return "<c s='" + std::to_string(style) + "'><v>" + value + "</v></c>";
  };
  TestWorkbook book{
      .sheets = {{"name='Data'",
                  row({"y", "seen", "at", "dose"}) +
                      row({"1", styled(1, "44259"), styled(2, "0.5"), styled(3, "2")}) +
                      row({"2", styled(1, "59"), styled(2, "1.25"), styled(3, "7")}) +
                      row({"4", styled(1, "61"), styled(2, "0.75"), styled(3, "5")})}},
      .styles =
          "<numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/>"
          "<numFmt numFmtId='165' formatCode='[Red]\"day \"0\\m'/></numFmts>"
          "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
          "<xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>"};
  expect(read(book.bytes()), "y: dose | 1: 2 | 2: 7 | 4: 5", {"dates or times: 'seen' and 'at'"});
  const InputOptions as_levels{.categorical = {"seen"}};
  EXPECT_THAT(read(book.bytes(), as_levels).table,
              HasSubstr("seen=1900-02-28 seen=1900-03-01 seen=2021-03-04"));
  book.settings = "<workbookPr date1904='1'/>";
  EXPECT_THAT(read(book.bytes(), as_levels).table, HasSubstr("seen=2025-03-05"));
}

TEST(Xlsx, TheFirstSheetWithDataOrTheOneAskedFor) {
  const std::string other = row({"y", "b"}) + row({"7", "1"}) + row({"8", "2"}) + row({"9", "4"});
  const std::string book = TestWorkbook{.sheets = {{"name='Notes'", row({"About", "this study"})},
                                                   {"name='Old' state='hidden'", other},
                                                   {"name='Data'", small_sheet()}}}
                               .bytes();
  expect(read(book), "y: a | 1: 2 | 3: 4 | 5: 6", {"sheet 'Data' was read", "--sheet"});
  for (const char* sheet : {"old", "2"}) {
    expect(read(book, {.file = {.sheet = sheet}}), "y: b | 7: 1 | 8: 2 | 9: 4");
  }
  expect(read(book, {.file = {.sheet = "Dat"}}), "error", {"did you mean 'Data'"});
  expect(read("c\n1\n2\n3\n", {.target = "y", .target_sheet = "Old"}, book),
         "y: c | 7: 1 | 8: 2 | 9: 3");
  expect(read("y,a\n1,2\n", {.file = {.sheet = "1"}}), "error", {"no sheets"});
}

TEST(Xlsx, HoldsAListToo) {
  const TemporaryFile file(one_sheet(row({"name", "cost"}) + row({"a", "2.5"})));
  Notices notices;
  EXPECT_EQ(read_named_values(file.path(), notices).at(0).value, 2.5);
}

TEST(Xlsx, FormulasThatWereNeverComputed) {
  expect(read(one_sheet(small_sheet() + row({"7", "<c><f>B4+1</f><v/></c>"}))),
         "y: a | 1: 2 | 3: 4 | 5: 6 | 7: nan", {"warning: ", "not stored", "row 5"});
  TestWorkbook book{
      .sheets = {{"name='Data'", small_sheet() + row({"7", "<c><f>1</f><v>0</v></c>"})}}};
  EXPECT_EQ(read(book.bytes()).message, "");
  book.settings = "<calcPr fullCalcOnLoad='1'/>";
  EXPECT_THAT(read(book.bytes()).message, HasSubstr("read as 0"));
}

TEST(Xlsx, DamageAndSizeAreRefused) {
  std::string book = one_sheet(small_sheet());
  expect(read(book.substr(0, book.size() - 30)), "error", {"cut short"});
  expect(read(one_sheet("<row>")), "error", {"damaged"});
  expect(read(one_sheet(row({"<c t='s'><v>5</v></c>"}))), "error", {"not there"});
  expect(read(one_sheet(small_sheet() + "<row r='2'/>")), "error", {"out of order"});
  expect(read(one_sheet(repeated("<a>", 300))), "error", {"nested"});
  expect(read(zip_archive({{"_rels/.rels", "<!DOCTYPE a [<!ENTITY b 'c'>]><a/>"}})), "error",
         {"document type"});
  expect(read(zip_archive({{"a.csv", "y,a\n"}})), "error", {"zip archive", "unzip"});
  expect(read(book, {.limits = {.cells = 5}}), "error", {"--max-cells"});
  const TestWorkbook repeats{
      .sheets = {{"name='Data'", repeated(row({"<c t='s'><v>0</v></c>"}), 50)}},
      .strings = "<si><t>" + repeated("x", 1000) + "</t></si>"};
  expect(read(repeats.bytes(), {.limits = {.bytes = 10'000}}), "error", {"--max-bytes"});
  book[book.find("<v>4</v>") + 3] = '9';
  expect(read(book), "error", {"damaged"});
}

}  // namespace input_test::workbooks
#endif
