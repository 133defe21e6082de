#include "find/sections.hpp"

#include <algorithm>

namespace equilasso::cli {
namespace {

std::string list_or_nothing(const Names& names, const Indices& columns, std::size_t room) {
  return columns.empty() ? "nothing" : names.list(columns, room);
}

/// How a model's features differ from the reference's.
std::string describe_change(const Findings& findings, const Model& model, const Names& names) {
  const Indices reference = findings.features_of(findings.result.reference);
  const Indices features = findings.features_of(model);
  return sentence({"It has ", count_of(std::ssize(features), "feature"), ". It drops ",
                   list_or_nothing(names, lacking(reference, features), 200), ", and adds ",
                   list_or_nothing(names, lacking(features, reference), 200), "."});
}

Section without_section(const Findings& findings, const Replacement& model, const Names& names) {
  const SearchResult& result = findings.result;
  const Indices asked = result.owners.of(findings.options.without);
  const bool within = is_within_tolerance(result, model);
  const bool is_open = !within && is_within_tolerance(result, {.loss = model.loss - model.gap});
  const char* answer = within ? "Yes" : is_open ? "Undecided" : "No";
  Section section{
      .title = sentence({"Can the model do without ", names.list(asked, 60), "?"}),
      .paragraphs = {sentence({answer, ": the best such model has a price of ",
                               rise(model.price, result.tolerance), within ? ", within" : ", above",
                               " the tolerance of ", percent(result.tolerance, 6), "."}),
                     describe_change(findings, model, names)}};
  const Indices copies = lacking(result.owners.of(model.banned), asked);
  if (!copies.empty()) {
    section.paragraphs.push_back(
        sentence({"Exact copies were left out too: ", names.list(copies, 100),
                  ". A copy would stand in for its twin at no cost."}));
  }
  return section;
}

Section alternative_section(const Findings& findings, const Alternatives& alternatives,
                            const Names& names, Index most) {
  const SearchResult& result = findings.result;
  const Indices reference = findings.features_of(result.reference);
  const Index count = std::ssize(alternatives.models);
  Section section{
      .title = sentence({"Alternatives (", grouped(count),
                         "): other equally good models, drawn from all features, best first"}),
      .headings = {numeric("#"), numeric("size"), numeric("price"), {"drops"}, {"adds"}}};
  for (Index k = 0; k < std::min(count, most); ++k) {
    const Replacement& model = alternatives.models[k];
    section.rows.push_back(
        {grouped(k + 1), grouped(findings.size_of(model)), rise(model.price, result.tolerance),
         list_or_nothing(names, lacking(reference, findings.features_of(model)), 36),
         list_or_nothing(names, model.substitutes, 36)});
  }
  if (count > most) {
    section.footnote = sentence({"The best ", grouped(most), " are shown; ",
                                 findings.session.spelled("--json"), " has them all."});
  } else if (count < findings.request.alternatives && alternatives.complete) {
    section.footnote = count == 0 ? "None is within tolerance." : "No more are within tolerance.";
  }
  return section;
}

Section cheapest_section(const Findings& findings, const Cheapest& model, const Names& names) {
  const SearchResult& result = findings.result;
  return {.title = model.proven ? "Cheapest equally good model (proven cheapest)"
                                : "Cheapest equally good model (best found, not proven)",
          .paragraphs = {
              sentence({"It costs ", rounded(model.cost, 6), ", where the fit costs ",
                        rounded(model.reference_cost, 6), ". Its loss changes by ",
                        rise(price_of(result, model.loss), result.tolerance), "."}),
              describe_change(findings, model, names),
              "To measure: " + list_or_nothing(names, findings.features_of(model), 400) + "."}};
}

}  // namespace

Section signature_section(const Findings& findings, const Names& names, Index most) {
  const SearchResult& result = findings.result;
  const Index count = result.distinct_signatures.size();
  const Index shown = std::min(most, count);
  Section section{
      .title = shown < count ? sentence({"Signatures: the first ", grouped(shown), " of the ",
                                         grouped(count), " listed, by size"})
                             : "Signatures listed, by size",
      .headings = {
          numeric("#"), numeric("size"), numeric("change in loss"), {"drops from the fit"}}};
  for (Index k = 0; k < shown; ++k) {
    const Indices dropped = result.distinct_signatures.dropped(k);
    section.rows.push_back(
        {grouped(k + 1), grouped(findings.size_of(result.reference) - std::ssize(dropped)),
         rise(price_of(result, result.distinct_signatures.loss(k)), result.tolerance),
         dropped.empty() ? "nothing: it is the fit" : names.list(dropped, 68)});
  }
  return section;
}

Section level_section(const Findings& findings) {
  const SearchResult& result = findings.result;
  Section section{.title = "Steps of the search",
                  .headings = {numeric("directions"),
                               numeric("solutions"),
                               numeric("within tolerance"),
                               numeric("worst loss"),
                               numeric("bound"),
                               {""}},
                  .footnote =
                      "The worst loss is that of the worst solution at each step, as a change from "
                      "the fit's. The bound is a ceiling on it from the method's paper. It is "
                      "usually far too high, and no result rests on it."};
  for (const Level& level : result.search.levels) {
    section.rows.push_back(
        {grouped(level.dimension), grouped(level.vertices), grouped(level.within_tolerance),
         rise(price_of(result, level.worst_loss), result.tolerance),
         level.bound ? rise(price_of(result, *level.bound), result.tolerance) : "-",
         level.complete ? "" : "incomplete"});
  }
  return section;
}

std::vector<Section> answer_sections(const Findings& findings, const Names& names,
                                     Index most_alternatives) {
  const SearchResult& result = findings.result;
  std::vector<Section> sections;
  if (result.without) sections.push_back(without_section(findings, *result.without, names));
  if (result.alternatives) {
    sections.push_back(
        alternative_section(findings, *result.alternatives, names, most_alternatives));
  }
  if (result.cheapest) sections.push_back(cheapest_section(findings, *result.cheapest, names));
  return sections;
}

Section stability_section(const Stability& stability, const Names& names, Index most) {
  const auto counted_list = [&](const Indices& columns) {
    return columns.empty() ? std::string(": none.")
                           : sentence({" (", grouped(std::ssize(columns)),
                                       "): ", names.list(columns, 140), "."});
  };
  const char* resample =
      stability.scheme == Resampling::halves ? "half-sample" : "bootstrap sample";
  Section section{
      .title = "Stability over " + count_of(stability.resamples, resample),
      .paragraphs = {"The Lasso was fitted again to each of these random draws of the rows.",
                     "Selected every time" + counted_list(stability.always),
                     sentence({"Selected at least ", percent(stability.threshold), " of the time",
                               counted_list(stability.stable)})},
      .headings = {{"feature"}, numeric("selected"), numeric("it or a stand-in"), {"stand-ins"}}};
  if (stability.false_selection_bound) {
    section.paragraphs.push_back(sentence(
        {"Stability selection bounds the expected number of noise features among those by ",
         rounded(*stability.false_selection_bound, 2), "."}));
  }
  for (const FeatureFrequency* feature : by_frequency(stability)) {
    if (std::ssize(section.rows) == most) {
      section.footnote =
          sentence({"And ", grouped(std::ssize(stability.features) - most), " more."});
      break;
    }
    section.rows.push_back({names(feature->column), frequency(feature->selected),
                            frequency(feature->with_stand_ins),
                            names.list(feature->stand_ins, 44)});
  }
  return section;
}

}  // namespace equilasso::cli
