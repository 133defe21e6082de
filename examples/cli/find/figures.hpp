#pragma once

#include "find/findings.hpp"
#include "format/words.hpp"
#include "html/page.hpp"

// The figures of the report. Each comes with its heading, and says what it leaves out.
namespace equilasso::cli {

/// Each feature's verdict, its price against the tolerance, and its stand-ins.
void add_price_figure(Page& page, const Findings& findings, const Names& names);

/// Each coefficient, and its range over the equivalent solutions.
void add_range_figure(Page& page, const Findings& findings, const Names& names);

/// How often each feature is selected over resamples.
void add_stability_figure(Page& page, const Stability& stability, const Names& names);

/// Which signature has which feature.
void add_signature_grid(Page& page, const Findings& findings, const Names& names);

/// The singular values of the selected features, and how many the search used.
void add_spectrum_figure(Page& page, const Findings& findings);

}  // namespace equilasso::cli
