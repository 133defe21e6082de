#include "support.hpp"

namespace input_test::outcomes {

using testing::ElementsAre;

std::vector<double> values(const std::optional<Eigen::VectorXd>& vector) {
  return vector ? std::vector<double>(vector->begin(), vector->end()) : std::vector<double>{};
}

TEST(Outcome, ByNameOrPosition) {
  for (const char* target : {"Status", "STATUS", "2", "last"}) {
    expect(read("a,Status\n1,2\n3,4\n5,7\n", {.target = target}), "Status: a | 2: 1 | 4: 3 | 7: 5");
  }
  expect(read("a,Status\n1,2\n", {.target = "statsu"}), "error",
         {"--target", "did you mean 'Status'"});
}

TEST(Outcome, TwoValuesAreClasses) {
  using Pair = std::pair<std::string, std::string>;
  for (const auto& [no, yes] : std::vector<Pair>{{"-1", "1"},
                                                 {"1", "2"},
                                                 {"FALSE", "TRUE"},
                                                 {"control", "case"},
                                                 {"normal", "cancer"},
                                                 {"a", "B"},
                                                 {"-", "+"}}) {
    const Reading reading =
        read(equilasso::cli::reading::sentence({"y,a\n", yes, ",1\n", no, ",2\n", yes, ",3\n"}));
    expect(reading, "y: a | 1: 1 | 0: 2 | 1: 3", {"positive class"});
    EXPECT_EQ(reading.data.classes.value_or(ClassLabels{}).positive, yes);
    EXPECT_EQ(reading.data.classes.value_or(ClassLabels{}).negative, no);
  }
  expect(read("y,a\n1.0,1\n2.0,2\n", {.positive = "1.0"}), "y: a | 1: 1 | 0: 2");
  expect(read("y,a\nYes,1\nno,2\nyes,3\nNO,4\n"), "y: a | 1: 1 | 0: 2 | 1: 3 | 0: 4");
  const Reading numeric = read("y,a\n1,1\n2,2\n", {.outcome = OutcomeKind::numeric});
  expect(numeric, "y: a | 1: 1 | 2: 2");
  EXPECT_FALSE(numeric.data.classes);
}

TEST(Outcome, ThreeWordsAreSeveralClasses) {
  const auto words = read("y,a\nred,1\nblue,2\ngreen,3\nred,4\nblue,5\ngreen,6\n");
  expect(words, "y: a | 2: 1 | 0: 2 | 1: 3 | 2: 4 | 0: 5 | 1: 6",
         {"3 classes", "'green' (2 rows)"});
  EXPECT_EQ(words.data.class_names, (std::vector<std::string>{"blue", "green", "red"}));
  const std::string_view numbers = "y,a\n10,1\n2,2\n7,3\n10,4\n2,5\n7,6\n";
  EXPECT_TRUE(read(numbers).data.class_names.empty());
  EXPECT_EQ(read(numbers, {.outcome = OutcomeKind::several_classes}).data.class_names,
            (std::vector<std::string>{"2", "7", "10"}));
}

TEST(Outcome, AThirdWordInOneRowMayBeAMistake) {
  const std::string_view file = "y,a\nred,1\nblue,2\ngreen,3\nred,4\nblue,5\n";
  expect(read(file), "error", {"line 4", "'green'", "--positive"});
  expect(read(file, {.positive = "Red"}), "y: a | 1: 1 | 0: 2 | 0: 3 | 1: 4 | 0: 5",
         {"all others"});
  expect(read(file, {.positive = "gren"}), "error", {"did you mean 'green'"});
  expect(read("y,a\n1,1\n2,2\n3,3\n", {.outcome = OutcomeKind::classes}), "error", {"--positive"});
  expect(read("y,a\n1,1\n2,2\nl,3\n", {.positive = "1"}), "error", {"line 4"});
  expect(read("y,a\nred,1\nred,2\n"), "error", {"two classes"});
}

TEST(Outcome, RowsWithoutOneAreDropped) {
  const Reading reading = read("y,a\n1,1\n,2\n\n3,3\nNA,4\n5,5\n");
  expect(reading, "y: a | 1: 1 | 3: 3 | 5: 5", {"dropped 2 rows", "line 3"});
  EXPECT_THAT(reading.data.lines, ElementsAre(2, 5, 7));
  expect(read("y,a\n,1\n,2\n"), "error", {"no other row has an outcome"});
}

TEST(Outcome, Survival) {
  using Pair = std::pair<std::string, std::string>;
  for (const auto& [no, yes] : std::vector<Pair>{
           {"0", "1"}, {"1", "2"}, {"F", "T"}, {"living", "dead"}, {"0:LIVING", "1:DECEASED"}}) {
    const Reading reading =
        read(equilasso::cli::reading::sentence({"y,e,a\n5,", yes, ",1\n9,", no, ",2\n9,,3\n"}),
             {.event = "e"});
    expect(reading, "y: a | 5: 1 | 9: 2");
    EXPECT_THAT(values(reading.data.event), ElementsAre(1, 0));
    EXPECT_FALSE(reading.data.classes);
  }
  const std::string_view three = "y,e,a\n5,0,1\n6,2,2\n7,1,3\n8,0,4\n9,1,5\n";
  expect(read(three, {.event = "e"}), "error", {"line 3, column 2", "3 values", "--event-value"});
  EXPECT_THAT(values(read(three, {.event = "e", .event_value = "2"}).data.event),
              ElementsAre(0, 1, 0, 0, 0));
  expect(read("y,e,a\n5,u,1\n6,v,2\n", {.event = "e"}), "error", {"--event-value"});
  expect(read("y,e,a\n5,0,1\n6,0,2\n", {.event = "e"}), "error", {"no events"});
  expect(read("y,e,a\n5,0,1\n\n-6,1,2\n", {.event = "e"}), "error",
         {"line 4", "time cannot be negative"});
  expect(read(three, {.event = "y"}), "error", {"another part"});
}

TEST(Outcome, CountsOffsetsWeightsAndFolds) {
  const InputOptions options{
      .offset = "o", .weights = "w", .fold_column = "f", .outcome = OutcomeKind::counts};
  const Reading reading = read("y,o,w,f,a\n0,-1,2,10,1\n3,0.5,0,9,2\n", options);
  expect(reading, "y: a | 0: 1 | 3: 2");
  EXPECT_THAT(values(reading.data.offset), ElementsAre(-1, 0.5));
  EXPECT_THAT(values(reading.data.weights), ElementsAre(2, 0));
  EXPECT_THAT(reading.data.folds, ElementsAre(1, 0));
  EXPECT_THAT(reading.data.fold_labels, ElementsAre("9", "10"));
  const std::string top = "y,o,w,f,a\n0,1,0,1,1\n";
  expect(read(top + "-3,1,1,2,2\n", options), "error", {"line 3", "count cannot be negative"});
  expect(read(top + "3,,1,2,2\n", options), "error", {"line 3, column 2", "missing"});
  expect(read(top + "3,1,-1,2,2\n", options), "error", {"line 3, column 3", "negative"});
  expect(read(top + "3,1,0,2,2\n", options), "error", {"every weight is 0"});
  expect(read(top + "3,1,1,,2\n", options), "error", {"line 3, column 4", "missing"});
}

TEST(TargetFile, IsMatchedByName) {
  const std::string_view data = "sample,a\ns1,1\ns2,2\ns3,3\ns4,4\n";
  const Reading reading = read(data, {}, "name;y\ns3;30\ns9;90\ns1;10\ns2;20\n");
  expect(reading, "y: a | 10: 1 | 20: 2 | 30: 3", {"3 samples matched", "'s4'"});
  EXPECT_THAT(reading.data.lines, ElementsAre(4, 5, 2));
  const std::string_view sorted = "y: a | 10: 1 | 20: 2 | 30: 3";
  expect(read(",who,a\n0,p,1\n1,q,2\n2,r,3\n", {}, ",who,y\n0,r,30\n1,p,10\n2,q,20\n"), sorted);
  expect(read(",a\n7,1\n2,2\n5,3\n", {}, ",y\n2,20\n5,30\n7,10\n"), sorted);
  expect(read("pnr,a\n7,1\n2,2\n5,3\n", {}, "pnr,y\n2,20\n5,30\n7,10\n"), sorted);
  expect(read("id,a\n7,1\n2,2\n5,3\n", {}, "2,20\n5,30\n7,10\n"), "V2: a | 10: 1 | 20: 2 | 30: 3");
  expect(read("a,k\n1,7\n2,2\n3,5\n", {.id = "k"}, "y,k\n20,2\n30,5\n10,7\n"), sorted);
}

TEST(TargetFile, IsMatchedByOrderOnlyWithoutNames) {
  expect(read("1.5 2\n3 NaN\n5 6\n", {},
              "-1 \"19/07/2008 11:55:00\"\r\n1 \"19/07/2008 12:32:00\"\r\n-1 \"19/07/2008 "
              "13:17:00\"\r\n"),
         "V1: V1 V2 | 0: 1.5 2 | 1: 3 nan | 0: 5 6", {"in their order"});
  expect(read("a;b\n1,5;2\n3;4\n5;6\n", {}, "1,5\n2,5\n3,75\n"),
         "V1: a b | 1.5: 1.5 2 | 2.5: 3 4 | 3.75: 5 6");
  expect(read("a\n1\n2\n3\n", {}, "u\nv\nu\n"), "V1: a | 0: 1 | 1: 2 | 0: 3");
  expect(read("a\n1\n2\n3\n", {}, "y\nu\n\"\"\nv\n"), "y: a | 0: 1 | 1: 3");
  expect(read("a\n1\n2\n3\n", {}, "5 7 6\n"), "V1: a | 5: 1 | 7: 2 | 6: 3");
  expect(read("a\n1\n2\n3\n", {}, "5\n6\n"), "error", {"3 samples", "has 2"});

  const std::string_view data = "id,a\np,1\nq,2\nr,3\n";
  const std::string_view others = "id,y\nX1,4\nX2,5\nX3,6\n";
  expect(read(data, {}, others), "error", {"'p'", "'X1'", "--id"});
  expect(read(data, {.match_by_order = true}, others), "y: a | 4: 1 | 5: 2 | 6: 3");
  expect(read(data, {}, "id,y\np,1\nq,2\np,3\n"), "error", {"line 4", "twice"});
  expect(read(",a\n0,1\n1,2\n2,3\n", {}, ",y\n1,4\n2,5\n3,6\n"), "error", {"--match-by-order"});
}

TEST(TargetFile, MessagesNameItsOwnOptions) {
  expect(read("a\n1\n2\n3\n", {}, "y,b\n1,2\n3,4,5\n6,7\n"), "error", {"--target-separator"});
  expect(read("a\n1\n2\n3\n", {}, "y,b\n1,2\n3,4\n6,7\n"), "error", {"--target", "'y' and 'b'"});
}

TEST(TargetFile, TheOutcomeIsNoFeature) {
  expect(read("a,y\n1,4\n2,5\n3,6\n", {.target = "y"}, "y\n4\n5\n6\n"), "y: a | 4: 1 | 5: 2 | 6: 3",
         {"set aside"});
}

}  // namespace input_test::outcomes
