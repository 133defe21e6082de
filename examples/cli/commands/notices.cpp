#include "commands/notices.hpp"

#include <algorithm>
#include <string>

#include "arguments/command_line.hpp"
#include "commands/library_message.hpp"
#include "engine/engine.hpp"
#include "equilasso/data/names.hpp"
#include "format/words.hpp"

namespace equilasso::cli {
namespace {

/// A name as it would be typed after an option.
std::string as_argument(const std::string& name) { return shell_word(printable(name)); }

/// The column of the file that a notice's first feature came from. An indicator is "column=word".
std::string first_column(const Notice& notice, const Dataset& data) {
  const std::string& name = data.feature_names[notice.columns.front()];
  return as_argument(name.substr(0, name.find('=')));
}

std::string advice_on_data(const Notice& notice, const Dataset& data) {
  switch (notice.kind) {
    case NoticeKind::coded_classes:
      return "--loss multinomial fits them as classes, --positive CLASS fits one against the rest, "
             "--loss poisson fits counts, and --loss rmse says that an amount is meant";
    case NoticeKind::counts_with_offset:
      return "Give --loss poisson for a rate, or --loss rmse if a linear model is meant";
    case NoticeKind::offset_not_logarithm:
      return "Give --offset a column of logarithms";
    case NoticeKind::feature_equals_outcome:
    case NoticeKind::feature_like_event:
      return "--ignore " + first_column(notice, data) + " leaves the column out";
    case NoticeKind::feature_like_start:
      return "--start " + first_column(notice, data) + " puts each row at risk from then on";
    case NoticeKind::event_among_features:
      return sentence({"Give --event ", first_column(notice, data),
                       " for a Cox model, or --loss rmse if a linear model is meant"});
    case NoticeKind::repeated_subjects:
      return sentence({"--fold-column ", as_argument(data.subjects->column),
                       " keeps each subject's rows together"});
    case NoticeKind::rests_on_few_rows:
      return "Check those rows; a weight of 0 in a --weights column leaves a row out";
    case NoticeKind::supplied_for_other_class:
    case NoticeKind::supplied_worse_than_empty:
      if (!data.classes) return {};
      return sentence({"The positive class here is ", reading::in_quotes(data.classes->positive),
                       ", and --positive ", as_argument(data.classes->negative),
                       " makes it the other"});
    default:
      return {};
  }
}

std::string advice_on(const Notice& notice, const Dataset& data) {
  switch (notice.kind) {
    case NoticeKind::best_lambda_is_last:
      return "--lambdas can try smaller ones";
    case NoticeKind::heavy_ties:
      return "--ties efron corrects most of that";
    case NoticeKind::subjects_unknown:
      return "--id COLUMN names the subjects";
    case NoticeKind::dependent_rows:
      return "Keep one row a subject";
    case NoticeKind::proportions_without_trials:
      return "Give the trials to --weights";
    case NoticeKind::proportions_as_amounts:
      return "Give --loss deviance for a logistic model, or --loss rmse if a linear one is meant";
    case NoticeKind::outcome_scale:
      return "--scale-outcome does the same";
    case NoticeKind::small_gain:
      return "Give a --tolerance well below " + rounded(notice.value, 2);
    case NoticeKind::supplied_standardized:
      return "Leave out --no-standardize";
    case NoticeKind::supplied_not_standardized:
      return "Give --no-standardize";
    case NoticeKind::supplied_outcome_scaled:
      return "Give --scale-outcome";
    case NoticeKind::supplied_outcome_not_scaled:
      return "Leave out --scale-outcome";
    default:
      return advice_on_data(notice, data);
  }
}

/// Whoever names the loss has said what the outcome is.
bool is_settled(const Notice& notice, const CommonRequest& request) {
  if (notice.kind == NoticeKind::heavy_ties) return request.input.efron.has_value();
  const bool doubts_linear_model = notice.kind == NoticeKind::proportions_as_amounts ||
                                   notice.kind == NoticeKind::coded_classes ||
                                   notice.kind == NoticeKind::counts_with_offset ||
                                   notice.kind == NoticeKind::event_among_features;
  return doubts_linear_model && request.loss != LossKind::automatic;
}

}  // namespace

void tell(Session& session, const std::vector<Notice>& notices) {
  const Dataset& data = session.data();
  for (const Notice& notice : notices) {
    if (is_settled(notice, session.request())) continue;
    std::string text = in_terms_of_file(notice.message, data);
    const bool is_of_names =
        notice.kind == NoticeKind::repeated_subjects || notice.kind == NoticeKind::dependent_rows;
    if (is_of_names && data.subjects) {
      text = sentence({"in the column ", reading::in_quotes(data.subjects->column), ", ", text});
    }
    const std::string advice = advice_on(notice, data);
    if (!advice.empty()) (text += ". ") += advice;
    if (notice.kind == NoticeKind::no_better_than_empty) {
      session.lead_with_warning(text + ".");
    } else if (notice.is_warning()) {
      session.warn(text + ".");
    } else {
      session.notice(text);
    }
  }
}

bool names_other_options(const std::vector<Notice>& notices) {
  return std::any_of(notices.begin(), notices.end(), [](const Notice& notice) {
    return notice.kind == NoticeKind::supplied_standardized ||
           notice.kind == NoticeKind::supplied_not_standardized ||
           notice.kind == NoticeKind::supplied_outcome_scaled ||
           notice.kind == NoticeKind::supplied_outcome_not_scaled;
  });
}

void review_labels(Session& session, bool holds_out_rows) {
  const Dataset& data = session.data();
  if (session.loss() == LossKind::rmse) {
    tell(session, review_names(design_in(data), data.feature_names, data.outcome_name));
  }
  if (!holds_out_rows || !data.subjects) return;
  if (!keeps_subjects_whole(data)) {
    tell(session, review_subjects(data.subjects->codes, data.folds));
  } else if (data.folds.empty()) {
    session.notice(sentence({"rows with the same ", reading::in_quotes(data.subjects->column),
                             " are one subject, and are held out together"}));
  }
}

}  // namespace equilasso::cli
