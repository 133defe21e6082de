#include "equilasso/data/names.hpp"

#include "support/expect.hpp"
#include "support/notices.hpp"

namespace names_test {

using namespace equilasso;
using support::Kinds;
using support::kinds_of;

TEST(Names, CensoringIsRecognisedInAnyCaseOrPosition) {
  for (const char* name :
       {"censored", "CNSR", "Is_Censored", "isCensored", "OS.CNSR", "oscensored"}) {
    EXPECT_EQ(event_coding_of(name), EventCoding::censored) << name;
  }
  for (const char* name : {"cens", "Censor", "os_cens", "censoring", "status (0 = censored)"}) {
    EXPECT_EQ(event_coding_of(name), EventCoding::ambiguous) << name;
  }
  for (const char* name : {"", "status", "uncensored", "Not Censored", "census", "licensed"}) {
    EXPECT_EQ(event_coding_of(name), EventCoding::event) << name;
  }
}

TEST(Names, AnEventAmongTheFeaturesOfALinearModel) {
  Matrix x(4, 2);
  x << 1, 0, 2, 1, 3, NAN, 4, 1;
  const auto review = [&](const std::vector<std::string>& names, const char* outcome) {
    return kinds_of(review_names(x, names, outcome));
  };
  EXPECT_EQ(review({"age", "status"}, "OS_months"), Kinds{"event_among_features"});
  EXPECT_EQ(review({"age", "event"}, "y"), Kinds{"event_among_features"});
  EXPECT_EQ(review({"age", "status"}, "cost"), Kinds{});
  EXPECT_EQ(review({"status", "sex"}, "time"), Kinds{});
  EXPECT_REFUSED(review({"age"}, "y"), "there are 1 names");
}

TEST(Names, SubjectsMustNotLieInSeveralFolds) {
  const Indices subjects{7, 3, 7, -1, -1, 3, 7};
  const std::vector<Notice> notices = review_subjects(subjects);
  ASSERT_EQ(kinds_of(notices), Kinds{"repeated_subjects"});
  EXPECT_EQ(notices[0].value, 2);
  EXPECT_EQ(notices[0].rows, (Indices{1, 5}));
  EXPECT_TRUE(review_subjects(subjects, {0, 1, 0, 0, 1, 1, 0}).empty());
  EXPECT_EQ(review_subjects(subjects, {0, 1, 0, 0, 1, 1, 1}).at(0).value, 1);
  EXPECT_TRUE(review_subjects({0, 1, 2}).empty());
}

}  // namespace names_test
