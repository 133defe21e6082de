#include <gtest/gtest.h>

#include "api/pins.hpp"

namespace api_test {

GIVES(SignalOptions, SignalOptions{.level = 0.9, .least_correlation = 0.5, .seed = 1, .effort = 2});
GIVES(Signals, find_signals(a<Problem>()));
GIVES(Signals, find_signals(a<Problem>(), SignalOptions{}, Execution{}));
GIVES(optional<std::string>, why_no_signals(a<Problem>()));
GIVES(void, check_signal_options(SignalOptions{}));
HAS(Signal, Indices, it.features);
HAS(Signal, double, it.inclusion[0], it.probability, it.least_correlation, it.price.value());
HAS(Signals, double, it.level, it.probability_of_any, it.inclusion[0], it.expected_count,
    it.observations);
HAS(Signals, bool, it.converged, it.whole_weights);
HAS(Signals, vector<Signal>, it.groups, it.resting_on_one_row);
HAS(Signals, optional<Index>, it.group_of(0));
HAS(SearchOptions, optional<SignalOptions>, it.signals);
HAS(SearchResult, optional<Signals>, it.signals);
HAS(SearchResult, optional<std::string>, it.why_no_signals);
HAS(Feature, optional<Index>, it.signal);

TEST(Api, TheDefaultsOfSignalsStay) {
  EXPECT_EQ(SignalOptions{}.level, 0.95);
  EXPECT_EQ(SignalOptions{}.least_correlation, 0.5);
}

}  // namespace api_test
