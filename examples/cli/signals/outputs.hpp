#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "commands/run.hpp"
#include "equilasso/signals/signal_result.hpp"
#include "format/section.hpp"
#include "format/words.hpp"
#include "html/page.hpp"

// Signals as `signals` and `find` both show them. People see the groups numbered from 1.
namespace equilasso::cli {

class Session;

SignalOptions signal_options(const SignalRequest& request, std::uint64_t seed);

/// Warns of whatever makes the probabilities less trustworthy.
void review_signals(Session& session, const Signals& signals);

/// Those with a probability of at least 1%, the most probable first.
Indices leading_features(const Signals& signals);

/// The sentences that a reader should take away.
std::string signals_headline(const Signals& signals);

/// At most `most` groups. Prices are shown where the groups have them, to as many digits as tell
/// them from the tolerance.
Section signals_section(const Run& session, const Signals& signals, const Names& names, Index most,
                        double tolerance = 0);

/// The number of the signal that holds a feature, or "no".
std::string signal_label(const Signals& signals, Index feature);

/// Each feature's probability by column, coloured by group.
void add_signals_figure(Page& page, const Signals& signals, const Names& names);

}  // namespace equilasso::cli
