#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/detail/loss/survival/risk_sets.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/detail/solver/review/wording.hpp"
#include "equilasso/detail/solver/strata.hpp"

// What ties and strata do to a Cox model.

namespace equilasso::detail {

/// Breslow's rule shrinks coefficients by about half the share of a risk set whose events are tied
/// with an event's own.
EQUILASSO_COLD inline void review_ties(const Inputs& inputs, std::vector<Notice>& notices) {
  constexpr double heavy_share = 0.1;
  if (inputs.outcome.ties != Ties::breslow) return;
  const Vector weights = divided(inputs.options.weights, sum(inputs.options.weights));
  const RiskSets sets(inputs.outcome, weights);
  const Timeline& timeline = sets.timeline;
  const auto at_risk = sets.sum_by_term<double>([&](Index i) { return weights[i]; });
  double share = 0;
  for (Index k = 0; k < timeline.size(); ++k) {
    const double deaths = timeline.deaths[k];
    const double others = deaths - deaths / static_cast<double>(timeline.event_counts[k]);
    share += deaths * others / at_risk[k];
  }
  share /= sum(timeline.deaths);
  if (share < heavy_share) return;
  notices.push_back(
      {.kind = NoticeKind::heavy_ties,
       .message = concatenate("ties are heavy: on average ", std::round(100 * share),
                              "% of those at risk have their event at the same time as a given "
                              "one. Breslow's rule then pulls coefficients towards 0"),
       .value = share});
}

/// A misspelt label, or a measurement taken for one, leaves rows with none to be compared with.
EQUILASSO_COLD inline void review_lone_strata(const Inputs& inputs, std::vector<Notice>& notices) {
  const Indices alone =
      lone_rows(grouped_by(inputs.outcome.stratum, positive_rows(inputs.options.weights)));
  if (alone.empty()) return;
  const std::string which =
      alone.size() == 1 ? concatenate("row ", alone[0], " is alone in its stratum, and so adds")
                        : concatenate(alone.size(), " rows, such as row ", alone[0],
                                      ", are alone in their strata, and so add");
  notices.push_back(
      {.kind = NoticeKind::lone_strata, .message = which + " nothing to the model", .rows = alone});
}

EQUILASSO_COLD inline void review_strata(const Standardized& z, const Inputs& inputs,
                                         std::vector<Notice>& notices) {
  const Indices found = constant_in_strata(z, inputs);
  if (found.empty()) return;
  notices.push_back(
      {NoticeKind::constant_in_strata,
       concatenate(name_columns(found), found.size() == 1 ? " is" : " are",
                   " constant within each stratum, and so left out. Only rows of one stratum are "
                   "compared, so the model cannot show such an effect, however real"),
       found});
}

}  // namespace equilasso::detail
