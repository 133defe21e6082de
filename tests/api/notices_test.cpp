#include "api/pins.hpp"

namespace api_test {

HAS(Notice, NoticeKind, it.kind, NoticeKind::no_better_than_empty, NoticeKind::best_lambda_is_last,
    NoticeKind::fewer_folds, NoticeKind::coded_classes, NoticeKind::counts_with_offset,
    NoticeKind::offset_not_logarithm, NoticeKind::feature_equals_outcome,
    NoticeKind::feature_like_event, NoticeKind::feature_like_start, NoticeKind::constant_forced,
    NoticeKind::outcome_scale, NoticeKind::event_among_features, NoticeKind::event_is_censoring,
    NoticeKind::event_is_ambiguous, NoticeKind::repeated_subjects, NoticeKind::rests_on_few_rows,
    NoticeKind::small_gain, NoticeKind::supplied_for_other_class,
    NoticeKind::supplied_worse_than_empty, NoticeKind::supplied_standardized,
    NoticeKind::supplied_not_standardized, NoticeKind::supplied_outcome_scaled,
    NoticeKind::supplied_outcome_not_scaled);
HAS(Notice, std::string, it.message);
HAS(Notice, Indices, it.columns, it.rows);
HAS(Notice, double, it.value);
HAS(Notice, bool, it.is_warning());
GIVES(const char*, name_of(NoticeKind::small_gain));

HAS(SearchResult, vector<Notice>, it.notices);
HAS(Reference, vector<Notice>, it.notices);
HAS(CrossValidation, vector<Notice>, it.notices);
HAS(CrossValidation, double, it.empty_loss, it.empty_score);
HAS(CrossValidation, bool, it.beats_empty_model);
HAS(CrossValidationOptions, ChooseBy, it.choose_by, ChooseBy::score, ChooseBy::loss);
HAS(ModelOptions, bool, it.scale_outcome);

GIVES(vector<Notice>, review_inputs(a<const Problem>()));
GIVES(vector<Notice>, review_model(a<const Problem>(), Model{}, 0.01, Indices{}));
GIVES(vector<Notice>, review_names(a<Matrix>(), vector<std::string>{}, "y"));
GIVES(vector<Notice>, review_subjects(Indices{}));
GIVES(vector<Notice>, review_subjects(Indices{}, Indices{}));
GIVES(EventCoding, event_coding_of("status"));
GIVES(EventCoding, EventCoding::event);
GIVES(EventCoding, EventCoding::censored);
GIVES(EventCoding, EventCoding::ambiguous);
GIVES(Notice, event_coding_notice(EventCoding::censored, 1, 2));

}  // namespace api_test
