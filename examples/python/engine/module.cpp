// equilasso._engine: the library's stages, on dictionaries of arrays. _engine.pyi describes them.

#include <nanobind/stl/array.h>

#include "comparison.hpp"
#include "data.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/evaluation/comparison/sampling.hpp"
#include "options.hpp"
#include "reviews.hpp"
#include "shared.hpp"
#include "stored_signatures.hpp"
#include "without_gil.hpp"

namespace equilasso::python {
namespace {

nb::dict search(const nb::dict& arrays, const nb::dict& options) {
  const Data data(arrays);
  const SearchOptions wanted = search_options(options);
  const NamedSolver solver(options);
  SearchResult result = without_gil(options, [&](const Execution& execution) {
    return find_equivalents(data.problem(), wanted, execution, solver);
  });
  nb::dict found = to_dict(result);
  found["whole"] = nb::cast(std::move(result));
  return found;
}

nb::dict signals(const nb::dict& arrays, const nb::dict& options) {
  const Data data(arrays);
  const SignalOptions wanted = signal_options(options);
  return to_dict(without_gil(options, [&](const Execution& execution) {
    return find_signals(data.problem(), wanted, execution);
  }));
}

nb::list path(const nb::dict& arrays, const nb::dict& options) {
  const Data data(arrays);
  const PathOptions grid{.lambdas = Fields(options).list<double>("alphas")};
  const bool merge = Fields(options).get<bool>("merge_copies");
  const NamedSolver solver(options);
  return to_list(without_gil(options, [&](const Execution& execution) {
    const Problem problem = data.problem();
    return fit_path(merge ? merge_copies(problem) : problem, grid, execution, solver).fits;
  }));
}

nb::dict ses(const nb::dict& arrays, const nb::dict& options) {
  const Data data(arrays);
  const SesOptions wanted{Fields(options).get<Index>("max_k"),
                          Fields(options).get<double>("alpha")};
  const SesResult result = without_gil(options, [&](const Execution& execution) {
    return find_ses(data.problem(), wanted, execution);
  });
  std::vector<double> log_p;
  for (const Association& test : result.weakest_tests) log_p.push_back(test.log_p);
  return record({{"queues", result.queues},
                 {"log_p", to_array(log_p)},
                 {"notices", to_list(result.notices)}});
}

nb::dict compare(const nb::dict& arrays, const nb::dict& options) {
  const Data data(arrays);
  const ComparisonOptions wanted{.seed = seed_of(options),
                                 .max_signatures = Fields(options).get<Index>("max_signatures"),
                                 .search = search_options(options)};
  const NamedSolver solver(options);
  return comparison_to_dict(without_gil(options, [&](const Execution& execution) {
    return compare_halves(data.problem(), wanted, execution, solver);
  }));
}

nb::list ridges(const nb::dict& arrays, const std::vector<Indices>& signatures,
                const nb::dict& options) {
  const Data data(arrays);
  const auto folds = fold_options<RidgeOptions>(options);
  return to_list(without_gil(options, [&](const Execution& execution) {
    return fit_ridges(data.problem(), signatures, folds, execution);
  }));
}

nb::object column_means(const nb::dict& arrays) {
  const Data data(arrays);
  const detail::Standardized z(data.x, detail::checked_weights(data.model.weights, data.x.rows()),
                               true);
  std::vector<double> means(z.cols());
  for (Index j = 0; j < z.cols(); ++j) means[j] = z.center(j);
  return to_array(std::move(means));
}

std::array<Indices, 2> halves(const nb::dict& arrays, const nb::dict& options) {
  return detail::split_in_halves(detail::inputs_of(Data(arrays).problem()),
                                 Fields(options).list<Index>("groups"), seed_of(options));
}

Indices seeded_folds(const Array<double>& strata, Index count, const nb::dict& options) {
  return assign_folds(vector_of(strata), count, seed_of(options));
}

double concordance(const Array<double>& risks, const nb::dict& outcome) {
  const Fields fields(outcome);
  const auto rows = static_cast<Index>(risks.size());
  const Outcome y = outcome_of(fields);
  const Vector weights = detail::checked_weights(fields.vector("sample_weight"), rows);
  detail::check_outcome(y, rows);
  Cox::check(y, weights);
  return Cox::bind(y, weights).score(vector_of(risks));
}

nb::dict corrected_score(const DenseArray& predictions, const Array<double>& y, bool classes,
                         const nb::dict& options) {
  const BiasCorrectionOptions wanted{Fields(options).get<Index>("resamples"), seed_of(options),
                                     Fields(options).list<Index>("groups")};
  const CorrectedScore score = without_gil(options, [&](const Execution& execution) {
    return correct_bias(matrix_of(predictions), vector_of(y),
                        classes ? Measure::auc : Measure::r_squared, wanted, execution);
  });
  return record({{"scores", to_array(score.scores)},
                 {"best", score.best},
                 {"corrected", score.corrected},
                 {"lower", score.lower},
                 {"upper", score.upper}});
}

void define_signatures(nb::module_& module) {
  nb::class_<Signatures>(module, "Signatures")
      .def("__len__", &Signatures::size)
      .def("at", [](const Signatures& all, Index position) { return to_dict(all[position]); })
      .def("variant",
           [](const Signatures& all, Index position, std::uint64_t variant) {
             return to_dict(all.with_copies(position, variant));
           })
      .def(
          "count_with_copies",
          [](const Signatures& all, std::optional<Index> position) {
            return position ? all.count_with_copies(*position) : all.count_with_copies();
          },
          nb::arg("position").none())
      .def("store", store_signatures);
  module.def("read_signatures", [](const nb::dict& state) { return read_signatures(state); });
}

void define_stages(nb::module_& module) {
  const nb::class_<SearchResult> opaque(module, "SearchResult");  // for report()
  module.def("check", [](const nb::dict& arrays) { Data(arrays).problem(); })
      .def("search", search)
      .def("signals", signals)
      .def("path", path)
      .def("ses", ses)
      .def("compare", compare)
      .def("ridges", ridges)
      .def("column_means", column_means)
      .def("halves", halves)
      .def("assign_folds", seeded_folds)
      .def("concordance", concordance)
      .def("corrected_score", corrected_score);
}

}  // namespace
}  // namespace equilasso::python

NB_MODULE(_engine, module) {
  equilasso::python::define_signatures(module);
  equilasso::python::define_stages(module);
  equilasso::python::define_reviews(module);
  equilasso::python::define_shared(module);
}
