#include "vertices/command.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "input/message.hpp"
#include "vertices/number.hpp"
#include "vertices/writer.hpp"

namespace equilasso::cli::vertices::command_test {

using nlohmann::json;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::ThrowsMessage;
using testing::UnorderedElementsAreArray;

struct Output {
  explicit Output(const std::string& file, VerticesOptions options = {}) {
    options.path = testing::TempDir() + std::to_string(getpid()) + "shape.ine";
    std::ofstream(options.path, std::ios::binary) << file;
    const std::shared_ptr<void> remover(nullptr, [&](void*) { std::remove(options.path.c_str()); });
    std::ostringstream out;
    std::ostringstream errors;
    run_vertices(options, out, errors);
    text = out.str();
    notices = errors.str();
  }

  std::vector<std::string> lines() const {
    std::vector<std::string> result;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) result.push_back(line);
    return result;
  }

  std::string text;
  std::string notices;
};

const std::string triangle = "begin\n3 3 integer\n0 1 0\n0 0 1\n1 -3 -2\nend\n";

void expect_triangle(const std::string& file) {
  EXPECT_THAT(Output(file).lines(),
              UnorderedElementsAreArray({"V-representation", "begin", "3 3 rational", " 1 0 0",
                                         " 1 1/3 0", " 1 0 1/2", "end", "*Totals: vertices=3"}))
      << file;
}

TEST(VerticesCommand, ReadsEverySpellingOfAPolytope) {
  expect_triangle(triangle);
  expect_triangle("name\n* note\n# note\nH-representation\n\n" + triangle + "printcobasis\n");
  expect_triangle(
      "\xef\xbb\xbf"
      "BEGIN\r\n3 3 Real\r\n0 .5 0 # x\r\n0 0 1e-3\r\n1D0 -3. -2\r\nEnd");
  expect_triangle(
      "begin\n***** 3 rational\n0 1/7 0\t0 0 +1\n1/6\n-1/2 \xe2\x88\x92"
      "1/3\nend\n");
  expect_triangle("nonnegative\nbegin\n1 3 integer\n1 -3 -2\nend\n");
  const std::string zeros(400, '0');
  expect_triangle("nonnegative\nbegin\n1 3 rational\n1 -3" + zeros + "3/1" + zeros + "1 -2\nend\n");
  std::string wide = "\xff\xfe";
  for (const char c : triangle) wide += {c, '\0'};
  expect_triangle(wide);
}

TEST(VerticesCommand, LinearityCountsBeforeOrAfterTheRows) {
  for (const std::string& file : {"linearity 1 3\n" + triangle, triangle + "equality 1 3\n"}) {
    EXPECT_THAT(Output(file).lines(), IsSupersetOf({"2 3 rational", " 1 1/3 0", " 1 0 1/2"}));
  }
}

TEST(VerticesCommand, OtherNumbersBecomeDecimalFractions) {
  EXPECT_THAT(Output("begin\n2 2 real\n0.012345678912 1\n1.5e20 -1\nend\n").lines(),
              testing::Contains(testing::ContainsRegex("^ 1 1(5000|4999)[0-9]{16}$")));
  EXPECT_THAT(Output("begin\n2 2 real\n0.012345678912 1\n1 -1\nend\n").lines(),
              testing::Contains(testing::ContainsRegex("^ 1 -1234567891[0-9]+/10+$")));
}

TEST(VerticesCommand, JsonSaysWhetherTheListIsWhole) {
  const json all = json::parse(Output(triangle, {.json = true, .timings = true}).text);
  EXPECT_EQ(all["count"], 3);
  EXPECT_EQ(all["complete"], true);
  EXPECT_GT(all["seconds"]["compute"], 0);
  EXPECT_THAT(all["vertices"].get<std::vector<std::vector<double>>>(),
              testing::Contains(std::vector{1.0 / 3, 0.0}));
  const Output cut(triangle, {.json = true, .max_vertices = 2});
  EXPECT_EQ(json::parse(cut.text)["complete"], false);
  EXPECT_EQ(json::parse(cut.text)["vertices"].size(), 2);
  EXPECT_THAT(cut.notices, HasSubstr("--max-vertices 2"));
  EXPECT_EQ(json::parse(Output("begin\n2 2 integer\n-2 1\n1 -1\nend", {.json = true}).text),
            json::parse(R"({"format":1,"count":0,"vertices":[],"complete":true,"reliable":true})"));
}

TEST(VerticesCommand, RowsThatOnlyNearlyMeetAreReported) {
  const std::string square = "nonnegative\nbegin\n3 3 real\n0.123456789 -1 0\n1 0 -1\n";
  EXPECT_EQ(Output(square + "1.123456789 -1 -1\nend").notices, "");
  const Output cut(square + "1.123456788999999999999999 -1 -1\nend", {.json = true});
  EXPECT_THAT(cut.notices, HasSubstr("rows 1 2 3"));
  EXPECT_EQ(json::parse(cut.text)["reliable"], false);
}

TEST(VerticesCommand, RowsBeyondTheAnnouncedAreIgnoredAsByLrs) {
  const std::string segment = "begin\n2 2 real\n1 1\n1 -1\n";
  const Output surplus(segment + "0 1\nend");
  EXPECT_EQ(surplus.text, Output(segment + "end").text);
  EXPECT_THAT(surplus.notices, HasSubstr("line 5: ignored 1 row"));
}

TEST(VerticesCommand, ASlabTooThinForDoublesKeepsBothItsSides) {
  // In the unit square, 10^k (x + y) lies between 10^k and 10^k + 1.
  for (const std::size_t k : {15, 25, 60}) {
    const std::string power = "1" + std::string(k, '0');
    const std::string next = "1" + std::string(k - 1, '0') + "1";
    std::ostringstream file;
    file << "nonnegative\nbegin\n4 3 integer\n1 -1 0\n1 0 -1\n";
    file << '-' << power << ' ' << power << ' ' << power << '\n';
    file << next << " -" << power << " -" << power << "\nend\n";
    const Output output(file.str());
    EXPECT_THAT(output.lines(),
                UnorderedElementsAreArray(std::vector<std::string>{
                    "V-representation", "begin", "4 3 rational", " 1 1 0", " 1 0 1",
                    " 1 1 1/" + power, " 1 1/" + power + " 1", "end", "*Totals: vertices=4"}));
    EXPECT_EQ(output.notices, "");
    const json cut = json::parse(Output(file.str(), {.json = true, .max_vertices = 3}).text);
    EXPECT_EQ(cut["vertices"].size(), 3);
    EXPECT_EQ(cut["complete"], false);
    EXPECT_EQ(cut["reliable"], true);
  }
}

TEST(VerticesCommand, EmptyAndUnboundedAreJudgedOnTheWrittenNumbers) {
  const std::string power = "1" + std::string(30, '0');
  const std::string less(30, '9');
  EXPECT_THAT(Output("begin\n2 2 rational\n-1 1\n" + less + "/" + power + " -1\nend").text,
              HasSubstr("vertices=0\n"));
  // A strip that is open in y, and misses being feasible in x by 1e-15.
  EXPECT_THAT(
      Output("begin\n3 3 integer\n-1 1 0\n0 0 1\n999999999999999 -1000000000000000 0\nend").text,
      HasSubstr("vertices=0\n"));
  const Output wedge("begin\n3 3 rational\n0 1 0\n0 -1 1\n1 " + less + "/" + power + " -1\nend");
  EXPECT_THAT(wedge.lines(), testing::Contains(" 1 " + power + " " + power));
}

TEST(VerticesCommand, ErrorsNameTheFileAndLine) {
  const std::pair<std::string, const char*> cases[] = {
      {"", "shape.ine"},
      {"1,2\n", "shape.ine: not an .ine file"},
      {"V-representation\n" + triangle, "shape.ine, line 1: this is a V-rep"},
      {"begin\n3 3\n", "line 2: after 'begin'"},
      {"begin\n0 99999999 real\nend", "line 2: the columns"},
      {"begin\n99999999999 2 real\n1 1\nend", "line 4: found 1 row"},
      {"begin\n1 2 real\n1 1\n1 -1 0\nend", "line 4: expected 'end'"},
      {triangle + "hull\n", "this is a V-rep"},
      {"begin\n2 3 real\n1 1\n1 -1 0 0\nend", "line 3: expected rows of 3"},
      {"begin\n2 2 real\n1 1\n1 -1\n", "line 4: the file stops"},
      {"begin\n1 2 real\n1 0,5\nend", "line 3: '0,5' is not a number"},
      {"begin\n1 2 real\n1 1/0\nend", "line 3: '1/0' is not a number"},
      {"begin\n1 2 real\n1 1e-999\nend", "line 3: '1e-999' is outside"},
      {"linearity 1 4\n" + triangle, "line 1: there is no row 4"},
      {"linearity 2 1\n" + triangle, "line 1: 'linearity' announces 2 rows but lists 1"},
      {triangle + triangle, "line 7: a second polytope"},
      {"begin\n1 2 real\n1 1\nend", "shape.ine: the polytope is unbounded"},
  };
  for (const auto& pair : cases) {
    EXPECT_THAT([&] { Output{pair.first}; }, ThrowsMessage<InputError>(HasSubstr(pair.second)));
  }
}

TEST(VerticesCommand, ResiduesAreThoseOfTheExactNumbers) {
  const auto residue = [](const char* text) { return parse_number(text)->residue; };
  EXPECT_TRUE(residue("0.1") + residue("2e-1") == residue("-30/-100"));
  EXPECT_TRUE(residue("100000000000000000000000001") - residue("1e26") == Residue(1));
  EXPECT_FALSE(residue("0.33333333333333333333333") == residue("1/3"));
}

TEST(VerticesCommand, ListsTooLongToHoldAreStreamed) {
  const auto write = [](bool as_json) {
    std::ostringstream out;
    const Execution execution;
    Writer writer(out, as_json, 1, execution, 1);
    for (const double x : {0.125, -20.0, 3.0}) writer.add({{x}, {0}});
    writer.finish({}, {});
    return out.str();
  };
  EXPECT_THAT(write(false), HasSubstr("***** 2 rational\n 1 125/1000\n 1 -20\n 1 3\nend\n"));
  EXPECT_EQ(json::parse(write(true))["count"], 3);
  EXPECT_EQ(json::parse(write(true))["vertices"], json::parse("[[0.125], [-20], [3]]"));
}

}  // namespace equilasso::cli::vertices::command_test
