#include "api/pins.hpp"

namespace api_test {

HAS(Outcome, Vector, it.start, it.stratum, it.subject);
HAS(Outcome, Ties, it.ties, Ties::breslow, Ties::efron);
HAS(Notice, NoticeKind, it.kind, NoticeKind::heavy_ties, NoticeKind::constant_in_strata,
    NoticeKind::subjects_unknown, NoticeKind::dependent_rows,
    NoticeKind::proportions_without_trials, NoticeKind::proportions_as_amounts,
    NoticeKind::lone_strata, NoticeKind::lone_classes);
HAS(Signals, vector<Notice>, it.notices);
HAS(SesResult, vector<Notice>, it.notices);
HAS(SesResult, std::string, it.test);
GIVES(LossTraits, LossTraits(Deviance::traits_of_proportions));
GIVES(vector<Notice>, review_dependence(a<Outcome>()));
GIVES(vector<Notice>, review_dependence(a<Outcome>(), Vector()));
GIVES(vector<Notice>, review_dependence(a<Outcome>(), Vector(), Indices()));
GIVES(SesResult, find_ses(a<const Problem>()));
GIVES(SesResult, find_ses(a<const Problem>(), SesOptions{}, Execution{}));
GIVES(std::optional<std::string>, why_no_ses(a<const Problem>()));

}  // namespace api_test
