// The routines that R calls. Each takes named lists, and returns what the library found.

#include <numeric>
#include <type_traits>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/equivalence/signatures/signature_store.hpp"

// The library's headers go before R's, which these bring in.
#include "data.h"
#include "interruptible.h"
#include "options.h"
#include "stored_signatures.h"

#define CPP11_PARTIAL  // for BEGIN_CPP11 alone
#include <R_ext/Visibility.h>

#include <cpp11/declarations.hpp>

namespace equilasso::r {
namespace {

sexp search(const Fields& fields, const Fields& options) {
  const Data data(fields);
  const SearchOptions wanted = search_options(options);
  const CoordinateDescent solver{options.count("max_iterations")};
  const SearchResult result = interruptible(options, [&](const Execution& execution) {
    return find_equivalents(data.problem(), wanted, execution, solver);
  });
  // The report shows the notices, and R words them.
  const sexp found = to_r(result);
  const sexp call = cpp11::safe[Rf_lang2](options["notes"], found);
  const sexp notes = cpp11::safe[Rf_eval](call, R_BaseEnv);
  const std::string html = cli::html_report(data.x, data.y, data.model, wanted, result, data.names,
                                            report_notes(Fields(notes)));
  const Signatures& signatures = result.distinct_signatures;
  return record({{"html", to_r(html)},
                 {"stored_signatures", store_signatures(signatures)},
                 {"signature_count_with_copies", to_r(signatures.count_with_copies())}},
                found);
}

sexp signals(const Fields& fields, const Fields& options) {
  const Data data(fields);
  const SignalOptions wanted = signal_options(options);
  return to_r(interruptible(options, [&](const Execution& execution) {
    const Problem problem = data.problem();
    Signals found = find_signals(problem, wanted, execution);
    for (const Notice& notice : review_inputs(problem)) found.notices.push_back(notice);
    return found;
  }));
}

sexp ses(const Fields& fields, const Fields& options) {
  const Data data(fields);
  const SesOptions wanted{options.count("max_k"), options.number("alpha")};
  return to_r(interruptible(options, [&](const Execution& execution) {
    const Problem problem = data.problem();
    SesResult found = find_ses(problem, wanted, execution);
    for (const Notice& notice : review_inputs(problem)) found.notices.push_back(notice);
    return found;
  }));
}

Index place_of(const Fields& wanted) { return static_cast<Index>(wanted.number("position")) - 1; }

sexp signature(const Fields& stored, const Fields& wanted) {
  return to_r(read_signature(stored, place_of(wanted)));
}

sexp ses_signature(const Fields& stored, const Fields& wanted) {
  const SesResult result{.queues = stored.position_lists("queues")};
  return to_r(result.signature(place_of(wanted)));
}

/// How far some coefficients are from solving the problem, with the best intercept.
sexp kkt_residual(const Fields& data, const Fields& fit) {
  const Reference reference = supplied_reference(Data(data).problem(), {fit.vector("coefficients")},
                                                 fit.number("lambda"), {false}, {1});
  return to_r(reference.convergence.kkt_residual);
}

sexp column_means(const Fields& fields) {
  const Data data(fields);
  const Vector weights = detail::checked_weights(data.model.weights, data.x.rows());
  const detail::Standardized z(data.x, weights, true);
  std::vector<double> means(z.cols());
  for (Index j = 0; j < z.cols(); ++j) means[j] = z.center(j);
  return to_r(means);
}

sexp softmax(const Fields& given) {
  const Matrix probabilities = equilasso::softmax(Eigen::Map<const Matrix>(
      given.numbers("link").data(), given.count("rows"), given.count("classes")));
  return numbers_to_r(probabilities.data(), probabilities.size());
}

sexp review_table(const Fields& fields) {
  const Data data(fields);
  std::vector<Notice> of_names;
  if (data.loss == Rmse::traits.name) {
    of_names = review_names(data.x, data.names.features, data.names.outcome);
  }
  return record({{"table", to_r(cli::review_table(data.x, data.y.y, data.names))},
                 {"names", to_r(of_names)}});
}

sexp review_subjects(const Fields& labels) {
  return to_r(
      equilasso::review_subjects(labels.positions("subjects"), labels.positions("fold_labels")));
}

/// Of a column with these labels, and `counts` rows of each.
sexp event_level(const Fields& column) {
  const std::string heading = column.word("heading");
  const cli::reading::Labels labels = column.words("labels");
  const auto level = cli::reading::event_level(heading, labels);
  if (!level) return R_NilValue;
  const auto counts = column.integers("counts");
  const int rows = std::accumulate(counts.begin(), counts.end(), 0);
  const int events = *level < counts.size() ? counts[*level] : 0;
  return record({{"level", position(static_cast<Index>(*level))},
                 {"notice", to_r(cli::reading::censoring_warning(heading, labels, events, rows))}});
}

sexp indicators_of(const Fields& column) {
  Indices levels;
  std::vector<std::string> names;
  for (auto& found : cli::reading::indicators_of(column.word("heading"), column.words("labels"))) {
    levels.push_back(static_cast<Index>(found.level));
    names.push_back(std::move(found.name));
  }
  return record({{"levels", to_r(levels)}, {"names", to_r(names)}});
}

sexp role_of_words(const Fields& column) {
  const cli::Role role = cli::reading::role_of_words(
      column.word("heading"), column.count("distinct"), column.count("rows"));
  if (role == cli::Role::indicators) return to_r("indicators");
  return to_r(role == cli::Role::many_values ? "many_values" : "identifier");
}

/// No exception reaches R, and no jump of R's passes a destructor. The user's mistakes are
/// returned, for R to put in its own terms.
template <auto routine, class... Lists>
SEXP guarded(Lists... lists) {
  BEGIN_CPP11
  try {
    return routine(lists...);
  } catch (const InvalidInput& error) {
    return record({{"invalid_input", to_r(error.what())}});
  }
  END_CPP11
}

template <auto routine>
R_CallMethodDef entry(const char* name) {
  using Unary = sexp (*)(const Fields&);
  if constexpr (std::is_same_v<decltype(routine), Unary>) {
    return {name, reinterpret_cast<DL_FUNC>(&guarded<routine, SEXP>), 1};
  } else {
    return {name, reinterpret_cast<DL_FUNC>(&guarded<routine, SEXP, SEXP>), 2};
  }
}

const R_CallMethodDef routines[] = {entry<search>("search"),
                                    entry<signals>("signals"),
                                    entry<ses>("ses"),
                                    entry<signature>("signature"),
                                    entry<ses_signature>("ses_signature"),
                                    entry<kkt_residual>("kkt_residual"),
                                    entry<column_means>("column_means"),
                                    entry<softmax>("softmax"),
                                    entry<review_table>("review_table"),
                                    entry<review_subjects>("review_subjects"),
                                    entry<event_level>("event_level"),
                                    entry<indicators_of>("indicators_of"),
                                    entry<role_of_words>("role_of_words"),
                                    {nullptr, nullptr, 0}};

}  // namespace
}  // namespace equilasso::r

extern "C" attribute_visible void R_init_equilasso(DllInfo* library) {
  R_registerRoutines(library, nullptr, equilasso::r::routines, nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
}
