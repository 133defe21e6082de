#pragma once

#include "equilasso/solver/cross_validation.hpp"
#include "html/chart.hpp"
#include "html/page.hpp"

namespace equilasso::cli {

/// The positions of a path to draw: lambda above 0 and rising, and no more than a plot can show.
Indices drawn_positions(const Path& path);

/// An empty chart over those lambdas.
Chart lambda_chart(const Path& path, const Axis& y, const std::string& y_title);

/// Marks the best lambda and the largest within one standard error of it.
void mark_lambdas(Chart& chart, const Dataset& data, const CrossValidation& validation);

/// The held-out curve that chose lambda, under its own heading.
void add_validation_figure(Page& page, const CrossValidation& validation, LossKind loss);

}  // namespace equilasso::cli
