#include <CLI/CLI.hpp>
#include <cerrno>
#include <cstring>
#include <iostream>
#include <memory>
#include <new>

#include "arguments/command_line.hpp"
#include "arguments/find_flags.hpp"
#include "evaluate/flags.hpp"
#include "find/command.hpp"
#include "inspect/command.hpp"
#include "path/command.hpp"
#include "platform/system.hpp"
#include "predict/flags.hpp"
#include "ses/flags.hpp"
#include "signals/flags.hpp"
#include "system/progress_bar.hpp"
#include "system/signals.hpp"
#include "vertices/command.hpp"

namespace equilasso::cli {
namespace {

enum ExitStatus { done = 0, failure = 1, bad_usage = 2 };

void add_find(CLI::App& program, const std::string& command) {
  const auto request = std::make_shared<FindRequest>();
  request->common.command_line = command;
  CLI::App& app = *program.add_subcommand(
      "find", "The feature sets equivalent to a Lasso fit, and what can replace each feature");
  add_find_flags(app, *request);
  app.callback([request] { run_find(*request, std::cout); });
}

void add_signals(CLI::App& program, const std::string& command) {
  const auto request = std::make_shared<SignalsRequest>();
  request->common.command_line = command;
  CLI::App& app = *program.add_subcommand(
      "signals", "The groups of features that truly matter, with their probabilities");
  add_signals_command_flags(app, *request);
  app.callback([request] { run_signals(*request, std::cout); });
}

void add_path(CLI::App& program, const std::string& command) {
  const auto request = std::make_shared<PathRequest>();
  request->common.command_line = command;
  CLI::App& app = *program.add_subcommand("path", "The Lasso path and its cross-validation");
  add_lambda_flags(app, request->fit, not_negative);
  add_model_flags(app, request->fit);
  add_report_flag(app, request->common);
  Flags{app, "Output"}.toggle("--full", request->full, "Show every lambda and name in the text");
  add_common_flags(app, request->common);
  app.get_option("--folds")->excludes("--fold-column");
  app.callback([request] { run_path(*request, std::cout); });
}

void add_ses(CLI::App& program) {
  const auto request = std::make_shared<SesRequest>();
  CLI::App& app = *program.add_subcommand(
      "ses", "Statistically equivalent signatures, found by independence tests");
  add_ses_flags(app, *request);
  app.callback([request] { run_ses(*request, std::cout); });
}

void add_evaluate(CLI::App& program, const std::string& command) {
  const auto request = std::make_shared<EvaluateRequest>();
  request->find.common.command_line = command;
  CLI::App& app = *program.add_subcommand(
      "evaluate", "How the signatures found on half of the rows predict the other half");
  add_evaluate_flags(app, *request);
  app.callback([request] { run_evaluate(*request, std::cout); });
}

void add_predict(CLI::App& program) {
  const auto request = std::make_shared<PredictRequest>();
  CLI::App& app =
      *program.add_subcommand("predict", "A saved model's predictions for new rows, as CSV");
  add_predict_flags(app, *request);
  app.callback([request] { run_predict(*request, std::cout); });
}

void add_inspect(CLI::App& program) {
  const auto request = std::make_shared<InspectRequest>();
  CLI::App& app = *program.add_subcommand("inspect", "How a file is read, with no fit");
  const Flags output{app, "Output"};
  output.toggle("--json", request->json, "Write JSON instead of text");
  output.toggle("--full", request->full, "List every column in the text, and shorten no name");
  add_input_flags(app, request->input);
  app.callback([request] { run_inspect(*request, std::cout); });
}

void add_vertices(CLI::App& program) {
  const auto options = std::make_shared<VerticesOptions>();
  CLI::App& app =
      *program.add_subcommand("vertices", "The vertices of a cdd/lrs H-polytope, as .ext");
  app.add_option("FILE", options->path, "An .ine file; - is standard input")->required();
  Flags{app, "Options"}.count("--max-vertices", options->max_vertices, 1, "Stop after this many");
  add_run_flags(app, options->execution.threads, options->json, options->timings);
  app.callback([options] {
    ProgressBar bar;
    // Vertices are written as they are found, and would run into a bar on the same screen.
    if (!output_is_terminal()) options->execution.on_progress = bar.callback();
    std::ostringstream notices;
    run_vertices(*options, std::cout, notices);
    bar.clear();
    std::cerr << notices.str();
  });
}

void run(std::vector<std::string> words) {
  std::vector<char*> arguments;
  arguments.reserve(words.size());
  for (std::string& word : words) arguments.push_back(word.data());
  CLI::App program("Finds the sets of features that are equivalent to a Lasso fit.", "equilasso");
  program.set_version_flag("--version", "equilasso " EQUILASSO_VERSION);
  program.footer("Start with: equilasso find DATA.csv --target NAME --report report.html");
  program.allow_windows_style_options(false);  // or /data/a.csv would be an option there
  program.require_subcommand(0, 1);
  program.formatter(std::make_shared<OutcomeFirst>());
  const std::string command = command_line(arguments);
  add_find(program, command);
  add_signals(program, command);
  add_path(program, command);
  add_ses(program);
  add_evaluate(program, command);
  add_predict(program);
  add_inspect(program);
  add_vertices(program);
  try {
    program.parse(static_cast<int>(arguments.size()), arguments.data());
  } catch (const CLI::Success& request) {  // for the help or the version
    program.exit(request);
    return;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  if (program.get_subcommands().empty()) throw UsageError("a command is needed, such as find");
}

int fail(ExitStatus status, const char* message) {
  std::cerr << "error: " << printable(message) << '\n';
  if (status == bad_usage) std::cerr << "Run with --help for the commands and their options.\n";
  return status;
}

}  // namespace
}  // namespace equilasso::cli

int main(int argc, char** argv) {
  using namespace equilasso::cli;
  try {
    std::vector<std::string> arguments = platform::start_program(argc, argv);
    handle_signals();
    std::ios::sync_with_stdio(false);
    std::cerr.tie(nullptr);
    std::cin.tie(nullptr);
    std::cout.exceptions(std::ios::badbit);
    run(std::move(arguments));
    std::cout.flush();
    return done;
  } catch (const UsageError& error) {
    return fail(bad_usage, error.what());
  } catch (const std::bad_alloc&) {
    return fail(failure, "out of memory");
  } catch (const std::exception& error) {
    const int cause = errno;
    if (!std::cout.bad()) return fail(failure, error.what());
    if (cause == EPIPE) return failure;  // the reader has seen enough, as `head` does
    std::cerr << "error: cannot write to standard output: " << std::strerror(cause) << '\n';
    return failure;
  }
}
