#pragma once

#include <string>
#include <vector>

#include "data.hpp"
#include "results.hpp"

// The library's checks of names, labels and inputs. Each gives a list of notices.
namespace equilasso::python {

inline void define_reviews(nb::module_& module) {
  module.def("review_inputs",
             [](const nb::dict& arrays) { return to_list(review_inputs(Data(arrays).problem())); });
  module.def("review_names", [](const nb::dict& arrays, const std::vector<std::string>& features,
                                const std::string& outcome) {
    return to_list(review_names(Data(arrays).x, features, outcome));
  });
  module.def("review_subjects", [](const Indices& subjects, const Indices& fold_labels) {
    return to_list(review_subjects(subjects, fold_labels));
  });
  module.def("speaks_of_censoring", [](const std::string& heading) {
    return event_coding_of(heading) != EventCoding::event;
  });
}

}  // namespace equilasso::python
