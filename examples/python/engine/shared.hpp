#pragma once

#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>

#include <string>
#include <utility>
#include <vector>

#include "bindings/bindings.hpp"
#include "data.hpp"
#include "options.hpp"
#include "results.hpp"

// What the package shares with the program: the rules for columns, and the report.
namespace equilasso::python {

using Texts = std::vector<std::string>;

inline cli::TableNames table_names(const Fields& names) {
  return {names.get<Texts>("features"), names.get<std::string>("outcome"),
          names.get<Texts>("classes"), names.get<Texts>("factors")};
}

inline std::string report(const nb::dict& arrays, const nb::dict& options,
                          const SearchResult& result, const nb::dict& words) {
  const Data data(arrays);
  const Fields fields(words);
  const cli::ReportNotes notes{fields.get<std::string>("source"), fields.get<std::string>("call"),
                               fields.get<Texts>("warnings"), fields.get<Texts>("notices"),
                               fields.get<std::map<std::string, std::string>>("options")};
  return cli::html_report(data.x, data.y, data.model, search_options(options), result,
                          table_names(fields), notes);
}

inline nb::list review_table(const nb::dict& arrays, const nb::dict& names) {
  const Data data(arrays);
  nb::list found;
  for (const cli::TableWarning& warning : cli::review_table(data.x, data.y.y, table_names(names))) {
    found.append(record(
        {{"kind", warning.kind}, {"message", warning.message}, {"columns", warning.columns}}));
  }
  return found;
}

inline void define_shared(nb::module_& module) {
  using namespace cli::reading;
  module.def("report", report).def("review_table", review_table);
  module.def("event_level", [](const std::string& heading, const Labels& labels) {
    return event_level(heading, labels);
  });
  module.def("is_plain_event",
             [](const std::string& heading, const Labels& labels, std::size_t level) {
               return is_plain_event(heading, labels, level);
             });
  module.def("censoring_warning", [](const std::string& heading, const Labels& labels,
                                     std::size_t events, std::size_t rows) {
    return or_none(censoring_warning(heading, labels, events, rows));
  });
  module.def("indicators", [](const std::string& heading, const Labels& labels) {
    std::vector<std::pair<std::size_t, std::string>> named;
    for (const Indicator& each : indicators_of(heading, labels)) {
      named.emplace_back(each.level, each.name);
    }
    return named;
  });
  module.def("are_categories",
             [](const std::string& heading, std::size_t distinct, std::size_t rows) {
               return role_of_words(heading, distinct, rows) == cli::Role::indicators;
             });
}

}  // namespace equilasso::python
