#include "commands/fit_summary.hpp"
#include "evaluate/evaluation.hpp"

namespace equilasso::cli {
namespace {

bool is_cut_short(const Evaluation::Entry& entry, bool is_strong) {
  const Stop stop = entry.split.search.search.stop;
  return entry.ses == nullptr &&
         (stop == Stop::max_vertices || (stop == Stop::max_dimension && !is_strong));
}

std::string settings_of(const Evaluation::Entry& entry) {
  if (entry.ses == nullptr) return "lambda " + rounded(entry.split.search.lambda);
  const SesOptions& options = entry.ses->options;
  return sentence({"alpha ", exact(options.alpha), ", max-k ", grouped(options.max_k)});
}

std::string p_value_words(double p) { return p < 1e-4 ? "<0.0001" : fixed(p, 4); }

Section performance_section(const Evaluation& evaluation) {
  Section section{.title = sentence({"Hold-out performance (", evaluation.measure(), ")"}),
                  .headings = {numeric("split"),
                               {"method"},
                               numeric("signatures"),
                               numeric("scored"),
                               numeric("mean"),
                               numeric("CoV"),
                               numeric("mean size"),
                               numeric("CoV"),
                               {"found with"}},
                  .footnote = "CoV is the standard deviation over the mean."};
  bool is_sampled = false;
  bool is_limited = false;
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    const MethodScores& method = entry.method;
    const SignatureStatistics& statistics = method.statistics;
    is_sampled |= static_cast<double>(method.scores.size()) < method.signature_count;
    const bool is_partial = is_cut_short(entry, evaluation.request.find.strong);
    is_limited |= is_partial;
    section.rows.push_back({grouped(entry.number), entry.name(),
                            grouped(method.signature_count) + (is_partial ? "+" : ""),
                            grouped(std::ssize(method.scores)),
                            fixed(statistics.mean_performance, 4),
                            fixed(statistics.performance_cov, 4), fixed(statistics.mean_size, 1),
                            fixed(statistics.size_cov, 4), settings_of(entry)});
  }
  if (is_sampled) {
    section.footnote +=
        sentence({" Where there are more than ", grouped(evaluation.request.max_signatures),
                  " signatures, a seeded sample is scored (--max-signatures), and "
                  "every figure is of that sample."});
  }
  if (is_limited)
    section.footnote += " A + marks a search that a limit ended, so there may be more.";
  return section;
}

Section difference_section(const Evaluation& evaluation) {
  Section section{
      .title = "The Lasso less SES",
      .headings = {numeric("split"),
                   {"in"},
                   numeric("difference"),
                   numeric("t"),
                   numeric("df"),
                   numeric("p"),
                   numeric("adjusted p")},
      .footnote =
          "Welch t-tests, adjusted together by Holm's method; each needs two signatures of each "
          "method, and some spread. Signatures share features and test rows, so they are not "
          "independent samples: a small p does not show that a method is better on other data."};
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    if (entry.ses == nullptr) continue;
    const auto add = [&](const std::string& name, const std::string& difference,
                         const WelchTest& test) {
      section.rows.push_back({grouped(entry.number), name, difference, rounded(test.t),
                              fixed(test.degrees_of_freedom, 1), p_value_words(test.p),
                              p_value_words(test.adjusted_p)});
    };
    const SignatureStatistics& lasso = entry.split.lasso.statistics;
    const SignatureStatistics& ses = entry.ses->statistics;
    add(evaluation.measure(), with_sign(lasso.mean_performance - ses.mean_performance, 4),
        entry.ses->difference.performance);
    add("size", with_sign(lasso.mean_size - ses.mean_size, 1), entry.ses->difference.size);
  }
  return section;
}

Section heterogeneity_section(const Evaluation& evaluation) {
  Section section{
      .title = "How signatures of one size differ",
      .headings = {numeric("split"),
                   {"method"},
                   numeric("size"),
                   numeric("scored"),
                   numeric(evaluation.measure()),
                   numeric("Jaccard"),
                   numeric("specific")},
      .footnote =
          "Means over pairs. Jaccard is the features in both over the features in either; specific "
          "counts the features in only one."};
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    for (const SizeGroup& group : entry.method.statistics.by_size) {
      section.rows.push_back({grouped(entry.number), entry.name(), grouped(group.size),
                              grouped(group.count), fixed(group.mean_performance, 4),
                              fixed(group.jaccard, 2), fixed(group.specific_features, 1)});
    }
  }
  return section;
}

}  // namespace

std::vector<std::string> describe_evaluation(const Evaluation& evaluation) {
  const Split& first = evaluation.comparison.splits[0];
  const FitRequest& fit = evaluation.request.find.fit;
  std::vector<std::string> lines{
      describe_fit(evaluation.session, fit),
      sentence(
          {"Split 1 trains on ", count_of(std::ssize(first.training_rows), "row"),
           " and tests on the other ", grouped(std::ssize(first.test_rows)),
           "; split 2 does the reverse (seed ", std::to_string(fit.seed),
           evaluation.session.data().folds.empty() ? "" : ", keeping each fold's rows together",
           "). Each signature is found, and given a cross-validated ridge model, on the ",
           "training rows alone."})};
  const std::string& obstacle = evaluation.comparison.ses_left_out;
  if (!obstacle.empty()) lines.push_back("Only the Lasso is scored: " + obstacle + ".");
  return lines;
}

std::vector<Section> evaluation_sections(const Evaluation& evaluation, const Names& names,
                                         Index most) {
  std::vector<Section> sections{performance_section(evaluation), difference_section(evaluation),
                                heterogeneity_section(evaluation),
                                replacement_summary_section(evaluation),
                                costliest_replacements_section(evaluation, names, most)};
  std::erase_if(sections, [](const Section& section) { return section.rows.empty(); });
  return sections;
}

}  // namespace equilasso::cli
